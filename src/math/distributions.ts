import jStat from "jstat";
import { power } from "./numbers.js";
import { fillNormal, type Random } from "./random.js";

export const normalCdf = (z: number): number => jStat.normal.cdf(z, 0, 1);

export const normalQuantile = (probability: number): number => jStat.normal.inv(probability, 0, 1);

export const studentQuantile = (probability: number, degreesOfFreedom: number): number =>
  jStat.studentt.inv(probability, degreesOfFreedom);

const normal = new Float64Array(1);

/** A draw from the gamma distribution with unit scale and shape > 0 (Marsaglia and Tsang's rejection method). */
export function gammaDraw(shape: number, random: Random): number {
  if (shape < 1) return gammaDraw(shape + 1, random) * power(random(), 1 / shape);
  const d = shape - 1 / 3;
  for (;;) {
    const z = fillNormal(normal, random)[0];
    const root = 1 + z / Math.sqrt(9 * d);
    const v = root * root * root;
    if (v > 0 && Math.log(random()) < (z * z) / 2 + d * (1 - v + Math.log(v))) return d * v;
  }
}

/** Bends a standard normal value into a standardized gamma one of about this skewness (Wilson-Hilferty). */
export function skewed(z: number, skewness: number): number {
  // 2/g ((1 + s)^3 - 1) with s = g z/6 - g^2/36, multiplied out so that g may be zero.
  const shifted = z - skewness / 6;
  const s = (skewness * shifted) / 6;
  return shifted * (1 + s + (s * s) / 3);
}
