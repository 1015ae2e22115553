import { expect, test } from "vitest";
import { dayNumber } from "../../src/math/calendar.js";
import { normalQuantile } from "../../src/math/distributions.js";
import {
  ksDistance,
  LOGARITHM,
  leakyLaw,
  looksNormal,
  SQUARE_ROOT,
  totalProbability,
  unskewing,
} from "../../src/weather/rain/distribution.js";
import { expectedRain, highOutliers, orderAfterRain, walshFactor } from "../../src/weather/rain/expected.js";
import { windowTotals } from "../../src/weather/rain/windows.js";
import { expectNear } from "../support/near.js";

const normalScores = (n) => Array.from({ length: n }, (_, i) => normalQuantile((i + 0.5) / n));

/** From a record whose only rain falls on 3 June. */
function inJune(totals, exceedance = 0.8) {
  const firstDay = dayNumber(1901, 1, 1);
  const rainMm = new Float64Array(dayNumber(1901 + totals.length, 1, 1) - firstDay);
  for (const [i, mm] of totals.entries()) rainMm[dayNumber(1901 + i, 6, 3) - firstDay] = mm;
  return expectedRain({ firstDay, rainMm }, { from: { month: 6, day: 1 }, days: 10, exceedance });
}

// The next three tests hold check values computed apart from this code, from Azhar's (2001) equations, to their last digit.
test("the leaky law with mean 20 and variance 400", () => {
  const law = leakyLaw(20, 400);
  expectNear(law, { rate: 0.1, storms: 2 }, 1e-12);
  expectNear([0, 10, 20].map(law.cdf), [0.13534, 0.3943, 0.6035], 5e-6);
  expectNear([0.5, 0.6, 0.8, 0.9].map(law.exceeded), [14.694, 10.24, 2.396, 0], 5e-4);
});

test("the log-normal total-probability model", () => {
  const model = totalProbability(LOGARITHM, 0.8, 2.5, 0.8);
  expect(model.exceeded(0.6)).toBeCloseTo(7.102, 3);
  expect(model.exceeded(0.8)).toBe(0);
  expectNear([0, 7.102].map(model.cdf), [0.2, 0.4], 1e-4);
});

test("Walsh's factor, which needs more than 60 values", () => {
  expect(walshFactor(76)).toBeCloseTo(1.2906, 4);
  expect([walshFactor(60), walshFactor(61) > 0]).toEqual([undefined, true]);
});

test("expected rain comes off an order, as in Azhar's Figure B.11", () => {
  expect(orderAfterRain(57, { expectedMm: 30.8 })).toBeCloseTo(26.2, 9);
  expect([orderAfterRain(20, { expectedMm: 30.8 }), orderAfterRain(57, {})]).toEqual([0, 57]);
});

test("with many storms the leaky law is nearly normal", () => {
  expect(leakyLaw(100, 9).exceeded(0.8)).toBeCloseTo(100 - 0.8416 * 3, 1);
});

test("a negative root is no rain", () => {
  expect(totalProbability(SQUARE_ROOT, 1, 1, 2).exceeded(0.9)).toBe(0);
});

test("Box-Cox finds the power that made a sample, and the raw sample is not normal", () => {
  const sample = normalScores(200).map((z) => (1 + 0.25 * (4 + 2 * z)) ** 4);
  const { forward, inverse } = unskewing(sample);
  expectNear([forward(16), inverse(4)], [4, 16], 1e-4);
  expect([looksNormal(sample), looksNormal(sample.map(forward))]).toEqual([false, true]);
});

test("tied zeros count once in the distance", () => {
  // Positions 3/5 and 4/5; the first zero, at 1/5, would give 0.4.
  expect(ksDistance({ cdf: (mm) => (mm > 0 ? 0.9 : 0.6) }, [0, 0, 0, 5])).toBeCloseTo(0.1, 12);
});

test("a log-normal climate is recognized and its quantile recovered", () => {
  const result = inJune([...Array(10).fill(0), ...normalScores(40).map((z) => Math.exp(2.5 + 0.8 * z))], 0.6);
  expect(result.method).toMatch(/^(log|box-cox)-normal$/);
  expectNear(result, { expectedMm: 7.102, empiricalMm: 7.102 }, 0.1);
});

test("outliers are left out of the fits, but not of the record", () => {
  const usual = Array.from({ length: 74 }, (_, i) => i + 1);
  expect(highOutliers(usual)).toBe(0);
  const result = inJune([...usual, 500, 600]);
  expect(result).toMatchObject({ outliers: 2, expectedMm: inJune(usual).expectedMm, totals: { length: 76 } });
});

test("few years give the empirical value alone, and gaps are left out", () => {
  // Of four years, the 60% value is the second driest.
  const result = inJune([40, 10, Number.NaN, 30, 20], 0.6);
  expect(result).toMatchObject({ method: "too-few-years", gapYears: [1903], empiricalMm: 20, meanMm: 25 });
  expect(result.expectedMm).toBeUndefined();
});

test.each([[Array(12).fill(0)], [[0, 0, 0, 0.9, 0.5, 0, 5, 9, 20, 30]]])(
  "a mostly dry window expects none",
  (totals) => {
    expect(inJune(totals, 0.2)).toMatchObject({ method: "mostly-dry", expectedMm: 0 });
  },
);

test.each([[Array(30).fill(7.1)], [Array.from({ length: 60 }, (_, i) => (i % 2 ? 100 : 2))]])(
  "totals that no model fits give no prediction",
  (totals) => expect(inJune(totals)).toMatchObject({ method: "no-fit", expectedMm: undefined }),
);

test("windows are real days, across 29 February and New Year", () => {
  const firstDay = dayNumber(2003, 1, 1);
  const rainMm = new Float64Array(731).fill(1);
  rainMm[dayNumber(2004, 2, 29) - firstDay] = 11;
  rainMm[dayNumber(2004, 1, 2) - firstDay] = 101;
  const totals = (month, day) => windowTotals({ firstDay, rainMm }, { from: { month, day }, days: 5 });
  for (const day of [26, 29]) expect(totals(2, day).map(({ totalMm }) => totalMm)).toEqual([5, 15]);
  expect(totals(12, 30)).toEqual([{ year: 2003, totalMm: 105 }]);
});
