// Expected values are worked by hand from the equations in docs/crops.md.

import { describe, expect, test } from "vitest";
import { describeProblem } from "../../src/base/problem.js";
import { YIELD_MODELS } from "../../src/model/crop/yield/index.js";
import { SOIL_MODELS } from "../../src/model/soil/index.js";
import { NO_KERNELS } from "../../src/model/soil/soil-water.js";
import { SeasonState } from "../../src/model/state.js";
import { expectNear } from "../support/near.js";
import { buildScenario, runScenario, sweepScenario, totalsOf, weatherCsv } from "../support/scenario.js";

const warnings = async (set, files) => (await buildScenario(set, files)).grid.warnings.map(describeProblem).join("\n");

describe("degree days", () => {
  const heat = (sums, unit, more) => ({
    "crop.degree_days": {
      base: "10 C",
      ...Object.fromEntries(["initial", "development", "mid", "late"].map((key, i) => [key, `${sums[i]} ${unit}`])),
      ...more,
    },
  });
  const FORTY_DAYS = heat([100, 100, 100, 100], "Cd");
  const at = (tmin_c, tmax_c, change, options) => ({
    "weather.csv": weatherCsv((day) => ({ tmin_c, tmax_c, ...change?.(day) }), options),
  });

  // Within 10 and 30 C, these days give 10, 8, 12.5 and 20 Cd, of the 400 needed.
  test.each([
    [15, 25, 40],
    [2, 26, 50],
    [15, 38, 32],
    [31, 40, 20],
  ])("days of %d to %d C make a season of %d d", async (least, most, days) => {
    expectNear(await totalsOf(FORTY_DAYS, at(least, most)), { season_days: days, immature: 0 }, 0);
  });

  test("at a steady 10 Cd a day, in C or F, they give the season of stages in days", async () => {
    const { transpiration_mm, evaporation_mm } = await totalsOf({}, at(15, 25));
    const inF = heat([180, 270, 450, 180], "Fd", { base: "50 F", cutoff: "86 F" });
    for (const set of [heat([100, 150, 250, 100], "Cd"), inF]) {
      expectNear(await totalsOf(set, at(15, 25)), { transpiration_mm, evaporation_mm, season_days: 60 }, 1e-6);
    }
  });

  test("a gap in temperature is refused within the season, by itself, and does not matter after it", async () => {
    const gap = (when) => at(15, 25, (day) => day === when && { tmin_c: "" });
    const { message } = await buildScenario(FORTY_DAYS, gap(20)).catch((error) => error);
    expect(message).toMatch(/tmin_c is missing.*2001-05-21/);
    expect(message).not.toMatch(/the record runs/);
    expect((await totalsOf(FORTY_DAYS, gap(50))).season_days).toBe(40);
    expect((await totalsOf({ ...FORTY_DAYS, "weather.fill": true }, gap(20))).season_days).toBe(40);
  });

  test("they need temperatures, and a record that lasts the season", async () => {
    await expect(buildScenario(FORTY_DAYS)).rejects.toThrow(/needs daily minimum and maximum/);
    await expect(buildScenario(FORTY_DAYS, at(15, 25, undefined, { days: 30 }))).rejects.toThrow(/the record runs/);
  });

  test("a crop that never matures is flagged and counted", async () => {
    const files = at(15, 25, (day) => day > 300 && { tmin_c: 2, tmax_c: 12 }, { days: 430 });
    const set = { ...FORTY_DAYS, "crop.degree_days.longest": "55 d" };
    const { results, envelope } = await sweepScenario(set, files);
    expect([...results.season_days, ...results.immature, ...envelope.immature]).toEqual([40, 55, 0, 1, 0.5]);
    expect(await warnings(set, files)).toMatch(/not reached in 1 of 2 seasons \(2002\)/);
  });

  test.each(["05-01", "10-15"])("on generated weather, seasons from %s differ in length", async (planting) => {
    const set = { ...heat([100, 100, 100, 100], "Cd", { longest: "366 d" }), "crop.planting": planting };
    const { results } = await sweepScenario({ ...set, weather: { climate: "eastern-oregon", seasons: 4 } });
    expect([...results.immature]).toEqual([0, 0, 0, 0]);
    expect(new Set(results.season_days).size).toBeGreaterThan(1);
  });

  test("a harvest date ends the season whether or not the crop is mature", async () => {
    const on = (date) => totalsOf({ ...FORTY_DAYS, "crop.harvest": date }, at(15, 25));
    expectNear(await on("05-30"), { season_days: 30, immature: 1 }, 0);
    expectNear(await on("06-19"), { season_days: 50, immature: 0 }, 0);
  });
});

test("after the stages Kcb stays level until harvest, which must follow planting", async () => {
  const { daily } = await runScenario({ "crop.stages.mid": "5 d", "crop.harvest": "06-20" });
  expect(daily.date.at(-1)).toBe("2001-06-20");
  expectNear(daily.kcb, { 35: 0.65, 40: 0.3, 50: 0.3 }, 1e-9);
  await expect(buildScenario({ "crop.harvest": "2001-04-20" })).rejects.toThrow(/crop.harvest/);
});

describe("a crop curve", () => {
  const points = (of, first, second) => [
    { date: "05-11", [of]: first },
    { date: "06-20", [of]: second },
  ];

  test("of Kcb is joined by lines, level beyond its ends, and needs no other Kcb but the first", async () => {
    const set = { "crop.curve": points("kcb", 0.2, 1), "crop.kcb": { initial: 0.15 } };
    expectNear((await runScenario(set)).daily.kcb, { 0: 0.2, 10: 0.2, 30: 0.6, 59: 1 }, 1e-9);
    expect(await warnings({ ...set, "weather.reference": "alfalfa" })).toBe("");
    expect(await warnings({ "crop.curve": set["crop.curve"] })).toMatch(/kcb.mid has no effect/);
    await expect(buildScenario({ "crop.kcb": { initial: 0.15 } })).rejects.toThrow(/mid is missing.*end is missing/s);
  });

  test("of cover gives Kcb by the density coefficient", async () => {
    // At 1 m tall, Kd = min(1.5 fc, √fc): 0.615 at a cover of 0.41, and 0.9 at 0.81. Kcb = 0.15 + 0.85 Kd.
    const { daily } = await runScenario({ "crop.curve": points("cover", 0.01, 0.81) });
    expectNear(daily.kcb, { 30: 0.67275, 55: 0.915 }, 1e-9);
  });

  test.each([
    ["kcb", "kcb", 0.2, 0.9],
    ["cover", "canopy_cover_pct", 20, 90],
  ])("of %s is the same from a stacked table as from a list", async (of, heading, first, second) => {
    const csv = `plot,date,${heading}\n1,11/05/2001,${second}\n2,20/06/2001,${second}\n2,01/06/2001,\n2,11/05/2001,${first}`;
    const fromTable = await totalsOf({ "crop.curve": "c.csv", "crop.treatment": 2 }, { "c.csv": csv });
    expect(fromTable).toEqual(await totalsOf({ "crop.curve": points(of, 0.2, 0.9) }));
  });

  test.each([
    ["date,kcb\n2000-05-11,0.2\n2000-06-20,1", /under two dates in the season/],
    ["date,kcb\n2001-05-11,0.2\n2001-05-11,1", /also on line 2/],
    ["date,lai\n2001-05-11,0.2\n2001-06-20,1", /named kcb/],
    ["plot,date,kcb\na,2001-05-11,0.2\nb,2001-06-20,1", /crop.treatment/],
    ["date,cover_fraction\n2001-05-11,20\n2001-06-20,90", /cover_fraction/],
  ])("is refused as %j", async (csv, message) => {
    await expect(buildScenario({ "crop.curve": "c.csv" }, { "c.csv": csv })).rejects.toThrow(message);
  });
});

test.each(Object.keys(SOIL_MODELS))(
  "in %s, canopy lost to stress cuts water use after the soil is wet again",
  async (model) => {
    const run = async (loss, start) => {
      const management = { interval: "1 d", depth: "60 mm", start };
      const set = { "field.soil_model": model, "field.lumped": true, system: { type: "ideal" }, management };
      return (await runScenario({ ...set, "crop.canopy_loss": loss })).daily.ks;
    };
    const [plain, stunted] = [await run(0, "06-15"), await run(0.05, "06-15")];
    // The daily ks is c Ks, so the canopy c falls each day by 0.05 (c - ks).
    const canopy = stunted.slice(0, 55).reduce((c, ks) => c - 0.05 * (c - ks), 1);
    expect(canopy).toBeLessThan(0.9);
    expectNear({ plain: plain[55], stunted: stunted[55] }, { plain: 1, stunted: canopy }, 1e-6);
    expect((await run(0.05, "05-01"))[55]).toBeCloseTo(1, 6);
  },
);

describe("yield", () => {
  // A day for each stage: ETref, Kcb, and the sector's T and E.
  const DAYS = [
    [5, 0.2, 1, 3],
    [8, 0.5, 3, 1],
    [10, 1, 6, 0],
    [4, 0.5, 1, 2],
  ];
  function follow(name, settings) {
    const days = DAYS.map(([referenceEtMm, kcb], index) => ({
      index,
      stage: index,
      referenceEtMm,
      kcb,
      potentialMm: referenceEtMm * kcb,
    }));
    const state = SeasonState.take(NO_KERNELS, "plain", 1, Array(NO_KERNELS.columns).fill([0]));
    const model = YIELD_MODELS[name].start(settings, state, days);
    for (const day of days) {
      state.transpirationMm[0] += DAYS[day.index][2];
      state.evaporationMm[0] += DAYS[day.index][3];
      state.endDay(state.transpirationMm[0]);
      model.endDay?.(day);
    }
    return model;
  }

  test("by stages multiplies the response of each", () => {
    // ETa/ETm is 1, 4/5, 6/10 and 3/4.
    expect(follow("stages", { basis: "et", stageKy: [1, 0.5, 1.5, 0.4] }).relativeYield(0)).toBeCloseTo(
      0.9 * 0.4 * 0.9,
      12,
    );
    expect(follow("stages", { stageKy: [0, 0, 3, 5] }).relativeYield(0)).toBe(0);
  });

  test("by transpiration is T over Tp", () => {
    expect(follow("transpiration", {}).relativeYield(0)).toBeCloseTo(11 / 17, 12);
  });

  test("by water productivity sums T over ETref", () => {
    const model = follow("water-productivity", { productivityTonnesPerHectare: 0.3, harvestIndex: 0.5 });
    expect(model.relativeYield(0)).toBeCloseTo((0.2 + 0.375 + 0.6 + 0.25) / 2.2, 12);
    expect(model.maximumTonnesPerHectare).toBeCloseTo(0.33, 12);
  });

  test("is in t/ha only with a maximum, or a model that works one out", async () => {
    expect(await totalsOf()).not.toHaveProperty("yield_t_ha");
    const given = await totalsOf({ "yield.maximum": "9000 kg/ha" });
    expect(given.yield_t_ha).toBeCloseTo(9 * given.relative_yield, 6);
    // Kcb sums to 1.5 + 8.2 + 25 + 6.85 over the stages, and 20 g/m2 is 0.2 t/ha.
    const own = await totalsOf({
      yield: { model: "water-productivity", water_productivity: "20 g/m2", harvest_index: 0.5 },
    });
    expect(own.yield_t_ha).toBeCloseTo(0.1 * 41.55 * own.relative_yield, 6);
  });

  test("says in words what the excess curve takes", async () => {
    await expect(buildScenario({ "yield.excess": 2 })).rejects.toThrow(/Give a list of pairs/);
  });
});
