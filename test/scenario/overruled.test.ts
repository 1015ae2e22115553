// Settings that another one overrules or contradicts.

import { expect, test } from "vitest";
import { describeProblem } from "../../src/base/problem.js";
import { buildScenario } from "../support/scenario.js";

const warningsFor = async (set) =>
  (await buildScenario({ "weather.reference": "alfalfa", ...set })).grid.warnings.map(describeProblem).join("\n");

test("a manager cannot expect more of surface irrigation than soaks in", async () => {
  const expecting = (efficiency) =>
    warningsFor({ system: { type: "surface", efficiency: "60%" }, "management.efficiency": efficiency });
  expect(await expecting("85%")).toMatch(/management.efficiency is 85%, but only 60% of a pass soaks in/);
  for (const efficiency of ["60%", "50%", null]) expect(await expecting(efficiency)).toBe("");
});

const depth = "20 mm";
test.each([
  [{ depth, target: "80%" }, "management.target"],
  [{ rotation: "2 d", target: "80%" }, "management.target"],
  [{ depth, stages: { mid: { target: "80%" } } }, "management.stages.mid.target"],
  [{ target: "80%", stages: { mid: { depth, target: "80%" } } }, "management.stages.mid.target"],
  [{ interval: "5 d", stages: { mid: { depth, target: "10%" } } }, "management.stages.mid.target"],
])("a target beside a depth has no effect: %j", async (management, path) => {
  expect(await warningsFor({ management })).toMatch(new RegExp(`^test.yaml: ${path} has no effect beside a fixed.*$`));
});

test.each([
  { depth, mad: "50%", target: "50%" },
  { depth, target: "80%", stages: { late: { mad: "10%" } } },
  { target: "80%", stages: { mid: { depth } } },
])("a target that can matter gets no warning: %j", async (management) => {
  expect(await warningsFor({ management })).toBe("");
});

test("a swept target is idle if every value is", async () => {
  const swept = (values) => warningsFor({ management: { depth }, sweep: { "management.target": values } });
  expect(await swept(["70%", "90%"])).toMatch(/management.target has no effect/);
  expect(await swept(["40%", "90%"])).toBe("");
});

test("a preset that is set over the scenario's own curve fills nothing of it", async () => {
  const inCase = (set, more) => warningsFor({ cases: [{ name: "a", set }], ...more });
  const corn = { "crop.preset": "corn" };
  expect(await inCase(corn)).toMatch(/crop.preset is set to corn, but fills nothing .* crop.kcb/);
  expect(await inCase(corn, { "crop.kcb": { initial: 0.15, mid: 1, end: 0.3 }, "crop.preset": "potato" })).toMatch(
    /fills/,
  );
  expect(await inCase({ ...corn, "crop.kcb": null }, { "crop.preset": "potato" })).toBe("");
  expect(await warningsFor(corn)).toBe("");
});
