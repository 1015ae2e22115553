import { expect, test } from "vitest";
import { dayNumber } from "../../src/math/calendar.js";
import { randomStream } from "../../src/math/random.js";
import { etCurveSchema, toSeasonalCurve, writtenCurve } from "../../src/scenario/sections/et-curve.js";
import { fitCurveToMonths, fitCurveToRecord, seasonalEt } from "../../src/weather/seasonal-curve.js";
import { expectNear } from "../support/near.js";

const curveOf = (base, amplitude, centerDay, widthDays, shape) => ({ base, amplitude, centerDay, widthDays, shape });
const NORTH = curveOf(0.6, 7.2, 196, 72, 2.3);
const firstDay = dayNumber(2001, 1, 1);
const record = (days, et) => ({ firstDay, etMm: Float64Array.from({ length: days }, (_, i) => et(firstDay + i, i)) });

test("the Tongala pan curve gives the ends of Azhar's (2001) Figure C.8", () => {
  const tongala = curveOf(7.92, -6.59, 187.81, 94.35, 3.41);
  const ends = [dayNumber(1998, 1, 1), dayNumber(1997, 12, 31)].map((date) => seasonalEt(tongala, date));
  expectNear(ends, [7.88, 7.83], 0.01);
});

test.each([
  // Azhar's Tables 3.10 and 3.11, and then two made up.
  ["Griffith ETo", curveOf(9.61, -8.02, 185.4, 86.36, 2.49)],
  ["Aspendale ETo", curveOf(7.61, -6.16, 188.18, 97.55, 2.22)],
  ["Kyabram pan", curveOf(9.11, -7.87, 189.61, 98.19, 2.94)],
  ["a northern summer", NORTH],
  ["a peak before the monsoon", curveOf(3.5, 4, 130, 45, 1.8)],
])("%s is recovered from months and from days", (_, curve) => {
  const months = Array.from({ length: 12 }, (_, i) => seasonalEt(curve, dayNumber(2001, i + 1, 15)));
  expectNear(fitCurveToMonths(months).curve, curve, 0.01);
  expectNear(fitCurveToRecord(record(1461, (date) => seasonalEt(curve, date))).curve, curve, 0.01);
});

test("noise and gaps leave the curve near the truth", () => {
  const random = randomStream(1, "test");
  const noisy = (date, i) => (i % 11 ? seasonalEt(NORTH, date) * (0.7 + 0.6 * random()) : Number.NaN);
  const { curve } = fitCurveToRecord(record(7305, noisy));
  const year = (some) => record(365, (date) => seasonalEt(some, date)).etMm;
  expectNear(year(curve), year(NORTH), 0.1);
});

test("level means give a level curve, and ET is never negative", () => {
  expectNear(fitCurveToMonths(Array(12).fill(4.1)).curve, { base: 4.1, amplitude: 0 }, 1e-9);
  expect(seasonalEt({ ...NORTH, base: -1 }, firstDay)).toBe(0);
});

test("a short record is refused", () => {
  expect(() => fitCurveToRecord(record(90, () => 2))).toThrow(/90 of the year's days, in 3 of its months/);
});

test.each(["mm/d", "in/d"])("a curve written in %s reads back", (unit) => {
  expectNear(toSeasonalCurve(etCurveSchema.parse(writtenCurve(NORTH, unit))), NORTH, 0.002);
});
