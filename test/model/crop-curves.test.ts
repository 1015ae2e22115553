// Expected values are worked by hand from docs/coefficients.md, unless a source is named.

import { describe, expect, test } from "vitest";
import { describeProblem } from "../../src/base/problem.js";
import { SOIL_MODELS } from "../../src/model/soil/index.js";
import { readAgrimetCurve } from "../../src/tables/crop-curves.js";
import { expectNear } from "../support/near.js";
import { buildScenario, startSeason, totalsOf, weatherCsv } from "../support/scenario.js";

/** Made up: up by 0.08 a point to 1, then down by 0.05. */
const POINTS = Array.from({ length: 21 }, (_, i) => (i <= 10 ? 20 + 8 * i : 150 - 5 * i) / 100);
const CC_DAT = ` 1 ${Array(21).fill("0.85").join(" ")}    FLAT\n 7 ${POINTS.join(" ")}    CORN  Trial, 1976\n`;
/** 10 Cd a day over 10 C. */
const FILES = { "weather.csv": weatherCsv(() => ({ tmin_c: 15, tmax_c: 25, pan_mm: 8 })), "CC.DAT": CC_DAT };

const ROOTS = { initial: "20 cm", maximum: "80 cm" };
const crop = (settings, more) => ({
  "weather.reference": "alfalfa",
  crop: { planting: "05-01", roots: ROOTS, ...settings },
  ...more,
});
const daysOf = async (set, files = FILES) => (await startSeason(set, files)).days;
const series = async (name, set, files) => (await daysOf(set, files)).map((day) => day[name]);
const warnings = async (set) => (await buildScenario(set, FILES)).grid.warnings.map(describeProblem).join("\n");

const stages = { initial: "10 d", development: "10 d", mid: "20 d", late: "20 d" };
const THREE = { initial: 0.2, mid: 1, end: 0.4 };
const quadratic = (to = "59 d", from = "0 d") => ({ polynomial: [0.2, 0.04, -5e-4], valid: { from, to } });
const harvest = "06-20";
const agrimet = (source) => ({ agrimet: { ...source, full_cover: "05-21" } });
const dated = (key) => [
  { date: "05-11", [key]: 0.2 },
  { date: "06-10", [key]: 0.8 },
];
const FORAGE = { stages, harvest, cuts: ["05-30", "06-10"] };
const QUICK = { initial: "0 d", development: "4 d", mid: "0 d", late: "9 d" };

/** Each shape's settings, and its coefficient by day. */
const SHAPES = {
  "three values": [(key) => ({ stages, [key]: THREE }), { 10: 0.2, 15: 0.6, 50: 0.7 }],
  "three values from emergence": [
    (key) => ({ stages, harvest, emergence: "05-06", [key]: THREE }),
    { 0: 0.2, 15: 0.2, 20: 0.6 },
  ],
  "a polynomial in days": [(key) => ({ [key]: quadratic() }), { 0: 0.2, 20: 0.8, 59: 0.8195 }],
  "a polynomial past its span": [(key) => ({ harvest, [key]: quadratic("20 d", "10 d") }), { 0: 0.55, 50: 0.8 }],
  ...Object.fromEntries(
    [
      ["500 Cd", 0.0018],
      ["900 Fd", 0.001],
    ].map(([to, slope]) => [
      `a polynomial to ${to}`,
      [
        (key) => ({ degree_days: { base: "10 C" }, [key]: { polynomial: [0.1, slope], valid: { from: 0, to } } }),
        { 10: 0.28, 49: 0.982 },
      ],
    ]),
  ),
  points: [(key) => ({ harvest, curve: dated(key) }), { 0: 0.2, 25: 0.5, 50: 0.8 }],
  steps: [(key) => ({ stages, curve: dated(key), interpolation: "step" }), { 9: 0.8, 10: 0.2, 39: 0.2, 40: 0.8 }],
  "typed AgriMet": [(key) => ({ harvest, [key]: agrimet({ values: POINTS }) }), { 0: 0.2, 1: 0.24, 20: 1, 50: 0.5 }],
  "filed AgriMet": [(key) => ({ harvest, [key]: agrimet({ file: "CC.DAT", number: 7 }) }), { 10: 0.6, 35: 0.75 }],
  "cuts alone": [(key) => ({ ...FORAGE, [key]: THREE }), { 29: 1, 30: 0.2, 41: 0.2 }],
  regrowth: [
    (key) => ({ ...FORAGE, [key]: THREE, regrowth: [{ stages: QUICK }] }),
    { 29: 1, 30: 0.2, 32: 0.6, 41: 0.2, 43: 0.6 },
  ],
  "two regrowths": [
    (key) => ({ ...FORAGE, [key]: THREE, regrowth: [{ stages: QUICK }, { [key]: quadratic() }] }),
    { 32: 0.6, 41: 0.2, 43: 0.278 },
  ],
  "recovery from cuts": [
    (key) => ({ ...FORAGE, [key]: THREE, cut_recovery: { from: 0.6, over: "8 d" } }),
    { 29: 1, 30: 0.6, 34: 0.8, 38: 1, 41: 0.6, 50: 0.7 },
  ],
};

describe.each(Object.entries(SHAPES))("%s", (_, [settings, expected]) => {
  test.each(["kc", "kcb"])("as %s has its values, and closes the balance on every soil", async (key) => {
    const set = crop({ ...settings(key), ...(key === "kcb" && { height: "1 m", p: 0.5 }) });
    expectNear(await series("kcb", set), expected, 1e-9);
    for (const model of Object.keys(SOIL_MODELS)) {
      const totals = await totalsOf({ ...set, "field.soil_model": model }, FILES);
      expect(Math.abs(totals.balance_error_mm)).toBeLessThan(1e-6);
      expect(totals.transpiration_mm).toBeGreaterThan(50);
      if (key === "kc") expect(totals.evaporation_mm).toBe(0);
    }
  });
});

test("a polynomial is a whole crop: it sets the season, and roots follow its rise", async () => {
  const set = crop({ kc: quadratic() }, { "field.soil_model": "fao56" });
  const days = await daysOf(set);
  expect(await warnings(set)).toBe("");
  expect(days).toHaveLength(60);
  // The rise of 0.8 is 10% done on day 2.05 and 90% done on day 27.4.
  expectNear(
    days.map((day) => day.rootDepthMm),
    { 3: 200, 8: 320, 28: 800 },
    1e-9,
  );
  expect(days.every(({ kcb, kcMax, cycle }) => kcb === kcMax && cycle === 0)).toBe(true);
});

test.each(Object.keys(SOIL_MODELS))("in %s, both kernels give one ET from a mean coefficient", async (model) => {
  const on = (kernel) => totalsOf(crop({ kc: quadratic() }, { "field.soil_model": model, "solver.kernel": kernel }));
  expectNear(await on("plain"), { et_mm: (await on("wasm")).et_mm, evaporation_mm: 0 }, 0.01);
});

test("under a mean coefficient, the bucket takes a curve number as given", async () => {
  // At 80, S = 62.5 mm as in pyfao56, and 50 mm of rain sheds (50 - 12.5)² / (50 + 50).
  const files = { "weather.csv": weatherCsv((day) => ({ rain_mm: day === 40 ? 50 : 0 })) };
  const set = crop({ kc: quadratic() }, { "field.soil_model": "fao56", "field.soils.0.curve_number": 80 });
  expectNear(await totalsOf(set, files), { runoff_mm: 14.0625 }, 1e-6);
});

test("emergence lengthens the season", async () => {
  expect(await daysOf(crop({ kc: quadratic("40 d"), emergence: "05-08" }))).toHaveLength(48);
});

test("a cut ends its cycle and leaves the roots, and one with a year is that season's alone", async () => {
  const days = await daysOf(crop({ ...FORAGE, kc: THREE, cuts: ["06-10", "2002-05-20", "2001-05-30"] }));
  expect([25, 29, 30, 40, 41].map((day) => days[day].cycle)).toEqual([0, 0, 1, 1, 2]);
  expect(days[30].rootDepthMm).toBe(800);
});

test("a table of Kc is a curve of mean coefficients", async () => {
  const files = { ...FILES, "c.csv": "date,kc\n2001-05-11,0.2\n2001-06-10,0.8" };
  const fromTable = await daysOf(crop({ harvest, curve: "c.csv", p: 0.5 }), files);
  expect(fromTable).toEqual(await daysOf(crop({ harvest, curve: dated("kc") })));
});

test.each(Object.keys(SOIL_MODELS))("in %s, a well-watered crop uses its factor times the pan", async (model) => {
  const weather = weatherCsv(() => ({ pan_mm: 8, etr_mm: undefined, eto_mm: undefined }))
    .replace("etr_mm,eto_mm,", "")
    .replaceAll(",,,", ",");
  const set = crop(
    { stages, kc: { initial: 0.75, mid: 0.75, end: 0.75 } },
    { "weather.reference": "pan", "field.soil_model": model, system: { type: "ideal" } },
  );
  const wet = { ...set, management: { interval: "1 d", depth: "15 mm" }, "field.initial_depletion": 0 };
  expectNear(await totalsOf(wet, { "weather.csv": weather }), { et_mm: 60 * 8 * 0.75 }, 1e-6);
});

describe("the curve's reference", () => {
  const made = (reference, more) => crop({ kc: quadratic(), reference }, more);
  const KIMBERLY = { surface: "alfalfa", method: "kimberly-penman" };

  test.each([
    [made({ surface: "alfalfa", method: "asce-hourly" }), /^$/],
    [made(KIMBERLY, { "weather.reference_method": "kimberly-penman" }), /^$/],
    [made(KIMBERLY), /by kimberly-penman, but the weather's is alfalfa reference ET by asce.*used as they are/],
    [made({ surface: "grass" }), /used as they are.*weather.reference to grass/],
    [made({ surface: "pan" }), /is pan evaporation, but/],
    [crop({ harvest, kc: agrimet({ values: POINTS }) }), /by kimberly-penman, but/],
    [made(undefined, { "weather.reference": null }), /crop.kc is taken to be for alfalfa/],
  ])("is checked in case %#", async (set, message) => {
    expect(await warnings(set)).toMatch(message);
    expect((await series("kcb", set))[0]).toBe(0.2);
  });

  test("is converted by the user's own ratio", async () => {
    const set = made({ surface: "grass", ratio: 1.25 });
    expect(await warnings(set)).toBe("");
    expectNear(await series("kcb", set), { 20: 0.64 }, 1e-12);
  });
});

test.each([
  [{ harvest, kc: quadratic("40 d") }, /kc.valid misses 10 days.*not extrapolated/],
  [{ kc: quadratic("59 d", "30 d") }, /kc.valid misses 30 days/],
  [{ ...FORAGE, kc: THREE, cuts: ["05-30", "08-01"] }, /cuts.1.* has no effect/],
  [{ ...FORAGE, kc: THREE, cuts: ["2002-05-30"] }, /grows uncut/],
  [{ kc: quadratic(), height: "1 m" }, /height has no effect with mean/],
  [{ kc: quadratic(), interpolation: "step" }, /interpolation has no effect/],
])("%j is warned of", async (settings, message) => {
  expect(await warnings(crop(settings))).toMatch(message);
});

test.each([
  [{ stages }, /crop.kcb is missing.*crop.kc/],
  [{ stages, kc: THREE, kcb: THREE }, /Keep one/],
  [{ stages, kc: { ...THREE, ...quadratic() } }, /Keep one/],
  [{ stages, kc: THREE, curve: dated("kc") }, /both give the coefficient/],
  [{ kc: THREE }, /crop.stages is missing/],
  [{ stages, kcb: THREE, p: 0.5 }, /crop.height is missing/],
  [{ kc: THREE, degree_days: { base: "10 C" } }, /has no stages/],
  [{ kc: THREE, degree_days: { base: "10 C", mid: "90 Cd" } }, /degree_days.late is missing/],
  [{ kc: quadratic(), degree_days: { base: "10 C" } }, /no polynomial is in degree days/],
  [{ kc: { polynomial: [0.5] } }, /valid is missing/],
  [{ kc: quadratic(59) }, /both in days/],
  [{ kc: quadratic("50 Cd", "5 d") }, /both in days/],
  [{ kc: quadratic("5 d", "9 d") }, /Go upward/],
  [{ kc: quadratic("120 d") }, /gives -.* at 85 d/],
  [{ kc: quadratic("50 Cd", 0) }, /needs their base/],
  [{ curve: dated("kc") }, /crop.harvest is missing/],
  [{ harvest, curve: [dated("kc")[0], dated("kcb")[1]] }, /has no kc/],
  [{ kc: agrimet({ values: POINTS }) }, /crop.harvest is missing/],
  [{ harvest: "05-15", kc: agrimet({ values: POINTS }) }, /full_cover.* is not inside/],
  [{ harvest, kc: agrimet({ values: POINTS.slice(1) }) }, /needs 21 values/],
  [{ harvest, kc: agrimet({ file: "CC.DAT" }) }, /a file and a number/],
  [{ harvest, kc: agrimet({ file: "CC.DAT", number: 3 }) }, /no curve 3. Choose one of 1, 7/],
  [{ kc: quadratic(), emergence: "04-20" }, /emergence.* is not inside/],
  [{ stages, kc: THREE, cuts: ["05-30"] }, /crop.harvest is missing/],
  [{ stages, kc: THREE, regrowth: [{}] }, /crop.cuts is missing/],
  [{ ...FORAGE, kc: THREE, cuts: ["05-30", "2001-05-30"] }, /repeats a date/],
  [{ ...FORAGE, kc: THREE, regrowth: [{ kcb: THREE }] }, /Give kc here too/],
  [{ ...FORAGE, kc: THREE, regrowth: [{ degree_days: {} }] }, /Give stages here/],
  [{ kc: quadratic(), reference: { surface: "grass", method: "jensen-haise" } }, /does not give grass/],
])("%j is refused", async (settings, message) => {
  await expect(buildScenario(crop(settings), FILES)).rejects.toThrow(message);
});

test("a pan needs mean factors, and its column on every day", async () => {
  const pan = { "weather.reference": "pan" };
  const set = crop({ kc: quadratic() }, pan);
  const gap = { "weather.csv": weatherCsv((day) => ({ pan_mm: day === 9 ? "" : 8 })) };
  await expect(buildScenario(pan, FILES)).rejects.toThrow(/takes mean crop factors/);
  await expect(buildScenario(set)).rejects.toThrow(/no pan evaporation/);
  await expect(buildScenario(set, gap)).rejects.toThrow(/pan_mm is missing.*2001-05-10/);
  await expect(buildScenario({ ...set, weather: { climate: "eastern-oregon", reference: "pan" } })).rejects.toThrow(
    /is measured/,
  );
});

test("a lone dip in a filed curve is used, with a warning", async () => {
  const set = crop({ harvest, kc: agrimet({ file: "CC.DAT", number: 7 }) });
  const { grid } = await buildScenario(set, { "CC.DAT": CC_DAT.replace("0.36", ".036") });
  expect(grid.warnings.map(describeProblem).join()).toMatch(/Curve 7 dips to 0.036 at 20%/);
});

describe("CC.DAT", () => {
  const read = (text) => readAgrimetCurve(new TextEncoder().encode(text), "CC.DAT", 7);

  test.each([
    ["tabs and Windows line ends", CC_DAT.replaceAll(" ", "\t").replaceAll("\n", "\r\n")],
    ["commas and a heading", `curve,values\n7,${POINTS},CORN`],
    ["decimal commas", `7;${POINTS.join(";").replaceAll(".", ",")};CORN`],
  ])("is read with %s", (_, text) => expect(read(text)).toEqual(POINTS));

  test.each([
    [CC_DAT + CC_DAT, /also on line 4/],
    [CC_DAT.replace("0.28 ", ""), /20 coefficients before "CORN"/],
    [CC_DAT.replace("0.28", "28"), /coefficient of 28/],
    ["date,kc", /no curve 7. A line of/],
  ])("is refused in case %#", (text, message) => expect(() => read(text)).toThrow(message));
});
