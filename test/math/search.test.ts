import { expect, test } from "vitest";
import { fitStatistics } from "../../src/math/fit-statistics.js";
import { randomStream } from "../../src/math/random.js";
import { Search } from "../../src/math/search.js";
import { expectNear } from "../support/near.js";

function minimize(cost, dimensions, budget, seed = 1) {
  const search = new Search(dimensions, budget, randomStream(seed, "test"));
  const tried = [];
  for (let points = search.ask(); points.length > 0; points = search.ask()) {
    tried.push(...points);
    search.tell(points.map(cost));
  }
  return { ...search.best, tried };
}

const total = (terms) => terms.reduce((sum, term) => sum + term);

test.each([1, 2, 3])("follows Rosenbrock's valley to its end, past a cliff (seed %i)", (seed) => {
  // On [-2, 2], where the least value is 0 at (1, 1, 1, 1). The cliff stands between that and the start.
  const cost = (point) => {
    const x = point.map((share) => 4 * share - 2);
    const valley = total(x.slice(1).map((next, i) => 100 * (next - x[i] ** 2) ** 2 + (1 - x[i]) ** 2));
    return valley + (x[0] < 0.5 ? 5 : 0);
  };
  expect(minimize(cost, 4, 4000, seed).cost).toBeLessThan(1e-4);
});

test("restarts find the lowest of Rastrigin's hundred hollows", () => {
  const term = (x) => 10 + x * x - 10 * Math.cos(2 * Math.PI * x);
  expect(minimize((point) => total(point.map((share) => term(10 * share - 3))), 2, 6000).cost).toBeLessThan(1e-3);
});

test("descends a staircase, which has no slope anywhere", () => {
  expect(minimize((point) => total(point.map((x) => Math.floor(50 * Math.abs(x - 0.8)))), 5, 1000).cost).toBe(0);
});

test("keeps to the box and the budget, reaches a corner, and leaves an impossible start", () => {
  const { point, tried } = minimize(([x, y]) => (x < 0.9 ? Number.POSITIVE_INFINITY : y - x), 2, 1003);
  expectNear(point, [1, 0], 1e-3);
  expect(tried).toHaveLength(1003);
  expect(tried.flat().every((x) => x >= 0 && x <= 1)).toBe(true);
});

test("the fit statistics match a case worked by hand", () => {
  // Errors 1, -1, 2, 0. About their means of 5 and 5.5, the sums of squares are 20 and 25, and of products 20.
  // Willmott's terms |S - 5| + |O - 5| are 5, 3, 4, 6, whose squares sum to 86.
  expectNear(
    fitStatistics([2, 4, 6, 8], [3, 3, 8, 8]),
    {
      n: 4,
      rmse: Math.sqrt(1.5),
      mae: 1,
      bias: 0.5,
      relative_error: Math.sqrt(1.5) / 5,
      r2: 400 / 500,
      nash_sutcliffe: 1 - 6 / 20,
      willmott_d: 1 - 6 / 86,
    },
    1e-12,
  );
  expect(fitStatistics([2], [3])).toMatchObject({ rmse: 1, r2: Number.NaN, nash_sutcliffe: Number.NaN });
});
