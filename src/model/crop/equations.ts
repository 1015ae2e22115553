import { clamp, power } from "../../math/numbers.js";
import type { ReferenceSurface } from "../weather.js";
import type { Heat, Roots, StageCoefficients, Stages } from "./crop.js";

/** Progress through the development stage, 0-1, at an age counted from 0 at planting in days or degree days. */
export const growth = (age: number, stages: Stages): number => clamp((age - stages.initial) / stages.development, 0, 1);

/** FAO-56 Eq. 66: level, rising, level, falling. It serves a mean coefficient too. */
export function basalCoefficient(age: number, stages: Stages, kcb: StageCoefficients): number {
  const decline = clamp((age - stages.initial - stages.development - stages.mid) / stages.late, 0, 1);
  return kcb.initial + growth(age, stages) * (kcb.mid - kcb.initial) + decline * (kcb.end - kcb.mid);
}

/** c0 + c1 x + c2 x² + ..., by Horner's rule. */
export const polynomial = (coefficients: readonly number[], x: number): number =>
  coefficients.reduceRight((sum, coefficient) => sum * x + coefficient, 0);

/** AgriMet's growth stage [%]: 0 on the day of the start, 100 on that of full cover and 200 on the last. */
export const growthPercent = (day: number, start: number, fullCover: number, last: number): number =>
  100 * (clamp((day - start) / (fullCover - start), 0, 1) + clamp((day - fullCover) / (last - fullCover), 0, 1));

/** Straight lines through AgriMet's coefficients at 0, 10, ... 200% of growth. */
export function agrimetCoefficient(values: readonly number[], percent: number): number {
  const below = Math.min(Math.floor(percent / 10), values.length - 2);
  return values[below] + (percent / 10 - below) * (values[below + 1] - values[below]);
}

/** After a cut, a straight line from a low coefficient back to the curve. The day after the cut is day 0. */
export const recovering = (onCurve: number, day: number, { from, days }: { from: number; days: number }): number =>
  Math.min(onCurve, from + ((onCurve - from) * Math.min(day, days)) / days);

/** The root depth [mm] a share of the way from the initial depth to the maximum. Gleason (2013), Eq. 7. */
export const rootDepthAt = (share: number, { initialMm, maximumMm }: Roots): number =>
  Math.max(1, initialMm + Math.min(1, share) * (maximumMm - initialMm));

/** Borg and Grimes (1986), from an initial depth [mm]. */
export function rootDepthBorgGrimes(age: number, fullCover: number, roots: Roots): number {
  if (age >= fullCover) return roots.maximumMm;
  const grown = 0.5 + 0.5 * Math.sin((3.03 * age) / fullCover - 1.47);
  return roots.initialMm + (roots.maximumMm - roots.initialMm) * grown;
}

interface Air {
  windMetersPerSecond: number;
  minimumHumidityPercent: number;
}

/** FAO-56 Eq. 72, with 1.05 for 1.2 on alfalfa reference: the upper limit of Kcb + Ke. */
export function maximumCoefficient(kcb: number, heightM: number, air: Air, reference: ReferenceSurface): number {
  const wind = clamp(air.windMetersPerSecond, 1, 6);
  const humidity = clamp(air.minimumHumidityPercent, 20, 80);
  const base = reference === "alfalfa" ? 1.05 : 1.2;
  return Math.max(base + (0.04 * (wind - 2) - 0.004 * (humidity - 45)) * power(heightM / 3, 0.3), kcb + 0.05);
}

/**
 * The same as pyfao56 has it. The wind and humidity term corrects grass to a tall crop, and alfalfa is one already:
 * on that reference Kcmax = max(1, Kcb + 0.05).
 */
export const standardMaximumCoefficient: typeof maximumCoefficient = (kcb, heightM, air, reference) =>
  reference === "alfalfa" ? Math.max(1, kcb + 0.05) : maximumCoefficient(kcb, heightM, air, reference);

/** FAO-56 Eq. 76: the share of the ground under the canopy. */
export function coverFraction(kcb: number, initialKcb: number, kcMax: number, heightM: number): number {
  if (kcb <= initialKcb) return 0;
  return power((kcb - initialKcb) / (kcMax - initialKcb), 1 + heightM / 2);
}

/** The thesis's table for the FAO-33 crop groups: p falls by 0.12 as maximum ET goes from 2 to 10 mm/d. */
export function stressThresholdOfGroup(group: number, maximumEtMm: number): number {
  return 0.44 + 0.04 * group - (0.12 * (clamp(maximumEtMm, 2, 10) - 2)) / 8;
}

/** FAO-56, under Table 22: p = p5 + 0.04 (5 - ETc), with ETc in mm/d. */
export const adjustedStressThreshold = (p: number, cropEtMm: number): number =>
  clamp(p + 0.04 * (5 - cropEtMm), 0.1, 0.8);

/** Allen and Pereira (2009), second-hand: Kcb runs from its initial to its full-cover value with the density Kd; ML = 1.5. */
export function basalCoefficientFromCover(cover: number, heightM: number, kcb: Omit<StageCoefficients, "end">): number {
  const density = Math.min(1, 1.5 * cover, power(cover, 1 / (1 + heightM)));
  return kcb.initial + density * (kcb.mid - kcb.initial);
}

/**
 * A day's heat [°C d]. Clamped: both temperatures are held within base and cutoff (McMaster and Wilhelm 1997, method 2,
 * second-hand). Plain: the mean less the base (Gleason 2013, Eq. 6), never negative, with any cutoff on the maximum.
 */
export function degreeDays(minimumC: number, maximumC: number, heat: Heat): number {
  const { baseC, cutoffC = Number.POSITIVE_INFINITY } = heat;
  if (heat.method === "plain") return Math.max(0, (minimumC + Math.min(maximumC, cutoffC)) / 2 - baseC);
  return (clamp(minimumC, baseC, cutoffC) + clamp(maximumC, baseC, cutoffC)) / 2 - baseC;
}

/** 0 to 3: initial, development, mid or late. */
export function stageOf(age: number, { initial, development, mid }: Stages): number {
  return age < initial ? 0 : age < initial + development ? 1 : age < initial + development + mid ? 2 : 3;
}

/**
 * Leaves that stress has stunted or killed do not come back. Our own form: in a day, the canopy c, as a share of the
 * unstressed one, loses `loss` (1 - Ks) c. The day's T/Tp is c Ks.
 */
export const canopyAfterStress = (canopy: number, relativeTranspiration: number, loss: number): number =>
  canopy - loss * Math.max(0, canopy - relativeTranspiration);
