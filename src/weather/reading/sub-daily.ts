import { allMissing, tidy, total } from "../../math/numbers.js";
import { saturationVaporPressure } from "../humidity.js";
import type { Hours } from "../record.js";
import { QUANTITY_KEYS, type Series } from "./quantities.js";
import { MINUTES_A_DAY, type Timing } from "./timing.js";

type Summary = (values: readonly number[]) => number;

const mean: Summary = (values) => tidy(total(values) / values.length);
const lowest: Summary = (values) => Math.min(...values);
const highest: Summary = (values) => Math.max(...values);

/** One value for each period of `minutes` from the first midnight. It is missing unless all the period's rows are there. */
function gather(values: Float64Array, timing: Timing, minutes: number, summary: Summary): Float64Array {
  const { starts, order, stepMinutes, firstDay, days } = timing;
  const result = allMissing((days * MINUTES_A_DAY) / minutes);
  let [period, found]: [number, number[]] = [-1, []];
  for (const row of order) {
    const now = Math.floor((starts[row] - firstDay * MINUTES_A_DAY) / minutes);
    if (now !== period) [period, found] = [now, []];
    found.push(values[row]);
    if (found.length === minutes / stepMinutes) result[period] = summary(found);
  }
  return result;
}

/**
 * What a running total gained in each row. A gauge wavers, so only a rise above its highest reading counts. A fall of
 * more than `waver` is a reset or the end of a spike, and leaves both that row and the one before unknown.
 */
export function gains(totals: Float64Array, { starts, order, stepMinutes }: Timing, waver: number): Float64Array {
  const result = allMissing(totals.length);
  let [before, peak] = [-1, Number.NaN];
  for (const row of order) {
    const level = totals[row];
    if (Number.isNaN(level)) continue;
    const follows = before >= 0 && starts[row] - starts[before] === stepMinutes;
    if (follows && level >= peak - waver) {
      result[row] = tidy(Math.max(0, level - peak));
      peak = Math.max(peak, level);
    } else {
      if (follows) result[before] = Number.NaN;
      peak = level;
    }
    before = row;
  }
  return result;
}

/** Rows, with amounts as daily rates, become days; and hours too, if they are short enough. */
export function summarize(rows: Series, timing: Timing): { daily: Series; hours?: Hours } {
  const daily: Series = {};
  if (timing.stepMinutes === MINUTES_A_DAY) {
    for (const key of QUANTITY_KEYS)
      daily[key] = rows[key] && gather(rows[key], timing, MINUTES_A_DAY, ([only]) => only);
    return { daily };
  }
  const { tmean, rhmean, tdew } = rows;
  const vapr =
    rows.vapr ??
    tdew?.map(saturationVaporPressure) ??
    (tmean && rhmean?.map((percent, row) => (percent / 100) * saturationVaporPressure(tmean[row])));
  const extremes = {
    tmin: rows.tmin ?? tmean,
    tmax: rows.tmax ?? tmean,
    rhmin: rows.rhmin ?? rhmean,
    rhmax: rows.rhmax ?? rhmean,
  };
  const all: Series = { ...rows, ...extremes, vapr };
  for (const key of QUANTITY_KEYS) {
    const summary = key.endsWith("min") ? lowest : key.endsWith("max") ? highest : mean;
    if (all[key]) daily[key] = gather(all[key], timing, MINUTES_A_DAY, summary);
  }
  if (60 % timing.stepMinutes !== 0) return { daily };

  const hours: Hours = { firstHour: timing.firstDay * 24, values: {} };
  const hourly = [
    ["temperature_c", tmean],
    ["vapr_kpa", vapr],
    ["srad_mj_m2", rows.srad?.map((perDay) => perDay / 24)],
    ["wind_m_s", rows.wind],
  ] as const;
  for (const [name, values] of hourly) if (values) hours.values[name] = gather(values, timing, 60, mean);
  return { daily, hours };
}
