// The pivot preset's persistence, from the three tests at Coimbra in which no emitter was blocked.
import { readFileSync } from "node:fs";
import { parse } from "csv-parse/sync";
import { chunk, mean, sum } from "simple-statistics";
import { expect, test } from "vitest";
import { SYSTEMS } from "../../src/scenario/presets/systems.js";

const FILE = new URL("../../../shared/data/catch-cans/pivot-coimbra-2025/cans.csv", import.meta.url);
const cans = parse(readFileSync(FILE), { columns: true, cast: true });

/** A column along one line, averaged over pairs of cans, that is over 1 m. The odd can at the end is left out. */
function along(name, line, column) {
  const values = cans.filter((can) => can.test === name && can.line === line).map((can) => can[column]);
  return chunk(values, 2)
    .filter((pair) => pair.length === 2)
    .map(mean);
}

function weightedCorrelation(a, b, weights) {
  const average = (values) => sum(values.map((value, i) => value * weights[i])) / sum(weights);
  const covariance = (x, y) => average(x.map((value, i) => value * y[i])) - average(x) * average(y);
  return covariance(a, b) / Math.sqrt(covariance(a, a) * covariance(b, b));
}

test("the pivot preset's persistence is the mean correlation between repeated can tests", () => {
  const pairs = [
    ["clean-1", "clean-2"],
    ["clean-1", "clean-3"],
    ["clean-2", "clean-3"],
  ];
  const correlations = ["A", "B"].flatMap((line) =>
    pairs.map(([a, b]) =>
      // A can stands for a ring, whose area goes with its radius.
      weightedCorrelation(along(a, line, "depth_mm"), along(b, line, "depth_mm"), along(a, line, "radius_m")),
    ),
  );
  // The figure in docs/validation.md, which a separate calculation on the same file also gave.
  expect(mean(correlations)).toBeCloseTo(0.754, 3);
  expect(SYSTEMS.pivot.settings.uniformity.persistence).toBe(`${Math.round(100 * mean(correlations))}%`);
});
