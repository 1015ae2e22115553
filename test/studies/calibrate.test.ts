import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { execute } from "../../src/execution/execute.js";
import { fillNormal, randomStream } from "../../src/math/random.js";
import { planCalibrate } from "../../src/studies/calibrate/plan.js";
import { renderCalibrateReport } from "../../src/studies/calibrate/report.js";
import { withTreatmentsPicked } from "../../src/studies/calibrate/treatments.js";
import { expectNear } from "../support/near.js";
import { buildScenario, rowsOf, runScenario, weatherCsv } from "../support/scenario.js";

const NAMES = ["a", "b", "c", "d", "e", "f"];
const csv = (header, rows) => [header, ...rows.map((row) => row.join(","))].join("\n");
const DATES = ["05-12", "05-20", "05-28", "06-05", "06-13", "06-21"].map((day) => `2001-${day}`);
const LOG = csv(
  "treatment,date,depth_mm",
  NAMES.flatMap((name, i) => DATES.map((date) => [name, date, 5 + 9 * i])),
);

/** The roots are at full depth from the start, so that a run's root-zone depletion is that of the profile. */
const FIELD = {
  field: {
    soil_model: "fao56",
    lumped: true,
    initial_depletion: "20%",
    soils: [{ field_capacity: 0.3, awhc: 0.15, residual: 0.05, rew: "8 mm" }],
  },
  "crop.roots": { initial: "80 cm", maximum: "80 cm" },
  system: { type: "ideal" },
  management: { events: "log.csv", treatment: "a" },
  yield: { model: "fao33", ky: 1, maximum: "10 t/ha" },
};
const TRUTH = { "crop.kcb.mid": 0.88, "yield.ky": 1.3, "field.initial_depletion": 0.35 };
const OVER = {
  "crop.kcb.mid": { from: 0.6, to: 1.1 },
  "yield.ky": { from: 0.5, to: 2 },
  "field.initial_depletion": { from: "0%", to: "80%" },
};
const DEPLETION = { file: "water.csv", variable: "depletion" };
const YIELD = { file: "yield.csv", variable: "yield" };

const RUNS = await Promise.all(
  NAMES.map((name) => runScenario({ ...FIELD, ...TRUTH, "management.treatment": name }, { "log.csv": LOG })),
);

/** The true runs, with errors of 2 mm and 50 kg/ha. */
function measurements() {
  const errors = [...fillNormal(new Float64Array(200), randomStream(1, "errors"))];
  const water = RUNS.flatMap(({ daily }, i) =>
    rowsOf(daily)
      .filter(({ day }) => day % 5 === 3)
      .map(({ date, depletion_mm }) => [NAMES[i], date, (depletion_mm + 2 * errors.pop()).toFixed(4)]),
  );
  const yields = RUNS.map(({ results }, i) => [
    NAMES[i],
    (1000 * results.yield_t_ha[0] + 50 * errors.pop()).toFixed(1),
  ]);
  return {
    "log.csv": LOG,
    "water.csv": csv("treatment,date,depletion_mm", water),
    "yield.csv": csv("treatment,grain_kg_ha", yields),
  };
}
const NOISY = measurements();

async function calibrate(section = {}, files = {}, set = {}, threads = 1) {
  const settings = { over: OVER, observations: [DEPLETION, YIELD], evaluations: 10, folds: 0, ...section };
  const scenario = await buildScenario({ ...FIELD, ...set, calibrate: settings }, { ...NOISY, ...files });
  const study = await planCalibrate(scenario);
  // So small a study would not be given threads.
  return execute({ ...study, work: 1e9 }, scenario.weathers, { threads });
}
const byName = ({ parameters }) => Object.fromEntries(rowsOf(parameters).map((row) => [row.parameter, row]));

/** The predictions of the true scenario for one table. */
async function predicted(entry, text, set = {}) {
  const result = await calibrate(
    { observations: [{ file: "x.csv", ...entry }] },
    { "x.csv": text },
    { ...TRUTH, ...set },
  );
  return { rows: rowsOf(result.predictions), warnings: result.manifest.warnings.join("\n") };
}

describe("a fit", () => {
  test("recovers known values from noisy measurements, and writes a scenario that gives its predictions", async () => {
    const result = await calibrate({ evaluations: 500 });
    for (const [path, { fitted, from, to, interval_low, interval_high, flags }] of Object.entries(byName(result))) {
      expect(Math.abs(fitted - TRUTH[path]), path).toBeLessThan(0.04 * (to - from));
      expect(interval_low, path).toBeLessThan(TRUTH[path]);
      expect(interval_high, path).toBeGreaterThan(TRUTH[path]);
      expect(interval_high - interval_low, path).toBeLessThan(0.3 * (to - from));
      expect(flags).toBe("");
    }
    expect([...result.parameters.start]).toEqual([1, 1, 0.2]);
    const { results } = await runScenario(parse(result.calibrated), NOISY);
    expect(results.yield_t_ha[0]).toBe(rowsOf(result.predictions).find(({ variable }) => variable === "yield").after);
  });

  test("predicts a held-out treatment without any knowledge of its measurements", async () => {
    const spoiled = { "yield.csv": NOISY["yield.csv"].replace(/^a,.*/m, "a,25000") };
    const [clean, dirty] = await Promise.all(
      [{}, spoiled].map((files) => calibrate({ evaluations: 60, folds: 3 }, files)),
    );
    const heldOut = ({ predictions }, name) =>
      rowsOf(predictions).flatMap((row) => (row.treatment === name ? row.cross_validated : []));
    expect(heldOut(clean, "a").every(Number.isFinite)).toBe(true);
    expect(heldOut(dirty, "a")).toEqual(heldOut(clean, "a"));
    expect(heldOut(dirty, "b")).not.toEqual(heldOut(clean, "b"));
  });

  test("is the same on two threads", async () => {
    const section = { evaluations: 30, folds: 2 };
    expect(await calibrate(section, {}, {}, 2)).toEqual(await calibrate(section));
  });

  test("is not moved by a table of weight 0", async () => {
    const fitted = async (observations) => (await calibrate({ observations, evaluations: 50 })).parameters.fitted;
    expect(await fitted([DEPLETION, { ...YIELD, weight: 0 }])).toEqual(await fitted([DEPLETION]));
    expect(await fitted([DEPLETION, YIELD])).not.toEqual(await fitted([DEPLETION]));
  });

  test("flags a bound and a setting with no effect", async () => {
    const over = { "crop.kcb.mid": { from: 0.5, to: 0.7 }, "yield.ky": OVER["yield.ky"] };
    const found = byName(await calibrate({ over, observations: [DEPLETION], evaluations: 200 }, {}, TRUTH));
    expect(found["crop.kcb.mid"].flags).toMatch(/at the upper bound/);
    expect(found["yield.ky"]).toMatchObject({ flags: "no effect near the fit", interval_low: 0.5, interval_high: 2 });
  });

  test("flags two settings that act only through their product", async () => {
    // Early depletion is their product, plus ET that neither affects.
    const over = { "field.soils.0.awhc": { from: 0.1, to: 0.2 }, "field.initial_depletion": { from: 0.1, to: 0.4 } };
    const water = csv(
      "treatment,date,depletion_mm",
      NAMES.map((name, i) => [name, "2001-05-02", 30 + i]),
    );
    const found = byName(
      await calibrate({ over, observations: [DEPLETION], evaluations: 100 }, { "water.csv": water }),
    );
    expect(found["field.soils.0.awhc"]).toMatchObject({ interval_low: 0.1, interval_high: 0.2 });
    expect(found["field.soils.0.awhc"].flags).toMatch(/cannot be told from field.initial_depletion/);
  });

  test("gives a mean the interval of Student's t on the treatments, however many plots each has", async () => {
    // At planting, depletion is 120 mm times the setting. The treatments' 30 to 35 mm have a standard error of
    // sqrt(3.5 / 6) mm, and t is 2.571 on 5 degrees of freedom.
    const rows = NAMES.flatMap((name, i) => [1, 2, 3].map(() => [name, "2001-05-01", 30 + i]));
    const section = {
      over: { "field.initial_depletion": { from: 0, to: 0.8 } },
      observations: [{ ...DEPLETION, time: "morning" }],
      evaluations: 200,
    };
    const { parameters } = await calibrate(section, { "water.csv": csv("treatment,date,depletion_mm", rows) });
    const half = (2.571 * Math.sqrt(3.5 / 6)) / 120;
    expectNear(rowsOf(parameters)[0], { interval_low: 32.5 / 120 - half, interval_high: 32.5 / 120 + half }, 1e-4);
  });

  test("passes over impossible combinations, and says why if there are no others", async () => {
    const awhc = (from) =>
      calibrate({ over: { "field.soils.0.awhc": { from, to: 0.4 } }, evaluations: 100 }, {}, TRUTH);
    const { search, parameters } = await awhc(0.05);
    expect(search.infeasible).toBeGreaterThan(0);
    expect(parameters.fitted[0]).toBeCloseTo(0.15, 2);
    await expect(awhc(0.3)).rejects.toThrow(/None of 100 trials.*more than field capacity/s);
  });

  test("holds out years when there is one treatment", async () => {
    const files = {
      "weather.csv": weatherCsv(undefined, { days: 900 }),
      "yield.csv": "year,yield_t_ha\n2001,8\n2002,7\n2003,9",
    };
    const { search, predictions } = await calibrate({ observations: [YIELD], folds: undefined }, files, {
      management: { rule: "mad" },
    });
    expect(search).toMatchObject({ groupedBy: "year", folds: 3 });
    expect([...predictions.fold]).toEqual([0, 1, 2]);
  });

  test("keeps a treatment's name as text in the report", async () => {
    const cases = [{ name: "<b>wet", set: { "management.treatment": "f" } }];
    const files = { "water.csv": "case,date,depletion_mm\n<b>wet,2001-06-01,20" };
    const page = renderCalibrateReport(await calibrate({ observations: [DEPLETION] }, files, { cases }));
    expect(page).toContain("Treatment &lt;b&gt;wet");
    expect(page).not.toMatch(/<b>wet|\bNaN/);
  });
});

describe("measurements", () => {
  const days = rowsOf(RUNS[1].daily);

  test("are matched to the end of their day, or of the day before", async () => {
    const text = `treatment,date,depletion_in\nb,${days[30].date},2`;
    expectNear(
      (await predicted({ variable: "depletion" }, text)).rows[0],
      { measured: 50.8, before: days[30].depletion_mm },
      1e-9,
    );
    const morning = await predicted({ variable: "depletion", time: "morning" }, text);
    expect(morning.rows[0].before).toBeCloseTo(days[29].depletion_mm, 9);
  });

  test("of moisture are summed to the depth, plot by plot, leaving out a profile with a gap", async () => {
    const layers = [
      [1, 0, 50, 20],
      [1, 50, 100, 30],
      [2, 0, 50, 22],
      [2, 50, 100, 30],
      [3, 50, 100, 10],
    ];
    const text = csv(
      "treatment,date,plot,top_cm,bottom_cm,theta_pct",
      layers.map((row) => ["b", days[30].date, ...row]),
    );
    const { rows, warnings } = await predicted({ variable: "moisture" }, text);
    // 500 mm at 21% and 300 mm at 30%; field capacity is 800 mm at 30%.
    expectNear(rows[0], { measured: 195, replicates: 2, before: 240 - days[30].depletion_mm }, 1e-9);
    expect(warnings).toMatch(/x.csv:6: Profiles that lack a layer.*scored by their mean/s);
  });

  test("of ET are season totals, or since planting where dated", async () => {
    const total = await predicted({ variable: "et", column: "use", unit: "cm" }, "treatment,use\nb,30");
    expectNear(total.rows[0], { measured: 300, before: RUNS[1].results.et_mm[0] }, 1e-9);
    const dated = await predicted({ variable: "et" }, `treatment,date,et_mm\nb,${days[1].date},3`);
    expect(dated.rows[0].before).toBeCloseTo(days[0].et_mm + days[1].et_mm, 9);
  });

  test("can be limited to some treatments, and to the season", async () => {
    const files = { "water.csv": "treatment,date,depletion_mm\na,2001-06-01,9\na,2001-09-01,9\nz,2001-06-01,9" };
    const observations = [{ ...DEPLETION, outside_season: "skip" }];
    const { predictions, manifest } = await calibrate({ observations, treatments: ["a"] }, files);
    expect(predictions.date).toEqual(["2001-06-01"]);
    expect(manifest.warnings.join()).toMatch(/water.csv:3: Readings outside the season are skipped: 1/);
  });

  const ROW = "treatment,date,depletion_mm\na,2001-06-01,9";
  test.each([
    [{}, `${ROW}\nz,2001-06-01,9`, /x.csv:3: Treatment "z" is not in the table of management.events/],
    [{}, `${ROW}\na,2001-06-30,9\na,2001-04-30,9`, /x.csv:3: 2001-06-30 is outside.*x.csv:4: 2001-04-30/s],
    [{}, `${ROW}\n,2001-06-02,9`, /x.csv:3: treatment is empty/],
    [{ unit: "in" }, ROW, /x.csv:1: "depletion_mm" is in mm, but .*unit is "in"/],
    [{}, ROW.replace("_mm", ""), /x.csv:1: "depletion" has no unit/],
    [{}, ROW.replace("_mm", "_kg_ha"), /cannot be in "kg\/ha"/],
    [{}, ROW.replace("depletion", "reading"), /no column plainly holds depletion/],
    [{ depth: "50 cm" }, ROW.replace("_mm", "_to_60cm_mm"), /heading says 600 mm/],
    [{ variable: "yield" }, "treatment,yield_t_ha\na,9\nb,9500", /x.csv:3: yield_t_ha "9500" is outside/],
    [{ variable: "yield" }, "treatment,year,yield_t_ha\na,2005,9", /x.csv:2: No season is planted in 2005/],
    [{ variable: "moisture" }, "date,top_cm,bottom_cm,theta_m3_m3\n2001-06-01,0,80,25", /x.csv:2: theta_m3_m3 "25"/],
    [{ variable: "moisture" }, "date,top_cm,bottom_cm,theta_pct\n2001-06-01,0,40,25", /No profile has every layer/],
  ])("are refused: %j, %j", async (entry, text, message) => {
    await expect(predicted({ variable: "depletion", ...entry }, text)).rejects.toThrow(message);
  });
});

test.each([
  [{ folds: 7 }, {}, /calibrate.folds is 7. Give 2 to 6/],
  [{ treatments: ["q"] }, {}, /"q" is not among/],
  [
    { over: { "crop.roots.maximum": { from: "80 cm", to: "1 m" } } },
    {},
    /depth is missing, and the deepest roots vary/,
  ],
  [{}, { "yield.maximum": null }, /yield.maximum is missing/],
  [{}, { cases: [{ name: "a" }] }, /water.csv:14: Treatment "b" is none of the cases/],
  [{ treatments: ["a"] }, { cases: [{ name: "a", set: { "yield.ky": 1 } }] }, /is also set by the case a/],
])("a section is refused: %j, %j", async (section, set, message) => {
  await expect(calibrate(section, {}, set)).rejects.toThrow(message);
});

test("a treatment is picked for the scenario only if the measurements name theirs", async () => {
  const picked = async (text) => {
    const files = { "log.csv": LOG, "yield.csv": text };
    const read = async (name) => ({ name, bytes: new TextEncoder().encode(files[name]) });
    const data = { management: { events: "log.csv" }, calibrate: { observations: [YIELD] } };
    return (await withTreatmentsPicked({ data, overridden: [] }, read)).data.management.treatment;
  };
  expect(await picked(NOISY["yield.csv"])).toBe("a");
  expect(await picked("year,yield_t_ha\n2001,9")).toBeUndefined();
});
