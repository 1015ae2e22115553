/** Screening by elementary effects (Morris 1991), with the mu* of Campolongo et al. (2007). */

import { mean, sampleStandardDeviation } from "simple-statistics";
import { permutation, type Random } from "./random.js";
import { bootstrap } from "./resampling.js";

/** Even, with steps of half as many, so that every level is equally likely. */
const LEVELS = 6;

/** Points of the unit cube, `factors + 1` for each trajectory, which moves every factor once, in random order. */
export function morrisDesign(factors: number, trajectories: number, random: Random): number[][] {
  return Array.from({ length: trajectories }, () => {
    const levels = Array.from({ length: factors }, () => Math.floor(random() * LEVELS));
    const point = () => levels.map((level) => level / (LEVELS - 1));
    const points = [point()];
    for (const factor of permutation(factors, random)) {
      levels[factor] = (levels[factor] + LEVELS / 2) % LEVELS;
      points.push(point());
    }
    return points;
  }).flat();
}

/** An elementary effect is the change in output over the step in the factor, whose whole range is 1. */
export function morrisEffects(points: readonly (readonly number[])[], outputs: ArrayLike<number>, random: Random) {
  const factors = points[0].length;
  const effects = points[0].map((): number[] => []);
  for (let at = 0; at < points.length; at++) {
    if (at % (factors + 1) === 0) continue;
    const [before, after] = [points[at - 1], points[at]];
    const factor = after.findIndex((value, i) => value !== before[i]);
    effects[factor].push((outputs[at] - outputs[at - 1]) / (after[factor] - before[factor]));
  }
  const meanSizes = (rows: Int32Array) =>
    effects.map((each) => rows.reduce((sum, row) => sum + Math.abs(each[row]), 0) / rows.length);
  return bootstrap(effects[0].length, meanSizes, random).map((muStar, factor) => ({
    muStar,
    mu: mean(effects[factor]),
    sigma: sampleStandardDeviation(effects[factor]),
  }));
}
