import { variance as populationVariance, quantileSorted } from "simple-statistics";
import { studentQuantile } from "./distributions.js";
import type { Random } from "./random.js";

/** A value with its 95% confidence limits. */
export interface Estimate {
  value: number;
  low: number;
  high: number;
}

const RESAMPLES = 1000;

/** Percentile bootstrap of several statistics of `count` rows. A resample on which one is undefined is left out. */
export function bootstrap(count: number, statistics: (rows: Int32Array) => number[], random: Random): Estimate[] {
  const rows = Int32Array.from({ length: count }, (_, row) => row);
  const values = statistics(rows);
  const resampled = Array.from({ length: RESAMPLES }, () => statistics(rows.map(() => Math.floor(random() * count))));
  return values.map((value, i) => {
    const sorted = resampled
      .map((each) => each[i])
      .filter(Number.isFinite)
      .sort((a, b) => a - b);
    const limit = (share: number) => (sorted.length > 0 ? quantileSorted(sorted, share) : Number.NaN);
    return { value, low: limit(0.025), high: limit(0.975) };
  });
}

/**
 * The jackknife (Efron and Stein 1981) over independent sources of error, such as years and fields. Each source lists
 * the statistic with each of its g units left out in turn, and adds a variance of (g - 1)/g Σ(θ - mean)². The limits
 * are Student's t on Satterthwaite's degrees of freedom, or NaN with no source.
 */
export function jackknife(value: number, sources: readonly (readonly number[])[]): Estimate {
  let [variance, weighted] = [sources.length > 0 ? 0 : Number.NaN, 0];
  for (const leftOut of sources) {
    const freedom = leftOut.length - 1;
    const part = freedom * populationVariance([...leftOut]);
    variance += part;
    weighted += (part * part) / freedom;
  }
  const reach = weighted > 0 ? studentQuantile(0.975, (variance * variance) / weighted) : 0;
  return { value, low: value - reach * Math.sqrt(variance), high: value + reach * Math.sqrt(variance) };
}
