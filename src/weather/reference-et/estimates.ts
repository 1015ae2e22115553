/** FAO-56 chapter 3, for a variable that a record lacks altogether. Gaps in a variable that it has are left. */
import { saturationVaporPressure, vaporPressures } from "../humidity.js";
import type { Warn, WeatherRecord } from "../record.js";
import { almanac } from "./days.js";
import { airPressureAt, radiationFromSunshine, radiationFromTemperatures } from "./equations.js";
import { type EtInput, hasValues, type Need } from "./method.js";

/** FAO-56's mean of 2,000 stations, in m/s. */
const TYPICAL_WIND = 2;

type Estimate = (input: EtInput, warn: Warn) => Float64Array | undefined;

export const knownVaporPressures = ({ record, site }: EtInput): Float64Array =>
  vaporPressures(record, airPressureAt(site.elevationM ?? Number.NaN));

const humidity: Estimate = (input, warn) => {
  const known = knownVaporPressures(input);
  if (hasValues(known)) return known;
  warn(
    "There is no vapor pressure, dew point, RHmax with RHmin, or mean humidity, so reference ET takes the dew point " +
      "to be the minimum temperature (FAO-56 equation 48). In a dry climate this makes ET too low.",
  );
  return input.record.values.tmin_c?.map(saturationVaporPressure);
};

const radiation: Estimate = (input, warn) => {
  const { srad_mj_m2: measured, sunshine_h: sunshine, tmin_c: minimum, tmax_c: maximum } = input.record.values;
  if (hasValues(measured)) return measured;
  const dates = almanac(input);
  if (hasValues(sunshine)) {
    warn("There is no solar radiation, so reference ET estimates it from hours of sunshine (FAO-56 equation 35).");
    return sunshine.map((hours, i) => radiationFromSunshine(hours, dates[i].daylightH, dates[i].extraterrestrial));
  }
  warn(
    "There is no solar radiation, so reference ET estimates it from the daily temperature range, as for an inland " +
      "site (FAO-56 equation 50).",
  );
  return maximum && minimum?.map((low, i) => radiationFromTemperatures(low, maximum[i], dates[i].extraterrestrial));
};

const wind: Estimate = ({ record }, warn) => {
  if (hasValues(record.values.wind_m_s)) return record.values.wind_m_s;
  warn(`There is no wind, so reference ET takes ${TYPICAL_WIND} m/s (FAO-56). At a windy site this makes ET too low.`);
  return new Float64Array(record.days).fill(TYPICAL_WIND);
};

const ESTIMATES = { vapr_kpa: humidity, srad_mj_m2: radiation, wind_m_s: wind };

export const canEstimate = (need: Need): need is keyof typeof ESTIMATES => need in ESTIMATES;

/** A copy of the record, with the needed variables that it lacks. */
export function withEstimates(input: EtInput, needs: readonly Need[], warn: Warn): WeatherRecord {
  const values = { ...input.record.values };
  for (const variable of needs.filter(canEstimate)) values[variable] = ESTIMATES[variable](input, warn);
  return { ...input.record, values };
}
