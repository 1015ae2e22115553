import { expect, test } from "vitest";
import { morrisDesign, morrisEffects } from "../../src/math/morris.js";
import { randomStream } from "../../src/math/random.js";
import { saltelliDesign, sobolIndices } from "../../src/math/sobol.js";

// Ishigami's function with a = 7 and b = 0.1 on [-π, π]³. Its partial variances, by integration:
// V1 = (1 + bπ⁴/5)²/2, V2 = a²/8, V13 = 8b²π⁸/225, and no others.
function ishigami(point) {
  const [x, y, z] = point.map((share) => Math.PI * (2 * share - 1));
  return Math.sin(x) + 7 * Math.sin(y) ** 2 + 0.1 * z ** 4 * Math.sin(x);
}
const [V1, V2, V13] = [(1 + Math.PI ** 4 / 50) ** 2 / 2, 49 / 8, (0.08 * Math.PI ** 8) / 225];
const EXACT = [V1, V1 + V13, V2, V2, 0, V13].map((part) => part / (V1 + V2 + V13));

function sobol(model, samples, seed = 1, factors = 3) {
  const random = randomStream(seed, "test");
  const outputs = Float64Array.from(saltelliDesign(factors, samples, random), model);
  return sobolIndices(outputs, factors, random).flatMap(({ first, total }) => [first, total]);
}

function morris(model, trajectories, seed = 1) {
  const random = randomStream(seed, "test");
  const points = morrisDesign(3, trajectories, random);
  return morrisEffects(points, points.map(model), random);
}

test("the Sobol indices of the Ishigami function are the analytic ones", () => {
  for (const [i, { value }] of sobol(ishigami, 20_000).entries()) expect(Math.abs(value - EXACT[i])).toBeLessThan(0.02);
}, 60_000);

test("about 95% of the intervals hold the analytic index", () => {
  const held = EXACT.map(() => 0);
  for (let seed = 0; seed < 100; seed++) {
    for (const [i, { low, high }] of sobol(ishigami, 256, seed).entries())
      held[i] += low <= EXACT[i] && EXACT[i] <= high;
  }
  // Three binomial standard deviations under 95 of 100; and all 600 would mean that they are too wide.
  expect(Math.min(...held)).toBeGreaterThanOrEqual(89);
  expect(held.reduce((sum, count) => sum + count)).toBeLessThan(594);
}, 60_000);

test("a large mean changes no index", () => {
  const shifted = sobol((point) => 1e6 + ishigami(point), 64);
  for (const [i, { value }] of sobol(ishigami, 64).entries()) expect(shifted[i].value).toBeCloseTo(value, 7);
});

test("an unused factor has indices of 0, and a constant has none", () => {
  const zero = { value: 0, low: 0, high: 0 };
  expect(sobol(ishigami, 32, 1, 4).slice(6)).toEqual([zero, zero]);
  expect(sobol(() => 0.1, 32).flatMap(Object.values)).toEqual(Array(18).fill(Number.NaN));
});

test("the elementary effects of a linear function are its slopes", () => {
  const effects = morris(([x, y]) => 5 + 2 * x - 3 * y, 10);
  for (const [i, slope] of [2, -3, 0].entries()) {
    expect(effects[i].mu).toBeCloseTo(slope, 12);
    expect(effects[i].sigma).toBeCloseTo(0, 12);
    for (const value of Object.values(effects[i].muStar)) expect(value).toBeCloseTo(Math.abs(slope), 12);
  }
});

test("effects that cancel in mu show in mu* and sigma", () => {
  // The effect of x is y - 0.5, which is ±0.1, ±0.3 or ±0.5: mean size 0.3, variance 0.35 / 3.
  const [{ mu, muStar, sigma }] = morris(([x, y]) => x * (y - 0.5), 2000);
  expect(mu).toBeCloseTo(0, 1);
  expect(muStar.value).toBeCloseTo(0.3, 1);
  expect(sigma).toBeCloseTo(Math.sqrt(0.35 / 3), 1);
  // The sizes have a variance of 0.08 / 3.
  expect(muStar.high - muStar.low).toBeCloseTo(2 * 1.96 * Math.sqrt(0.08 / 3 / 2000), 2);
});
