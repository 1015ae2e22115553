/** What a few known points say about the values between them, and how surely: kriging with a Matérn 3/2 covariance. */

import { cholesky, solveLower } from "./cholesky.js";
import { dot } from "./numbers.js";

type Point = readonly number[];

/** The share of the variance that is taken for noise. It lets two points all but coincide. */
const NUGGET = 0.01;

/** Values are handled whitened, as L⁻¹ v where L Lᵀ is their covariance. A prediction is then a dot product. */
export class Kriging {
  private readonly lower: number[][];

  /** Values are alike over about `range`, and over less along `across`, the longer that is. */
  constructor(
    private readonly points: readonly Point[],
    private readonly range: number,
    private readonly across: Point,
  ) {
    const rows = points.map((a, i) => points.slice(0, i + 1).map((b, j) => (i === j ? 1 + NUGGET : this.alike(a, b))));
    const lower = cholesky(rows);
    if (!lower) throw new RangeError("Kriging needs finite points and a range above 0.");
    this.lower = lower;
  }

  /** For one value at each point: their mean by generalized least squares, and their spread about it. */
  fit(values: Point): { mean: number; deviation: number; residuals: number[] } {
    const [ones, whitened] = [values.map(() => 1), [...values]].map((each) => solveLower(this.lower, each));
    const mean = dot(ones, whitened) / dot(ones, ones);
    const residuals = whitened.map((value, i) => value - mean * ones[i]);
    return { mean, deviation: Math.sqrt(dot(residuals, residuals) / values.length), residuals };
  }

  /** A fit predicts `mean + dot(weights, residuals)` here, with a standard error of `doubt * deviation`. */
  at(point: Point): { weights: number[]; doubt: number } {
    const covariances = this.points.map((known) => this.alike(point, known));
    const weights = solveLower(this.lower, covariances);
    return { weights, doubt: Math.sqrt(Math.max(0, 1 - NUGGET - dot(weights, weights))) };
  }

  private alike(a: Point, b: Point): number {
    let square = 0;
    let crossed = 0;
    for (let i = 0; i < a.length; i++) {
      const step = a[i] - b[i];
      square += step * step;
      crossed += step * this.across[i];
    }
    const distance = Math.sqrt(3 * (square + crossed * crossed)) / this.range;
    return (1 + distance) * Math.exp(-distance);
  }
}
