import fc from "fast-check";
import { mean, sampleSkewness, sampleVariance } from "simple-statistics";
import { describe, expect, test } from "vitest";
import { InputError } from "../../src/base/problem.js";
import { calendarDate, dayNumber } from "../../src/math/calendar.js";
import { cholesky } from "../../src/math/cholesky.js";
import { gammaDraw, skewed } from "../../src/math/distributions.js";
import { fillNormal, randomStream } from "../../src/math/random.js";
import { climateSchema, LIMITS } from "../../src/weather/generator/climate.js";
import { CLIMATES } from "../../src/weather/generator/climates.js";
import { fitClimate } from "../../src/weather/generator/fit.js";
import { generateWeather } from "../../src/weather/generator/generate.js";

const oregon = CLIMATES["eastern-oregon"];
const generate = (climate, years, seed = 1) => generateWeather(climate, { seed, years, source: "site.csv" });
const all = (value) => Array(12).fill(value);
const monthOf = (record, i) => calendarDate(record.firstDay + i).month;
const isFiniteRecord = ({ values }) => Object.values(values).every((series) => series.every(Number.isFinite));

const steady = (dry, wet, sd, more) => ({
  dry_mean: all(dry),
  wet_mean: all(wet),
  dry_sd: all(sd),
  wet_sd: all(sd),
  skew: all(0),
  slow_share: 0.1,
  slow_rain_correlation: 0,
  ...more,
});

/** Invented, and without seasons, so that all twelve months estimate the same figure. */
const known = climateSchema.parse({
  version: 1,
  source: "invented",
  rain: {
    chance_after_wet_day: all(0.55),
    chance_after_one_dry_day: all(0.3),
    chance_after_more_dry_days: all(0.15),
    wet_day_mean_mm: all(5),
    wet_day_sd_mm: all(6),
    slow_log_odds_sd: 0.4,
    slow_log_amount_sd: 0.3,
  },
  variables: { eto_mm: steady(6, 4.5, 1), wind_m_s: steady(3, 4, 0.8, { skew: all(0.8) }) },
  correlation: {
    order: ["eto_mm", "wind_m_s"],
    same_day: [
      [1, 0.4],
      [0.4, 1],
    ],
    day_before: [
      [0.6, 0.1],
      [0.3, 0.4],
    ],
  },
});

function changed(climate, change) {
  const copy = structuredClone(climate);
  change(copy);
  return copy;
}

const expectNear = (actual, expected, tolerance) => expect(Math.abs(actual - expected)).toBeLessThan(tolerance);

describe("sampling", () => {
  // Mean = variance = shape; the tolerances are 4 standard errors, from the gamma's excess kurtosis of 6 / shape.
  test.each([0.3, 1, 4])("gamma draws of shape %s have its moments", (shape) => {
    const random = randomStream(1, "gamma");
    const draws = Array.from({ length: 100_000 }, () => gammaDraw(shape, random));
    expectNear(mean(draws), shape, 4 * Math.sqrt(shape / draws.length));
    expectNear(sampleVariance(draws), shape, 4 * shape * Math.sqrt((2 + 6 / shape) / draws.length));
  });

  test.each([-1, 0, 1])("a skewness of %s keeps mean 0 and variance 1", (skewness) => {
    const draws = Array.from(fillNormal(new Float64Array(200_000), randomStream(1, "skew")), (z) =>
      skewed(z, skewness),
    );
    expectNear(mean(draws), 0, 0.01);
    expectNear(sampleVariance(draws), 1, 0.02);
    expectNear(sampleSkewness(draws), skewness, 0.06);
  });

  test("Cholesky factors [[2], [1, 3]] times its transpose, and refuses a singular matrix", () => {
    expect(
      cholesky([
        [4, 2],
        [2, 10],
      ]),
    ).toEqual([[2], [1, 3]]);
    expect(
      cholesky([
        [1, 1],
        [1, 1],
      ]),
    ).toBeUndefined();
  });
});

describe("generateWeather", () => {
  const long = generate(oregon, 500);

  test("covers whole years from year 1", () => {
    const record = generate(oregon, 4);
    expect(record).toMatchObject({ source: "site.csv", firstDay: dayNumber(1, 1, 1), days: 3 * 365 + 366 });
    expect(Object.values(record.values).map((series) => series.length)).toEqual(Array(8).fill(record.days));
  });

  test("more years leave earlier ones alone, and another seed does not", () => {
    const [short, other] = [generate(oregon, 3), generate(oregon, 3, 2)];
    for (const [name, series] of Object.entries(short.values)) {
      expect(long.values[name].subarray(0, short.days)).toEqual(series);
      expect(other.values[name]).not.toEqual(series);
    }
  });

  test("every day is physically possible", () => {
    const { etr_mm, eto_mm, rain_mm, tmin_c, tmax_c, vapr_kpa, wind_m_s, srad_mj_m2 } = long.values;
    for (const series of [eto_mm, rain_mm, vapr_kpa, wind_m_s, srad_mj_m2])
      expect(series.every((x) => x >= 0)).toBe(true);
    expect(etr_mm.every((etr, i) => etr >= eto_mm[i] && etr <= 2 * eto_mm[i])).toBe(true);
    expect(tmin_c.every((low, i) => low < tmax_c[i])).toBe(true);
    // Saturation vapor pressure, FAO-56 equation 11.
    expect(tmax_c.every((t, i) => vapr_kpa[i] < 0.6108 * Math.exp((17.27 * t) / (t + 237.3)))).toBe(true);
  });

  test("the annual cycle keeps monthly means and has no step at a month's end", () => {
    const means = [1, 2, 3, 5, 6, 8, 9, 8, 6, 4, 2, 1];
    const calm = changed(known, (c) =>
      Object.assign(c.variables.eto_mm, steady(0, 0, 0), { dry_mean: means, wet_mean: means }),
    );
    const record = generate(calm, 2);
    const et = Array.from(record.values.eto_mm);
    // Neighboring months differ by up to 2 mm, which spread over a month is 0.07 mm a day.
    expect(Math.max(...et.slice(1).map((mm, i) => Math.abs(mm - et[i])))).toBeLessThan(0.15);
    for (const [month, mm] of means.entries())
      expectNear(mean(et.filter((_, i) => monthOf(record, i) === month + 1)), mm, 0.02);
  });

  test("any climate that the schema accepts gives finite weather", () => {
    const edgy = (min, max) => fc.oneof(fc.constantFrom(min, max), fc.double({ min, max, noNaN: true }));
    const monthly = (min, max) => fc.array(edgy(min, max), { minLength: 12, maxLength: 12 });
    const rain = fc.record({
      chance_after_wet_day: monthly(0, 1),
      chance_after_one_dry_day: monthly(0, 1),
      chance_after_more_dry_days: monthly(0, 1),
      wet_day_mean_mm: monthly(0, 1000),
      wet_day_sd_mm: monthly(0, 1000),
      slow_log_odds_sd: edgy(0, 1.5),
      slow_log_amount_sd: edgy(0, 0.7),
    });
    const et = fc.record({
      dry_mean: monthly(...LIMITS.etr_mm),
      wet_mean: monthly(...LIMITS.etr_mm),
      dry_sd: monthly(0, 20),
      wet_sd: monthly(0, 20),
      skew: monthly(-2, 2),
      slow_share: edgy(0, 0.6),
      slow_rain_correlation: edgy(-1, 1),
    });
    const finite = (rain, etr_mm) =>
      isFiniteRecord(generate(climateSchema.parse({ ...oregon, rain, variables: { ...oregon.variables, etr_mm } }), 2));
    fc.assert(fc.property(rain, et, finite), { seed: 1, numRuns: 100 });
  });
});

describe("climateSchema", () => {
  test.each([
    ["version", (c) => Object.assign(c, { version: 2 })],
    ["rain", (c) => Object.assign(c.rain, { snow: 1 })],
    ["rain.chance_after_wet_day.0", (c) => c.rain.chance_after_wet_day.splice(0, 1, 55)],
    ["rain.wet_day_sd_mm.0", (c) => c.rain.wet_day_sd_mm.splice(0, 1, NaN)],
    ["rain.wet_day_mean_mm", (c) => c.rain.wet_day_mean_mm.pop()],
    ["variables.eto_mm.dry_sd.0", (c) => c.variables.eto_mm.dry_sd.splice(0, 1, -1)],
    ["variables.eto_mm.slow_share", (c) => Object.assign(c.variables.eto_mm, { slow_share: 2 })],
    ["variables", (c) => delete c.variables.eto_mm],
    [
      "variables.tmin_c.dry_mean.0",
      (c) => Object.assign(c.variables, { tmin_c: steady(9, 9, 1), tmax_c: steady(5, 5, 1) }),
    ],
    ["correlation.order", (c) => c.correlation.order.fill("eto_mm")],
    ["correlation.day_before", (c) => c.correlation.day_before[1].pop()],
    ["correlation.same_day", (c) => c.correlation.same_day[0].splice(1, 1, 0.2)],
    ["correlation.same_day", (c) => c.correlation.same_day.map((row) => row.fill(1))],
    ["correlation.day_before", (c) => c.correlation.day_before[0].fill(1)],
  ])("refuses a fault in %s", (path, change) => {
    expect(climateSchema.safeParse(changed(known, change)).error?.issues[0].path.join(".")).toBe(path);
  });
});

describe("fitClimate", () => {
  // 300 years hold 110,000 days but only 600 independent seasons, so the slow figures get wider tolerances.
  test.each([0, 0.05])("recovers known statistics when a share of %s of the values is missing", (missing) => {
    const record = generate(known, 300);
    const random = randomStream(1, "gaps");
    for (const series of Object.values(record.values))
      for (let i = 0; i < record.days; i++) if (random() < missing) series[i] = NaN;
    const { climate, warnings } = fitClimate(record);
    expect(warnings).toEqual([]);
    for (const [key, value] of Object.entries(known.rain))
      if (Array.isArray(value)) expectNear(mean(climate.rain[key]), value[0], key.endsWith("mm") ? 0.3 : 0.015);
      else expectNear(climate.rain[key], value, 0.08);
    for (const [name, variable] of Object.entries(known.variables)) {
      for (const key of ["dry_mean", "wet_mean", "dry_sd", "wet_sd", "skew"])
        expectNear(mean(climate.variables[name][key]), variable[key][0], 0.06);
      expectNear(climate.variables[name].slow_share, variable.slow_share, 0.03);
      expectNear(climate.variables[name].slow_rain_correlation, 0, 0.2);
    }
    for (const key of ["same_day", "day_before"])
      for (const [k, r] of known.correlation[key].flat().entries())
        expectNear(climate.correlation[key].flat()[k], r, 0.03);
  });

  test("recovers the link between wet seasons and low ET", () => {
    const linked = changed(known, (c) => Object.assign(c.variables.eto_mm, { slow_rain_correlation: -0.7 }));
    expectNear(fitClimate(generate(linked, 300)).climate.variables.eto_mm.slow_rain_correlation, -0.7, 0.2);
  });

  test("months that never rain stay dry", () => {
    const record = generate(oregon, 15);
    const isSummer = (i) => [6, 7, 8].includes(monthOf(record, i));
    record.values.rain_mm = record.values.rain_mm.map((mm, i) => (isSummer(i) ? 0 : mm));
    const again = generate(fitClimate(record).climate, 15, 2);
    expect(isFiniteRecord(again)).toBe(true);
    expect(again.values.rain_mm.some((mm, i) => mm > 0 && isSummer(i))).toBe(false);
    expect(again.values.rain_mm.some((mm) => mm > 0)).toBe(true);
  });

  test("copes with no rain, a constant column and one ET computed from the other", () => {
    const record = generate(known, 4);
    record.values.rain_mm.fill(0);
    record.values.wind_m_s.fill(2);
    record.values.etr_mm = record.values.eto_mm.map((mm) => 1.25 * mm);
    const { climate } = fitClimate(record);
    expect(JSON.parse(JSON.stringify(climate))).toEqual(climate);
    const { values } = generate(climate, 4);
    expect(values.rain_mm.every((mm) => mm === 0)).toBe(true);
    expect(values.wind_m_s.every((speed) => Math.abs(speed - 2) < 1e-9)).toBe(true);
    expectNear(mean(Array.from(values.etr_mm, (mm, i) => mm / values.eto_mm[i])), 1.25, 0.01);
  });

  test("warns of a short record and of a column it leaves out", () => {
    const record = generate(known, 5);
    record.values.wind_m_s.fill(NaN, 365);
    const { climate, warnings } = fitClimate(record);
    expect(climate.source).toBe("site.csv, 0001-01-01 to 0005-12-31");
    expect(Object.keys(climate.variables)).toEqual(["eto_mm"]);
    expect(warnings.map(({ message }) => message)).toEqual([
      expect.stringMatching(/wind_m_s has 28 usable days in February.*left out/),
      expect.stringMatching(/5 years of eto_mm/),
    ]);
  });

  test.each([
    [/site.csv: rain_mm has 56 usable days in February/, 2, () => {}],
    [/no rain.*\n.*no reference ET/, 5, (record) => Object.assign(record, { values: {} })],
    [/eto_mm has 0 usable days in January/, 5, ({ values }) => values.eto_mm.fill(NaN)],
    [/wind_m_s.*impossible.*unit/, 5, ({ values }) => values.wind_m_s.fill(170)],
  ])("refuses with %s", (message, years, change) => {
    const record = changed(generate(known, years), change);
    expect(() => fitClimate(record)).toThrow(InputError);
    expect(() => fitClimate(record)).toThrow(message);
  });
});
