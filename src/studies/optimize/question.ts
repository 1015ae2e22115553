/** What a search will do, checked before any work. */

import { InputError } from "../../base/problem.js";
import { randomStream } from "../../math/random.js";
import { Notes } from "../../scenario/notes.js";
import { overridesFor, type Parameter, parametersOf, roundedValues } from "../../scenario/parameters.js";
import { isWithin } from "../../scenario/paths.js";
import type { Scenario } from "../../scenario/scenario.js";
import type { Strategy } from "../../scenario/strategy.js";
import { economicsOf } from "../economics/prices.js";
import { splitSeasons } from "./seasons.js";
import { optimizeSchema } from "./settings.js";
import { searchWarnings } from "./unused.js";

const EVALUATIONS_PER_PARAMETER = 500;
/** How far to look for one possible strategy. */
const MOST_TRIED = 500;

export type Question = Awaited<ReturnType<typeof questionOf>>;

export async function questionOf(scenario: Scenario) {
  const { study, source } = scenario;
  const notes = new Notes(source);
  const found = notes.findings();
  const settings = scenario.settingsOf(optimizeSchema);
  if (!settings) {
    found.error(
      "optimize",
      "is missing. Add optimize: { over: { management.mad: { from: 20%, to: 80% } } }.",
      "missing",
    );
    throw new InputError(notes.problems);
  }
  const { over, objective, water_cap: waterCapMm, hold_out: holdOut } = settings;
  const parameters = parametersOf(over, "optimize.over", found);
  if (objective !== "yield" && !study.economics) {
    const remedy = "Add economics: { crop_price: $6.50/bu } with your own price and costs, and yield.maximum.";
    found.error("optimize.objective", `is ${objective}, which needs economics.crop_price. ${remedy}`);
  }
  if (notes.faults > 0) throw new InputError(notes.problems);

  const { overrides, strategy } = await firstPossible(scenario, parameters);
  const economics = economicsOf(scenario, overrides, strategy);
  const seasons = await splitSeasons(scenario, strategy, overrides, holdOut, found);
  if (notes.faults > 0) throw new InputError(notes.problems);

  if (Object.keys(study.sweep).length > 0)
    found.warn("sweep", "has no part in a search, which varies optimize.over. Add --set sweep=null to leave it out.");
  if (study.cases.length > 0) found.warn("cases", "has no part in a search. Use --set to search one case's settings.");
  for (const { path } of parameters) {
    for (const set of source.overridden.filter((set) => isWithin(set, path)))
      found.warn(set, "has no effect on the search, which varies it. Take it out of optimize.over.", "no-effect");
  }
  return {
    parameters,
    objective,
    waterCapMm,
    evaluations: settings.evaluations ?? EVALUATIONS_PER_PARAMETER * parameters.length,
    economics,
    seasons,
    /** One strategy within the bounds, which stands for all in what they share. */
    strategy,
    warnings: [...(await searchWarnings(scenario, parameters, { strategy, overrides })), ...notes.warnings],
  };
}

/** The middle of the bounds, or else a point anywhere within them. */
async function firstPossible(scenario: Scenario, parameters: readonly Parameter[]) {
  const random = randomStream(0, "possible strategy");
  let refusal: InputError | undefined;
  for (let tried = 0; tried < MOST_TRIED; tried++) {
    const shares = parameters.map(() => (tried === 0 ? 0.5 : random()));
    const overrides = overridesFor(parameters, roundedValues(parameters, shares));
    const strategy: Strategy | InputError = await scenario.vary(overrides);
    if (!(strategy instanceof InputError)) return { overrides, strategy };
    refusal ??= strategy;
  }
  const message = `optimize.over allows no strategy that can run, of ${MOST_TRIED} tried. Move the bounds, or change the setting named next.`;
  throw new InputError([{ ...scenario.source.locate("optimize.over"), message }, ...(refusal?.problems ?? [])]);
}
