import { expect, test } from "vitest";
import { bands, chebyshevTerms, leastSquares, toPowers } from "../../src/math/least-squares.js";

test("a line and its bands are those of the textbook formulas", () => {
  // By hand: mean x 3, Sxx 10, Sxy 6, SSE 2.4; t(0.975, 3) = 3.18245.
  const rows = [1, 2, 3, 4, 5].map((x) => [1, x]);
  const fit = leastSquares(rows, [2, 4, 5, 4, 5]);
  expect(fit.coefficients).toEqual([expect.closeTo(2.2, 12), expect.closeTo(0.6, 12)]);
  const { confidence, prediction } = bands(fit, 3, 0.95)([1, 5]);
  expect(confidence).toBeCloseTo(3.18245 * Math.sqrt(0.8 * (1 / 5 + 4 / 10)), 4);
  expect(prediction).toBeCloseTo(3.18245 * Math.sqrt(0.8 * (1 + 1 / 5 + 4 / 10)), 4);
});

test("weights count as repeats, and rows that leave a term open give no fit", () => {
  expect(leastSquares([[1], [1]], [1, 5], [3, 1]).coefficients[0]).toBeCloseTo(2, 12);
  expect(leastSquares(Array(4).fill([1, 0.3]), [1, 2, 3, 4])).toBeUndefined();
});

test("a sextic in thousands of degree days keeps its coefficients", () => {
  const truth = [0.2, 1e-3, -2e-6, 3e-9, -1e-12, 2e-16, -3e-20];
  const xs = Array.from({ length: 40 }, (_, i) => 500 + 50 * i);
  const span = [500, 2450];
  const values = xs.map((x) => truth.reduceRight((sum, c) => sum * x + c, 0));
  const fit = leastSquares(
    xs.map((x) => chebyshevTerms(x, 6, span)),
    values,
  );
  expect(toPowers(fit.coefficients, span).map((c, i) => c / truth[i])).toEqual(truth.map(() => expect.closeTo(1, 8)));
});
