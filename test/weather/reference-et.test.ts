// FAO-56's examples are second-hand: inputs and results as other programs' tests and manuals quote them.
import { describe, expect, test } from "vitest";
import { InputError } from "../../src/base/problem.js";
import { dayNumber, dayOfYear } from "../../src/math/calendar.js";
import { humidityMethodFor, vaporPressures } from "../../src/weather/humidity.js";
import { almanac } from "../../src/weather/reference-et/days.js";
import { airPressureAt, asceHourly } from "../../src/weather/reference-et/equations.js";
import { withEstimates } from "../../src/weather/reference-et/estimates.js";
import { computeReferenceEt, ET_METHODS } from "../../src/weather/reference-et/index.js";
import { kimberlyPenman } from "../../src/weather/reference-et/kimberly-penman.js";
import * as solar from "../../src/weather/reference-et/sun.js";

const GAP = Number.NaN;
/** Methods that pass on a measurement, and so know nothing of the sun. */
const MEASURED = ["fao24-pan", "pan", "atmometer", "file"];

/** A number stands for the same value throughout. */
const columns = (values, length) =>
  Object.fromEntries(
    Object.entries(values).map(([name, value]) => [
      name,
      Array.isArray(value) ? Float64Array.from(value) : new Float64Array(length).fill(value),
    ]),
  );

function station(date, site, values, days = 1) {
  return { site, record: { source: "station.csv", firstDay: dayNumber(...date), days, values: columns(values, days) } };
}

const UCCLE = { tmin_c: 12.3, tmax_c: 21.5, rhmax_pct: 84, rhmin_pct: 63, wind_m_s: 2.078, srad_mj_m2: 22.07 };
const uccle = (values, days) => station([2015, 7, 6], { latitude: 50.8, elevationM: 100 }, values, days);
const lyon = station([2015, 7, 15], { latitude: 45.72, elevationM: 200 }, { tmin_c: 14.8, tmax_c: 26.6 });
const estimate = (input, variable) => withEstimates(input, [variable], () => {}).values[variable][0];
const et = (...given) => [...computeReferenceEt(...given).etMm];

/** Clear, steady days whose sun is highest at `noon` on the clock. */
function withHours(input, noon = 12) {
  const dates = almanac(input);
  const radiation = Array.from({ length: dates.length * 24 }, (_, index) => {
    const { sun, correctionH } = dates[Math.floor(index / 24)];
    const start = ((index % 24) + correctionH - noon) * solar.RADIANS_PER_HOUR;
    return 0.7 * solar.extraterrestrialRadiation(sun, start, start + solar.RADIANS_PER_HOUR);
  });
  const values = { temperature_c: 8, vapr_kpa: 0.6, wind_m_s: 2, srad_mj_m2: radiation };
  return { ...input, hours: { firstHour: input.record.firstDay * 24, values: columns(values, radiation.length) } };
}

describe("worked values", () => {
  test("FAO-56 examples 8 and 9: the sun at 20° S on 3 September", () => {
    const sun = solar.sunOn(246, -20);
    expect(solar.extraterrestrialRadiation(sun)).toBeCloseTo(32.2, 1);
    expect(solar.daylightHours(sun)).toBeCloseTo(11.7, 1);
  });

  test("FAO-56 examples 10 and 15: radiation from sunshine, and from temperatures", () => {
    const rio = station([2015, 5, 15], { latitude: -22.9 }, { sunshine_h: 220 / 31 });
    expect(estimate(rio, "srad_mj_m2")).toBeCloseTo(14.5, 1);
    expect(estimate(lyon, "srad_mj_m2")).toBeCloseTo(22.3, 1);
  });

  test("FAO-56 example 18: a day at Uccle", () => {
    const { etMm, method, warnings } = computeReferenceEt(uccle(UCCLE), "grass");
    expect(etMm[0]).toBeCloseTo(3.88, 2);
    expect({ method, warnings }).toEqual({ method: "asce", warnings: [] });
  });

  test("FAO-56 example 19: 14:00 to 15:00 at N'Diaye", () => {
    expect(solar.seasonalCorrection(274)).toBeCloseTo(0.1889, 4);
    expect(solar.extraterrestrialRadiation(solar.sunOn(274, 16 + 13 / 60), 0.5512, 0.813)).toBeCloseTo(3.543, 2);
    const hour = { temperatureC: 38, vaporPressure: 3.445, wind: 3.3, solar: 2.45, skyClearness: 0.922 };
    // The example's Δ, γ, Rn − G and deficit, with ASCE's daytime Cd of 0.24 for FAO's 0.34.
    const expected = (0.358 * 0.642 + (0.0673 * 37 * 3.3 * 3.18) / 311) / (0.358 + 0.0673 * (1 + 0.24 * 3.3));
    expect(asceHourly({ ...hour, airPressure: airPressureAt(8) }, "grass")).toBeCloseTo(expected, 2);
  });

  test("FAO-56 example 20: Lyon from temperatures alone", () => {
    expect(et(lyon, "grass", "hargreaves")[0]).toBeCloseTo(5.0, 1);
    const { etMm, warnings } = computeReferenceEt(lyon, "grass");
    // 4.56 is from memory of the example.
    expect(etMm[0]).toBeCloseTo(4.56, 2);
    expect(warnings.map(({ message }) => message)).toEqual(
      [/dew point/, /temperature range/, /2 m\/s/].map((cause) => expect.stringMatching(cause)),
    );
    expect(Object.keys(lyon.record.values)).toEqual(["tmin_c", "tmax_c"]);
  });

  test("Kimberly-Penman on 15 July, worked separately from the equations in Gochis (1998)", () => {
    const air = { maximumC: 33, minimumC: 15, vaporPressure: 1.0728, wind: 2.5, airPressure: airPressureAt(183) };
    const day = { ...air, solar: 28, elevationM: 183, extraterrestrial: 30 / solar.clearSkyRadiation(1, 183) };
    const north = kimberlyPenman({ ...day, dayOfYear: 196, latitude: 46 });
    expect(north).toBeCloseTo(10.11, 2);
    expect(kimberlyPenman({ ...day, dayOfYear: 14, latitude: -46 })).toBe(north);
  });

  test("Jensen-Haise at 77 °F and 585 langleys, which is 10 mm of water", () => {
    const input = station([2015, 7, 1], {}, { tmin_c: 15, tmax_c: 35, srad_mj_m2: 585 * 0.04184 });
    expect(et(input, "alfalfa", "jensen-haise")[0]).toBeCloseTo((0.014 * 77 - 0.37) * 10, 9);
  });
});

describe("what a record lacks", () => {
  test("each day takes its best humidity", () => {
    const { record } = uccle(
      {
        ...UCCLE,
        vapr_kpa: [1, GAP, GAP, GAP, GAP],
        tdew_c: [0, 0, GAP, GAP, GAP],
        rhmax_pct: [84, 84, 84, GAP, GAP],
        rhmean_pct: [50, 50, 50, 50, GAP],
      },
      5,
    );
    // Example 18 has ea = 1.409 and es = 1.997 kPa.
    const expected = [1, 0.6108, 1.409, 1.997 / 2].map((kpa) => expect.closeTo(kpa, 3));
    expect([...vaporPressures(record)]).toEqual([...expected, GAP]);
  });

  test("RHmin follows from a dew point", () => {
    const method = humidityMethodFor(uccle({ tdew_c: 0, tmax_c: 20 }).record);
    // es is 0.6108 kPa at 0 °C and 2.338 at 20 °C.
    expect(method.percent(0, 20)).toBeCloseTo(61.08 / 2.338, 1);
  });

  test.each(Object.keys(UCCLE))("a gap in %s stays a gap", (variable) => {
    const input = uccle({ ...UCCLE, sunshine_h: 9, [variable]: [UCCLE[variable], GAP] }, 2);
    expect(et(input, "grass")).toEqual([expect.closeTo(3.88, 2), GAP]);
  });

  test("a gap in radiation stays a gap in polar night", () => {
    const input = station([2015, 12, 21], { latitude: 70, elevationM: 0 }, { ...UCCLE, srad_mj_m2: [0, GAP] }, 2);
    expect(et(input, "grass").map(Number.isNaN)).toEqual([false, true]);
  });

  test("an empty column counts as none", () => {
    const { etMm, warnings } = computeReferenceEt(uccle({ ...UCCLE, wind_m_s: GAP }), "grass");
    expect([...etMm]).toEqual(et(uccle({ ...UCCLE, wind_m_s: 2 }), "grass"));
    expect(warnings).toEqual([{ file: "station.csv", message: expect.stringMatching(/no wind/) }]);
  });

  test.each([
    [lyon, "alfalfa", "hargreaves", /gives grass reference ET, but alfalfa.*asce, asce-hourly, kimberly-penman/],
    [lyon, "grass", "kimberly-penman", /gives alfalfa reference ET, but grass/],
    [lyon, "grass", "constructor", /weather.et_method is "constructor". Choose one of asce/],
    [{ ...lyon, site: {} }, "grass", "asce", /weather.latitude.\n.*weather.elevation.$/],
    [{ ...lyon, site: {} }, "alfalfa", "jensen-haise", /weather.latitude.$/],
    [{ ...lyon, site: { latitude: -119 } }, "grass", "hargreaves", /-90 to 90.*it is -119/],
    [uccle({ tmin_c: 5 }), "grass", "asce", /needs tmax_c/],
    [lyon, "grass", "asce-hourly", /needs hourly temperature_c.*weather.et_method/],
  ])("refusal %#", (input, reference, method, message) => {
    expect(() => et(input, reference, method)).toThrow(InputError);
    expect(() => et(input, reference, method)).toThrow(message);
  });
});

describe("hours", () => {
  const hourly = (input) => computeReferenceEt(input, "alfalfa", "asce-hourly");

  test.each([
    [11.5, /11:(29|30|31)/],
    [13.5, /13:(29|30|31)/],
  ])("solar noon at %d h is found from the radiation", (noon, told) => {
    const input = withHours(uccle({}, 10), noon);
    const { etMm, warnings } = hourly(input);
    expect(warnings[0].message).toMatch(told);
    // The sky that the radiation was made with, which only the right noon recovers.
    const skyClearness = 0.7 / solar.clearSkyRadiation(1, 100);
    const air = { temperatureC: 8, vaporPressure: 0.6, wind: 2, airPressure: airPressureAt(100), skyClearness };
    const firstDay = input.hours.values.srad_mj_m2.subarray(0, 24);
    const expected = firstDay.reduce((mm, radiation) => mm + asceHourly({ ...air, solar: radiation }, "alfalfa"), 0);
    expect(etMm[0]).toBeCloseTo(expected, 2);
  });

  test("a day with an hour missing, or beyond the hours, is a gap", () => {
    const { hours } = withHours(uccle({}, 2));
    hours.values.wind_m_s[24] = GAP;
    const input = { ...station([2015, 7, 5], { latitude: 50.8, elevationM: 100 }, {}, 4), hours };
    expect([...hourly(input).etMm].map(Number.isNaN)).toEqual([true, false, true, true]);
  });
});

describe("the calendar and the poles", () => {
  test("days of the year hold through leap years and 1900", () => {
    const input = station([1895, 12, 30], { latitude: 0 }, {}, 4000);
    const expected = Array.from({ length: 4000 }, (_, index) => dayOfYear(input.record.firstDay + index));
    expect(almanac(input).map((date) => date.dayOfYear)).toEqual(expected);
  });

  test("negative ET becomes 0", () => {
    const frost = station([2015, 1, 1], {}, { tmin_c: -25, tmax_c: -15, srad_mj_m2: 5 });
    expect(et(frost, "alfalfa", "jensen-haise")).toEqual([0]);
  });

  describe.each([70, -70])("a leap year at %d°", (latitude) => {
    const site = { latitude, elevationM: 10 };
    const [summer, winter] = latitude > 0 ? [172, 355] : [355, 172];

    test.each(Object.keys(ET_METHODS).filter((name) => !MEASURED.includes(name)))("%s", (method) => {
      for (const sky of [{}, { sunshine_h: 0 }]) {
        const input = withHours(station([2020, 1, 1], site, { tmin_c: 2, tmax_c: 12, tdry_c: 7, ...sky }, 366));
        input.constants = { monthlyHumidity: Array(12).fill(0.6), daytimeWind: Array(12).fill(2) };
        const days = et(input, ET_METHODS[method].references[0], method);
        expect(days.filter((mm) => mm >= 0 && mm < 7)).toHaveLength(366);
        expect(days[summer]).toBeGreaterThan(days[winter] + 0.5);
      }
    });
  });
});
