/** Statistics of daily series in which a gap is NaN. */

import { allMissing } from "../../math/numbers.js";
import { MONTH_OF_DATE, MONTHS } from "./annual-cycle.js";

/** Slow components are fitted to the spread of means over this many days: about one growing season. */
export const SEASON_DAYS = 180;
const LEAST_SEASON_COVER = 0.8;

/** The known values of each calendar month, on the days that pass the test. */
export function byMonth(series: Float64Array, dates: Uint16Array, passes = (_day: number) => true): number[][] {
  const groups = MONTHS.map((): number[] => []);
  for (let i = 0; i < series.length; i++)
    if (!Number.isNaN(series[i]) && passes(i)) groups[MONTH_OF_DATE[dates[i]]].push(series[i]);
  return groups;
}

/** The weighted mean of a[i] × b[i - lag] over the days that have both; 0 if none has. */
export function meanProduct(a: Float64Array, b: Float64Array, weights: Float64Array, lag = 0): number {
  let [sum, total] = [0, 0];
  for (let i = lag; i < a.length; i++) {
    const product = weights[i] * a[i] * b[i - lag];
    if (Number.isNaN(product)) continue;
    sum += product;
    total += weights[i];
  }
  return total > 0 ? sum / total : 0;
}

/** The mean of the season-long window centered on each day; NaN where too little of it is known. */
export function seasonMeans(series: Float64Array): Float64Array {
  const means = allMissing(series.length);
  let [sum, count] = [0, 0];
  for (let i = 0; i < series.length; i++) {
    if (!Number.isNaN(series[i])) {
      sum += series[i];
      count++;
    }
    if (i >= SEASON_DAYS && !Number.isNaN(series[i - SEASON_DAYS])) {
      sum -= series[i - SEASON_DAYS];
      count--;
    }
    if (count >= LEAST_SEASON_COVER * SEASON_DAYS) means[i - SEASON_DAYS / 2] = sum / count;
  }
  return means;
}

/** The covariance of two series of season means about the record's own averages, which use up one of its years. */
export function seasonCovariance(a: Float64Array, b: Float64Array, weights: Float64Array = a.map(() => 1)): number {
  let known = 0;
  for (let i = 0; i < a.length; i++) if (!Number.isNaN(a[i] * b[i])) known++;
  const years = Math.max(2, known / 365.25);
  return (meanProduct(a, b, weights) * years) / (years - 1);
}
