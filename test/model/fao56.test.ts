// Expected values are worked by hand from the equations in docs/fao56.md.

import { expect, test } from "vitest";
import { describeProblem } from "../../src/base/problem.js";
import { expectNear } from "../support/near.js";
import { buildScenario, runScenario, totalsOf, weatherCsv } from "../support/scenario.js";

const SOIL = { awhc: 0.15, field_capacity: 0.3, residual: 0.08, rew: "9 mm" };
const bucket = (set) => ({
  field: { soil_model: "fao56", lumped: true, soils: [SOIL] },
  system: { type: "ideal" },
  management: { rule: "none" },
  ...set,
});
const weather = (rain = () => 0) => ({ "weather.csv": weatherCsv((day) => ({ etr_mm: 8, rain_mm: rain(day) })) });
const warnings = async (set) => (await buildScenario(set)).grid.warnings.map(describeProblem).join("\n");

test("the bucket needs no hydraulics, and the three-layer model asks for them", async () => {
  expect(await warnings(bucket({ "weather.reference": "alfalfa" }))).toBe("");
  await expect(buildScenario(bucket({ "field.soil_model": "three-layer" }))).rejects.toThrow(/ksat is missing/);
});

test.each([
  ["fao56", "field.soils.0.ksat", "9 mm/h"],
  ["fao56", "field.redistribution.retention", "2 mm"],
  ["three-layer", "field.soils.0.curve_number", 80],
  ["three-layer", "field.newly_rooted", "initial-depletion"],
])("%s warns that it ignores %s, and does", async (model, path, value) => {
  const set = { "field.soil_model": model };
  expect(await warnings({ ...set, [path]: value })).toMatch(/has no effect unless field.soil_model/);
  expect(await totalsOf({ ...set, [path]: value })).toEqual(await totalsOf(set));
});

test("a tiny root zone gives up what it holds and no more, though the surface could lose 22 mm", async () => {
  const set = bucket({ "crop.roots": { initial: "5 cm", maximum: "5 cm" } });
  // TAW is 7.5 mm. The storm falls on an empty root zone, refills it, and all of that is used again.
  expectNear(await totalsOf(set, weather()), { et_mm: 7.5, storage_change_mm: -7.5 }, 1e-6);
  const storm = await totalsOf(
    set,
    weather((day) => (day === 30 ? 50 : 0)),
  );
  expectNear(storm, { et_mm: 15, deep_percolation_mm: 42.5 }, 1e-6);
});

test("runoff takes the dry curve number on a dry surface, and the wet one the day after", async () => {
  const set = bucket({ "field.soils.0.curve_number": 80 });
  const { daily } = await runScenario(
    set,
    weather((day) => (day < 2 ? 50 : 0)),
  );
  // CN1 = 80/1.2562, S = 142.5625; CN3 = 80/0.8854, S = 26.6875. Q = (50 - 0.2 S)² / (50 + 0.8 S).
  expectNear(daily.runoff_mm, { 0: 21.4875 ** 2 / 164.05, 1: 44.6625 ** 2 / 71.35 }, 1e-6);
});

test("adjust_p moves p by the day's unstressed ET", async () => {
  const set = { "crop.p": 0.5, "crop.kcb.initial": 1, "field.initial_depletion": 0.6 };
  const firstDay = async (more) =>
    (await runScenario(bucket({ ...set, ...more }), weather())).daily.transpiration_mm[0];
  // The surface is dry, so ETc is 8 mm and p = 0.5 + 0.04 (5 - 8). T = 8 (1 - 0.6) / (1 - p).
  expect(await firstDay()).toBeCloseTo(3.2 / 0.5, 6);
  expect(await firstDay({ "crop.adjust_p": true })).toBeCloseTo(3.2 / 0.62, 6);
});

test.each([
  ["field-capacity", 15 + 90],
  ["initial-depletion", 15 + 45],
])("with newly rooted soil at %s, a crop left dry finds %d mm", async (choice, mm) => {
  // AWHC is 30 mm over the first roots, half of it used, and 90 mm below them.
  const set = bucket({ "field.initial_depletion": 0.5, "field.newly_rooted": choice, "crop.p": 0.9 });
  expectNear(await totalsOf(set, weather()), { et_mm: mm }, 0.01);
});
