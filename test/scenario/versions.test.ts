// The two versions of a scenario differ in their defaults alone. Version 1's are those of release 0.1.0.

import { describe, expect, test } from "vitest";
import { describeProblem } from "../../src/base/problem.js";
import { resolvedSettings } from "../../src/scenario/strategy.js";
import { buildScenario, rowsOf, sweepScenario, totalsOf, weatherCsv } from "../support/scenario.js";

const SUMMER = { "weather.csv": weatherCsv(undefined, { days: 200 }) };
const resultsOf = async (set) => rowsOf((await sweepScenario(set, SUMMER)).results);
const resolved = async (set) => resolvedSettings((await buildScenario(set, SUMMER)).grid.strategies[0]);
const warningsFor = async (set) =>
  (await buildScenario({ version: 2, "weather.reference": "alfalfa", ...set })).grid.warnings
    .map(describeProblem)
    .join("\n");

/** Short of water, so that every default shows in the results. */
const DEFICIT = { "field.initial_depletion": "50%", management: { interval: "7 d", depth: "20 mm" } };
const preset = (name, more) => ({ preset: name, planting: "05-01", ...more });
const STAGE_KY = { development: 0.4, mid: 1, late: 0.3 };

/** What version 2 must say to mean what version 1 does, on BASE. */
const RELEASED = {
  "crop.kc_max": "thesis",
  "yield.basis": "et",
  "system.uniformity.persistence": "0%",
  "field.newly_rooted": "field-capacity",
};

describe.each([1, null])("with version: %s", (version) => {
  test("the defaults are the released ones", async () => {
    const settings = await resolved({ version, crop: preset("potato") });
    expect(settings).toMatchObject({
      crop: { kc_max: "thesis", stress_group: 1, adjust_p: false },
      field: { newly_rooted: "field-capacity" },
      system: { uniformity: { persistence: "0%" } },
      yield: { basis: "et" },
    });
    expect(settings.crop.p).toBeUndefined();
  });

  test.each([
    ["the three-layer soil", {}, {}],
    ["the bucket", { "field.soil_model": "fao56" }, {}],
    ["the layered soil", { "field.soil_model": "layered" }, {}],
    ...["wheel-line", "hand-line", "solid-set"].map((type) => [`a ${type}`, { system: { type } }, {}]),
    ["a crop preset", { crop: preset("potato") }, { "crop.stress_group": 1 }],
    ["a regional preset", { crop: preset("north-dakota-corn") }, { "crop.stress_group": 4 }],
    ["a preset with its own p", { crop: preset("potato", { p: "40%" }) }, { "crop.adjust_p": false }],
    [
      "a ky by stage",
      { crop: preset("potato"), "field.initial_depletion": "90%", yield: { model: "stages", stage_ky: STAGE_KY } },
      { "crop.stress_group": 1, "yield.stage_ky.initial": 0 },
    ],
  ])("%s gives what version 2 does with those written out", async (_, set, more) => {
    const results = await resultsOf({ ...DEFICIT, ...set, version });
    expect(await resultsOf({ ...DEFICIT, ...set, version: 2, ...RELEASED, ...more })).toEqual(results);
    expect(await resultsOf({ ...DEFICIT, ...set, version: 2 })).not.toEqual(results);
  });

  test("a case that replaces whole sections keeps them", async () => {
    const field = { soil_model: "fao56", sectors: 6, initial_depletion: "50%", soils: [{ texture: "loam" }] };
    const inCases = (first, second) => ({
      ...DEFICIT,
      cases: [first, second].map((set, index) => ({ name: `case ${index}`, set })),
    });
    const short = inCases({ crop: preset("potato"), system: { type: "solid-set" }, yield: { ky: 1.2 } }, { field });
    const long = inCases(
      {
        crop: preset("potato", { kc_max: "thesis", stress_group: 1 }),
        system: { type: "solid-set", uniformity: { persistence: "0%" } },
        yield: { ky: 1.2, basis: "et" },
      },
      { field: { ...field, newly_rooted: "field-capacity" } },
    );
    expect(await resultsOf({ ...short, version })).toEqual(await resultsOf({ ...long, version: 2, ...RELEASED }));
  });

  test("each swept preset has its own stress group", async () => {
    const groups = { potato: 1, "dry-bean": 3, corn: 4 };
    const sweep = { "crop.preset": Object.keys(groups) };
    const swept = await resultsOf({ ...DEFICIT, version, crop: preset("corn"), sweep });
    for (const [index, [name, group]] of Object.entries(groups).entries()) {
      const crop = preset(name, { stress_group: group });
      const [{ strategy: _, ...alone }] = await resultsOf({ ...DEFICIT, version: 2, crop, ...RELEASED });
      expect(swept[index]).toMatchObject(alone);
    }
  });
});

test("version 2 has the corrected defaults", async () => {
  const settings = await resolved({ version: 2, crop: preset("potato") });
  // Potato's p is that of FAO-56 Table 22, and the pivot's persistence is the one in docs/presets.md.
  expect(settings).toMatchObject({
    crop: { kc_max: "standard", p: "35%", adjust_p: true },
    field: { newly_rooted: "initial-depletion" },
    system: { uniformity: { persistence: "75%" } },
    yield: { basis: "transpiration" },
  });
  expect(settings.crop.stress_group).toBeUndefined();
});

test.each([
  ["crop.kc_max", "standard", {}],
  ["yield.basis", "transpiration", {}],
  ["system.uniformity.persistence", "75%", {}],
  ["field.newly_rooted", "initial-depletion", { "field.soil_model": "fao56" }],
  ["yield.stage_ky.initial", 0.5, { "field.initial_depletion": "90%", yield: { model: "stages", stage_ky: STAGE_KY } }],
])("%s: %s has the same effect under both versions", async (path, value, more) => {
  const set = { ...DEFICIT, ...more };
  const first = await resultsOf({ ...set, version: 1, [path]: value });
  expect(first).not.toEqual(await resultsOf({ ...set, version: 1 }));
  expect(await resultsOf({ ...set, version: 2, ...RELEASED, [path]: value })).toEqual(first);
});

test("version 1 with every corrected default written out is version 2", async () => {
  const set = { ...DEFICIT, crop: preset("potato") };
  const corrected = {
    "crop.kc_max": "standard",
    "crop.p": "35%",
    "crop.adjust_p": true,
    "yield.basis": "transpiration",
    "system.uniformity.persistence": "75%",
  };
  expect(await resultsOf({ ...set, version: 1, ...corrected })).toEqual(await resultsOf({ ...set, version: 2 }));
});

test("a later version is refused", async () => {
  await expect(buildScenario({ version: 3 })).rejects.toThrow(/version is 3, .* up to version 2. Update catchcan/);
});

describe("the stages model", () => {
  const stageKy = async (version, name, own) =>
    (await resolved({ version, crop: preset(name), yield: { model: "stages", ...(own && { stage_ky: own }) } })).yield
      .stage_ky;

  // The expected factors are FAO-33 Table 24's.
  test.each([1, 2])("takes a preset's factors in version %i", async (version) => {
    expect(await stageKy(version, "corn")).toEqual({ initial: 0, development: 0.4, mid: 1.5, late: 0.5 });
  });

  test("takes from the preset only the stages that are left out", async () => {
    expect(await stageKy(2, "potato", { mid: 1 })).toEqual({ initial: 0.45, development: 0.8, mid: 1, late: 0.2 });
  });

  test("needs factors for a crop with no preset", async () => {
    await expect(buildScenario({ version: 2, yield: { model: "stages" } })).rejects.toThrow(/yield.stage_ky/);
  });
});

describe.each([{ model: "fao33" }, { model: "stages", stage_ky: STAGE_KY }])("the $model model", (yields) => {
  // The solver takes other steps on a wetted surface, so equal is to this many decimals.
  const DECIMALS = 6;

  // With no rain, half a millimeter a day evaporates from the surface layer and never reaches the roots.
  async function rainfedAndWetted(basis) {
    const set = { version: 2, "field.lumped": true, "field.initial_depletion": "60%", system: { type: "ideal" } };
    const files = { "weather.csv": weatherCsv(() => ({ rain_mm: 0 })) };
    const under = (management) => totalsOf({ ...set, yield: { ...yields, ...basis }, management }, files);
    const [rainfed, wetted] = [await under({ rule: "none" }), await under({ interval: "1 d", depth: "0.5 mm" })];
    expect(wetted.transpiration_mm).toBeCloseTo(rainfed.transpiration_mm, DECIMALS);
    expect(wetted.evaporation_mm).toBeGreaterThan(rainfed.evaporation_mm + 10);
    expect(rainfed.relative_yield).toBeGreaterThan(0);
    return [rainfed.relative_yield, wetted.relative_yield];
  }

  test("gives equal yield for equal transpiration", async () => {
    const [rainfed, wetted] = await rainfedAndWetted({});
    expect(wetted).toBeCloseTo(rainfed, DECIMALS);
  });

  test("counts evaporation as yield on the basis of ET", async () => {
    const [rainfed, wetted] = await rainfedAndWetted({ basis: "et" });
    expect(wetted / rainfed).toBeGreaterThan(1.1);
  });
});

test("the bucket honors a dry start in version 2", async () => {
  const set = {
    field: {
      soil_model: "fao56",
      lumped: true,
      initial_depletion: "80%",
      soils: [{ texture: "loam", awhc: "15%", depth: "100 cm" }],
    },
    management: { rule: "none" },
  };
  const files = { "weather.csv": weatherCsv(() => ({ rain_mm: 0 })) };
  // By hand: a fifth of 15% of the 800 mm that the roots reach.
  const heldMm = 0.2 * 0.15 * 800;
  const { et_mm } = await totalsOf({ ...set, version: 2 }, files);
  expect(et_mm).toBeLessThanOrEqual(heldMm + 1e-9);
  expect(et_mm).toBeGreaterThan(0.9 * heldMm);
  expect((await totalsOf({ ...set, version: 1 }, files)).et_mm).toBeGreaterThan(3 * heldMm);
});

describe("a new setting with no effect", () => {
  const MEAN = { "crop.kcb": null, "crop.height": null, "crop.kc": { initial: 0.3, mid: 1, end: 0.4 } };
  const PRODUCTIVITY = { model: "water-productivity", water_productivity: "15 g/m2", harvest_index: "45%" };

  test.each([
    ["yield.basis", "et", { yield: PRODUCTIVITY }, "unless yield.model is fao33 or stages"],
    ["yield.basis", "et", MEAN, "with mean coefficients"],
    ["crop.kc_max", "thesis", MEAN, "with mean coefficients"],
    ["crop.kc_max", "thesis", { "field.soil_model": "fao56" }, "unless field.soil_model is three-layer"],
    ["crop.kc_max", "thesis", { "field.soil_model": "layered" }, "unless field.soil_model is three-layer"],
    ["crop.kc_max", "standard", { "weather.reference": "grass" }, "on grass reference"],
  ])("gets a warning: %s: %s with %j", async (path, value, set, because) => {
    expect(await warningsFor({ ...set, [path]: value })).toContain(`${path} has no effect ${because}`);
    // Version 1 fills the same setting in, and the user has written nothing to be warned of.
    expect(await warningsFor({ ...set, version: 1 })).not.toContain(`${path} has no effect`);
  });

  test("gets none where it has one", async () => {
    expect(await warningsFor({ "crop.kc_max": "thesis", "yield.basis": "et" })).toBe("");
  });
});
