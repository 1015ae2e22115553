import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import { loadScenario, optimize, sweep } from "../../dist/index.js";
import { rowsOf } from "../support/scenario.js";

const CRANE = fileURLToPath(new URL("../../../shared/examples/crane-wheat.yaml", import.meta.url));
const MAD = { from: "18%", to: "90%" };
const OTHERS = {
  "management.depth": { from: "12 mm", to: "50 mm" },
  "management.monitor.driest": { from: "10%", to: "100%" },
};
const GRID = {
  "management.mad": { ...MAD, step: "3%" },
  "management.depth": { ...OTHERS["management.depth"], step: "2 mm" },
  "management.monitor.driest": { ...OTHERS["management.monitor.driest"], step: "10%" },
};
const FINE = {
  "management.mad": { from: "10.8%", to: "90%", step: "0.8%" },
  "management.depth": { from: "10.8 mm", to: "50 mm", step: "0.8 mm" },
};
const SIX_YEARS = { "weather.years": { from: 2001, to: 2006 }, "field.sectors": 16 };
const BY_STAGE = Object.fromEntries(
  ["initial", "development", "mid", "late"].map((stage) => [`management.stages.${stage}.mad`, MAD]),
);

/** The first of the guide's seeds, which played no part in tuning the search. */
const SEED = 11;

// On 2004 alone, three settings miss the goal: see docs/optimize.md.
describe.each([
  ["two settings, 2004", FINE, {}],
  ["two settings, six years", FINE, SIX_YEARS],
  ["three settings, six years", GRID, SIX_YEARS],
])("1,000 evaluations against a grid of 5,000: %s", (_, axes, seasons) => {
  const load = (set) => loadScenario(CRANE, { seed: SEED, set: { ...seasons, ...set } });
  let grid;

  /** Points of yield by which the best strategy found for no more water is above each one of the grid's upper edge. */
  async function leads(over) {
    grid ??= rowsOf((await sweep(await load({ sweep: axes }))).envelope);
    expect(grid).toHaveLength(5000);
    const edge = grid.filter((row) => row.upper_edge === 1);
    const { front } = await optimize(await load({ sweep: null, optimize: { over, evaluations: 1000, hold_out: 0 } }));
    const found = rowsOf(front);
    // Where the edge starts below the front, the front's first strategy stands in; 10 mm is worth about a point.
    expect(found[0].applied_mm).toBeLessThan(Math.min(...edge.map((row) => row.applied_mm)) + 10);
    const bestWith = (water) => found.findLast((row) => row.applied_mm <= water) ?? found[0];
    return edge.map((row) => 100 * (bestWith(row.applied_mm).relative_yield - row.relative_yield));
  }

  test("the front is nowhere more than a point under the edge", async () => {
    const over = Object.fromEntries(Object.entries(axes).map(([path, { from, to }]) => [path, { from, to }]));
    expect(Math.min(...(await leads(over)))).toBeGreaterThan(-1);
  });

  if (axes !== GRID) return;
  test("with a MAD for each stage, it beats the edge by what docs/optimize.md says", async () => {
    const points = await leads({ ...BY_STAGE, ...OTHERS });
    expect(points.reduce((sum, lead) => sum + lead) / points.length).toBeGreaterThan(5);
    expect(Math.max(...points)).toBeGreaterThan(10);
  });
});
