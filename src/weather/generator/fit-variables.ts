import { mean, median } from "simple-statistics";
import { clamp, power, rounded } from "../../math/numbers.js";
import { rootUpTo } from "../../math/roots.js";
import { MONTH_OF_DATE, SLOW_PERSISTENCE, smoothCycle } from "./annual-cycle.js";
import {
  type Climate,
  type ClimateVariable,
  MOST_SKEW,
  MOST_SLOW,
  twoDayFactor,
  type VariableClimate,
} from "./climate.js";
import { seasonDepartures, wetnessResponse } from "./fit-rain.js";
import { byMonth, meanProduct, SEASON_DAYS, seasonCovariance, seasonMeans } from "./moments.js";

/** A month with fewer wet (or dry) days than this in the whole record gives them the statistics of all its days. */
const FEWEST_DAYS = 10;
const SMALLEST_SD = 1e-6;

// The library's versions of these two call Math.pow, whose last bit depends on the Node version.
const rootMeanSquare = (values: number[]): number => Math.sqrt(mean(values.map((x) => x * x)));

function skewness(values: number[]): number {
  const center = mean(values);
  const departures = values.map((value) => value - center);
  const sd = rootMeanSquare(departures);
  return sd > SMALLEST_SD ? mean(departures.map((x) => x * x * x)) / (sd * sd * sd) : 0;
}

interface Standardized {
  /** Departures from the mean of a wet or dry day of that date, in standard deviations. */
  anomalies: Float64Array;
  /** How far being wet or dry moves that mean, in the same unit. */
  shifts: Float64Array;
}

/** A variable's monthly statistics, and its days standardized by them. */
function fitCycle(series: Float64Array, wet: Float64Array, dates: Uint16Array, decimals: number) {
  const dryAndWet = (values: Float64Array, statistic: (values: number[]) => number) => {
    const all = byMonth(values, dates);
    return [0, 1].map((state) =>
      byMonth(values, dates, (i) => wet[i] === state).map((days, month) =>
        statistic(days.length < FEWEST_DAYS ? all[month] : days),
      ),
    );
  };
  const daily = (monthly: number[][]) => {
    const cycles = monthly.map(smoothCycle);
    return wet.map((state, i) => (Number.isNaN(state) ? NaN : cycles[state][dates[i]]));
  };
  const means = dryAndWet(series, mean);
  const dailyMeans = daily(means);
  const departures = dailyMeans.map((expected, i) => series[i] - expected);
  const sds = dryAndWet(departures, rootMeanSquare);
  const dailySds = daily(sds).map((sd) => (sd > SMALLEST_SD ? sd : NaN));
  const anomalies = departures.map((departure, i) => departure / dailySds[i]);
  const overall = smoothCycle(byMonth(series, dates).map(mean));
  const shifts = dailyMeans.map((expected, i) => (expected - overall[dates[i]]) / dailySds[i]);
  const [dry_mean, wet_mean, dry_sd, wet_sd] = [...means, ...sds].map((row) => row.map((x) => rounded(x, decimals)));
  const skew = byMonth(anomalies, dates).map((days) =>
    days.length < FEWEST_DAYS ? 0 : rounded(clamp(skewness(days), -MOST_SKEW, MOST_SKEW), 1),
  );
  return { cycle: { dry_mean, wet_mean, dry_sd, wet_sd, skew }, anomalies, shifts };
}

/** The variance of a season's mean of a first-order autoregression with unit variance and persistence r in [0, 1). */
function seasonVariance(r: number): number {
  const n = SEASON_DAYS;
  return ((1 + r) / (1 - r) - (2 * r * (1 - power(r, n))) / (n * (1 - r) * (1 - r))) / n;
}

/** The share of daily variance that must be slow to give both this day-to-day persistence and this season variance. */
function slowShare(persistence: number, variance: number): number {
  const excess = (share: number) => {
    const fast = clamp((persistence - share * SLOW_PERSISTENCE) / (1 - share), 0, SLOW_PERSISTENCE);
    return share * seasonVariance(SLOW_PERSISTENCE) + (1 - share) * seasonVariance(fast) - variance;
  };
  return rootUpTo(excess, MOST_SLOW.share, 20);
}

function correlation(a: Float64Array, b: Float64Array, weights: Float64Array, lag: number): number {
  const scale = Math.sqrt(meanProduct(a, a, weights) * meanProduct(b, b, weights));
  return scale > 0 ? clamp(meanProduct(a, b, weights, lag) / scale, -1, 1) : 0;
}

/**
 * The correlation of a with the day before's b. Real weather also turns before the rain comes and after it stops.
 * Generated anomalies know nothing of neighboring days' rain, so they take on that part of the persistence too.
 */
const laggedCorrelation = (a: Standardized, b: Standardized, weights: Float64Array): number =>
  correlation(a.anomalies, b.anomalies, weights, 1) +
  meanProduct(a.anomalies, b.shifts, weights, 1) +
  meanProduct(a.shifts, b.anomalies, weights, 1);

function fitCorrelations(columns: Standardized[], weights: Float64Array, share: number) {
  const sameDay = columns.map((a) => columns.map((b) => correlation(a.anomalies, b.anomalies, weights, 0)));
  const lagged = columns.map((a) => columns.map((b) => laggedCorrelation(a, b, weights)));
  // The slow component carries part of the persistence; the fast one gets the rest.
  const dayBefore = lagged.map((row, i) =>
    row.map((r, j) => clamp((r - share * SLOW_PERSISTENCE * sameDay[i][j]) / (1 - share), -1, 1)),
  );
  // Gaps, rounding or one column computed from another can leave impossible correlations. Weaken them until they
  // are possible, which at the latest they are at 0.
  for (let kept = 1; ; kept *= 0.998) {
    const same_day = sameDay.map((row, i) =>
      row.map((_, j) => (i === j ? 1 : rounded(kept * sameDay[Math.max(i, j)][Math.min(i, j)], 3))),
    );
    const day_before = dayBefore.map((row) => row.map((r) => rounded(kept * r, 3)));
    if (twoDayFactor(same_day, day_before)) return { same_day, day_before };
  }
}

/** Everything but rain. The first column is a reference ET, and every column is NaN wherever `wet` is. */
export function fitVariables(
  columns: [ClimateVariable, Float64Array][],
  { wet, dates, rain }: { wet: Float64Array; dates: Uint16Array; rain: Climate["rain"] },
): Pick<Climate, "variables" | "correlation"> {
  // One set of correlations serves the whole year, so take it from the six months that most need irrigation.
  const monthlyEt = byMonth(columns[0][1], dates).map(mean);
  const middle = median(monthlyEt);
  const weights = Float64Array.from(dates, (date) => Number(monthlyEt[MONTH_OF_DATE[date]] >= middle));
  const wetSeasons = seasonDepartures(wet, dates);
  const response = wetnessResponse(rain);

  const fits = columns.map(([name, series]) => {
    const { cycle, ...days } = fitCycle(series, wet, dates, name === "vapr_kpa" ? 3 : 2);
    const seasons = seasonMeans(days.anomalies);
    const share = slowShare(laggedCorrelation(days, days, weights), seasonCovariance(seasons, seasons, weights));
    const fullLink = Math.sqrt(share) * response;
    const link = fullLink > 0 ? clamp(seasonCovariance(seasons, wetSeasons, weights) / fullLink, -1, 1) : 0;
    const variable: VariableClimate = {
      ...cycle,
      slow_share: rounded(share, 3),
      slow_rain_correlation: rounded(link, 2),
    };
    return { name, variable, ...days };
  });
  return {
    variables: Object.fromEntries(fits.map(({ name, variable }) => [name, variable])),
    correlation: {
      order: fits.map(({ name }) => name),
      ...fitCorrelations(fits, weights, mean(fits.map(({ variable }) => variable.slow_share))),
    },
  };
}
