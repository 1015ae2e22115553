import { mean, variance } from "simple-statistics";
import { InputError } from "../../base/problem.js";
import { clamp } from "../../math/numbers.js";
import { randomStream } from "../../math/random.js";
import { Search } from "../../math/search.js";
import { type Parameter, valueAtShare } from "../../scenario/parameters.js";
import type { Predict, Sample } from "./predictor.js";
import type { Observation } from "./trial.js";

/** Values are tried as they will be written, so that the calibrated scenario gives the reported scores. */
const DIGITS = 5;

export const valuesAt = (parameters: readonly Parameter[], shares: readonly number[]): number[] =>
  parameters.map((parameter, i) => {
    const value = valueAtShare(parameter, shares[i]);
    return parameter.whole ? value : clamp(Number(value.toPrecision(DIGITS)), parameter.from, parameter.to);
  });

/** A series that varies less than this share of its mean would otherwise count without limit. */
const LEAST_SPREAD = 0.05;

/** What each squared error counts for, so that a series adds its mean squared error over its variance. */
export function errorWeights(points: readonly Observation[]): number[] {
  const scales = new Map(
    [...new Set(points.map(({ series }) => series))].map((series) => {
      const measured = points.filter((point) => point.series === series).map((point) => point.measured);
      const least = LEAST_SPREAD * mean(measured);
      return [series, measured.length * (Math.max(variance(measured), least * least) || 1)];
    }),
  );
  return points.map(({ series, weight }) => weight / (scales.get(series) as number));
}

/** Infinite for impossible values, and for a season that no longer holds all of its readings. */
export function costOf(points: readonly Observation[], weights: number[], output: Float64Array | InputError): number {
  if (output instanceof InputError) return Number.POSITIVE_INFINITY;
  let cost = 0;
  for (let i = 0; i < output.length; i++) {
    const error = output[i] - points[i].measured;
    cost += weights[i] * error * error;
  }
  return Number.isNaN(cost) ? Number.POSITIVE_INFINITY : cost;
}

export interface Fit {
  /** How far between its bounds each parameter lies. */
  shares: number[];
  values: number[];
  cost: number;
  /** Trials that were impossible. */
  infeasible: number;
}

/** Fits each sample by itself, knowing nothing of the others. Their generations go out together. */
export async function fitEach(
  samples: readonly Sample<Observation>[],
  parameters: readonly Parameter[],
  { evaluations, seed }: { evaluations: number; seed: number },
  predict: Predict,
): Promise<Fit[]> {
  const fits = samples.map((sample) => ({
    sample,
    weights: errorWeights(sample.points),
    search: new Search(parameters.length, evaluations, randomStream(seed, "calibration")),
    infeasible: 0,
  }));
  let refusal: InputError | undefined;
  while (fits.some(({ search }) => search.spent < evaluations)) {
    const asked = fits.map(({ sample, search }) =>
      search.ask().map((shares) => ({ sample, values: valuesAt(parameters, shares) })),
    );
    const outputs = await predict(asked.flat());
    refusal ??= outputs.find((output) => output instanceof InputError);
    for (const [index, fit] of fits.entries()) {
      const costs = outputs.splice(0, asked[index].length).map((each) => costOf(fit.sample.points, fit.weights, each));
      fit.infeasible += costs.filter((cost) => !Number.isFinite(cost)).length;
      fit.search.tell(costs);
    }
  }
  if (fits.some(({ infeasible }) => infeasible === evaluations)) {
    throw new InputError([
      { message: `None of ${evaluations} trials within the bounds of calibrate.over was possible. Change the bounds.` },
      ...(refusal?.problems ?? [{ message: "Each season began after a reading, or ended before one." }]),
    ]);
  }
  return fits.map(({ search: { best }, infeasible }) => ({
    shares: best.point,
    values: valuesAt(parameters, best.point),
    cost: best.cost,
    infeasible,
  }));
}
