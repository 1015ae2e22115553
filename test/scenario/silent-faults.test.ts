// Scenarios that would give a believable but wrong answer, unless something is said.

import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { describeProblem, InputError } from "../../src/base/problem.js";
import { planOptimize } from "../../src/studies/optimize/plan.js";
import { expectNear } from "../support/near.js";
import { buildScenario, totalsOf, weatherCsv } from "../support/scenario.js";

const CURRENT = { version: 2, "weather.reference": "alfalfa" };
const warningsFor = async (set, files) =>
  (await buildScenario({ ...CURRENT, ...set }, files)).grid.warnings.map(describeProblem).join("\n");

describe("a harvest before full cover", () => {
  // BASE is planted on 1 May, with 10 initial days and 15 of development.
  test.each([
    ["05-06", "6 days, in the initial stage"],
    ["05-20", "20 days, in the development stage"],
  ])("on %s gets a warning", async (harvest, when) => {
    expect(await warningsFor({ "crop.harvest": harvest })).toContain(
      `crop.harvest: ${harvest} ends the season after ${when}`,
    );
  });

  test("is not one in mid-season", async () => {
    expect(await warningsFor({ "crop.harvest": "06-05" })).not.toContain("crop.harvest");
  });
});

describe("a target no wetter than the trigger", () => {
  const dated = [
    { date: "05-01", value: "60%" },
    { date: "06-01", value: "30%" },
  ];
  test.each([
    [{ mad: "30%", target: "50%" }, "management.target"],
    [{ mad: "30%", target: "70%" }, "management.target"],
    [{ mad: dated, target: "60%" }, "management.target"],
    [{ mad: "50%", target: "70%", stages: { mid: { mad: "20%" } } }, "management.target"],
    [{ mad: "30%", stages: { late: { target: "50%" } } }, "management.stages.late.target"],
  ])("gets one warning: %j", async (management, path) => {
    expect(await warningsFor({ management })).toMatch(new RegExp(`^test.yaml: ${path} is no wetter than .*$`));
  });

  test.each([
    { mad: "30%", target: "71%" },
    { mad: "30%", target: "50%", depth: "20 mm" },
    { interval: "5 d", target: "40%" },
  ])("is not this: %j", async (management) => {
    expect(await warningsFor({ management })).toBe("");
  });
});

describe("a planting date with a year", () => {
  const THREE_YEARS = { "weather.csv": weatherCsv(undefined, { days: 2 * 365 + 60 }) };

  test.each([{}, { "crop.harvest": "2002-06-20" }])("says that it leaves out the other seasons: %j", async (more) => {
    expect(await warningsFor({ "crop.planting": "2002-05-01", ...more }, THREE_YEARS)).toContain(
      "crop.planting has a year, so only 2002 is run, of the 3 seasons in the weather file. Write 05-01",
    );
  });

  test("gets no warning if that year is asked for, or is the only one", async () => {
    expect(await warningsFor({ "crop.planting": "2002-05-01", "weather.years": 2002 }, THREE_YEARS)).toBe("");
    expect(await warningsFor({ "crop.planting": "2001-05-01" })).toBe("");
  });
});

test.each([{}, { sweep: { "management.mad": ["30%", "60%"] } }, { sweep: { seed: [1, 2] } }])(
  "weather with neither a file nor a climate is refused: %j",
  async (more) => {
    const error = await buildScenario({ version: 2, weather: { seasons: 2 }, ...more }).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toMatch(/weather.*file.*climate/);
  },
);

describe.each(["three-layer", "fao56", "layered"])("mean coefficients on the %s soil", (model) => {
  const hydraulics = model === "three-layer" && {
    saturation: "45%",
    ksat: "10 mm/h",
    air_entry: "100 mm",
    pore_index: 5,
    drainage: { time: "2 d" },
  };
  const SOIL = { "field.soil_model": model, "field.soils": [{ awhc: "15%", field_capacity: "30%", ...hydraulics }] };
  const MEAN = { ...SOIL, "crop.kcb": null, "crop.height": null, "crop.kc": { initial: 0.3, mid: 1, end: 0.4 } };

  test("need no rew or residual, as basal ones do", async () => {
    expect(await warningsFor(MEAN)).toBe("");
    expect((await totalsOf({ ...CURRENT, ...MEAN })).et_mm).toBeGreaterThan(0);
    await expect(warningsFor(SOIL)).rejects.toThrow(/field.soils.0.rew is missing/);
  });

  test("need rew for a fallow, which evaporates", async () => {
    await expect(warningsFor({ ...MEAN, "field.carry_over": true })).rejects.toThrow(/field.soils.0.rew is missing/);
  });

  test.each([
    ["system.wetted_fraction", "40%"],
    ["field.surface_layer", "15 cm"],
    ["field.soils.0.residual", "5%"],
    ["field.soils.0.rew", "8 mm"],
  ])("get one warning for %s", async (path, value) => {
    expect(await warningsFor({ ...MEAN, [path]: value })).toMatch(
      new RegExp(`^test.yaml: ${path} has no effect .*with mean coefficients.*$`),
    );
  });
});

test("optimize says that it leaves out a sweep", async () => {
  const optimize = { over: { "management.mad": { from: "20%", to: "80%" } }, hold_out: 0 };
  const planned = async (more) =>
    (await planOptimize(await buildScenario({ ...CURRENT, optimize, ...more }))).manifest.warnings.join("\n");
  expect(await planned({ sweep: { "management.depth": ["10 mm", "20 mm"] } })).toContain(
    "sweep has no part in a search",
  );
  expect(await planned({})).not.toContain("sweep");
});

describe("a uniform layered soil gives the same however it is cut into horizons", () => {
  const FIGURES = ["applied_mm", "transpiration_mm", "evaporation_mm", "deep_percolation_mm", "relative_yield"];
  const ROUNDING = 1e-6;

  async function expectSame(cutsCm, { dry, management, layered = {} }) {
    const cutAt = (bottoms) =>
      totalsOf({
        ...CURRENT,
        field: {
          soil_model: "layered",
          lumped: true,
          initial_depletion: dry,
          layered,
          soils: [{ texture: "loam", horizons: [...bottoms, 120].map((cm) => ({ bottom: `${cm} cm` })) }],
        },
        system: { type: "ideal" },
        management,
      });
    const whole = await cutAt([]);
    expectNear(await cutAt(cutsCm), Object.fromEntries(FIGURES.map((name) => [name, whole[name]])), ROUNDING);
  }
  const every = (days, mm) => ({ interval: `${days} d`, depth: `${mm} mm` });

  test.each([
    ["in deficit", { dry: 0, management: every(14, 40) }],
    ["from a dry start", { dry: 0.8, management: every(7, 30) }],
    ["under heavy passes", { dry: 0.8, management: every(12, 90) }],
    ["when filled above capacity", { dry: 0.6, management: every(12, 90), layered: { above_capacity: "3%" } }],
  ])("%s", (_, season) => expectSame([30, 60, 90], season));

  test("wherever the cuts are", async () => {
    const cuts = fc.uniqueArray(fc.integer({ min: 1, max: 119 }), { minLength: 1, maxLength: 6 });
    const seasons = fc.record({
      dry: fc.integer({ min: 0, max: 10 }).map((tenths) => tenths / 10),
      management: fc.oneof(
        fc.tuple(fc.integer({ min: 1, max: 20 }), fc.integer({ min: 2, max: 120 })).map((pair) => every(...pair)),
        fc.integer({ min: 20, max: 90 }).map((mad) => ({ mad: `${mad}%` })),
      ),
      layered: fc.record({
        above_capacity: fc.constantFrom("0%", "3%"),
        uptake: fc.constantFrom("40-30-20-10", "linear"),
      }),
    });
    const inOrder = (list) => list.toSorted((a, b) => a - b);
    await fc.assert(
      fc.asyncProperty(cuts, seasons, (cutsCm, season) => expectSame(inOrder(cutsCm), season)),
      { seed: 2, numRuns: 100 },
    );
  });
});
