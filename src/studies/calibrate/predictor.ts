import { InputError } from "../../base/problem.js";
import type { Setup } from "../../model/setup.js";
import { overridesFor, type Parameter } from "../../scenario/parameters.js";
import type { Scenario } from "../../scenario/scenario.js";
import type { Evaluate } from "../tasks.js";
import { MEASURE, type MeasureTask, QUANTITY } from "./task.js";
import type { Point, Treatment, TrialSeason } from "./trial.js";

/** Some seasons of a trial, ready to be simulated many times. */
export interface Sample<Kind extends Point = Point> {
  seasons: TrialSeason<Kind>[];
  points: Kind[];
  measures: Float64Array;
}

export function sampleOf<Kind extends Point>(seasons: TrialSeason<Kind>[]): Sample<Kind> {
  const points = seasons.flatMap((season) => season.points);
  const measures = points.flatMap(({ day, series }) => [day, QUANTITY[series.variable], series.depthMm]);
  return { seasons, points, measures: Float64Array.from(measures) };
}

export interface Request {
  sample: Sample;
  /** The parameters' values. Without them, the scenario as it stands. */
  values?: readonly number[];
}

/** For each request, a value for each of its points, or why the parameters cannot have those values. */
export type Predict = (requests: readonly Request[]) => Promise<(Float64Array | InputError)[]>;

export function predictor(scenario: Scenario, parameters: readonly Parameter[], evaluate: Evaluate): Predict {
  async function taskOf({ sample, values }: Request): Promise<MeasureTask | InputError> {
    const fitted = values && overridesFor(parameters, values);
    const setups = new Map<Treatment, Setup>();
    const seasons: MeasureTask["seasons"] = [];
    for (const { treatment, year, points } of sample.seasons) {
      let setup = setups.get(treatment);
      if (!setup) {
        const strategy = fitted ? await scenario.vary([...treatment.overrides, ...fitted]) : treatment.strategy;
        if (strategy instanceof InputError) return strategy;
        setup = strategy.setup;
        setups.set(treatment, setup);
      }
      if (!setup.years.includes(year))
        return new InputError({ message: `The weather does not cover the season of ${year}.` });
      seasons.push({ setup, year, count: points.length });
    }
    return { seasons, measures: sample.measures, replicates: scenario.study.replicates };
  }

  return async (requests) => {
    const outputs: (Float64Array | InputError)[] = [];
    const tasks: (MeasureTask & { index: number })[] = [];
    for (const [index, request] of requests.entries()) {
      const task = await taskOf(request);
      if (task instanceof InputError) outputs[index] = task;
      else tasks.push({ ...task, index });
    }
    await evaluate(MEASURE, tasks, (output, { index }) => {
      outputs[index] = output;
    });
    return outputs;
  };
}
