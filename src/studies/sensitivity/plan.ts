import { InputError } from "../../base/problem.js";
import { type Column, fromRows, MOST_HELD_ROWS } from "../../base/table.js";
import { randomStream } from "../../math/random.js";
import { problemAt } from "../../scenario/document.js";
import { manifestOf } from "../../scenario/manifest.js";
import { overridesFor, type Parameter, valueAtShare } from "../../scenario/parameters.js";
import type { Scenario } from "../../scenario/scenario.js";
import { evaluateCandidates, seasonCounter, workOf } from "../candidates.js";
import type { Job } from "../tasks.js";
import { setupsFor } from "./combinations.js";
import { questionOf } from "./question.js";
import type { SensitivityResult } from "./result.js";

/** Combinations whose seasons are in memory at once. */
const BATCH = 1024;
/** An output that spans less than this share of its size, or of 1, varies by rounding alone. */
const ROUNDING = 1e-9;

/** What a scenario needs before its results have these columns. */
const NEEDS: Record<string, string> = {
  yield_t_ha: "yield.maximum",
  lumped_yield_t_ha: "yield.maximum",
  applied_m3: "field.area",
  season_days: "crop.degree_days",
  immature: "crop.degree_days",
};

/** How much each setting of `sensitivity.over` moves each output. */
export async function planSensitivity(scenario: Scenario): Promise<Job<SensitivityResult>> {
  const { parameters, methodName, method, samples, outputs, warnings } = questionOf(scenario);
  const { base, grid, source, study } = scenario;
  const { replicates } = study;
  const refuse = (path: string, message: string) => new InputError(problemAt(source, path, `${path} ${message}`));

  const { seed } = (base instanceof InputError ? grid : base).strategies[0].setup;
  const combinations = method
    .design(parameters.length, samples, randomStream(seed, "sensitivity design"))
    .map((shares) => shares.map((share, i) => valueAtShare(parameters[i], share)));
  const setups = await setupsFor(scenario, parameters, combinations);
  const seasons = setups[0].years.length * replicates;
  const total = setups.length * seasons;
  if (total > MOST_HELD_ROWS) {
    throw refuse(
      "sensitivity.samples",
      `makes ${setups.length} combinations x ${seasons} seasons, over the limit of ${MOST_HELD_ROWS} seasons. Use fewer samples, years or replicates.`,
    );
  }

  const first = await scenario.vary(overridesFor(parameters, combinations[0]));
  if (first instanceof InputError) throw first;
  const manifest = manifestOf("sensitivity", scenario, {
    axes: parameters.map((parameter) => ({ ...parameter, steps: [], values: [] })),
    strategies: [first],
    warnings: [...(base instanceof InputError ? [] : base.warnings), ...warnings],
  });

  return {
    manifest,
    weathers: scenario.weathers,
    work: workOf(setups, replicates),
    async run(evaluate, onProgress) {
      const [trial] = await evaluateCandidates(evaluate, setups.slice(0, 1), { replicates: 1 });
      const absent = outputs.filter((name) => name in NEEDS && Number.isNaN(trial.means[name]));
      if (absent.length > 0) {
        const needs = absent.map((name) => `${name}, which needs ${NEEDS[name]}`).join(", and ");
        throw refuse("sensitivity.outputs", `has ${needs}. Add the setting, or remove the output.`);
      }

      const options = {
        replicates,
        lumped: outputs.some((name) => name.startsWith("lumped_")),
        onSeasons: seasonCounter(total, onProgress),
      };
      const means = Object.fromEntries(outputs.map((name) => [name, new Float64Array(setups.length)]));
      for (let from = 0; from < setups.length; from += BATCH) {
        const batch = await evaluateCandidates(evaluate, setups.slice(from, from + BATCH), options);
        for (const name of outputs) for (const [i, each] of batch.entries()) means[name][from + i] = each.means[name];
      }

      // From the values that were run, since a whole number or a date is not quite where the design put it.
      const points = combinations.map((values) => values.map((value, i) => shareOf(parameters[i], value)));
      const indices = outputs.flatMap((output) => {
        const status = statusOf(means[output]);
        const values = status === "ok" ? means[output] : means[output].map(() => 0);
        return method.analyze(points, values, randomStream(seed, "sensitivity bootstrap")).map((figures, i) => {
          const { path, write, from, to } = parameters[i];
          const blank = Object.fromEntries(Object.keys(figures).map((name) => [name, Number.NaN]));
          const bounds = { from: String(write(from)), to: String(write(to)) };
          if (status !== "ok") return { output, setting: path, ...bounds, ...blank, status };
          const estimable = Object.values(figures).every(Number.isFinite);
          return { output, setting: path, ...bounds, ...figures, status: estimable ? status : "too few samples" };
        });
      });
      const each = parameters.length + method.extraPoints;
      return {
        manifest,
        method: methodName,
        seasons,
        indices: fromRows(indices),
        samples: {
          sample: Float64Array.from(setups, (_, row) => Math.floor(row / each)),
          point: Float64Array.from(setups, (_, row) => row % each),
          ...Object.fromEntries(
            parameters.map((parameter, i) => [parameter.column, columnOf(parameter, combinations, i)]),
          ),
          ...means,
        },
      };
    },
  };
}

const shareOf = ({ from, to }: Parameter, value: number) => (value - from) / (to - from);

function columnOf({ unit, write, from }: Parameter, combinations: number[][], index: number): Column {
  const values = combinations.map((combination) => combination[index]);
  const isDate = unit === "" && typeof write(from) === "string";
  return isDate ? values.map((value) => String(write(value))) : Float64Array.from(values);
}

function statusOf(values: Float64Array): string {
  if (values.some(Number.isNaN)) return "undefined";
  const sorted = values.toSorted();
  const span = sorted[sorted.length - 1] - sorted[0];
  return span <= ROUNDING * Math.max(1, Math.abs(sorted[0])) ? "no variance" : "ok";
}
