/**
 * The grass methods that Azhar (2001) calibrates site by site, in the units of equations.ts, with no soil heat flux.
 * Saturation pressure, its slope and air pressure are the ASCE forms that the other methods use.
 */
import { clamp } from "../../math/numbers.js";
import { saturationVaporPressure } from "../humidity.js";
import { type Day, dailyEt, kelvinToTheFourth, meanTemperature, rootOfRange, saturationSlope } from "./equations.js";
import type { Line } from "./method.js";

export interface LocalDay extends Day {
  /** 1 to 12. */
  month: number;
  daylightH: number;
  /** Rso. */
  clearSky: number;
  /** Rn. */
  net: number;
  dryBulbC: number;
  wetBulbC: number;
}

export const along = ({ intercept, slope }: Line, x: number): number => intercept + slope * x;

/** λ in MJ/kg. */
const latentHeat = (day: Day): number => 2.501 - 0.00236 * meanTemperature(day);

/** γ in kPa/°C. */
const psychrometric = (day: Day): number => (0.001013 * day.airPressure) / (0.622 * latentHeat(day));

/** W = Δ/(Δ + γ). */
function weight(day: Day): number {
  const slope = saturationSlope(meanTemperature(day));
  return slope / (slope + psychrometric(day));
}

/** At the mean temperature, unlike the standardized equation's. */
const deficit = (day: Day): number => Math.max(0, saturationVaporPressure(meanTemperature(day)) - day.vaporPressure);

/** Rn. `cloudiness` is the factor on a clear sky's long-wave loss. */
export const netFromSolar = (day: Day, cloudiness: number): number =>
  0.77 * day.solar -
  cloudiness * (0.34 - 0.139 * Math.sqrt(day.vaporPressure)) * 4.896e-9 * kelvinToTheFourth(meanTemperature(day));

/** Equation 3.43a. */
export function wetBulbFromDewPoint(day: Day, dryBulbC: number, dewPointC: number): number {
  const [gamma, slope] = [psychrometric(day), saturationSlope((meanTemperature(day) + dewPointC) / 2)];
  return (gamma * dryBulbC + slope * dewPointC) / (slope + gamma);
}

/** With Rso where the standard form has Ra, so it reads about a quarter lower. */
export const hargreavesClearSky = (day: LocalDay): number =>
  0.0023 * (day.clearSky / latentHeat(day)) * rootOfRange(day.minimumC, day.maximumC) * (meanTemperature(day) + 17.8);

/** Equation 3.13. The added term is printed without λ, but the worked example has it. */
export const hargreavesDeficit = (day: LocalDay, deficitWeight = 1): number =>
  hargreavesClearSky(day) + (deficitWeight * 6.9 * (1 - weight(day)) * deficit(day)) / latentHeat(day);

/** Advection starts at 24 °C in winter and spring, which are June to November in the south, and otherwise at 35 °C. */
export function ritchie({ month, latitude, solar, minimumC, maximumC }: LocalDay): number {
  const juneToNovember = month >= 6 && month <= 11;
  const advectionC = juneToNovember === latitude < 0 ? 24 : 35;
  const factor = 1.1 + 0.05 * Math.max(0, maximumC - advectionC);
  return factor * solar * (0.00488 - 0.00437 * 0.23) * (0.6 * maximumC + 0.4 * minimumC + 29);
}

/** Humidity in percent and daytime wind are the month's means. */
export function fao24Radiation(day: Day, humidityPercent: number, daytimeWind: number): number {
  const [h, u] = [clamp(humidityPercent, 10, 100), clamp(daytimeWind, 0, 10)];
  const b = 1.066 - 0.0013 * h + 0.045 * u - 0.0002 * h * u - 3.15e-5 * h * h - 0.0011 * u * u;
  return -0.3 + (b * weight(day) * day.solar) / latentHeat(day);
}

/** Kp of a Class A pan with a green crop or dry ground upwind. The inputs are held within the range of FAO-24's table. */
export function panCoefficient(wind: number, humidityPercent: number, fetchM: number, upwind: "green" | "dry"): number {
  const [u, h, f] = [clamp(86.4 * wind, 84, 700), clamp(humidityPercent, 30, 84), clamp(fetchM, 1, 1000)];
  const [lnU, lnH, lnF] = [Math.log(u), Math.log(h), Math.log(f)];
  if (upwind === "green") return 0.108 - 3.31e-4 * u + 0.0422 * lnF + 0.1434 * lnH - 6.31e-4 * lnF * lnF * lnH;
  const ofWind = u * (-1.87e-6 * h - 1.11e-7 * f + 3.78e-5 * lnF - 3.32e-5 * lnU);
  return 0.61 + 3.41e-3 * h + ofWind - 0.0106 * lnU * lnF + 6.3e-4 * lnF * lnF * lnU;
}

/** The wind function is in MJ/m² per kPa. */
const penman = (day: LocalDay, windFunction: number): number =>
  (weight(day) * day.net + (1 - weight(day)) * windFunction * deficit(day)) / latentHeat(day);

/** By default with the wind function fitted at Griffith, New South Wales. */
export const penmanMeyer = (day: LocalDay, wind: Line = { intercept: 17.86, slope: 3.8 }): number =>
  penman(day, along(wind, day.wind));

/** z0 of grass 0.12 m high. */
const ROUGHNESS_M = 0.123 * 0.12;

export function penmanWattsHancock(day: LocalDay): number {
  const density = (3.486 * day.airPressure) / (1.013 * (meanTemperature(day) + 273));
  const profile = 2.173 * Math.log((2 + 2.5 * ROUGHNESS_M) / ROUGHNESS_M);
  const transfer = (1 + 0.537 * day.wind) / (profile * profile);
  return penman(day, 3600 * day.daylightH * latentHeat(day) * ((0.622 * density) / day.airPressure) * transfer);
}

/** By default with the wind function fitted at Aspendale, Victoria. */
export function mcilroy(day: LocalDay, wind: Line = { intercept: 0.446, slope: 0.319 }): number {
  const slope = saturationSlope(day.wetBulbC);
  const gamma = 0.00066 * day.airPressure * (1 + 0.00115 * day.wetBulbC);
  const depression = Math.max(0, day.dryBulbC - day.wetBulbC);
  return ((slope / (slope + gamma)) * day.net + along(wind, day.wind) * depression) / latentHeat(day);
}

/** FAO's equation for grass, on net radiation as measured. */
export const penmanMonteithNet = (day: LocalDay): number => dailyEt(day, day.net, "grass");
