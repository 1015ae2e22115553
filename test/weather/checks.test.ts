import { expect, test } from "vitest";
import { dayNumber } from "../../src/math/calendar.js";
import { gammaDraw } from "../../src/math/distributions.js";
import { randomStream } from "../../src/math/random.js";
import { checkRecord } from "../../src/weather/checks.js";
import { countFilled, fillGaps } from "../../src/weather/fill.js";

/** From 1 January 2001. Each column is a list, or a function of the day's index. */
function recordOf(columns, days = 365) {
  const series = (given) =>
    Array.isArray(given) ? Float64Array.from(given) : Float64Array.from({ length: days }, (_, i) => given(i));
  const values = Object.fromEntries(Object.entries(columns).map(([name, given]) => [name, series(given)]));
  return { source: "w.csv", firstDay: dayNumber(2001, 1, 1), days: Object.values(values)[0].length, values };
}

const verdicts = (record, givenEt = record.values.etr_mm && "etr_mm") =>
  checkRecord(record, givenEt).map(({ check, grave }) => `${check} ${grave ? "refuses" : "warns"}`);
const zeroFor = (days) => (i) => (i >= 100 && i < 100 + days ? 0 : 3);
const shower = (i) => (i % 7 ? 0 : 1 + ((i * 5) % 11));
const GAUGE_LEVELS = { 170: 89.7, 260: 90.9, 262: 90.7, 265: 90.4, 277: 90.2 };

test.each([
  ["29 calm days", { wind_m_s: zeroFor(29) }, []],
  ["30 calm days", { wind_m_s: zeroFor(30) }, ["stuck-at-zero refuses"]],
  ["a dead sensor with gaps", { wind_m_s: (i) => (i % 9 ? 0 : NaN) }, ["stuck-at-zero refuses"]],
  ["a long gap", { wind_m_s: (i) => (i < 90 ? NaN : 2) }, []],
  ["a polar night", { srad_mj_m2: zeroFor(60), etr_mm: zeroFor(60), tmax_c: () => -15 }, []],
  ["no ET in warm weather", { etr_mm: zeroFor(60), tmax_c: () => 25 }, ["stuck-at-zero refuses"]],
  [
    "no ET for the other reference",
    { etr_mm: () => 5, eto_mm: zeroFor(60), tmax_c: () => 25 },
    ["stuck-at-zero warns"],
  ],
  ["no ET at all", { etr_mm: () => 0, tmax_c: () => 25 }, ["stuck-at-zero warns"]],
  ["a desert with two showers", { rain_mm: (i) => ({ 20: 3, 340: 0.5 })[i] ?? 0 }, []],
  ["no rain in a year", { rain_mm: () => 0 }, ["yearly-rain warns"]],
  ["inches", { rain_mm: (i) => shower(i) / 25.4 }, ["yearly-rain warns"]],
  ["tenths of a millimeter", { rain_mm: (i) => 10 + ((i * 37) % 101) }, ["yearly-rain refuses"]],
  ["a running total", { rain_mm: (i) => Math.floor(i / 20) }, ["yearly-rain refuses"]],
  ["a gauge's level", { rain_mm: (i) => GAUGE_LEVELS[i] ?? shower(i) / 2 }, ["repeated-rain refuses"]],
  ["equal storms by design", { rain_mm: (i) => (i % 30 ? 0 : 50) }, []],
])("%s", (_, columns, expected) => {
  expect(verdicts(recordOf(columns))).toEqual(expected);
});

test("a dead anemometer only warns when the file has its own ET", () => {
  expect(verdicts(recordOf({ wind_m_s: () => 0 }), "etr_mm")).toEqual(["stuck-at-zero warns"]);
});

test.each([
  ["wet tropics, about 5,500 mm", 0.75, 25],
  ["monsoon, about 1,300 mm", 0.15, 30],
  ["desert, about 90 mm", 0.05, 6],
])("500 random years of %s pass", (name, wetShare, scaleMm) => {
  const random = randomStream(1, name);
  const rain_mm = () => (random() < wetShare ? Math.round(10 * scaleMm * gammaDraw(0.8, random)) / 10 : 0);
  expect(verdicts(recordOf({ rain_mm }, 500 * 365))).toEqual([]);
});

const GAPPY = recordOf({
  etr_mm: [NaN, 2, NaN, NaN, 8, NaN, NaN, NaN, 1],
  rain_mm: [NaN, 4, NaN, NaN, 6, NaN, NaN, NaN, 0],
});

test("fills short inner gaps along a line, and leaves rain and its input alone", () => {
  const { record } = fillGaps(GAPPY, { longestGapDays: 2, rainAsZero: false });
  expect([...record.values.etr_mm]).toEqual([NaN, 2, 4, 6, 8, NaN, NaN, NaN, 1]);
  expect(record.values.rain_mm).toEqual(GAPPY.values.rain_mm);
  expect(GAPPY.values.etr_mm[2]).toBeNaN();
});

test("rain becomes zero when asked, in short gaps only, and days are counted within spans", () => {
  const { record, patches } = fillGaps(GAPPY, { longestGapDays: 2, rainAsZero: true });
  expect([...record.values.rain_mm]).toEqual([0, 4, 0, 0, 6, NaN, NaN, NaN, 0]);
  expect(countFilled(patches, [{ first: GAPPY.firstDay, last: GAPPY.firstDay + 2 }])).toEqual({
    etr_mm: 1,
    rain_mm: 2,
  });
});

test("a filled minimum stays under the measured maximum", () => {
  const cold = recordOf({ tmin_c: [15, NaN, 15], tmax_c: [30, 9, 30] });
  expect([...fillGaps(cold, { longestGapDays: 1 }).record.values.tmin_c]).toEqual([15, 9, 15]);
});
