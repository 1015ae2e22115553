/** How an estimate of ET agrees with a trusted one. Azhar (2001), chapter 3. */
import { sum } from "simple-statistics";
import { average, fitStatistics } from "../../math/fit-statistics.js";
import { cycleDates, MONTH_OF_DATE } from "../generator/annual-cycle.js";
import { byMonth } from "../generator/moments.js";

/** A day that has both, in mm. */
export interface Pair {
  /** Its place in the record. */
  index: number;
  estimate: number;
  trusted: number;
}

/** Fewer days than this give no statistics. */
export const LEAST_PAIRS = 3;

export function pairsOf(estimates: Float64Array, trusted: Float64Array): Pair[] {
  return Array.from(estimates, (estimate, index) => ({ index, estimate, trusted: trusted[index] })).filter(
    (pair) => !Number.isNaN(pair.estimate + pair.trusted),
  );
}

/** m = ΣXY/ΣX², the regression through the origin. */
export const multiplierOf = (pairs: readonly Pair[]): number =>
  sum(pairs.map(({ estimate, trusted }) => estimate * trusted)) / sum(pairs.map(({ estimate }) => estimate * estimate));

/** SEE = √(Σ(Y − mX)²/(n − 1)). */
function standardError(pairs: readonly Pair[], multiplier: number): number {
  const errors = pairs.map(({ estimate, trusted }) => trusted - multiplier * estimate);
  return Math.sqrt(sum(errors.map((error) => error * error)) / (pairs.length - 1));
}

/** Errors in mm/d, as estimate less trusted. */
export function errorsOf(pairs: readonly Pair[]) {
  const estimates = pairs.map(({ estimate }) => estimate);
  const { n, measured_mean, rmse, bias, r2 } = fitStatistics(
    pairs.map(({ trusted }) => trusted),
    estimates,
  );
  const mean_mm_d = average(estimates);
  return {
    n,
    mean_mm_d,
    against_mm_d: measured_mean,
    ratio: mean_mm_d / measured_mean,
    rmse_mm_d: rmse,
    bias_mm_d: bias,
    r2,
  };
}

export type Errors = ReturnType<typeof errorsOf>;

const standardErrors = (pairs: readonly Pair[]) => ({
  raw: standardError(pairs, 1),
  calibrated: standardError(pairs, multiplierOf(pairs)),
});

type StandardErrors = ReturnType<typeof standardErrors>;

/** The weighted standard error by which methods are ranked, lowest first. */
export function rankingScore(all: StandardErrors, peak: StandardErrors): number {
  const blend = ({ raw, calibrated }: StandardErrors) => 0.67 * raw + 0.33 * calibrated;
  return 0.7 * blend(all) + 0.3 * blend(peak);
}

/** The month, 1 to 12, with the highest mean; and whether each day is in it. A month of a few days is passed over. */
export function peakMonth(trusted: Float64Array, firstDay: number) {
  const dates = cycleDates(firstDay, trusted.length);
  const months = byMonth(trusted, dates);
  const enough = Math.min(10, Math.max(...months.map(({ length }) => length)));
  const means = months.map((values) => (values.length >= enough ? average(values) : -1));
  const month = means.indexOf(Math.max(...means)) + 1;
  return { month, holds: ({ index }: Pair) => MONTH_OF_DATE[dates[index]] + 1 === month };
}

/** With too little in the peak month, all the days stand in for it. */
export function agreementOf(pairs: readonly Pair[], inPeak: (pair: Pair) => boolean) {
  const all = standardErrors(pairs);
  const peakPairs = pairs.filter(inPeak);
  const hasPeak = peakPairs.length >= LEAST_PAIRS && peakPairs.some(({ estimate }) => estimate > 0);
  const peak = hasPeak ? standardErrors(peakPairs) : undefined;
  return {
    ...errorsOf(pairs),
    multiplier: multiplierOf(pairs),
    see_mm_d: all.raw,
    see_calibrated_mm_d: all.calibrated,
    peak_see_mm_d: peak?.raw ?? Number.NaN,
    peak_see_calibrated_mm_d: peak?.calibrated ?? Number.NaN,
    score_mm_d: rankingScore(all, peak ?? all),
  };
}
