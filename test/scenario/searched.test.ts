import { expect, test } from "vitest";
import { execute } from "../../src/execution/execute.js";
import { planCalibrate } from "../../src/studies/calibrate/plan.js";
import { planOptimize } from "../../src/studies/optimize/plan.js";
import { planSensitivity } from "../../src/studies/sensitivity/plan.js";
import { buildScenario, runScenario, sweepScenario } from "../support/scenario.js";

const over = { "management.interval": { from: "3 d", to: "11 d" } };
const management = { rule: "interval", depth: "20 mm" };
const FILES = { "water.csv": "date,depletion_mm\n2001-05-20,20\n2001-06-01,30\n2001-06-20,50" };

test.each([
  ["optimize", planOptimize, { evaluations: 10 }],
  ["sensitivity", planSensitivity, { samples: 8 }],
  ["calibrate", planCalibrate, { evaluations: 10, observations: [{ file: "water.csv", variable: "depletion" }] }],
])("a setting that only %s gives is enough for it", async (job, plan, more) => {
  const scenario = await buildScenario({ management, [job]: { over, ...more } }, FILES);
  const { manifest } = await execute(await plan(scenario), { threads: 1 });
  expect(manifest.scenario.management).toEqual(management);
  expect(/before the fit are for 7 d/.test(manifest.warnings)).toBe(job === "calibrate");
});

test("and for no other job", async () => {
  const set = { management, optimize: { over }, sensitivity: { over: { "yield.ky": { from: 1, to: 2 } } } };
  const missing = /management.interval is missing/;
  await expect(runScenario(set)).rejects.toThrow(missing);
  await expect(sweepScenario(set)).rejects.toThrow(missing);
  await expect(planSensitivity(await buildScenario(set))).rejects.toThrow(missing);
});
