import fc from "fast-check";
import { mean, sampleStandardDeviation as sd } from "simple-statistics";
import { expect, test } from "vitest";
import { bestRows, edgeRows } from "../../src/studies/sweep/best.js";
import { upperEdge } from "../../src/studies/sweep/envelope.js";
import { expectNear } from "../support/near.js";
import { rowsOf, sweepScenario } from "../support/scenario.js";

const undominated = (water, yields) =>
  water.map((w, i) =>
    Number(!water.some((v, j) => v <= w && yields[j] >= yields[i] && (v < w || yields[j] > yields[i]))),
  );

test("the upper edge, and the best strategies on it, agree with comparing every pair", () => {
  const points = fc.array(fc.tuple(fc.nat(12), fc.nat(12)), { minLength: 1, maxLength: 40, size: "max" });
  const property = fc.property(points, (pairs) => {
    const [water, yields] = [0, 1].map((axis) => Float64Array.from(pairs, (pair) => pair[axis]));
    const envelope = { applied_mm: water, upper_edge: upperEdge(water, yields) };
    expect(envelope.upper_edge).toEqual(undominated(water, yields));
    const best = bestRows(envelope, 3);
    expect(edgeRows(envelope)).toEqual(expect.arrayContaining(best));
    expect([water[best[0]], yields[best.at(-1)]]).toEqual([Math.min(...water), Math.max(...yields)]);
  });
  fc.assert(property, { seed: 4, numRuns: 300 });
});

test("the envelope holds each strategy's means, and limits from its replicates", async () => {
  const { results, envelope } = await sweepScenario({
    weather: { climate: "eastern-oregon", seasons: 3 },
    replicates: 4,
    sweep: { "management.mad": [0.3, 0.6, 0.8], "management.depth": ["10 mm", "40 mm"] },
  });
  // Student's t for 3 degrees of freedom at 97.5%, where 1/2 + (x/(1 + x²) + atan x)/π = 0.975 with x = t/√3.
  const t = 3.182446;
  expect(envelope.strategy).toHaveLength(6);
  for (const point of rowsOf(envelope)) {
    const own = rowsOf(results).filter(({ strategy }) => strategy === point.strategy);
    const meanOf = (name, rows = own) => mean(rows.map((row) => row[name]));
    const by = (key, values, name) =>
      values.map((value) =>
        meanOf(
          name,
          own.filter((row) => row[key] === value),
        ),
      );
    const half = (name) => (t * sd(by("replicate", [0, 1, 2, 3], name))) / 2;
    const expected = {
      seasons: 12,
      ...Object.fromEntries(
        ["management.mad", "applied_mm", "et_mm", "relative_yield", "lumped_relative_yield"].map((name) => [
          name,
          meanOf(name),
        ]),
      ),
      applied_low_mm: meanOf("applied_mm") - half("applied_mm"),
      applied_high_mm: meanOf("applied_mm") + half("applied_mm"),
      relative_yield_low: meanOf("relative_yield") - half("relative_yield"),
      relative_yield_high: meanOf("relative_yield") + half("relative_yield"),
      relative_yield_year_sd: sd(by("year", [1, 2, 3], "relative_yield")),
    };
    expectNear(point, expected, 1e-5);
  }
  expect(envelope.upper_edge).toEqual(undominated(envelope.applied_mm, envelope.relative_yield));
  expect(envelope.lumped_upper_edge).toEqual(undominated(envelope.lumped_applied_mm, envelope.lumped_relative_yield));
});

test("one season has no limits, and its lumped columns are those of a lumped field", async () => {
  const [point] = rowsOf((await sweepScenario()).envelope);
  expect(point).toMatchObject({ applied_low_mm: NaN, relative_yield_high: NaN, relative_yield_year_sd: NaN });
  const [lumped] = rowsOf((await sweepScenario({ "field.lumped": true })).envelope);
  expect(point).toMatchObject({ lumped_applied_mm: lumped.applied_mm, lumped_relative_yield: lumped.relative_yield });
});
