// Generated years against the 38 years at Crane that `eastern-oregon` was fitted to.
// A statistic passes within 3 standard errors of the record's value, the error being that of a 38-year sample, found
// by resampling the record's years. With some 250 statistics, a perfect generator would be expected to miss under one.
import { readFileSync } from "node:fs";
import { mean, sampleCorrelation, sampleStandardDeviation as sd, sum } from "simple-statistics";
import { describe, expect, test } from "vitest";
import { calendarDate, dayNumber } from "../../src/math/calendar.js";
import { randomStream } from "../../src/math/random.js";
import { CLIMATES } from "../../src/weather/generator/climates.js";
import { fitClimate } from "../../src/weather/generator/fit.js";
import { generateWeather } from "../../src/weather/generator/generate.js";
import { readWeather } from "../../src/weather/read.js";

const STANDARD_ERRORS = 3;
const RESAMPLES = 200;
const FILE = "crane-oregon-1987-2024.csv";
const VARIABLES = ["rain_mm", "etr_mm", "eto_mm", "tmin_c", "tmax_c", "vapr_kpa", "wind_m_s", "srad_mj_m2"];
const MONTHS = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12];

/**
 * Statistics that fail that test, as docs/generated-weather.md reports, with the gap measured (generated less record).
 * They are held to that gap, so that a change either way shows here.
 */
const KNOWN_MISSES = {
  "persistence rain_mm": -0.154,
  "correlation etr_mm rain_mm": 0.058,
  "correlation etr_mm srad_mj_m2": -0.047,
  "correlation etr_mm eto_mm": -0.0022,
  "sd srad_mj_m2 11": 0.133,
};

const climate = CLIMATES["eastern-oregon"];
const { record } = await readWeather(
  readFileSync(new URL(`../../../shared/data/weather/${FILE}`, import.meta.url)),
  FILE,
  { site: { windHeightM: 10 } },
);
const generated = generateWeather(climate, { seed: 1, years: 2000, source: "generated" });

/** Each year as a function that gives a variable's days in a range of months. */
function yearsOf({ firstDay, days, values }) {
  const years = [];
  for (let { year } = calendarDate(firstDay); dayNumber(year, 12, 31) < firstDay + days; year++)
    years.push((name, from, to = from) =>
      Array.from(values[name].subarray(dayNumber(year, from, 1) - firstDay, dayNumber(year, to + 1, 1) - firstDay)),
    );
  return years;
}

const recordYears = yearsOf(record);
const generatedYears = yearsOf(generated);

/** `perYear` reduces a year to something small; `overYears` makes the statistic of those. */
function compare(label, perYear, overYears) {
  const observed = recordYears.map(perYear);
  const random = randomStream(1, "resample");
  const resampled = Array.from({ length: RESAMPLES }, () =>
    overYears(observed.map(() => observed[Math.floor(random() * observed.length)])),
  );
  const [expected, actual, error] = [overYears(observed), overYears(generatedYears.map(perYear)), sd(resampled)];
  const line = `${label}: record ${expected.toFixed(3)} ± ${error.toFixed(3)}, generated ${actual.toFixed(3)}`;
  if (process.env.SHOW_FIGURES) console.log(line);
  if (label in KNOWN_MISSES) expect.soft(Math.abs(actual - expected - KNOWN_MISSES[label]), line).toBeLessThan(error);
  else expect.soft(Math.abs(actual - expected), line).toBeLessThanOrEqual(STANDARD_ERRORS * error);
}

const column = (rows, k) => rows.map((row) => row[k]);
const meanProduct = (a, b) => mean(a.map((x, i) => x * b[i]));

/** Two series month by month from April to September, as the moments from which `pooledCorrelation` works. */
const seasonMoments = (first, second, lag) => (year) =>
  MONTHS.slice(3, 9).map((month) => {
    const a = year(first, month).slice(lag);
    const b = year(second, month).slice(0, a.length);
    return [mean(a), mean(b), meanProduct(a, a), meanProduct(b, b), meanProduct(a, b)];
  });

/** The average of the months' correlations, so that the annual cycle does not count as one. */
const pooledCorrelation = (years) =>
  mean(
    years[0].map((_, month) => {
      const [a, b, aa, bb, ab] = [0, 1, 2, 3, 4].map((k) => mean(column(column(years, month), k)));
      return (ab - a * b) / Math.sqrt((aa - a * a) * (bb - b * b));
    }),
  );

function drySpells(year, wetMm) {
  const spells = [0];
  for (const mm of year("rain_mm", 4, 9)) {
    if (mm >= wetMm) spells.push(0);
    else spells[spells.length - 1]++;
  }
  return spells.filter((days) => days > 0);
}

test("the shipped statistics are those of a fresh fit", () => {
  const fit = fitClimate(record);
  expect(fit.warnings).toEqual([]);
  expect({ ...fit.climate, source: climate.source }).toEqual(climate);
});

describe.each(VARIABLES)("%s", (name) => {
  test("monthly means", () => {
    for (const month of MONTHS) compare(`mean ${name} ${month}`, (year) => mean(year(name, month)), mean);
  });

  test("spread of the days of each month", () => {
    for (const month of MONTHS)
      compare(
        `sd ${name} ${month}`,
        (year) => [mean(year(name, month)), meanProduct(year(name, month), year(name, month))],
        (years) => Math.sqrt(mean(column(years, 1)) - mean(column(years, 0)) * mean(column(years, 0))),
      );
  });
});

test("wet days in each month", () => {
  for (const month of MONTHS)
    compare(`wet days ${month}`, (year) => year("rain_mm", month).filter((mm) => mm > 0).length, mean);
});

test.each([0.1, 1])("April to September dry spells, ended by %s mm", (wetMm) => {
  const spells = (year) => drySpells(year, wetMm);
  compare(`mean dry spell (${wetMm} mm)`, spells, (years) => mean(years.flat()));
  compare(`longest dry spell (${wetMm} mm)`, (year) => Math.max(...spells(year)), mean);
  compare(`dry spells of 20 days or more (${wetMm} mm)`, (year) => spells(year).filter((n) => n >= 20).length, mean);
});

describe.each([
  ["April to September", 4, 9],
  ["the year", 1, 12],
])("totals over %s", (period, from, to) => {
  const total = (name) => (year) => sum(year(name, from, to));

  test.each(["rain_mm", "etr_mm", "eto_mm"])("mean and year-to-year spread of %s", (name) => {
    compare(`mean total ${name}, ${period}`, total(name), mean);
    compare(`sd of total ${name}, ${period}`, total(name), sd);
  });

  test("wet years have low ET", () => {
    const both = (year) => [total("rain_mm")(year), total("etr_mm")(year)];
    compare(`correlation of rain and ET, ${period}`, both, (years) =>
      sampleCorrelation(column(years, 0), column(years, 1)),
    );
    compare(`sd of ET less rain, ${period}`, both, (years) => sd(years.map(([rain, et]) => et - rain)));
  });
});

test("April to September correlations on the same day", () => {
  for (const name of VARIABLES.filter((other) => other !== "etr_mm"))
    compare(`correlation etr_mm ${name}`, seasonMoments("etr_mm", name, 0), pooledCorrelation);
  for (const name of ["tmin_c", "vapr_kpa", "wind_m_s"])
    compare(`correlation tmax_c ${name}`, seasonMoments("tmax_c", name, 0), pooledCorrelation);
});

test("April to September correlations with the day before", () => {
  for (const name of VARIABLES) compare(`persistence ${name}`, seasonMoments(name, name, 1), pooledCorrelation);
});
