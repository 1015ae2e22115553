import { expect, test } from "vitest";
import { FrontSearch } from "../../src/math/front-search.js";
import { randomStream } from "../../src/math/random.js";

/** Zitzler, Deb and Thiele (2000), as given by pagmo's documentation. Its front is f2 = 1 - sqrt(f1), on [0, 1]. */
function zdt1([first, ...rest]) {
  const g = 1 + (9 * rest.reduce((sum, x) => sum + x)) / rest.length;
  return [first, g * (1 - Math.sqrt(first / g))];
}

function minimize(costsOf, dimensions, budget, { seed = 1, ...options } = {}) {
  const search = new FrontSearch(dimensions, budget, randomStream(seed, "test"), options);
  const told = [];
  for (let batch = search.ask(); batch.length > 0; batch = search.ask()) {
    for (const point of batch) {
      told.push(costsOf(point));
      search.tell(point, told.at(-1));
    }
  }
  return { front: search.front.map(({ costs }) => costs), told };
}

test.each([1, 2, 3])("recovers the front of ZDT1 in 30 dimensions with 25,000 evaluations, seed %i", (seed) => {
  const { front, told } = minimize(zdt1, 30, 25_000, { seed });
  expect(told).toHaveLength(25_000);
  const distanceTo = (f2) => Math.min(...front.map(([a, b]) => Math.hypot(a - (1 - f2) ** 2, b - f2)));
  expect(Math.max(...Array.from({ length: 101 }, (_, i) => distanceTo(i / 100)))).toBeLessThan(0.01);
  expect(Math.max(...front.map(([a, b]) => b - (1 - Math.sqrt(a))))).toBeLessThan(0.02);
});

test("the front is exactly the points within the limit that no other beats, each once", () => {
  const coarse = (point) => zdt1(point).map((cost) => Math.round(20 * cost) / 20);
  const { front, told } = minimize(coarse, 4, 300, { limit: 0.6 });
  const beats = (a, b) => a[0] <= b[0] && a[1] <= b[1] && String(a) !== String(b);
  const unbeaten = told.filter((costs) => costs[0] <= 0.6 && !told.some((other) => beats(other, costs)));
  expect(front.map(String)).toEqual([...new Set(unbeaten.sort((a, b) => a[0] - b[0]).map(String))]);
});

test("stops when a small space has nothing new", () => {
  const identity = (point) => String(point.map((x) => Math.min(3, Math.floor(4 * x))));
  expect(minimize(zdt1, 2, 1000, { identity }).told).toHaveLength(16);
});
