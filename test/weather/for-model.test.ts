import { expect, test } from "vitest";
import { findGaps, referencesOf, toModelWeather } from "../../src/weather/for-model.js";

/** Starts on 1970-01-01. */
function recordOf(columns) {
  const entries = Object.entries(columns).map(([name, values]) => [name, Float64Array.from([values].flat())]);
  return { source: "w.csv", firstDay: 0, days: entries[0][1].length, values: Object.fromEntries(entries) };
}

// Worked by hand from es = 0.6108·exp(17.27·T/(T + 237.3)): 2.338 kPa at 20 °C, 3.780 at 28 °C and 4.243 at 30 °C.
test.each([
  [{ rhmin_pct: 31, vapr_kpa: 1, tmax_c: 30 }, 31, undefined],
  [{ vapr_kpa: 1, tmax_c: 30, rhmean_pct: 60 }, 100 / 4.243, undefined],
  [{ tdew_c: 20, tmax_c: 30, rhmean_pct: 60 }, (100 * 2.338) / 4.243, undefined],
  [{ vapr_kpa: 5, tmax_c: 30 }, 100, undefined],
  [{ rhmean_pct: 60, tmean_c: 20, tmax_c: 30 }, (60 * 2.338) / 4.243, "daily means"],
  [{ rhmean_pct: 60, tmin_c: 10, tmax_c: 30 }, (60 * 2.338) / 4.243, "daily means"],
  [{ rhmean_pct: 60, tmean_c: 20 }, (60 * 2.338) / 3.78, "daily means"],
  [{ vapr_kpa: 1, tmean_c: 20 }, 100 / 3.78, "daily means"],
  [{ rhmean_pct: 60 }, (60 * 2.338) / 3.78, "daily means"],
  [{ tmax_c: 30 }, 45, "45%"],
])("minimum humidity from %j", (columns, percent, warning) => {
  const { weather, warnings } = toModelWeather(recordOf({ etr_mm: 5, rain_mm: 0, wind_m_s: 3, ...columns }), "alfalfa");
  expect(weather.minimumHumidityPercent[0]).toBeCloseTo(percent, 1);
  expect(warnings.map(({ message }) => message)).toEqual(warning ? [expect.stringContaining(warning)] : []);
});

test("takes the chosen reference, and 2 m/s with a warning when there is no wind", () => {
  const record = recordOf({ eto_mm: 4, etr_mm: 5, rain_mm: 1, rhmin_pct: 30 });
  const { weather, warnings } = toModelWeather(record, "grass");
  expect(referencesOf(record)).toEqual(["alfalfa", "grass"]);
  expect([...weather.referenceEtMm, ...weather.rainMm, ...weather.windMetersPerSecond]).toEqual([4, 1, 2]);
  expect(warnings).toEqual([{ file: "w.csv", message: expect.stringContaining("2 m/s") }]);
});

test("refuses a record without rain or the reference's ET", () => {
  expect(() => toModelWeather(recordOf({ eto_mm: 4 }), "alfalfa")).toThrow(/only grass \(eto_mm\).*\n.*no rain/);
  expect(() => toModelWeather(recordOf({ rain_mm: 0 }), "grass")).toThrow(/no reference ET/);
});

const gappy = recordOf({
  etr_mm: [5, 5, NaN, NaN, 5, 5],
  eto_mm: [NaN, 4, 4, 4, 4, NaN],
  rain_mm: [0, 0, NaN, NaN, 0, 0],
  vapr_kpa: [1, 1, 1, 1, NaN, 1],
  tmax_c: [30, NaN, 30, 30, 30, 30],
});
const gapsIn = (first, last) =>
  findGaps({ record: gappy, reference: "alfalfa" }, { first, last }).map(({ cause }) => cause);

test("a gap in a humidity column stays a gap", () => {
  const humidity = toModelWeather(gappy, "alfalfa").weather.minimumHumidityPercent;
  expect([...humidity].map(Number.isNaN)).toEqual([false, true, false, false, true, false]);
});

test("lists the runs of missing days in the columns that are used, within the span", () => {
  expect(gapsIn(0, 5)).toEqual([
    "tmax_c is missing on 1970-01-02",
    "etr_mm, rain_mm are missing from 1970-01-03 to 1970-01-04 (2 days)",
    "vapr_kpa is missing on 1970-01-05",
  ]);
  expect(gapsIn(3, 3)).toEqual(["etr_mm, rain_mm are missing on 1970-01-04"]);
  expect(gapsIn(5, 5)).toEqual([]);
});

test.each([
  [-1, 0],
  [5, 6],
  [100, 200],
])("names the record's period when days %i to %i leave it", (first, last) => {
  expect(gapsIn(first, last)).toEqual([expect.stringContaining("the record runs from 1970-01-01 to 1970-01-06")]);
});
