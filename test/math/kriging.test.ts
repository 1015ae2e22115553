import { expect, test } from "vitest";
import { hullOf } from "../../src/math/front-shape.js";
import { Kriging } from "../../src/math/kriging.js";
import { dot } from "../../src/math/numbers.js";

test("kriging follows a parabola between its points, and is in doubt far from them", () => {
  const points = [0, 0.25, 0.5, 0.75, 1].map((x) => [x]);
  const model = new Kriging(points, 1, [0]);
  const { mean, residuals } = model.fit(points.map(([x]) => x * x));
  expect(mean + dot(model.at([0.6]).weights, residuals)).toBeCloseTo(0.36, 1);
  expect(model.at([0.5]).doubt).toBe(0);
  expect(model.at([9]).doubt).toBeGreaterThan(0.99);
});

test("the hull passes under a dent, and is level past the ends", () => {
  const hull = hullOf([10, 9, 2, 1].map((second, first) => ({ costs: [first, second] })));
  expect([-1, 1, 2.5, 4].map(hull)).toEqual([10, 6, 1.5, 1]);
});
