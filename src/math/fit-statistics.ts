import { mean } from "simple-statistics";

const square = (value: number) => value * value;
const ratio = (top: number, bottom: number) => (bottom > 0 ? top / bottom : Number.NaN);

/** NaN if there are no values. */
export const average = (values: number[]): number => (values.length > 0 ? mean(values) : Number.NaN);

/** How well simulated values match measured ones. NaN where a statistic is undefined, as R² is for one pair. */
export function fitStatistics(measured: readonly number[], simulated: readonly number[]) {
  const meanOf = (term: (o: number, s: number) => number) => average(measured.map((o, i) => term(o, simulated[i])));
  const [meanO, meanS] = [meanOf((o) => o), meanOf((_, s) => s)];
  const squaredError = meanOf((o, s) => square(s - o));
  const variance = meanOf((o) => square(o - meanO));
  const covariance = meanOf((o, s) => (o - meanO) * (s - meanS));
  const potentialError = meanOf((o, s) => square(Math.abs(s - meanO) + Math.abs(o - meanO)));
  return {
    n: measured.length,
    measured_mean: meanO,
    rmse: Math.sqrt(squaredError),
    mae: meanOf((o, s) => Math.abs(s - o)),
    bias: meanS - meanO,
    relative_error: ratio(Math.sqrt(squaredError), Math.abs(meanO)),
    r2: ratio(square(covariance), variance * meanOf((_, s) => square(s - meanS))),
    // Nash and Sutcliffe (1970).
    nash_sutcliffe: 1 - ratio(squaredError, variance),
    // Willmott (1981).
    willmott_d: 1 - ratio(squaredError, potentialError),
  };
}
