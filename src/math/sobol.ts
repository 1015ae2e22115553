/** Variance-based sensitivity, by the design and estimators of Saltelli et al. (2010). */

import { type Random, stratified } from "./random.js";
import { bootstrap } from "./resampling.js";

/**
 * Points of the unit cube, `factors + 2` for each sample: a row of A, a row of B, then that row of A with each factor
 * in turn taken from B. A and B are independent Latin hypercubes.
 */
export function saltelliDesign(factors: number, samples: number, random: Random): number[][] {
  const columns = Array.from({ length: 2 * factors }, () => stratified(samples, random));
  return Array.from({ length: samples }, (_, sample) => {
    const row = columns.map((column) => column[sample]);
    const [a, b] = [row.slice(0, factors), row.slice(factors)];
    return [a, b, ...b.map((value, factor) => a.with(factor, value))];
  }).flat();
}

/**
 * With f centered on its mean and V its variance over A and B:
 * first order S = mean(f(B) (f(AB) - f(A))) / V, and total T = mean((f(A) - f(AB))²) / 2V, which is Jansen's.
 * Gives every S, then every T; NaN where V is 0.
 */
function estimate(outputs: ArrayLike<number>, factors: number, samples: Int32Array): number[] {
  const stride = factors + 2;
  // Summed as departures from one output, so that equal outputs have a variance of exactly 0.
  const origin = outputs[samples[0] * stride];
  let departures = 0;
  for (const sample of samples) departures += outputs[sample * stride] + outputs[sample * stride + 1] - 2 * origin;
  const mean = origin + departures / (2 * samples.length);

  const sums = new Float64Array(2 * factors);
  let squares = 0;
  for (const sample of samples) {
    const at = sample * stride;
    const a = outputs[at] - mean;
    const b = outputs[at + 1] - mean;
    squares += (a * a + b * b) / 2;
    for (let factor = 0; factor < factors; factor++) {
      const change = outputs[at + 2 + factor] - outputs[at];
      sums[factor] += b * change;
      sums[factors + factor] += (change * change) / 2;
    }
  }
  return Array.from(sums, (sum) => (squares > 0 ? sum / squares : Number.NaN));
}

/** Each factor's indices, from the outputs at the points of `saltelliDesign`. */
export function sobolIndices(outputs: ArrayLike<number>, factors: number, random: Random) {
  const all = bootstrap(outputs.length / (factors + 2), (samples) => estimate(outputs, factors, samples), random);
  return all.slice(0, factors).map((first, factor) => ({ first, total: all[factors + factor] }));
}
