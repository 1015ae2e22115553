/**
 * Long-term ET through the year (Azhar 2001, Tables 3.10 and 3.11): E(J) = y0 + a exp(-|(J - x0)/b|^c / 2).
 * The bell is the winter's trough in the south (a < 0) and the summer's peak in the north. It is not periodic.
 */

import { mean } from "simple-statistics";
import { InputError } from "../base/problem.js";
import { COMMON_YEAR, dayNumber, dayOfYear } from "../math/calendar.js";
import { average, fitStatistics } from "../math/fit-statistics.js";
import { power } from "../math/numbers.js";
import { randomStream } from "../math/random.js";
import { Search } from "../math/search.js";
import { cycleDates, MONTHS } from "./generator/annual-cycle.js";
import { byMonth } from "./generator/moments.js";

export interface SeasonalCurve {
  /** y0, mm/d. */
  base: number;
  /** a, mm/d. */
  amplitude: number;
  /** x0, a day of the year. */
  centerDay: number;
  /** b. */
  widthDays: number;
  /** c: 2 is a normal bell, and more is flatter on top. */
  shape: number;
}

/** Our bounds, for the fit and for settings alike. */
export const CURVE_BOUNDS = {
  base: [-100, 100],
  amplitude: [-100, 100],
  centerDay: [1, 366],
  widthDays: [10, 180],
  shape: [1, 8],
} as const;

export interface CurveFit {
  curve: SeasonalCurve;
  /** The means that it was fitted to, by day of the year, mm/d. */
  points: { day: number; et: number }[];
  /** mm/d, against the points. */
  rmse: number;
  /** The share of the points' variance that the curve explains. NaN if they are level. */
  r2: number;
  /** The data's own, mm/d, from January. NaN for a month with none. */
  monthlyMeans: readonly number[];
}

const LEAST_MONTHS = 6;
const LEAST_DAYS = 150;
const EVALUATIONS = 3000;

const bell = ({ centerDay, widthDays, shape }: Omit<SeasonalCurve, "base" | "amplitude">, day: number) =>
  Math.exp(-0.5 * power(Math.abs(day - centerDay) / widthDays, shape));

/** mm/d on a day of the year, 1 to 366. Never below zero. */
export const etOnDayOfYear = (curve: SeasonalCurve, day: number): number =>
  Math.max(0, curve.base + curve.amplitude * bell(curve, day));

/** mm/d on a date, given as a day number. */
export const seasonalEt = (curve: SeasonalCurve, date: number): number => etOnDayOfYear(curve, dayOfYear(date));

/** Of a common year, from January. */
export const MONTH_DAYS = MONTHS.map((i) => dayNumber(COMMON_YEAR, i + 2, 1) - dayNumber(COMMON_YEAR, i + 1, 1));

/** The day of the year of each month's 15th. */
export const MID_MONTHS = MONTHS.map((i) => dayOfYear(dayNumber(COMMON_YEAR, i + 1, 15)));

/** mm/d, from January. */
export const curveMonthlyMeans = (curve: SeasonalCurve): number[] =>
  MONTH_DAYS.map((length, i) =>
    mean(Array.from({ length }, (_, day) => seasonalEt(curve, dayNumber(COMMON_YEAR, i + 1, day + 1)))),
  );

/** Least squares. Base and amplitude follow from the bell by regression, so the search is for its three numbers alone. */
function fitPoints(points: CurveFit["points"], monthlyMeans: readonly number[]): CurveFit {
  const ets = points.map(({ et }) => et);
  const meanEt = mean(ets);
  const within = ([low, high]: readonly number[], share: number) => low + share * (high - low);
  function candidate([center, width, shape]: number[]) {
    const form = {
      centerDay: within(CURVE_BOUNDS.centerDay, center),
      widthDays: within(CURVE_BOUNDS.widthDays, width),
      shape: within(CURVE_BOUNDS.shape, shape),
    };
    const heights = points.map(({ day }) => bell(form, day));
    const meanHeight = mean(heights);
    const variance = mean(heights.map((height) => (height - meanHeight) * (height - meanHeight)));
    const amplitude = mean(heights.map((height, i) => (height - meanHeight) * (ets[i] - meanEt))) / variance;
    const base = meanEt - amplitude * meanHeight;
    const errors = heights.map((height, i) => base + amplitude * height - ets[i]);
    const allowed = Math.abs(base) <= CURVE_BOUNDS.base[1] && Math.abs(amplitude) <= CURVE_BOUNDS.amplitude[1];
    const cost = allowed ? mean(errors.map((error) => error * error)) : Number.POSITIVE_INFINITY;
    return { curve: { base, amplitude, ...form }, cost };
  }
  const search = new Search(3, EVALUATIONS, randomStream(0, "seasonal-curve"));
  while (search.spent < EVALUATIONS) search.tell(search.ask().map((point) => candidate(point).cost));
  const { curve } = candidate(search.best.point);
  const { rmse, nash_sutcliffe } = fitStatistics(
    ets,
    points.map(({ day }) => etOnDayOfYear(curve, day)),
  );
  return { curve, points, rmse, r2: new Set(ets).size > 1 ? nash_sutcliffe : Number.NaN, monthlyMeans };
}

/** To twelve means, mm/d from January, each placed on the 15th. */
export const fitCurveToMonths = (means: readonly number[]): CurveFit =>
  fitPoints(
    MID_MONTHS.map((day, i) => ({ day, et: means[i] })),
    means,
  );

/** To the mean of each day of the year. Missing days, which are NaN, are left out. */
export function fitCurveToRecord({ firstDay, etMm }: { firstDay: number; etMm: Float64Array }): CurveFit {
  const byDay = Array.from({ length: 367 }, (): number[] => []);
  for (const [i, et] of etMm.entries()) if (!Number.isNaN(et)) byDay[dayOfYear(firstDay + i)].push(et);
  const monthly = byMonth(etMm, cycleDates(firstDay, etMm.length));
  const points = byDay.flatMap((ets, day) => (ets.length > 0 ? [{ day, et: mean(ets) }] : []));
  const months = monthly.filter((ets) => ets.length > 0).length;
  if (months < LEAST_MONTHS || points.length < LEAST_DAYS) {
    throw new InputError({
      message: `The record has ET on ${points.length} of the year's days, in ${months} of its months. A seasonal curve needs ${LEAST_DAYS} days in ${LEAST_MONTHS} months. Give a longer record, or twelve monthly means.`,
    });
  }
  return fitPoints(points, monthly.map(average));
}
