/** The rain to expect in a window of the year, from a long record (Azhar 2001, chapter 4). It is no forecast. */

import { mean, sampleVariance } from "simple-statistics";
import { average } from "../../math/fit-statistics.js";
import { interpolate } from "../../math/numbers.js";
import {
  fitTotalProbability,
  ksDistance,
  ksLimit,
  LOGARITHM,
  leakyLaw,
  type RainDistribution,
  SQUARE_ROOT,
  unskewing,
} from "./distribution.js";
import { type DailyRain, type RainWindow, windowTotals } from "./windows.js";

const SIGNIFICANCE = 0.1;
const MOST_SHARE = 0.1;

const reach = (n: number) => Math.ceil(Math.sqrt(2 * n));

/** Walsh's A, which exists only for more than 60 values. */
export function walshFactor(n: number): number | undefined {
  const [c, kSquared] = [reach(n), 1 / SIGNIFICANCE];
  if (c <= kSquared + 1) return undefined;
  return (1 + Math.sqrt((kSquared * (c - kSquared)) / (c - 1))) / (c - kSquared - 1);
}

/** How many of the last values of an ascending sample are outliers. */
export function highOutliers(ascending: readonly number[]): number {
  const n = ascending.length;
  const a = walshFactor(n);
  if (a === undefined) return 0;
  const x = (rank: number) => ascending[rank - 1];
  for (let k = Math.floor(MOST_SHARE * n); k > 0; k--) {
    // In differences, so that tied values give exactly zero.
    if (x(n + 1 - k) - x(n - k) > a * (x(n - k) - x(n + 1 - k - reach(n)))) return k;
  }
  return 0;
}

export const WINDOW_DAYS = { least: 5, most: 30 };
/** A smaller total counts as none. */
export const TRACE_MM = 1;
/** With this share of dry years or more, no rain is expected. */
export const DRY_SHARE = 0.6;
/** Our own bound: with fewer years, the tests of fit would pass anything. */
export const LEAST_YEARS = 10;

export type RainModel = "log-normal" | "square-root-normal" | "box-cox-normal" | "leaky-law";

export interface RainFit {
  model: RainModel;
  /** NaN for a model that does not suit the totals, and so was not fitted. */
  rainMm: number;
  ksDistance: number;
  accepted: boolean;
}

export interface ExpectedRain {
  /** Undefined with too few years, or when no model fits. */
  expectedMm?: number;
  method: RainModel | "mostly-dry" | "too-few-years" | "no-fit";
  /** Read from the ranked totals, outliers included. NaN with no years, as is the mean. */
  empiricalMm: number;
  meanMm: number;
  /** The years that have the whole window. */
  totals: { year: number; totalMm: number }[];
  gapYears: number[];
  dryYears: number;
  /** The wettest years, left out of the fits. */
  outliers: number;
  /** NaN if nothing was fitted. */
  ksLimit: number;
  fits: RainFit[];
}

function fitModels(ascending: number[], exceedance: number): RainFit[] {
  const wet = ascending.filter((mm) => mm > 0);
  const wetShare = wet.length / ascending.length;
  const models: [RainModel, RainDistribution | undefined][] = [
    ["log-normal", fitTotalProbability(LOGARITHM, wet, wetShare)],
    ["square-root-normal", fitTotalProbability(SQUARE_ROOT, wet, wetShare)],
    ["box-cox-normal", fitTotalProbability(unskewing(wet), wet, wetShare)],
    ["leaky-law", leakyLaw(mean(ascending), sampleVariance(ascending))],
  ];
  return models.map(([model, distribution]) => {
    const distance = distribution ? ksDistance(distribution, ascending) : Number.NaN;
    const rainMm = distribution?.exceeded(exceedance) ?? Number.NaN;
    return { model, rainMm, ksDistance: distance, accepted: distance <= ksLimit(ascending.length) };
  });
}

/** The depth that the window's rain exceeds in the share `exceedance` of years, which lies between 0 and 1. */
export function expectedRain(record: DailyRain, ask: RainWindow & { exceedance: number }): ExpectedRain {
  const spanned = windowTotals(record, ask);
  const totals = spanned.filter(({ totalMm }) => !Number.isNaN(totalMm));
  const n = totals.length;
  const ascending = totals.map(({ totalMm }) => (totalMm < TRACE_MM ? 0 : totalMm)).sort((a, b) => a - b);
  const dryYears = ascending.filter((mm) => mm === 0).length;
  const ranked = ascending.map((mm, i) => [(i + 1) / (n + 1), mm] as const);
  const sample = {
    empiricalMm: n > 0 ? interpolate(ranked, 1 - ask.exceedance) : Number.NaN,
    meanMm: average(totals.map(({ totalMm }) => totalMm)),
    totals,
    gapYears: spanned.filter(({ totalMm }) => Number.isNaN(totalMm)).map(({ year }) => year),
    dryYears,
  };
  const unfitted = { ...sample, outliers: 0, ksLimit: Number.NaN, fits: [] };
  if (n < LEAST_YEARS) return { ...unfitted, method: "too-few-years" };
  if (dryYears / n >= DRY_SHARE) return { ...unfitted, method: "mostly-dry", expectedMm: 0 };

  const outliers = highOutliers(ascending.slice(dryYears));
  const fits = fitModels(ascending.slice(0, n - outliers), ask.exceedance);
  const best = fits
    .filter(({ accepted }) => accepted)
    .sort((a, b) => a.ksDistance - b.ksDistance)
    .at(0);
  return {
    ...sample,
    outliers,
    ksLimit: ksLimit(n - outliers),
    fits,
    method: best?.model ?? "no-fit",
    expectedMm: best?.rainMm,
  };
}

/** What is left to order once the expected rain is counted on. With no prediction, none is. */
export const orderAfterRain = (needMm: number, { expectedMm = 0 }: Pick<ExpectedRain, "expectedMm">): number =>
  Math.max(0, needMm - expectedMm);
