import { expect, test } from "vitest";
import { loadScenario, sweep } from "../../dist/index.js";
import { rowsOf, runScenario, sweepScenario } from "../support/scenario.js";

test("the number of threads changes no byte", async () => {
  const axes = {
    "management.mad": { from: "20%", to: "80%", step: "5%" },
    "management.depth": ["15 mm", "25 mm", "35 mm", "45 mm"],
  };
  const scenario = await loadScenario(undefined, { set: { sweep: axes } });
  let workers = 0;
  const count = () => workers++;
  process.on("worker", count);
  const [alone, pooled] = [await sweep(scenario, { threads: 1 }), await sweep(scenario, { threads: 3 })];
  process.off("worker", count);
  expect(workers).toBeGreaterThan(0);
  expect(pooled).toEqual(alone);
});

test("a strategy's numbers depend neither on its place in the sweep nor on its company", async () => {
  const base = {
    weather: { climate: "eastern-oregon", seasons: 2 },
    replicates: 2,
    "yield.excess": [
      [1, 1],
      [2, 0.5],
    ],
  };
  const axes = {
    "management.mad": [0.3, 0.6],
    "management.monitor.driest": [0.1, 0.5],
    "system.uniformity.persistence": [0, 0.5],
    "field.sectors": [7, 8],
  };
  const rows = async (sweep) =>
    rowsOf((await sweepScenario({ ...base, sweep })).results).map(({ strategy: _, ...row }) => row);
  const changed = (change) =>
    Object.fromEntries(
      Object.entries(axes)
        .map(([path, values]) => [path, change(values)])
        .reverse(),
    );
  const sorted = (list) => list.map((row) => JSON.stringify(row, Object.keys(row).sort())).sort();

  const forward = await rows(axes);
  expect(sorted(await rows(changed((values) => values.toReversed())))).toEqual(sorted(forward));
  expect(await rows(changed((values) => values.slice(1)))).toEqual(forward.slice(-4));
});

test("the days of a run add up to the totals of a sweep", async () => {
  const [{ daily, results }, swept] = [await runScenario(), await sweepScenario()];
  expect(results).toEqual(swept.results);
  for (const name of ["applied_mm", "rain_mm", "spray_loss_mm", "runoff_mm", "deep_percolation_mm", "et_mm"]) {
    expect(
      daily[name].reduce((sum, mm) => sum + mm),
      name,
    ).toBeCloseTo(results[name][0], 8);
  }
});
