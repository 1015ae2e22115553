import { mean, sampleStandardDeviation } from "simple-statistics";
import { dayNumber } from "../../math/calendar.js";
import { rounded } from "../../math/numbers.js";
import { rootUpTo } from "../../math/roots.js";
import { cycleDates, MONTH_OF_DATE } from "./annual-cycle.js";
import { MOST_SLOW, type Rain, WET_DAY_MM } from "./climate.js";
import { byMonth, seasonCovariance, seasonMeans } from "./moments.js";
import { generateRain } from "./rain.js";

const TRIAL_YEARS = 500;
const TRIAL_SEED = 0;
const HALVINGS = 7;

const trialCalendar = () => cycleDates(dayNumber(1, 1, 1), dayNumber(TRIAL_YEARS + 1, 1, 1) - dayNumber(1, 1, 1));

/** 1 on a wet day, 0 on a dry one, NaN in a gap. */
export const wetDays = (rainMm: Float64Array): Float64Array =>
  rainMm.map((mm) => (Number.isNaN(mm) ? NaN : Number(mm >= WET_DAY_MM)));

/** Season means of the departures from each calendar month's average. */
export function seasonDepartures(series: Float64Array, dates: Uint16Array): Float64Array {
  const averages = byMonth(series, dates).map(mean);
  return seasonMeans(series.map((value, i) => value - averages[MONTH_OF_DATE[dates[i]]]));
}

function monthlyRain(rainMm: Float64Array, dates: Uint16Array): Rain {
  const wet = wetDays(rainMm);
  const overall = byMonth(wet, dates);
  const chance = (passes: (day: number) => boolean) =>
    byMonth(wet, dates, passes).map((days, month) => rounded(mean(days.length > 0 ? days : overall[month]), 3));
  const amounts = byMonth(rainMm, dates, (i) => wet[i] === 1);
  return {
    chance_after_wet_day: chance((i) => wet[i - 1] === 1),
    chance_after_one_dry_day: chance((i) => wet[i - 1] === 0 && wet[i - 2] === 1),
    chance_after_more_dry_days: chance((i) => wet[i - 1] === 0 && wet[i - 2] === 0),
    wet_day_mean_mm: amounts.map((mm) => (mm.length > 0 ? rounded(mean(mm), 2) : 0)),
    // A month's only wet day shows no spread; take that of an exponential distribution.
    wet_day_sd_mm: amounts.map((mm) => rounded(mm.length > 1 ? sampleStandardDeviation(mm) : (mm[0] ?? 0), 2)),
    slow_log_odds_sd: 0,
    slow_log_amount_sd: 0,
  };
}

/**
 * Monthly statistics by counting; then, by trial runs, the slow components that give the record's spread between
 * seasons, first in wet days and then in rain.
 */
export function fitRain(rainMm: Float64Array, dates: Uint16Array): Rain {
  const rain = monthlyRain(rainMm, dates);
  const trialDates = trialCalendar();
  const spread = (series: Float64Array, itsDates: Uint16Array) => {
    const departures = seasonDepartures(series, itsDates);
    return seasonCovariance(departures, departures);
  };
  const tune = (key: "log_odds_sd" | "log_amount_sd", measure: (rainMm: Float64Array) => Float64Array) => {
    const target = spread(measure(rainMm), dates);
    const excess = (sd: number) =>
      spread(measure(generateRain({ ...rain, [`slow_${key}`]: sd }, trialDates, TRIAL_SEED).rainMm), trialDates) -
      target;
    return rounded(rootUpTo(excess, MOST_SLOW[key], HALVINGS), 2);
  };
  rain.slow_log_odds_sd = tune("log_odds_sd", wetDays);
  rain.slow_log_amount_sd = tune("log_amount_sd", (mm) => mm);
  return rain;
}

/** The covariance, over seasons, of the share of wet days with the slow wetness that the fitted rain follows. */
export function wetnessResponse(rain: Rain): number {
  if (rain.slow_log_odds_sd === 0) return 0;
  const dates = trialCalendar();
  const { rainMm, wetness } = generateRain(rain, dates, TRIAL_SEED);
  return seasonCovariance(seasonDepartures(wetDays(rainMm), dates), seasonMeans(wetness));
}
