import { gammaDraw } from "../../math/distributions.js";
import { clamp, total } from "../../math/numbers.js";
import { randomStream } from "../../math/random.js";
import { MONTH_OF_DATE, MONTHS, slowSeries } from "./annual-cycle.js";
import { MOST_RAIN_MM, type Rain, WET_DAY_MM } from "./climate.js";

/** Points and relative weights for averaging over a standard normal variable. */
const NORMAL_GRID = Array.from({ length: 17 }, (_, i) => i / 2 - 4).map((z) => ({ z, weight: Math.exp((-z * z) / 2) }));

const scaleOdds = (chance: number, factor: number): number => (chance * factor) / (1 - chance + chance * factor);

/** The long-run shares of days that follow 0, 1 and more dry days, given the chance of rain on each. */
function stateShares([afterWet, afterOneDry, afterMoreDry]: number[]): number[] {
  const shares = [afterMoreDry, afterMoreDry * (1 - afterWet), (1 - afterWet) * (1 - afterOneDry)];
  return shares.map((share) => share / total(shares));
}

/**
 * The chances of rain at neutral wetness that average out to the observed ones. They differ because dry spells
 * fall mostly in dry seasons, and wet spells in wet ones.
 */
function neutralChances(observed: number[], logOddsSd: number): number[] {
  let neutral = observed;
  for (let pass = 0; pass < 12; pass++) {
    const wet = [0, 0, 0];
    const dry = [0, 0, 0];
    for (const { z, weight } of NORMAL_GRID) {
      const chances = neutral.map((chance) => scaleOdds(chance, Math.exp(logOddsSd * z)));
      stateShares(chances).forEach((share, state) => {
        wet[state] += weight * share * chances[state];
        dry[state] += weight * share * (1 - chances[state]);
      });
    }
    neutral = neutral.map((chance, state) => {
      const correction = (observed[state] / (1 - observed[state])) * (dry[state] / wet[state]);
      return correction > 0 && correction < Infinity ? scaleOdds(chance, correction) : chance;
    });
  }
  return neutral;
}

/** The gamma distribution of rain above the wet-day threshold, less the variance that the slow factor brings. */
function amountDistribution(rain: Rain, month: number): { shape: number; scale: number } {
  const mean = Math.max(rain.wet_day_mean_mm[month] - WET_DAY_MM, 1e-6);
  const cv = rain.wet_day_sd_mm[month] / mean;
  const cvSquared = clamp((1 + cv * cv) * Math.exp(-rain.slow_log_amount_sd * rain.slow_log_amount_sd) - 1, 1e-4, 100);
  return { shape: 1 / cvSquared, scale: mean * cvSquared };
}

/** Daily rain, and the slow wetness (standard normal) that tilted its odds. */
export function generateRain(rain: Rain, dates: Uint16Array, seed: number) {
  const { slow_log_odds_sd: oddsSd, slow_log_amount_sd: amountSd } = rain;
  const byState = [rain.chance_after_wet_day, rain.chance_after_one_dry_day, rain.chance_after_more_dry_days];
  const chances = MONTHS.map((month) => byState.map((monthly) => monthly[month])).map((observed) =>
    neutralChances(observed, oddsSd),
  );
  const amounts = MONTHS.map((month) => amountDistribution(rain, month));
  const wetness = slowSeries(dates.length, randomStream(seed, "weather-wetness"));
  const heaviness = slowSeries(dates.length, randomStream(seed, "weather-heaviness"));
  const occurrence = randomStream(seed, "weather-rain-day");
  const amount = randomStream(seed, "weather-rain-amount");

  const rainMm = new Float64Array(dates.length);
  let dryDays = 2;
  for (let i = 0; i < dates.length; i++) {
    const month = MONTH_OF_DATE[dates[i]];
    const wet = occurrence() < scaleOdds(chances[month][dryDays], Math.exp(oddsSd * wetness[i]));
    dryDays = wet ? 0 : Math.min(2, dryDays + 1);
    if (!wet) continue;
    const { shape, scale } = amounts[month];
    const slowFactor = Math.exp(amountSd * (heaviness[i] - amountSd / 2));
    rainMm[i] = Math.min(MOST_RAIN_MM, WET_DAY_MM + slowFactor * scale * gammaDraw(shape, amount));
  }
  return { rainMm, wetness };
}
