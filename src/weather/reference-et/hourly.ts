import type { Reference } from "../../model/weather.js";
import { HOURLY_VARIABLES, type Warn } from "../record.js";
import { almanac } from "./days.js";
import { airPressureAt, asceHourly } from "./equations.js";
import type { EtInput } from "./method.js";
import {
  clearness,
  clearSkyRadiation,
  extraterrestrialRadiation,
  RADIANS_PER_HOUR,
  sineOfSunHeight,
  UNSEEN_CLEARNESS,
} from "./sun.js";

/** Below 0.3 rad, Rs/Rso says little about cloud (ASCE-EWRI 2005, equation 46). */
const SINE_OF_LOW_SUN = Math.sin(0.3);
/** MJ/m²/h. Even an overcast midday reaches this, so dawn and dusk place noon, and afternoon cloud does not. */
const DAYLIGHT_RADIATION = 0.3;

type Almanac = ReturnType<typeof almanac>;

/** A variable over the record's days, 24 values a day, NaN where the hours do not reach. */
function aligned({ record, hours }: EtInput, variable: (typeof HOURLY_VARIABLES)[number]): Float64Array {
  const offset = record.firstDay * 24 - (hours?.firstHour ?? 0);
  const values = hours?.values[variable];
  return new Float64Array(record.days * 24).map((_, index) => values?.[index + offset] ?? Number.NaN);
}

/** The hour angle at the middle of an hour, were mean solar noon at 12:00. ASCE equation 55. */
const clockAngle = (index: number, dates: Almanac): number =>
  ((index % 24) + 0.5 + dates[Math.floor(index / 24)].correctionH - 12) * RADIANS_PER_HOUR;

/** The angle by which mean solar noon follows 12:00: the middle of daylight, over the days that are whole. */
function noonAngle(solar: Float64Array, dates: Almanac): number {
  let sines = 0;
  let cosines = 0;
  for (let start = 0; start < solar.length; start += 24) {
    if (solar.subarray(start, start + 24).some(Number.isNaN)) continue;
    for (let index = start; index < start + 24; index++) {
      if (solar[index] <= 0) continue;
      const weight = Math.min(solar[index], DAYLIGHT_RADIATION);
      const angle = clockAngle(index, dates);
      sines += weight * Math.sin(angle);
      cosines += weight * Math.cos(angle);
    }
  }
  return Math.atan2(sines, cosines);
}

function clockTime(angle: number): string {
  const minutes = Math.round((12 + angle / RADIANS_PER_HOUR) * 60);
  return `${Math.floor(minutes / 60)}:${String(minutes % 60).padStart(2, "0")}`;
}

/** Rs/Rso for each hour. A low sun keeps the last value seen, and the hours before the first take the first. */
function skyByHour(solar: Float64Array, dates: Almanac, noon: number, elevationM: number): Float64Array {
  const seen = solar.map((radiation, index) => {
    const { sun } = dates[Math.floor(index / 24)];
    const turned = clockAngle(index, dates) - noon;
    const angle = turned - 2 * Math.PI * Math.round(turned / (2 * Math.PI));
    if (sineOfSunHeight(sun, angle) < SINE_OF_LOW_SUN) return Number.NaN;
    const extraterrestrial = extraterrestrialRadiation(sun, angle - RADIANS_PER_HOUR / 2, angle + RADIANS_PER_HOUR / 2);
    return clearness(radiation, clearSkyRadiation(extraterrestrial, elevationM));
  });
  let last = seen.find((value) => !Number.isNaN(value)) ?? UNSEEN_CLEARNESS;
  return seen.map((value) => {
    if (!Number.isNaN(value)) last = value;
    return last;
  });
}

/** Each day is the sum of its 24 hours, negative ones included. */
export function sumOfHours(input: EtInput, reference: Reference, warn: Warn): Float64Array {
  const { elevationM = Number.NaN } = input.site;
  const [temperature, vapor, solar, wind] = HOURLY_VARIABLES.map((variable) => aligned(input, variable));
  const dates = almanac(input);
  const noon = noonAngle(solar, dates);
  warn(
    `Hourly reference ET takes mean solar noon to be ${clockTime(noon)} on the record's clock, going by its radiation.`,
  );
  const sky = skyByHour(solar, dates, noon, elevationM);
  const airPressure = airPressureAt(elevationM);
  const etMm = new Float64Array(input.record.days);
  for (let index = 0; index < solar.length; index++) {
    const hour = {
      airPressure,
      temperatureC: temperature[index],
      vaporPressure: vapor[index],
      solar: solar[index],
      wind: wind[index],
      skyClearness: sky[index],
    };
    etMm[Math.floor(index / 24)] += asceHourly(hour, reference);
  }
  return etMm;
}
