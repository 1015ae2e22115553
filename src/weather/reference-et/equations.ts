/**
 * Temperatures are in °C, pressures in kPa, radiation in MJ/m², wind in m/s at 2 m and ET in mm.
 * "ASCE" is the ASCE Standardized Reference Evapotranspiration Equation (ASCE-EWRI 2005).
 */
import { power } from "../../math/numbers.js";
import type { Reference } from "../../model/weather.js";
import { meanSaturationVaporPressure, saturationVaporPressure } from "../humidity.js";
import { clearness, clearSkyRadiation } from "./sun.js";

/** One day's weather at one site. What the method did not ask for may be NaN. */
export interface Day {
  dayOfYear: number;
  latitude: number;
  elevationM: number;
  airPressure: number;
  /** Ra. */
  extraterrestrial: number;
  /** Rs. */
  solar: number;
  minimumC: number;
  maximumC: number;
  vaporPressure: number;
  wind: number;
}

/** What the standardized equation takes, for a day or an hour. */
interface Step {
  temperatureC: number;
  airPressure: number;
  /** Rn − G. */
  energy: number;
  /** es − ea. */
  deficit: number;
  wind: number;
}

const ALBEDO = 0.23;
/** mm of water evaporated by 1 MJ/m². */
const MM_PER_MJ = 0.408;
/** ASCE table 1. */
const DAILY_CONSTANTS = { grass: { cn: 900, cd: 0.34 }, alfalfa: { cn: 1600, cd: 0.38 } };
/** ASCE table 1 and equations 65 and 66; `soilHeat` is G/Rn. */
const HOURLY_CONSTANTS = {
  grass: { day: { cn: 37, cd: 0.24, soilHeat: 0.1 }, night: { cn: 37, cd: 0.96, soilHeat: 0.5 } },
  alfalfa: { day: { cn: 66, cd: 0.25, soilHeat: 0.04 }, night: { cn: 66, cd: 1.7, soilHeat: 0.2 } },
};

export const meanTemperature = (day: Day): number => (day.minimumC + day.maximumC) / 2;

/** P. ASCE equation 3. */
export const airPressureAt = (elevationM: number): number => 101.3 * power((293 - 0.0065 * elevationM) / 293, 5.26);

/** Δ in kPa/°C. ASCE equation 5. */
export function saturationSlope(temperatureC: number): number {
  const shifted = temperatureC + 237.3;
  return (2503 * Math.exp((17.27 * temperatureC) / shifted)) / (shifted * shifted);
}

/** T⁴ in K⁴. */
export function kelvinToTheFourth(temperatureC: number): number {
  const squared = (temperatureC + 273.16) * (temperatureC + 273.16);
  return squared * squared;
}

/** es − ea for a day. Air is taken as no more than saturated. */
export const dailyDeficit = (day: Day): number =>
  Math.max(0, meanSaturationVaporPressure(day.minimumC, day.maximumC) - day.vaporPressure);

/** Rn, given σT⁴ for the step. ASCE equations 15 to 18, and 42 to 45 for an hour. */
function netRadiation(solar: number, skyClearness: number, vaporPressure: number, blackBody: number): number {
  const cloudiness = 1.35 * skyClearness - 0.35;
  return (1 - ALBEDO) * solar - cloudiness * (0.34 - 0.14 * Math.sqrt(vaporPressure)) * blackBody;
}

/** ASCE equation 1, with γ from equation 4. */
function standardizedEt({ temperatureC, airPressure, energy, deficit, wind }: Step, cn: number, cd: number): number {
  const slope = saturationSlope(temperatureC);
  const gamma = 0.000665 * airPressure;
  const aerodynamic = (gamma * cn * wind * deficit) / (temperatureC + 273);
  return (MM_PER_MJ * slope * energy + aerodynamic) / (slope + gamma * (1 + cd * wind));
}

/** The standardized equation for a day with this Rn. */
export function dailyEt(day: Day, energy: number, reference: Reference): number {
  const { airPressure, wind } = day;
  const step = { temperatureC: meanTemperature(day), airPressure, energy, deficit: dailyDeficit(day), wind };
  const { cn, cd } = DAILY_CONSTANTS[reference];
  return standardizedEt(step, cn, cd);
}

/** With no soil heat flux. For grass this is also FAO-56 equation 6. */
export function asceDaily(day: Day, reference: Reference): number {
  const sky = clearness(day.solar, clearSkyRadiation(day.extraterrestrial, day.elevationM));
  const blackBody = (4.901e-9 * (kelvinToTheFourth(day.maximumC) + kelvinToTheFourth(day.minimumC))) / 2;
  return dailyEt(day, netRadiation(day.solar, sky, day.vaporPressure, blackBody), reference);
}

interface Hour extends Pick<Day, "airPressure" | "solar" | "vaporPressure" | "wind"> {
  temperatureC: number;
  /** Rs/Rso. */
  skyClearness: number;
}

/** Negative when dew forms. */
export function asceHourly(hour: Hour, reference: Reference): number {
  const { temperatureC, airPressure, vaporPressure, wind } = hour;
  const net = netRadiation(hour.solar, hour.skyClearness, vaporPressure, 2.042e-10 * kelvinToTheFourth(temperatureC));
  const { cn, cd, soilHeat } = HOURLY_CONSTANTS[reference][net > 0 ? "day" : "night"];
  const deficit = Math.max(0, saturationVaporPressure(temperatureC) - vaporPressure);
  return standardizedEt({ temperatureC, airPressure, energy: net * (1 - soilHeat), deficit, wind }, cn, cd);
}

export const rootOfRange = (minimumC: number, maximumC: number): number => Math.sqrt(Math.max(0, maximumC - minimumC));

/** Grass. FAO-56 equation 52. */
export const hargreaves = (day: Day): number =>
  0.0023 * (meanTemperature(day) + 17.8) * rootOfRange(day.minimumC, day.maximumC) * MM_PER_MJ * day.extraterrestrial;

/** (0.014·T − 0.37)·Rs with T in °F and Rs as water at 585 cal/g. Stegman and others (1977), North Dakota Report 66. */
export function jensenHaise(day: Day): number {
  const fahrenheit = 1.8 * meanTemperature(day) + 32;
  const solarMm = day.solar / (585 * 0.004184);
  return (0.014 * fahrenheit - 0.37) * solarMm;
}

/** Rs from hours of bright sunshine. FAO-56 equation 35. */
export function radiationFromSunshine(sunshineH: number, daylightH: number, extraterrestrial: number): number {
  const fraction = sunshineH >= daylightH ? 1 : sunshineH / daylightH;
  return (0.25 + 0.5 * fraction) * extraterrestrial;
}

/** Rs at an inland site. FAO-56 equation 50. */
export const radiationFromTemperatures = (minimumC: number, maximumC: number, extraterrestrial: number): number =>
  0.16 * rootOfRange(minimumC, maximumC) * extraterrestrial;
