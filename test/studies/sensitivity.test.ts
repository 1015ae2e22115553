import { expect, test } from "vitest";
import { loadScenario, sensitivity } from "../../dist/index.js";
import { execute } from "../../src/execution/execute.js";
import { Simulator } from "../../src/model/simulator.js";
import { evaluateCandidates } from "../../src/studies/candidates.js";
import { planSensitivity } from "../../src/studies/sensitivity/plan.js";
import { renderSensitivityReport } from "../../src/studies/sensitivity/report.js";
import { buildScenario, rowsOf, sweepScenario } from "../support/scenario.js";

const MAD = { "management.mad": { from: "20%", to: "80%" } };
const KY = { "yield.ky": { from: 0.8, to: 1.4 } };
const GENERATED = { weather: { climate: "eastern-oregon", seasons: 2 }, replicates: 2 };

const scenarioWith = (section, set) => buildScenario({ ...set, sensitivity: { over: MAD, samples: 8, ...section } });
async function analyze(section, set) {
  const scenario = await scenarioWith(section, set);
  return execute(await planSensitivity(scenario), { threads: 1 });
}

test.each([
  ["sobol", "total", 32],
  ["morris", "mu_star", 24],
])("%s gives ky, which cannot change water use, exactly 0 for it", async (method, measure, combinations) => {
  const result = await analyze({ method, over: { ...MAD, ...KY } }, GENERATED);
  expect(rowsOf(result.indices).map((row) => [row.output, row.setting, Math.sign(row[measure])])).toEqual([
    ["relative_yield", "management.mad", 1],
    ["relative_yield", "yield.ky", 1],
    ["applied_mm", "management.mad", 1],
    ["applied_mm", "yield.ky", 0],
  ]);
  expect(result.samples.applied_mm).toHaveLength(combinations);
  expect(renderSensitivityReport(result)).toContain("It never changed with yield.ky.");
});

test("a sample's outputs are the means that a sweep gives for its values", async () => {
  const outputs = ["et_mm", "lumped_relative_yield"];
  const over = { ...MAD, "crop.planting": { from: "04-20", to: "05-10" } };
  const row = rowsOf((await analyze({ over, outputs }, GENERATED)).samples)[13];
  const values = Object.fromEntries(Object.keys(over).map((path) => [path, row[path]]));
  const { envelope } = await sweepScenario({ ...GENERATED, ...values });
  for (const name of outputs) expect(row[name]).toBe(envelope[name][0]);
});

test("an output that never changes, or does not apply, has no indices and says why", async () => {
  const outputs = ["rain_mm", "balance_error_mm", "application_efficiency"];
  const result = await analyze({ over: KY, outputs }, { management: { rule: "none" } });
  expect(result.indices.status).toEqual(["no variance", "no variance", "undefined"]);
  expect([...result.indices.total]).toEqual(Array(3).fill(Number.NaN));
  expect(renderSensitivityReport(result)).toContain("Rain is the same in every combination");
});

test("it warns of a sweep, which it does not run", async () => {
  const { manifest } = await planSensitivity(await scenarioWith({}, { sweep: { "yield.ky": [1, 2] } }));
  expect(manifest.warnings.join()).toMatch(/sweep has no effect on a sensitivity analysis/);
});

test.each([
  [{ outputs: ["relative_yeild"] }, /Did you mean relative_yield/],
  [{ outputs: [] }, /outputs is empty/],
  [{ outputs: ["et_mm", "et_mm"] }, /listed twice/],
  [{ over: {} }, /has 0 settings/],
  [{ over: { "management.mad": { from: "80%", to: "20%" } } }, /lower bound first/],
  [{ samples: 50_000 }, /50000 x 3 combinations, over the limit of 100000. Give 33333 or fewer/],
  [{ samples: 20 }, /60 combinations x 100000 seasons, over the limit/, { replicates: 100_000 }],
  [
    { over: { ...MAD, "crop.roots.initial": { from: "20 cm", to: "140 cm" } } },
    /allows management.mad = .*crop.roots.initial = .*possible: lower sensitivity.over.crop.roots.initial.to\.\n/,
  ],
  [
    { over: { "crop.roots.maximum": { from: "12 cm", to: "28 cm" } } },
    /raise sensitivity.over.crop.roots.maximum.from/,
  ],
  [{ over: { "crop.roots.initial": { from: "90 cm", to: "140 cm" } } }, /Nor can any other/],
])("%j is refused before any work", async (section, message, set = {}) => {
  await expect(scenarioWith(section, set).then(planSensitivity)).rejects.toThrow(message);
});

test("a missing section, and an output that the scenario lacks, are refused", async () => {
  await expect(buildScenario().then(planSensitivity)).rejects.toThrow(/sensitivity is missing/);
  await expect(analyze({ outputs: ["yield_t_ha"] })).rejects.toThrow(/yield_t_ha, which needs yield.maximum/);
});

test("the number of threads changes no byte", async () => {
  const scenario = await loadScenario("scenarios/sensitivity.yaml", { set: { "sensitivity.samples": 64 } });
  let workers = 0;
  const count = () => workers++;
  process.on("worker", count);
  const [alone, pooled] = [await sensitivity(scenario, { threads: 1 }), await sensitivity(scenario, { threads: 2 })];
  process.off("worker", count);
  expect(workers).toBe(1);
  expect(pooled).toEqual(alone);
}, 60_000);

test("50 candidates make many tasks, match a sweep, and skip the lumped twin", async () => {
  const set = { ...GENERATED, "field.sectors": 100, sweep: { "management.mad": { from: 0.21, to: 0.7, step: 0.01 } } };
  const { grid, weathers } = await buildScenario(set);
  const simulator = new Simulator(weathers);
  simulator.lumped = () => expect.unreachable();
  let tasks = 0;
  const backward = async (task, inputs, onOutput) => {
    for (const input of [...inputs].reverse()) {
      tasks++;
      onOutput(task.run(simulator, input), input);
    }
  };
  const setups = grid.strategies.map(({ setup }) => setup);
  const candidates = await evaluateCandidates(backward, setups, { replicates: 2 });
  const { results, envelope } = await sweepScenario(set);
  expect(tasks).toBeGreaterThanOrEqual(50);
  expect(candidates.flatMap(({ seasons }) => [...seasons.et_mm])).toEqual([...results.et_mm]);
  expect(candidates.map(({ means }) => means.relative_yield)).toEqual([...envelope.relative_yield]);
  expect(candidates[0].means.lumped_applied_mm).toBeNaN();
});
