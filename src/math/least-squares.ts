/** Linear least squares by orthogonal rotations, which avoid squaring the condition number as the normal equations do. */

import { median } from "simple-statistics";
import { studentQuantile } from "./distributions.js";
import { dot } from "./numbers.js";

type Row = readonly number[];

/** A term whose independent part is this small a share of it is settled by rounding, not by the data. */
const LEAST_PIVOT = 1e-7;

export interface LinearFit {
  coefficients: number[];
  /** The weighted sum of squared residuals. */
  squaredError: number;
  /** x'(X'WX)⁻¹x: the variance of the fitted value at x, over the residual variance. */
  leverage(row: Row): number;
}

/** QR by Givens rotations, a row at a time. Undefined if the rows do not settle every term. */
export function leastSquares(rows: readonly Row[], values: Row, weights?: Row): LinearFit | undefined {
  const terms = rows[0]?.length ?? 0;
  // R, with Q'y as a last column.
  const upper = Array.from({ length: terms }, () => new Float64Array(terms + 1));
  const entering = new Float64Array(terms + 1);
  let squaredError = 0;
  for (let i = 0; i < rows.length; i++) {
    const scale = weights ? Math.sqrt(weights[i]) : 1;
    for (let j = 0; j < terms; j++) entering[j] = scale * rows[i][j];
    entering[terms] = scale * values[i];
    for (let j = 0; j < terms; j++) {
      const pivot = upper[j];
      const length = Math.sqrt(pivot[j] * pivot[j] + entering[j] * entering[j]);
      if (length === 0) continue;
      const cos = pivot[j] / length;
      const sin = entering[j] / length;
      for (let k = j; k <= terms; k++) {
        const held = pivot[k];
        pivot[k] = cos * held + sin * entering[k];
        entering[k] = cos * entering[k] - sin * held;
      }
    }
    squaredError += entering[terms] * entering[terms];
  }
  const size = (j: number) => Math.sqrt(upper.reduce((sum, row) => sum + row[j] * row[j], 0));
  if (terms === 0 || upper.some((row, j) => !(row[j] > LEAST_PIVOT * size(j)))) return undefined;

  const coefficients: number[] = Array(terms).fill(0);
  for (let j = terms - 1; j >= 0; j--)
    coefficients[j] = (upper[j][terms] - dot(coefficients, [...upper[j]])) / upper[j][j];
  function leverage(row: Row): number {
    const solved: number[] = [];
    for (let j = 0; j < terms; j++)
      solved.push(solved.reduce((rest, value, k) => rest - value * upper[k][j], row[j]) / upper[j][j]);
    return dot(solved, solved);
  }
  return { coefficients, squaredError, leverage };
}

/** `terms` counts the constant. */
export const adjustedR2 = (r2: number, count: number, terms: number): number =>
  1 - ((1 - r2) * (count - 1)) / (count - terms);

export const fRatio = (r2: number, count: number, terms: number): number =>
  r2 / (terms - 1) / ((1 - r2) / (count - terms));

/** Half-widths of the bands for the fitted line itself and for one new value, at a level such as 0.95. */
export function bands(fit: LinearFit, degreesOfFreedom: number, level: number) {
  const reach = studentQuantile((1 + level) / 2, degreesOfFreedom) * Math.sqrt(fit.squaredError / degreesOfFreedom);
  return (row: Row) => {
    const leverage = fit.leverage(row);
    return { confidence: reach * Math.sqrt(leverage), prediction: reach * Math.sqrt(1 + leverage) };
  };
}

const REWEIGHTINGS = 12;
/** The SD of a normal distribution over its median absolute deviation. */
const SD_PER_DEVIATION = 1.4826;

/**
 * Residuals about the fit of least absolute deviations, which a few wild values cannot drag along, and their SD as the
 * median gives it. Residuals under `resolution` count alike.
 */
export function robustResiduals(rows: readonly Row[], values: Row, resolution: number) {
  let residuals: number[] | undefined;
  for (let pass = 0; pass < REWEIGHTINGS; pass++) {
    const weights = residuals?.map((residual) => 1 / Math.max(resolution, Math.abs(residual)));
    const fit = leastSquares(rows, values, weights);
    if (!fit) break;
    residuals = rows.map((row, i) => values[i] - dot(row, fit.coefficients));
  }
  if (!residuals) return undefined;
  // Such a fit passes through as many points as it has terms, which say nothing of the scatter.
  const sizes = Float64Array.from(residuals, Math.abs).sort().slice(rows[0].length);
  return { residuals, sd: SD_PER_DEVIATION * median([...sizes]) };
}

type Span = readonly [from: number, to: number];

/** T0 to T(degree) at x. */
export function chebyshevTerms(x: number, degree: number, [from, to]: Span): number[] {
  const u = (2 * x - from - to) / (to - from);
  const terms = [1];
  for (let k = 1; k <= degree; k++) terms.push(k === 1 ? u : 2 * u * terms[k - 1] - terms[k - 2]);
  return terms;
}

/** The same polynomial in ascending powers of x. */
export function toPowers(coefficients: readonly number[], [from, to]: Span): number[] {
  const [slope, offset] = [2 / (to - from), -(from + to) / (to - from)];
  const timesU = (powers: number[]) => powers.map((c, i) => offset * c + slope * (powers[i - 1] ?? 0));
  const terms = [coefficients.map((_, i) => Number(i === 0))];
  for (let k = 1; k < coefficients.length; k++)
    terms.push(timesU(terms[k - 1]).map((c, i) => (k === 1 ? c : 2 * c - terms[k - 2][i])));
  return coefficients.map((_, i) => terms.reduce((sum, term, k) => sum + coefficients[k] * term[i], 0));
}
