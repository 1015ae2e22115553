import { InputError } from "../../base/problem.js";
import { FrontSearch } from "../../math/front-search.js";
import { tidy } from "../../math/numbers.js";
import { randomStream } from "../../math/random.js";
import type { Setup } from "../../model/setup.js";
import type { Override } from "../../scenario/grid.js";
import { manifestOf } from "../../scenario/manifest.js";
import { overridesFor, roundedValues } from "../../scenario/parameters.js";
import type { Scenario } from "../../scenario/scenario.js";
import { type Candidate, evaluateCandidates, workOf } from "../candidates.js";
import { pricedPlan } from "../economics/pricing.js";
import { riskOf } from "../economics/risk.js";
import type { Job } from "../tasks.js";
import { type Found, resultOf, type Scored, unmetCap, winnersOf } from "./outputs.js";
import { type Question, questionOf } from "./question.js";
import { OBJECTIVE_COLUMNS, type OptimizeResult, RECOMMENDED_FILES } from "./result.js";

/** When one strategy is wanted more than the whole front, this share of the effort goes to it. */
const FOCUS = 0.4;
const LEAST_FRESH_FIELDS = 3;

/** Searches the settings of `optimize.over` for the most of the objective at each level of water. */
export async function planOptimize(scenario: Scenario): Promise<Job<OptimizeResult>> {
  const question = await questionOf(scenario);
  const { parameters, objective, waterCapMm, evaluations, seasons, strategy, warnings } = question;
  const { replicates } = scenario.study;
  const unpriced = manifestOf("optimize", scenario, {
    axes: parameters.map((parameter) => ({ ...parameter, steps: [], values: [] })),
    strategies: [strategy],
    warnings,
  });
  const { manifest } = pricedPlan(unpriced, scenario, [strategy]);
  const search = new FrontSearch<Scored>(parameters.length, evaluations, randomStream(manifest.seed, "optimization"), {
    identity: (shares) => String(roundedValues(parameters, shares)),
    limit: waterCapMm,
    focus: objective === "yield" && waterCapMm === undefined ? 0 : FOCUS,
  });
  const counts = { evaluations: 0, infeasible: 0 };
  const found = (): Found => ({ front: search.front.map(({ item }) => item), ...counts });

  // Fresh fields are the replicates that follow the search's own. A lumped field has no others.
  const { lumped } = strategy.setup.field;
  const [skipped, fields] = lumped ? [0, 1] : [replicates, Math.max(replicates, LEAST_FRESH_FIELDS)];
  const laterYears = seasons.unseen.length > 0 || lumped ? seasons.unseen : seasons.searched;
  const each = seasons.searched.length * replicates;
  const total = evaluations * each + RECOMMENDED_FILES.length * laterYears.length * (skipped + fields);

  async function setupOf(values: number[], years: number[], widen: Override[] = []): Promise<Setup | undefined> {
    const varied = await scenario.vary([...overridesFor(parameters, values), ...widen]);
    if (varied instanceof InputError || !years.every((year) => varied.setup.years.includes(year))) return undefined;
    return { ...varied.setup, years };
  }

  return {
    manifest,
    weathers: scenario.weathers,
    work: evaluations * workOf([{ ...strategy.setup, years: seasons.searched }], replicates),

    bestSoFar: () =>
      search.front.length > 0 ? resultOf(scenario, question, { ...manifest, interrupted: true }, found()) : undefined,

    async run(evaluate, onProgress) {
      let done = 0;
      const onSeasons = (count: number) => {
        done += count;
        onProgress({ done, total });
      };
      for (let batch = search.ask(); batch.length > 0; batch = search.ask()) {
        const possible: { shares: number[]; values: number[]; setup: Setup }[] = [];
        for (const shares of batch) {
          const values = roundedValues(parameters, shares);
          const setup = await setupOf(values, seasons.searched);
          if (setup) possible.push({ shares, values, setup });
        }
        const setups = possible.map(({ setup }) => setup);
        const candidates = await evaluateCandidates(evaluate, setups, { replicates, onSeasons });
        possible.forEach(({ shares, values }, i) => {
          search.tell(shares, costsOf(candidates[i], question), { values, ...candidates[i] });
        });
        counts.evaluations += batch.length;
        counts.infeasible += batch.length - possible.length;
        done = counts.evaluations * each;
      }
      if (search.front.length === 0) throw unmetCap(scenario, question, search.least?.item, counts.evaluations);

      const winners = winnersOf(found().front);
      const again: { values: number[]; setup: Setup }[] = [];
      for (const { values } of laterYears.length > 0 ? winners : []) {
        const setup = await setupOf(values, laterYears, seasons.widen);
        if (setup) again.push({ values, setup });
      }
      const setups = again.map(({ setup }) => setup);
      const candidates = await evaluateCandidates(evaluate, setups, {
        replicates: skipped + fields,
        skipped,
        onSeasons,
      });
      onProgress({ done: total, total });
      const scores = again.map(({ values }, i) => ({ values, ...candidates[i] }));
      const rescored = scores.length > 0 ? { years: laterYears, fields, scores } : undefined;
      return resultOf(scenario, question, manifest, { ...found(), rescored });
    },
  };
}

/** Rounding in a sum must not put one of two equal strategies ahead of the other. */
function costsOf({ seasons, means }: Candidate, { objective, economics }: Question): [number, number] {
  const figures: Record<string, number> = objective !== "yield" && economics ? riskOf(economics, seasons) : means;
  return [tidy(means.applied_mm), -tidy(figures[OBJECTIVE_COLUMNS[objective]])];
}
