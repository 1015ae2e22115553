import { describe, expect, test, vi } from "vitest";
import { describeProblem } from "../../src/base/problem.js";
import { execute } from "../../src/execution/execute.js";
import { Season } from "../../src/model/season.js";
import { Simulator } from "../../src/model/simulator.js";
import { SOIL_MODELS } from "../../src/model/soil/index.js";
import { planSweep } from "../../src/studies/sweep/plan.js";
import { buildScenario, rowsOf, runScenario, sweepScenario, weatherCsv } from "../support/scenario.js";

/** Four seasons of 60 days, from 1 May 2001. */
const record = (change) => ({ "weather.csv": weatherCsv(change, { days: 1160 }) });
const FILES = record();
const CARRY = { "field.carry_over": true, "field.sectors": 7, "management.mad": 0.7 };
const MEAN = { "crop.kc": { initial: 0.4, mid: 1, end: 0.5 } };
const ABLE = Object.keys(SOIL_MODELS).filter((model) => SOIL_MODELS[model].carriesOver);

describe.each(ABLE)("carry-over on %s", (model) => {
  const on = { ...CARRY, "field.soil_model": model };

  test.each([
    ["a pivot", {}],
    ["drip", { system: { type: "drip" } }],
    ["mean coefficients", MEAN],
    [
      "floods on horizons",
      {
        system: { type: "surface" },
        "field.layered": { above_capacity: 0.03, waterlogging: "2 d", partly_rooted: "mixed" },
        "field.soils.0.horizons": ["15 cm", "40 cm", "80 cm"].map((bottom) => ({ bottom })),
      },
    ],
    [
      "ponds left at harvest",
      { "field.soils.0.ksat": "1 mm/h", "field.soils.0.drainage.time": "20 d", "solver.kernel": "plain" },
    ],
  ])("loses no water between years, with %s", async (_, set) => {
    const files = record((day) => (day === 59 ? { rain_mm: 120 } : {}));
    const { grid, weathers } = await buildScenario({ ...on, ...set }, files);
    const { setup } = grid.strategies[0];
    const simulator = new Simulator(weathers);
    let harvestMm = simulator.start(setup, 2001, 0).run().soil.storageMm();
    for (const year of [2002, 2003, 2004]) {
      const { fallow } = simulator.totals(setup, year, 0);
      const season = simulator.start(setup, year, 0);
      const gainMm = fallow.rain_mm - fallow.runoff_mm - fallow.deep_percolation_mm - fallow.evaporation_mm;
      expect(season.initialStorageMm).toBeCloseTo(harvestMm + gainMm, 6);
      expect([fallow.transpiration_mm, fallow.applied_mm, fallow.evaporation_mm > 0]).toEqual([0, 0, true]);
      harvestMm = season.run().soil.storageMm();
    }
  });

  test("leaves the first year alone; a wet winter refills the profile and a dry one does not", async () => {
    const winter = (rain_mm) => record((day) => (day >= 60 && day < 365 ? { rain_mm, etr_mm: 1 } : {}));
    const start = { "field.initial_depletion": 0.3, "field.newly_rooted": "initial-depletion" };
    const set = { ...on, ...start, "weather.years": [2001, 2002], management: { rule: "none" } };
    const years = async (more, mm) => rowsOf((await sweepScenario({ ...set, ...more }, winter(mm))).results);
    const [apart, wet, dry] = await Promise.all([years({ "field.carry_over": false }, 0), years({}, 3), years({}, 0)]);
    expect(wet[0]).toMatchObject(apart[0]);
    expect(apart[0]).not.toHaveProperty("fallow_rain_mm");
    // 30 June to 30 April is 305 days.
    expect(wet.map((row) => row.fallow_rain_mm)).toEqual([Number.NaN, 915]);
    expect([wet, dry].map((rows) => rows[1].fallow_deep_percolation_mm > 0)).toEqual([true, false]);
    expect(wet[1].transpiration_mm).toBeGreaterThan(apart[1].transpiration_mm);
    expect(dry[1].transpiration_mm).toBeLessThan(apart[1].transpiration_mm / 2);
  });

  test("gives a year the same alone, in order and out of order", async () => {
    const { grid, weathers } = await buildScenario({ ...on, sweep: { "management.depth": ["15 mm", "30 mm"] } }, FILES);
    const used = new Simulator(weathers);
    for (const year of [2003, 2004, 2002, 2004, 2001]) {
      for (const { setup } of grid.strategies) {
        for (const replicate of [0, 1]) {
          expect(used.totals(setup, year, replicate)).toEqual(new Simulator(weathers).totals(setup, year, replicate));
        }
      }
    }
  });

  test("traces the seasons that it totals", async () => {
    const { daily, results } = await runScenario(on, FILES);
    expect(daily.date).toHaveLength(240);
    expect(daily.et_mm.slice(180).reduce((sum, mm) => sum + mm)).toBeCloseTo(results.et_mm[3], 8);
  });
});

test.each(["fao56", "layered"])("on %s, mean coefficients leave the surface no wetter than the soil", async (model) => {
  // With no rain at all, the crop dries the soil, and the fallow finds under half of the loam's TEW of about 20 mm.
  const dry = record(() => ({ rain_mm: 0 }));
  const set = { ...CARRY, ...MEAN, "field.soil_model": model, "field.lumped": true, management: { rule: "none" } };
  const { results } = await sweepScenario(set, dry);
  expect(results.fallow_evaporation_mm[1]).toBeLessThan(10);
  expect([...results.evaporation_mm]).toEqual([0, 0, 0, 0]);
});

test("a fallow needs REW, though mean coefficients do not", async () => {
  const set = { ...MEAN, field: { soil_model: "layered", soils: [{ field_capacity: 0.3, awhc: 0.15 }] } };
  await buildScenario(set, FILES);
  await expect(buildScenario({ ...set, ...CARRY }, FILES)).rejects.toThrow(/rew is missing/);
  const { grid } = await buildScenario({ ...set, ...CARRY, "field.soils.0.rew": "8 mm" }, FILES);
  expect(grid.warnings.map(describeProblem).join()).not.toContain("rew");
});

const GRID = { ...CARRY, replicates: 2, sweep: { "management.mad": { from: 0.2, to: 0.9, step: 0.1 } } };

test("threads change nothing", async () => {
  const scenario = await buildScenario({ ...GRID, "sweep.field.carry_over": [true, false] }, FILES);
  const on = (threads) => execute({ ...planSweep(scenario), work: 1e9 }, scenario.weathers, { threads });
  expect((await on(3)).results).toEqual((await on(1)).results);
});

test("a sweep runs each season and fallow once", async () => {
  const run = vi.spyOn(Season.prototype, "run");
  await sweepScenario(GRID, FILES);
  // 8 strategies, on 2 fields and the lumped one, through 4 seasons and 3 fallows.
  expect(run).toHaveBeenCalledTimes(8 * 3 * 7);
  run.mockRestore();
});

test.each([
  [{ "weather.years": [2001, 2003] }, FILES, /consecutive years, but 2003 follows 2001/],
  [{}, record((day) => (day === 200 ? { rain_mm: "" } : {})), /rain_mm is missing.*2001-11-17.*in a fallow/],
  [
    { "crop.stages.mid": "331 d", "weather.years": [2001, 2002] },
    FILES,
    /cannot join a season that ends on 2002-05-01/,
  ],
])("seasons that cannot be joined are refused: %j", (set, files, message) =>
  expect(buildScenario({ ...CARRY, ...set }, files)).rejects.toThrow(message),
);

test("a soil model that cannot carry water over says so", async () => {
  SOIL_MODELS.fao56.carriesOver = false;
  const built = buildScenario({ ...CARRY, "field.soil_model": "fao56" }, FILES);
  await expect(built).rejects.toThrow(/does not work on the fao56 soil model/);
  SOIL_MODELS.fao56.carriesOver = true;
});
