import { expect, test } from "vitest";
import { describeProblem } from "../../src/base/problem.js";
import { buildScenario, rowsOf, runScenario, sweepScenario, weatherCsv } from "../support/scenario.js";

/** No reference ET, but all that is needed to compute it. */
const stationCsv = (change = () => ({}), period = {}) =>
  weatherCsv((i) => ({ tmin_c: 5, tmax_c: 18 + (i % 5), vapr_kpa: 0.8, srad_mj_m2: 18, ...change(i) }), period).replace(
    /^([^,]*),[^,]*,[^,]*/gm,
    "$1",
  );
const SITE = { "weather.latitude": 45, "weather.elevation": "200 m" };
const on = (csv) => ({ "weather.csv": csv });
const warningsOf = async (set, csv = weatherCsv()) =>
  (await buildScenario(set, on(csv))).grid.warnings.map(describeProblem).join("\n");
const yearsOf = async (set, csv) => (await buildScenario(set, on(csv))).grid.strategies[0].setup.years;
const dailyOf = async (set, csv) => rowsOf((await runScenario(set, on(csv))).daily);

test("a season takes in 29 February, and is refused without it", async () => {
  const csv = weatherCsv((i) => ({ rain_mm: i === 28 ? 7 : 0 }), { from: [2004, 2, 1] });
  const set = { "crop.planting": "02-01" };
  const daily = await dailyOf(set, csv);
  expect(daily.filter((day) => day.rain_mm > 0).map(({ date }) => date)).toEqual(["2004-02-29"]);
  expect(daily.at(-1).date).toBe("2004-03-31");
  await expect(yearsOf(set, csv.replace(/2004-02-29.*\n/, ""))).rejects.toThrow("missing on 2004-02-29");
});

test("a southern season crosses New Year and is named by its planting year", async () => {
  const csv = stationCsv(undefined, { from: [2001, 1, 1], days: 3 * 365 });
  const set = { ...SITE, "weather.latitude": -35, "crop.planting": "12-01" };
  expect(await yearsOf(set, csv)).toEqual([2001, 2002]);
  expect((await dailyOf({ ...set, "weather.years": 2002 }, csv)).at(-1).date).toBe("2003-01-29");
});

test.each([
  [70, "06-01", 171, 354],
  [-70, "12-01", 354, 171],
])("at latitude %i, ET is finite through midnight sun and polar night", async (latitude, planting, summer, winter) => {
  const csv = stationCsv(undefined, { from: [2001, 1, 1], days: 400 });
  const set = { "weather.latitude": latitude, "weather.et_method": "hargreaves", "crop.planting": planting };
  const [{ referenceEtMm }] = (await buildScenario(set, on(csv))).weathers;
  // Hargreaves is proportional to the radiation above the atmosphere, of which a polar night has none.
  expect(referenceEtMm[winter]).toBe(0);
  expect(referenceEtMm[summer]).toBeGreaterThan(3);
  const asce = { ...set, "weather.et_method": "asce", "weather.elevation": "10 m" };
  expect((await buildScenario(asce, on(csv))).weathers[0].referenceEtMm.every(Number.isFinite)).toBe(true);
  expect((await sweepScenario(asce, on(csv))).results.et_mm[0]).toBeGreaterThan(60);
});

test("an incomplete last year counts if it holds the season, and is refused by name if not", async () => {
  expect(await yearsOf({}, weatherCsv(undefined, { days: 365 + 60 }))).toEqual([2001, 2002]);
  const short = weatherCsv(undefined, { days: 365 + 59 });
  expect(await yearsOf({}, short)).toEqual([2001]);
  await expect(yearsOf({ "weather.years": 2002 }, short)).rejects.toThrow("runs from 2001-05-01 to 2002-06-28");
});

test("every gap is listed at once, in an error or for the seasons left out", async () => {
  const csv = weatherCsv((i) => ({ 3: { rain_mm: "" }, 40: { wind_m_s: "" } })[i], { days: 430 });
  const both = /rain_mm is missing on 2001-05-04.*wind_m_s is missing on 2001-06-10/s;
  expect(await warningsOf({}, csv)).toMatch(both);
  await expect(yearsOf({ "weather.years": 2001 }, csv)).rejects.toThrow(both);
});

test("filling leaves rain alone unless asked, and the manifest counts what the seasons used", async () => {
  const csv = weatherCsv((i) => ([10, 11, 70].includes(i) ? { etr_mm: "", eto_mm: "", rain_mm: "" } : {}), {
    days: 80,
  });
  await expect(yearsOf({ "weather.fill": true }, csv)).rejects.toThrow(/: rain_mm is missing from 2001-05-11/);
  const { manifest } = await sweepScenario({ "weather.fill": { rain: "zero" } }, on(csv));
  expect(manifest.warnings.join()).toContain("simulated: etr_mm on 2 days, rain_mm on 2 days (as zero).");
});

test("a gap in computed ET names its cause, and filling comes before computing", async () => {
  const csv = stationCsv((i) => (i === 6 ? { tmin_c: "" } : {}));
  await expect(yearsOf(SITE, csv)).rejects.toThrow(/etr_mm is missing on 2001-05-07, .*gaps in tmin_c/);
  expect(await dailyOf({ ...SITE, "weather.fill": true }, csv)).toEqual(await dailyOf(SITE, stationCsv()));
});

test("a failed check stops only the seasons that it touches, and can be accepted", async () => {
  const csv = stationCsv((i) => (i < 40 ? { wind_m_s: 0 } : {}), { days: 430 });
  await expect(yearsOf(SITE, csv)).rejects.toThrow(/wind_m_s is 0.*weather.accept to stuck-at-zero/);
  await expect(yearsOf({}, csv)).rejects.toThrow(/wind_m_s is 0.*weather.latitude/s);
  expect(await yearsOf({ ...SITE, "weather.years": 2002 }, csv)).toEqual([2002]);
  expect(await warningsOf({ ...SITE, "weather.accept": "stuck-at-zero" }, csv)).toMatch(/Accepted.*wind_m_s is 0/);
});

const GRASS_ONLY = weatherCsv().replace(/^([^,]*),[^,]*/gm, "$1");

test.each([
  ["both references", {}, weatherCsv(), "alfalfa"],
  ["grass alone", {}, GRASS_ONLY, "grass"],
  ["computed ET", SITE, stationCsv(), "alfalfa"],
  ["a method for grass", { ...SITE, "weather.et_method": "hargreaves" }, stationCsv(), "grass"],
])("a user's own Kcb is told its reference, with %s", async (_, set, csv, reference) => {
  expect(await warningsOf(set, csv)).toContain(`crop.kcb is taken to be for ${reference} reference`);
  expect(await warningsOf({ ...set, "weather.reference": reference }, csv)).not.toContain("crop.kcb");
});

test("the other reference never stands in", async () => {
  await expect(yearsOf({ "weather.reference": "alfalfa" }, GRASS_ONLY)).rejects.toThrow(/only grass.*needs tmin_c/s);
});

test.each([
  [{ "weather.latitude": 45 }, "weather.latitude has no effect while reference ET comes from the file"],
  [{ "weather.fill": true }, "weather.fill has no effect"],
  [{ "weather.accept": ["yearly-rain"] }, "weather.accept has no effect"],
  [{ weather: { climate: "eastern-oregon", seasons: 1, sheet: "A" } }, "weather.sheet has no effect on generated"],
])("%j is said to do nothing", async (set, warning) => {
  expect(await warningsOf(set)).toContain(warning);
});
