// Expected values are the output of pyfao56 1.4.3 and RefET 0.5.0.
import { readFileSync } from "node:fs";
import { parse } from "csv-parse/sync";
import { rootMeanSquare, sum } from "simple-statistics";
import { describe, expect, test } from "vitest";
import { dayNumber } from "../../src/math/calendar.js";
import { computeReferenceEt } from "../../src/weather/reference-et/index.js";

const text = (path) => readFileSync(new URL(`../../../shared/data/${path}`, import.meta.url), "utf8");

/** Read here, so that only the equations are on trial. */
function table(path) {
  const rows = parse(text(path), { columns: true });
  const column = (name) => [name, Float64Array.from(rows, (row) => Number.parseFloat(row[name]))];
  return { rows, values: Object.fromEntries(Object.keys(rows[0]).map(column)) };
}

/** FAO-56 equation 47. */
const atTwoMeters = (wind, heightM) => wind.map((speed) => (speed * 4.87) / Math.log(67.8 * heightM - 5.42));
const errors = (actual, expected) => [...actual].map((mm, day) => Math.abs(mm - Math.max(0, expected[day])));

const ARIZONA = "maricopa-weather-2003-2020";

function load(name) {
  const about = JSON.parse(text(`fao56/${name}/${name === ARIZONA ? "site" : "case"}.json`));
  const { latitude, elevation, wind_height } = about.site ?? about;
  const { rows, values } = table(`fao56/${name}/weather.csv`);
  values.wind_m_s = atTwoMeters(values.wind_m_s, wind_height.value);
  const firstDay = dayNumber(...rows[0].date.split("-").map(Number));
  return {
    record: { source: name, firstDay, days: rows.length, values },
    site: { latitude: latitude.value, elevationM: elevation.value },
  };
}

describe.each([
  ARIZONA,
  "maricopa-cotton-2013-wet",
  "maricopa-cotton-2013-dry",
  "maricopa-cotton-2018-auto-mad",
  "greeley-maize-2022",
  "greeley-maize-2023",
  "illinois-maize-2015-rainfed",
])("%s", (name) => {
  test.each([
    ["grass", "eto"],
    ["alfalfa", "etr"],
  ])("%s is within 0.01 mm on every day", (reference, prefix) => {
    const { rows, values } = table(`fao56/${name}/refet.csv`);
    const { etMm, warnings } = computeReferenceEt(load(name), reference);
    expect(warnings).toEqual([]);
    expect(etMm).toHaveLength(rows.length);
    const missed = (program) => {
      const apart = errors(etMm, values[`${prefix}_${program}_mm`]);
      return rows.filter((_, day) => !(apart[day] < 0.01)).map(({ date }) => date);
    };
    expect(missed("wswup")).toEqual([]);
    // On that day the air is over saturation, and pyfao56 lets the deficit go negative.
    expect(missed("pyfao56")).toEqual(name === "greeley-maize-2022" ? ["2022-01-26"] : []);
  });
});

test("hours at Greeley sum to the ETr worked separately from table A1 of Gleason (2013)", () => {
  const { values } = table("published/colorado_hourly_weather.csv");
  const firstDay = dayNumber(2010, 5, 11);
  const input = {
    record: { source: "GLY04", firstDay, days: 2, values: {} },
    site: { latitude: 40.4487, elevationM: 1427 },
    hours: {
      firstHour: firstDay * 24,
      values: {
        temperature_c: values.temp_c,
        vapr_kpa: values.vapor_pressure_kpa,
        srad_mj_m2: values.solar_kj_m2_min.map((rate) => rate * 0.06),
        wind_m_s: values.wind_m_s,
      },
    },
  };
  const { etMm } = computeReferenceEt(input, "alfalfa", "asce-hourly");
  // The table does not say whether an hour is stamped at its start or its end, which is worth 0.05 mm.
  expect([...etMm]).toEqual([expect.closeTo(1.72, 1), expect.closeTo(1.4, 1)]);
});

// These hold the figures in docs/reference-et.md to what is measured. They are not independent checks.
test.each([
  ["hargreaves", "grass", [], -4.5, 1.02],
  ["kimberly-penman", "alfalfa", [], -12.1, 1.16],
  ["jensen-haise", "alfalfa", [], -20.9, 2.13],
  ["asce", "grass", ["tdew_c", "rhmax_pct"], -9.7, 0.75],
  ["asce", "grass", ["srad_mj_m2"], -0.7, 0.26],
  ["asce", "grass", ["wind_m_s"], 4.2, 0.87],
  ["asce", "grass", ["tdew_c", "rhmax_pct", "srad_mj_m2", "wind_m_s"], -6.4, 1.2],
])("%s for %s without %j, against full ASCE in Arizona", (method, reference, lacking, percent, rmse) => {
  const input = load(ARIZONA);
  const full = computeReferenceEt(input, reference).etMm;
  for (const variable of lacking) delete input.record.values[variable];
  const { etMm } = computeReferenceEt(input, reference, method);
  expect(100 * (sum([...etMm]) / sum([...full]) - 1)).toBeCloseTo(percent, 1);
  expect(rootMeanSquare(errors(etMm, full))).toBeCloseTo(rmse, 2);
});
