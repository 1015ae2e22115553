import fc from "fast-check";
import { mean, standardDeviation } from "simple-statistics";
import { expect, test } from "vitest";
import { calendarDate, dayNumber, dayOfYear, isRealDate } from "../../src/math/calendar.js";
import { interpolate, power } from "../../src/math/numbers.js";
import { fillNormal, randomStream, stratified } from "../../src/math/random.js";
import { bisect } from "../../src/math/roots.js";
import { Selector, weightedMean, weightedSd } from "../../src/math/weighted.js";

test("weighted statistics are those of the list with each value repeated by its weight", () => {
  const pairs = fc.array(fc.tuple(fc.integer({ min: -9, max: 9 }), fc.integer({ min: 1, max: 5 })), { minLength: 1 });
  const property = fc.property(pairs, (given) => {
    const repeated = given.flatMap(([value, times]) => Array(times).fill(value)).sort((a, b) => b - a);
    const values = Float64Array.from(given, ([value]) => value);
    const weights = Float64Array.from(given, ([, times]) => times / repeated.length);
    expect(weightedMean(values, weights)).toBeCloseTo(mean(repeated), 10);
    expect(weightedSd(values, weights)).toBeCloseTo(standardDeviation(repeated), 10);
    const selector = new Selector(given.length);
    const fromTop = (share) => selector.fromTop(values, weights, share);
    expect(repeated.map((_, rank) => fromTop((rank + 0.5) / repeated.length))).toEqual(repeated);
    expect([fromTop(0), fromTop(1)]).toEqual([repeated[0], repeated.at(-1)]);
  });
  fc.assert(property, { seed: 5 });
});

test("a random stream depends on all of its name, and on nothing else", () => {
  const names = [
    [1, "a", 1, 23],
    [1, "a", 12, 3],
    [1, "b", 1, 23],
    [2, "a", 1, 23],
  ];
  const draws = () => names.map((name) => randomStream(...name)());
  expect(new Set(draws()).size).toBe(4);
  expect(draws()).toEqual(draws());
});

test("normal draws have mean 0 and SD 1, within four standard errors", () => {
  const draws = [...fillNormal(new Float64Array(10_000), randomStream(1, "test"))];
  expect(Math.abs(mean(draws))).toBeLessThan(0.04);
  expect(Math.abs(standardDeviation(draws) - 1)).toBeLessThan(0.04 / Math.SQRT2);
});

test("stratified draws fill each stratum once, out of order", () => {
  const strata = Array.from(stratified(50, randomStream(1, "test")), (value) => Math.floor(50 * value));
  expect(strata.toSorted((a, b) => a - b)).toEqual([...strata.keys()]);
  expect(strata).not.toEqual([...strata.keys()]);
});

test("interpolation is straight between points and level beyond them", () => {
  expect(
    [0, 1, 2, 3, 9].map((x) =>
      interpolate(
        [
          [1, 10],
          [3, 20],
        ],
        x,
      ),
    ),
  ).toEqual([10, 10, 15, 20, 20]);
});

test("bisection finds the root of a rising or a falling function", () => {
  expect(bisect((x) => power(x, 2) - 2, 0, 2)).toBeCloseTo(Math.SQRT2, 12);
  expect(bisect(Math.cos, 0, 3)).toBeCloseTo(Math.PI / 2, 12);
});

test("the calendar knows leap years and the years under 100", () => {
  expect(calendarDate(dayNumber(4, 2, 29))).toEqual({ year: 4, month: 2, day: 29 });
  expect([1900, 2000, 2001].map((year) => isRealDate(year, 2, 29))).toEqual([false, true, false]);
  expect(dayOfYear(dayNumber(2004, 12, 31))).toBe(366);
});
