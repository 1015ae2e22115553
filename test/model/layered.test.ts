import { describe, expect, test } from "vitest";
import { describeProblem } from "../../src/base/problem.js";
import { dayNumber, dayOfYear, isoDate } from "../../src/math/calendar.js";
import { capacityWaterMm } from "../../src/model/field/horizons.js";
import { seasonTotals } from "../../src/model/harvest.js";
import { SOIL_MODELS } from "../../src/model/soil/index.js";
import { fieldSchema, fillField, toField } from "../../src/scenario/sections/field.js";
import { expectNear } from "../support/near.js";
import { buildScenario, rowsOf, runScenario, startSeason, totalsOf, weatherCsv } from "../support/scenario.js";

/** One sector with roots of a fixed depth. */
const plot = (rootMm, horizons, layered = {}, more = {}) => ({
  "crop.roots": { initial: `${rootMm} mm`, maximum: `${rootMm} mm` },
  "crop.p": 0.5,
  field: { soil_model: "layered", lumped: true, layered, soils: [{ rew: "8 mm", horizons }] },
  system: { type: "ideal" },
  management: { rule: "none" },
  ...more,
});
const even = (count, more) =>
  Array.from({ length: count }, (_, h) => ({
    bottom: `${200 * (h + 1)} mm`,
    field_capacity: 0.3,
    awhc: 0.15,
    ...more,
  }));

/** Runs the next day with a mean coefficient: crop ET is all of `etMm`, with no evaporation beside it. */
function stepper(season) {
  let index = 0;
  return (etMm, rainMm = 0, more = {}) =>
    season.step({ ...season.days[index++], referenceEtMm: etMm, potentialMm: etMm, kcb: 1, kcMax: 1, rainMm, ...more });
}
async function start(...settings) {
  const season = await startSeason(plot(...settings));
  const { soil, state } = season;
  return {
    season,
    soil,
    state,
    step: stepper(season),
    deficits: () => soil.layersOf(0).map(({ waterMm }) => -waterMm),
  };
}
function expectAll(actual, expected, tolerance) {
  expect(actual).toHaveLength(expected.length);
  expectNear(actual, expected, tolerance);
}

// Gleason (2013): the soil of Table 1-2, and examples worked from Appendix III. Tolerances are half the last digit.
describe("the Colorado scheduler", () => {
  const BOTTOMS = [230, 360, 1000, 1700, 2300];
  const AWC = [0.137, 0.128, 0.143, 0.145, 0.154];
  const alfalfa = (deficits) =>
    BOTTOMS.map((bottom, h) => ({
      bottom: `${bottom} mm`,
      field_capacity: 0.3,
      awhc: AWC[h],
      initial_moisture: 0.3 - deficits[h] / (bottom - (BOTTOMS[h - 1] ?? 0)),
    }));

  test("has the published TAW and root shares", async () => {
    const { state, step, deficits } = await start(2300, alfalfa([0, 0, 0, 0, 0]));
    step(1);
    expect(state.availableMm[0]).toBeCloseTo(333.57, 9);
    expectAll(deficits(), [0.172, 0.0901, 0.3692, 0.262, 0.1066], 5e-5);
  });

  test.each(["rain", "irrigation"])("follows the four worked days, with the water as %s", async (source) => {
    const events = [
      { date: "05-03", depth: "60 mm" },
      { date: "05-04", depth: "200 mm" },
    ];
    const more = source === "rain" ? {} : { management: { events } };
    const { state, step, deficits } = await start(2300, alfalfa([25, 14, 60, 50, 30]), {}, more);
    for (const [etMm, waterMm, ks, layers, deficit, loss] of [
      [9, 0, 0.9268, [26.435, 14.752, 63.08, 52.185, 30.889], 187.341, 0],
      [8, 0, 0.8768, [27.641, 15.384, 65.67, 54.023, 31.637], 194.355, 0],
      [6, 60, 0.8347, [0, 0, 51.857, 55.335, 32.171], 139.363, 0],
      [5, 200, 1, [0, 0, 0, 0, 0], 0, 55.637],
    ]) {
      const beforeMm = state.transpirationMm[0];
      step(etMm, source === "rain" ? waterMm : 0);
      expect((state.transpirationMm[0] - beforeMm) / etMm).toBeCloseTo(ks, 4);
      expectAll([...deficits(), -state.rootWaterMm[0], state.deepPercolationMm[0]], [...layers, deficit, loss], 5e-4);
    }
    expect(state.evaporationMm[0]).toBe(0);
  });

  test("deepens corn's roots steadily until full cover", () => {
    const corn = { stages: { initial: 277.8, development: 277.8 }, roots: { initialMm: 152.4, maximumMm: 1050 } };
    const depths = [0, 277.8, 555.6, 900].map((heat) => SOIL_MODELS.layered.crop.rootDepthMm(heat, corn));
    expectAll(depths, [152.4, 601.2, 1050, 1050], 0.05);
  });
});

// Azhar (2001), Figs C.5, C.6, C.12, C.17 and C.24. With a morning decision, its evening is the next day.
describe("the Tongala pasture", () => {
  const FIRST = dayNumber(1997, 10, 26);
  const DAYS = dayNumber(1998, 4, 9) - FIRST + 1;
  const FACTORS = { 10: 0.86, 11: 0.75, 12: 0.72, 1: 0.72, 2: 0.72, 3: 0.75, 4: 0.86 };
  const panMm = (day) => 7.92 - 6.59 * Math.exp(-0.5 * Math.abs((dayOfYear(day) - 187.81) / 94.35) ** 3.41);
  const cropEtMm = (day) => FACTORS[Number(isoDate(day).slice(5, 7))] * panMm(day);

  const HORIZON = { bottom: "40 cm", saturation: "46%", field_capacity: "41%", wilting_point: "15%" };
  const AZHAR = { uptake: "linear", stress: "per-layer", above_capacity: "5%", waterlogging: "3 d" };
  const DATES = ["11-04", "11-21", "12-07", "12-22", "01-06", "01-21", "02-05", "02-21", "03-11", "04-01"];
  const DEPTHS_CM = [5.7, 5.91, 5.99, 5.8, 5.91, 5.88, 5.73, 5.77, 5.91, 5.66];

  async function pasture(more) {
    const season = await startSeason(
      plot(400, [HORIZON], AZHAR, {
        "crop.planting": "10-26",
        "crop.harvest": "04-09",
        "crop.p": 0,
        system: { type: "surface", efficiency: "100%" },
        management: { mad: "35%", efficiency: "100%" },
        ...more,
      }),
      { "weather.csv": weatherCsv(undefined, { from: [1997, 10, 26], days: DAYS }) },
    );
    const { soil, irrigator } = season;
    return { season, irrigator, step: stepper(season), moistureCm: () => 16.4 + soil.storageMm() / 10 };
  }

  test("gets the ten irrigations of the published plan", async () => {
    const { season, irrigator, step, moistureCm } = await pasture();
    const plan = {};
    const moisture = [];
    for (let day = FIRST; day < FIRST + DAYS; day++) {
      const beforeMm = irrigator.appliedMm;
      step(cropEtMm(day));
      if (irrigator.appliedMm > beforeMm) plan[isoDate(day - 1).slice(5)] = (irrigator.appliedMm - beforeMm) / 10;
      moisture.push(moistureCm());
    }
    expect(Object.keys(plan)).toEqual(DATES);
    expectAll(Object.values(plan), DEPTHS_CM, 0.02);
    const totals = seasonTotals(season);
    const totalsCm = [totals.potential_transpiration_mm, totals.et_mm, totals.applied_mm].map((mm) => mm / 10);
    expectAll([...totalsCm, moisture.at(-1)], [80.99, 57.84, 58.26, 16.82], 0.02);
    expect(moisture[0]).toBeCloseTo(16, 1);
  });

  test.each(["surface", "ideal"])(
    "gets the plan's own dates from a scenario that decides at evening (%s)",
    async (type) => {
      const pan = weatherCsv((i) => ({ pan_mm: panMm(FIRST + i), rain_mm: 0 }), { from: [1997, 10, 26], days: DAYS });
      const { irrigations, results } = await runScenario(
        plot(400, [HORIZON], AZHAR, {
          "weather.reference": "pan",
          crop: { preset: "victoria-pasture", planting: "10-26", harvest: "04-09", p: 0 },
          system: type === "surface" ? { type, efficiency: "100%" } : { type },
          management: { mad: "35%", efficiency: "100%", decide_at: "evening" },
        }),
        { "weather.csv": pan },
      );
      expect(rowsOf(irrigations).map(({ date }) => date.slice(5))).toEqual(DATES);
      expectAll(
        [...irrigations.depth_mm].map((mm) => mm / 10),
        DEPTHS_CM,
        0.02,
      );
      expectNear(rowsOf(results)[0], { potential_transpiration_mm: 809.9, et_mm: 578.4, applied_mm: 582.6 }, 0.2);
    },
  );

  test.each([
    ["19 mm", 2],
    ["20 mm", 0],
  ])("after %s overnight, with room for 20, the next day's ET is %d mm", async (depth, etMm) => {
    const management = { decide_at: "evening", events: [{ date: "10-26", depth }] };
    const { season, step } = await pasture({ system: { type: "ideal" }, management });
    step(0);
    step(2);
    expect(season.state.transpirationMm[0]).toBe(etMm);
  });

  test("dries from a reading to the published water order", async () => {
    const { season, irrigator, step, moistureCm } = await pasture();
    season.soil.layersOf(0)[0].set(140.2 - 164);
    // 28 March to 1 April, at 5.1 mm of pan evaporation a day.
    for (const factor of [0.75, 0.75, 0.75, 0.75, 0.86]) step(5.1 * factor);
    expect(irrigator.started).toBe(0);
    const toCapacityMm = 164 - 10 * moistureCm();
    step(5.1 * 0.86);
    expectAll([toCapacityMm, irrigator.appliedMm], [37.8, 57.8], 0.1);
  });

  test("stays at 18.4 cm for three days after the irrigation of 8 November", async () => {
    const { step, moistureCm } = await pasture({ management: { events: [{ date: "11-09", depth: "80 mm" }] } });
    const moisture = Array.from({ length: 18 }, (_, i) => {
      step(cropEtMm(FIRST + i));
      return moistureCm();
    });
    // The published 18.0 of 12 November came from weather that is not printed, so that day takes the curve's ET.
    expectAll(moisture.slice(14), [18.4, 18.4, 18.4, 18.4 - cropEtMm(FIRST + 17) / 10], 1e-9);
  });

  test("is waterlogged by rain that saturates it, and not by less", async () => {
    const etAfter = async (rainMm) => {
      const { season, step } = await pasture();
      step(0, rainMm);
      return [1, 2, 3, 4].map(() => {
        step(2);
        return season.state.transpirationMm[0];
      });
    };
    expect(await etAfter(20)).toEqual([0, 0, 0, 2]);
    expect(await etAfter(19)).toEqual([2, 4, 6, 8]);
  });
});

// Expected values from here on are worked by hand.
test.each([
  ["40-30-20-10", [4, 3, 2, 1]],
  ["linear", [4.375, 3.125, 1.875, 0.625]],
  [
    ["70%", "30%"],
    [3.5, 3.5, 1.5, 1.5],
  ],
])("an uptake of %j deals 10 mm as %j", async (uptake, expected) => {
  const { step, deficits } = await start(800, even(4), { uptake });
  step(10);
  expectAll(deficits(), expected, 1e-9);
});

test.each([
  // The root zone is half depleted, so it is not stressed, and the dry horizon passes its 7 mm down.
  ["root-zone", [30, 10]],
  ["per-layer", [30, 3]],
])("with %s stress, a wilted top horizon leaves deficits of %j", async (stress, expected) => {
  const [top, bottom] = even(2);
  const { step, deficits } = await start(400, [{ ...top, initial_moisture: 0.15 }, bottom], { stress });
  step(10);
  expectAll(deficits(), expected, 1e-9);
});

test("a horizon that starts below wilting point gains nothing, and gives nothing", async () => {
  const [top, bottom] = even(2);
  const { step, deficits } = await start(400, [{ ...top, initial_moisture: 0.1 }, bottom], {}, { "crop.p": 0.9 });
  step(10);
  expectAll(deficits(), [40, 10], 1e-9);
});

test.each([
  ["split", [6, 0]],
  ["mixed", [1.5, 4.5]],
])("a %s horizon with a quarter rooted shares 6 mm as %j", async (partly_rooted, expected) => {
  const horizon = { ...even(1)[0], bottom: "800 mm" };
  const { step, deficits } = await start(800, [horizon], { partly_rooted }, { "crop.roots.initial": "200 mm" });
  step(6);
  expectAll(deficits(), expected, 1e-9);
});

test("water that passes the roots refills the soil under them, where they later find it", async () => {
  const horizons = even(2, { initial_moisture: 0.2 });
  const { soil, state, step, deficits } = await start(400, horizons, {}, { "crop.roots.initial": "200 mm" });
  step(0, 32);
  expectAll([...deficits(), state.deepPercolationMm[0]], [0, 8, 0], 1e-9);
  step(0, 0, { rootDepthMm: 300 });
  expectAll([state.rootWaterMm[0], state.availableMm[0], soil.storageMm(250)], [-4, 45, -2], 1e-9);
});

test.each([
  // The weather has 9 mm on 9 May, 26 May, 12 June and 29 June.
  [{ depth: "5 mm" }, 20],
  [{ depth: "12 mm" }, 36],
  [{ share: "25%" }, 9],
  [{ depth: [0, 0, 0, 0, 1, 4, 0, 0, 0, 0, 0, 0].map((mm) => `${mm} mm`) }, 10],
  [{ depth: "1 mm", share: [1, 1, 1, 1, 0, 0.5, 1, 1, 1, 1, 1, 1] }, 12],
])("a rain loss of %j is %d mm of runoff", async (rain_loss, runoff_mm) => {
  expectNear(await totalsOf(plot(400, even(2), { rain_loss })), { runoff_mm, balance_error_mm: 0 }, 1e-9);
});

test.each([{}, { "system.type": "ideal", "management.decide_at": "evening" }])(
  "on one horizon with fixed roots, it is the FAO-56 bucket: %j",
  async (more) => {
    // The two start with different surfaces, so a storm comes first.
    const files = { "weather.csv": weatherCsv((day) => (day === 0 ? { rain_mm: 60, etr_mm: 0 } : {})) };
    const [layered, bucket] = await Promise.all(
      ["layered", "fao56"].map((model) =>
        totalsOf(
          {
            "field.soil_model": model,
            "crop.roots.initial": "80 cm",
            "crop.p": 0.4,
            "crop.adjust_p": true,
            "crop.canopy_loss": 0.03,
            "system.wetted_fraction": 0.6,
            "management.mad": 0.7,
            ...more,
          },
          files,
        ),
      ),
    );
    expect(bucket.evaporation_mm).toBeGreaterThan(20);
    expect(bucket.stress_days).toBeGreaterThan(5);
    expectNear(layered, Object.fromEntries(Object.entries(bucket).filter(([name]) => name.endsWith("_mm"))), 1e-9);
  },
);

describe("in a scenario", () => {
  const HORIZONS = [
    { bottom: "20 cm", texture: "loam", awhc: 0.2 },
    { bottom: "50 cm", field_capacity: 0.2, wilting_point: 0.1 },
  ];
  const field = (soil, layered) => ({ field: { soil_model: "layered", sectors: 12, layered, soils: [soil] } });

  const warningsOf = async (set) =>
    (await buildScenario({ ...set, "weather.reference": "alfalfa" })).grid.warnings.map(describeProblem);

  test("a sector's depth and AWHC scale its horizons", async () => {
    const set = field({ horizons: HORIZONS, depth: { cv: 0.1 }, awhc: { cv: 0.1 } });
    const { soil, state, sectors, setup } = await startSeason({ ...set, "crop.roots.initial": "80 cm" });
    expect(new Set(sectors.awhc).size).toBe(12);
    expect(new Set(sectors.soilDepthMm).size).toBe(12);
    sectors.soilDepthMm.forEach((depthMm, i) => {
      const [top, bottom] = soil.layersOf(i);
      expectNear(top, { bottomMm: 0.4 * depthMm, awhc: 2 * bottom.awhc }, 1e-9);
      expect(state.availableMm[i]).toBeCloseTo(sectors.awhc[i] * depthMm, 9);
      expect(capacityWaterMm(setup.field, sectors, i, 5000)).toBeCloseTo(0.22 * depthMm, 9);
    });
  });

  test("a soil's texture fills its horizons, and does not scale them", async () => {
    const horizons = [{ bottom: "20 cm" }, { bottom: "40 cm", wilting_point: 0.2 }];
    const set = { ...field({ texture: "loam", horizons }), "field.lumped": true };
    const layers = (await startSeason(set)).soil.layersOf(0);
    expectAll([...layers.map(({ awhc }) => awhc), layers[1].bottomMm], [0.155, 0.05, 400], 1e-9);
  });

  test.each([{ horizons: HORIZONS }, { field_capacity: 0.3, awhc: 0.15, rew: "8 mm" }, { texture: "clay" }])(
    "%j is enough",
    async (soil) => expect(await warningsOf(field(soil))).toEqual([]),
  );

  test.each([true, false])("rew is asked for only if the soil evaporates (%s)", (evaporates) => {
    const figures = { field_capacity: 0.3, awhc: 0.1 };
    for (const soil of [figures, { horizons: [{ bottom: "1 m", ...figures }] }]) {
      const refused = [];
      toField(fieldSchema.parse(fillField(field(soil).field)), { error: (path) => refused.push(path) }, evaporates);
      expect(refused).toEqual(evaporates ? ["field.soils.0.rew"] : []);
    }
  });

  test("a forage on mean coefficients has its preset's MAD in each cycle, and is the bucket's", async () => {
    const run = (model, more) =>
      runScenario({
        weather: { climate: "eastern-oregon", seasons: 1, reference: "alfalfa" },
        crop: { preset: "colorado-alfalfa", cuts: ["06-10", "07-20", "08-28"] },
        "field.soil_model": model,
        ...more,
      });
    const { daily, results, manifest } = await run("layered");
    const madOn = (day) => daily.mad[daily.date.findIndex((date) => date.endsWith(day))];
    expect(["06-10", "07-20", "07-21", "08-28", "08-29"].map(madOn)).toEqual([0.5, 0.5, 0.4, 0.4, 0.5]);
    const [{ et_mm, applied_mm }] = rowsOf((await run("fao56")).results);
    expectNear(rowsOf(results)[0], { et_mm, applied_mm, evaporation_mm: 0 }, 1e-6);
    expect([manifest.kernel, manifest.resolved.solver.kernel]).toEqual(["plain", "plain"]);
    expect(new Set((await run("layered", { "management.mad": 0.6 })).daily.mad)).toEqual(new Set([0.6]));
  });

  const second = (more) => ({ horizons: [HORIZONS[0], { ...HORIZONS[1], ...more }] });
  test.each([
    [second({ bottom: "20 cm" }), {}, /horizons.1.bottom is 200 mm, not below/],
    [second({ wilting_point: 0.2 }), {}, /horizons.1.wilting_point is 0.2/],
    [second({ awhc: 0.1 }), {}, /say the same thing/],
    [second({ saturation: 0.15 }), {}, /horizons.1.field_capacity is 0.2, not under saturation/],
    [second({ saturation: 0.4, initial_moisture: 0.5 }), {}, /initial_moisture is 0.5, above saturation/],
    [second({ texture: "lome" }), {}, /Did you mean loam/],
    [{ horizons: [{ bottom: "1 m", field_capacity: 0.3 }], rew: "8 mm" }, {}, /horizons.0.awhc is missing/],
    [{ horizons: [{ bottom: "1 m", field_capacity: 0.3, awhc: 0.1 }] }, {}, /soils.0.rew is missing/],
    [{ awhc: 0.1, rew: "8 mm" }, {}, /soils.0.field_capacity is missing/],
    [{ horizons: HORIZONS, awhc: 0.3 }, {}, /can be scaled only to 0.175/],
    [{ horizons: [] }, {}, /horizons is empty/],
    [{ horizons: HORIZONS }, { waterlogging: "2 d" }, /horizons.1.saturation is missing/],
    [{ horizons: HORIZONS }, { uptake: [0.5, 0.3] }, /uptake has shares of 50% \+ 30%/],
    [{ horizons: HORIZONS }, { rain_loss: { share: [0.1, 0.2] } }, /needs 12 values/],
  ])("%j with %j gets one error", async (soil, layered, message) => {
    const error = await buildScenario(field(soil, layered)).catch((thrown) => thrown);
    expect(error.message.split("\n")).toEqual([expect.stringMatching(message)]);
  });

  test.each([
    [{ "field.layered.waterlogging": "2 d" }, /field.layered has no effect unless/],
    [{ "field.soils.0.horizons": HORIZONS }, /horizons has no effect unless/],
    [field({ texture: "loam", ksat: "9 mm/h" }), /ksat has no effect/],
    [field({ texture: "loam", saturation: 0.5 }), /saturation has no effect/],
    [field({ texture: "loam" }, { uptake: "linear" }), /uptake has no effect unless a soil has two/],
    [field({ texture: "loam" }, { above_capacity: 0.3 }), /room for only 0.21/],
    [field({ horizons: HORIZONS, field_capacity: 0.3 }), /field_capacity has no effect beside horizons/],
    [field({ horizons: HORIZONS, depth: "1 m" }), /depth differs from its horizons' 500 mm/],
    [{ ...field({ texture: "loam" }), "solver.kernel": "plain" }, /kernel has no effect/],
    [{ "system.efficiency": 0.7 }, /efficiency has no effect unless system.type is surface/],
    [{ system: { type: "surface", spray_loss: { fraction: 0.1 } } }, /spray_loss has no effect/],
  ])("%j warns", async (set, warning) => {
    expect(await warningsOf(set)).toEqual([expect.stringMatching(warning)]);
  });
});

describe.each(Object.keys(SOIL_MODELS))("surface irrigation on %s", (model) => {
  const run = (system, more) =>
    runScenario({ "field.soil_model": model, system: { type: "surface", ...system }, ...more });

  test("loses tail water as runoff on the day, and spreads the rest by its DU", async () => {
    const { results, daily, sectors } = await run(
      { efficiency: "70%", uniformity: { du: "75%" } },
      { management: { events: [{ date: "05-20", depth: "100 mm" }] }, "field.sectors": 2000 },
    );
    expectNear(rowsOf(results)[0], { applied_mm: 100, runoff_mm: 30, spray_loss_mm: 0, balance_error_mm: 0 }, 1e-6);
    expectNear(rowsOf(daily)[19], { applied_mm: 100, runoff_mm: 30 }, 1e-6);
    const lowQuarter = sectors.received_mm.toSorted().slice(0, 500);
    // The standard error of this mean is under 0.01.
    expectNear({ du: lowQuarter.reduce((sum, mm) => sum + mm) / 500 / 70 }, { du: 0.75 }, 0.02);
  });

  test("asks for the refill over its own efficiency, unless the manager expects another", async () => {
    const firstMm = async (efficiency, more) => (await run({ efficiency }, more)).irrigations.depth_mm[0];
    const netMm = await firstMm("100%");
    expect(await firstMm("50%")).toBeCloseTo(2 * netMm, 9);
    expect(await firstMm("50%", { "management.efficiency": "80%" })).toBeCloseTo(netMm / 0.8, 9);
  });
});
