import { clamp } from "../../math/numbers.js";
import { bisect } from "../../math/roots.js";
import type { Soil } from "../field/field.js";

/** TEW [mm], FAO-56 Eq. 73 with the residual moisture for half the wilting point. */
export const totalEvaporable = (soil: Pick<Soil, "fieldCapacity" | "residual">, surfaceLayerMm: number): number =>
  (soil.fieldCapacity - soil.residual) * surfaceLayerMm;

/** Kr, FAO-56 Eq. 74, from the depletion of the exposed and wetted surface [mm]. */
export const evaporationReduction = (depletionMm: number, totalMm: number, readilyMm: number): number =>
  clamp((totalMm - depletionMm) / (totalMm - readilyMm), 0, 1);

/** Ke, FAO-56 Eq. 71. */
export const evaporationCoefficient = (kr: number, kcb: number, kcMax: number, exposed: number): number =>
  Math.min(kr * (kcMax - kcb), exposed * kcMax);

/** Ks, FAO-56 Eq. 84, from root-zone water relative to field capacity [mm]. */
export const stressCoefficient = (waterMm: number, availableMm: number, threshold: number): number =>
  clamp((1 + waterMm / availableMm) / (1 - threshold), 0, 1);

/**
 * Percolation [mm/d] after Nielsen et al. (1973): J = Ksat [exp(-α (θs - θ)) - exp(-α (θs - θfc))].
 * Taking out the conductivity at field capacity, Kfc = Ksat exp(-α (θs - θfc)), leaves θ - θfc.
 */
export const percolation = (aboveCapacity: number, alpha: number, conductivityAtCapacity: number): number =>
  aboveCapacity > 0 ? conductivityAtCapacity * (Math.exp(alpha * aboveCapacity) - 1) : 0;

/**
 * α, the positive root of θs - θfc = ln(1 + α c) / α, where c = Ksat td / Ld for a profile Ld deep that drains in
 * td days. There is one only if c > θs - θfc.
 */
export function drainageExponent(drainable: number, c: number): number {
  const miss = (alpha: number) => drainable - Math.log(1 + alpha * c) / alpha;
  let high = 1;
  while (miss(high) <= 0) high *= 2;
  return bisect(miss, 0, high);
}

/** few, FAO-56 Eq. 75: the share of the surface that is both exposed and wetted. */
export const exposedFraction = (cover: number, wetted: number): number => clamp(Math.min(1 - cover, wetted), 0.01, 1);

/** A day's rain of at least this wets the whole surface (FAO-56, chapter 7). */
export const WETTING_RAIN_MM = 3;

/** The curve number for a surface depletion De [mm], between those of dry and wet soil (as in pyfao56). */
export function curveNumberAt(average: number, depletionMm: number, readilyMm: number, totalMm: number): number {
  const dry = average / (2.281 - 0.01281 * average);
  const wet = average / (0.427 + 0.00573 * average);
  const [wetMm, dryMm] = [0.5 * readilyMm, 0.7 * readilyMm + 0.3 * totalMm];
  return wet + (dry - wet) * clamp((depletionMm - wetMm) / (dryMm - wetMm), 0, 1);
}

/** The SCS equation [mm], with pyfao56's 250 for 254. */
export function curveNumberRunoff(rainMm: number, curveNumber: number): number {
  const retentionMm = Math.max(0, 250 * (100 / curveNumber - 1));
  const beyondMm = rainMm - 0.2 * retentionMm;
  return beyondMm > 0 ? (beyondMm * beyondMm) / (rainMm + 0.8 * retentionMm) : 0;
}
