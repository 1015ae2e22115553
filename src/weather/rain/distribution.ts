import { mean, sampleSkewness, sampleStandardDeviation } from "simple-statistics";
import { normalCdf, normalQuantile } from "../../math/distributions.js";
import { positive, power } from "../../math/numbers.js";
import { bisect } from "../../math/roots.js";

/** The distribution of a window's total rain, which may be exactly zero. */
export interface RainDistribution {
  /** The chance of this much or less. */
  cdf(mm: number): number;
  /** The depth, mm, that is exceeded with this chance. */
  exceeded(chance: number): number;
}

/** Kolmogorov-Smirnov's D against the plotting positions i/(n + 1). Tied zeros count once, at their highest rank. */
export function ksDistance({ cdf }: RainDistribution, ascending: readonly number[]): number {
  const gaps = ascending.map((mm, i) =>
    ascending[i + 1] === 0 ? 0 : Math.abs(cdf(mm) - (i + 1) / (ascending.length + 1)),
  );
  return gaps.reduce((most, gap) => Math.max(most, gap));
}

/** The largest D that is accepted at the 5% level. */
export const ksLimit = (n: number): number => 1.36 / Math.sqrt(n);

/** Totals steadier than this allows, a CV of 1.4%, are not rain, and the series grows with the number of storms. */
const MOST_STORMS = 10_000;

/** By moments, mm and mm². `rate` is ρ, per mm, and `storms` is Θ. */
export function leakyLaw(mean: number, variance: number) {
  const rate = (2 * mean) / variance;
  const storms = rate * mean;
  if (!(storms <= MOST_STORMS)) return undefined;
  const terms = storms + 10 * Math.sqrt(storms) + 20;

  // F(x) = Σ Poisson(k; Θ) GammaCdf(x; k, ρ), where a gamma of whole shape k is 1 - Σ Poisson(j; ρx) over j < k.
  function cdf(mm: number): number {
    let [sum, gammaCdf, logOfStorms, logOfDepth] = [0, 1, -storms, -rate * mm];
    for (let k = 1; k <= terms; k++) {
      sum += Math.exp(logOfStorms) * gammaCdf;
      gammaCdf -= Math.exp(logOfDepth);
      logOfStorms += Math.log(storms / k);
      logOfDepth += Math.log((rate * mm) / k);
    }
    return sum;
  }
  // By Markov's inequality, the answer is at most mean / chance.
  const exceeded = (chance: number) =>
    cdf(0) >= 1 - chance ? 0 : bisect((mm) => cdf(mm) - (1 - chance), 0, mean / chance, 50);
  return { rate, storms, cdf, exceeded };
}

export interface Transform {
  forward(mm: number): number;
  /** Zero below the range of `forward`. */
  inverse(value: number): number;
}

export const LOGARITHM: Transform = { forward: Math.log, inverse: Math.exp };
export const SQUARE_ROOT: Transform = { forward: Math.sqrt, inverse: (root) => positive(root) * positive(root) };

const boxCox = (lambda: number): Transform => ({
  forward: (mm) => Math.expm1(lambda * Math.log(mm)) / lambda,
  inverse: (value) => power(1 + lambda * value, 1 / lambda),
});

/** We allow no power below zero, which would leave some chance of infinite rain. */
const MOST_POWER = 3;

/** The Box-Cox transform that leaves the least skewness, which rises with the power. */
export function unskewing(wetMm: readonly number[]): Transform {
  const skewness = ({ forward }: Transform) => sampleSkewness(wetMm.map(forward));
  if (!(skewness(LOGARITHM) < 0)) return LOGARITHM;
  if (skewness(boxCox(MOST_POWER)) <= 0) return boxCox(MOST_POWER);
  return boxCox(bisect((lambda) => skewness(boxCox(lambda)), 0, MOST_POWER, 30));
}

/** Whether skewness and kurtosis are both within 1.96 standard errors of a normal sample's. */
export function looksNormal(values: number[]): boolean {
  const [n, center, sd] = [values.length, mean(values), sampleStandardDeviation(values)];
  const fourthMoment = mean(values.map((value) => power(Math.abs(value - center) / sd, 4)));
  const kurtosis = (n * n * n * fourthMoment) / ((n - 1) * (n - 2) * (n - 3));
  return (
    Math.abs(sampleSkewness(values)) <= 1.96 * Math.sqrt(6 / n) && Math.abs(kurtosis - 3) <= 1.96 * Math.sqrt(24 / n)
  );
}

/** F(x) = 1 - q + q Φ((g(x) - μ)/σ), where q is the share of wet totals. */
export const totalProbability = (g: Transform, q: number, mu: number, sigma: number): RainDistribution => ({
  cdf: (mm) => 1 - q + q * normalCdf((g.forward(mm) - mu) / sigma),
  exceeded: (chance) => (chance >= q ? 0 : g.inverse(mu + sigma * normalQuantile(1 - chance / q))),
});

/** Nothing if the transformed totals are not normal. */
export function fitTotalProbability(g: Transform, wetMm: readonly number[], wetShare: number) {
  const values = wetMm.map(g.forward);
  if (new Set(values).size < 2 || !looksNormal(values)) return undefined;
  return totalProbability(g, wetShare, mean(values), sampleStandardDeviation(values));
}
