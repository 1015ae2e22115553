import { dayNumber } from "../../math/calendar.js";
import { skewed } from "../../math/distributions.js";
import { clamp } from "../../math/numbers.js";
import { fillNormal, randomStream } from "../../math/random.js";
import { saturationVaporPressure } from "../humidity.js";
import type { WeatherRecord } from "../record.js";
import { cycleDates, slowSeries, smoothCycle } from "./annual-cycle.js";
import { type Climate, LIMITS, twoDayFactor, type VariableClimate } from "./climate.js";
import { generateRain } from "./rain.js";

const SMALLEST_TEMPERATURE_RANGE_C = 0.5;
const MOST_SATURATION = 0.99;
const MOST_ALFALFA_TO_GRASS = 2;

/** Turns independent series into correlated ones, in place. */
function correlate(series: Float64Array[], lower: number[][]): void {
  for (let k = series.length - 1; k >= 0; k--) {
    const target = series[k];
    for (let i = 0; i < target.length; i++) target[i] *= lower[k][k];
    for (let j = 0; j < k; j++) {
      const [other, weight] = [series[j], lower[k][j]];
      for (let i = 0; i < target.length; i++) target[i] += weight * other[i];
    }
  }
}

/** A standard normal series for each variable: a first-order vector autoregression with the two-day factor given. */
function fastSeries(factor: number[][], days: number, seed: number): Float64Array[] {
  const count = factor.length / 2;
  const random = randomStream(seed, "weather-fast");
  const series = Array.from({ length: count }, () => new Float64Array(days));
  // Independent terms: those that make up yesterday's values, then today's fresh draws.
  const terms = fillNormal(new Float64Array(2 * count), random);
  const fresh = terms.subarray(count);
  for (let i = 0; i < days; i++) {
    for (let k = 0; k < count; k++) {
      const row = factor[count + k];
      let value = 0;
      for (let j = 0; j < row.length; j++) value += row[j] * terms[j];
      series[k][i] = value;
    }
    for (let k = 0; k < count; k++) {
      const row = factor[k];
      let rest = series[k][i];
      for (let j = 0; j < k; j++) rest -= row[j] * terms[j];
      terms[k] = rest / row[k];
    }
    fillNormal(fresh, random);
  }
  return series;
}

/** Adds the slow component, which leans on wetness, to the fast one in place. The sum stays standard normal. */
function addSlow(fast: Float64Array, slow: Float64Array, wetness: Float64Array, variable: VariableClimate): void {
  const { slow_share: share, slow_rain_correlation: link } = variable;
  const fastWeight = Math.sqrt(1 - share);
  const slowWeight = Math.sqrt(share * (1 - link * link));
  const wetnessWeight = Math.sqrt(share) * link;
  for (let i = 0; i < fast.length; i++)
    fast[i] = fastWeight * fast[i] + slowWeight * slow[i] + wetnessWeight * wetness[i];
}

/** Gives standard normal anomalies the mean, spread and skew of their date and of a wet or dry day, in place. */
function addSeasons(series: Float64Array, variable: VariableClimate, dates: Uint16Array, rainMm: Float64Array): void {
  const [dry, wet] = [
    { mean: smoothCycle(variable.dry_mean), sd: smoothCycle(variable.dry_sd) },
    { mean: smoothCycle(variable.wet_mean), sd: smoothCycle(variable.wet_sd) },
  ];
  const skew = smoothCycle(variable.skew);
  for (let i = 0; i < series.length; i++) {
    const { mean, sd } = rainMm[i] > 0 ? wet : dry;
    const date = dates[i];
    series[i] = mean[date] + Math.max(0, sd[date]) * skewed(series[i], skew[date]);
  }
}

/** Pulls in the rare day whose variables, each possible alone, contradict each other. */
function reconcile({ days, values }: WeatherRecord): void {
  const { etr_mm, eto_mm, tmin_c, tmax_c, tmean_c, vapr_kpa, rhmin_pct, rhmean_pct } = values;
  const warmest = tmax_c ?? tmean_c;
  for (let i = 0; i < days; i++) {
    if (etr_mm && eto_mm) eto_mm[i] = clamp(eto_mm[i], etr_mm[i] / MOST_ALFALFA_TO_GRASS, etr_mm[i]);
    if (tmin_c && tmax_c) tmin_c[i] = Math.min(tmin_c[i], tmax_c[i] - SMALLEST_TEMPERATURE_RANGE_C);
    if (tmean_c) tmean_c[i] = clamp(tmean_c[i], tmin_c?.[i] ?? -Infinity, tmax_c?.[i] ?? Infinity);
    if (vapr_kpa && warmest) vapr_kpa[i] = Math.min(vapr_kpa[i], MOST_SATURATION * saturationVaporPressure(warmest[i]));
    if (rhmin_pct && rhmean_pct) rhmin_pct[i] = Math.min(rhmin_pct[i], rhmean_pct[i]);
  }
}

/** Every day of the years 1 to `years`. Each stream is drawn in day order, so more years never change earlier ones. */
export function generateWeather(
  climate: Climate,
  { seed, years, source }: { seed: number; years: number; source: string },
): WeatherRecord {
  const { order, same_day, day_before } = climate.correlation;
  const factor = twoDayFactor(same_day, day_before);
  if (!factor) throw new Error("The climate's correlations are impossible; check it with climateSchema first.");
  const firstDay = dayNumber(1, 1, 1);
  const days = dayNumber(years + 1, 1, 1) - firstDay;
  const dates = cycleDates(firstDay, days);

  const { rainMm, wetness } = generateRain(climate.rain, dates, seed);
  const series = fastSeries(factor, days, seed);
  const slow = order.map((_, k) => slowSeries(days, randomStream(seed, "weather-slow", k)));
  correlate(slow, factor);

  const record: WeatherRecord = { source, firstDay, days, values: { rain_mm: rainMm } };
  order.forEach((name, k) => {
    const variable = climate.variables[name];
    if (!variable) throw new Error(`The climate has no ${name}; check it with climateSchema first.`);
    addSlow(series[k], slow[k], wetness, variable);
    addSeasons(series[k], variable, dates, rainMm);
    const [low, high] = LIMITS[name];
    for (let i = 0; i < days; i++) series[k][i] = clamp(series[k][i], low, high);
    record.values[name] = series[k];
  });
  reconcile(record);
  return record;
}
