/** What a search will do, checked before any work. */

import { describeProblem, InputError, type Problem } from "../../base/problem.js";
import { randomStream } from "../../math/random.js";
import { UnusedSettings, whyUnused } from "../../scenario/declared/unused.js";
import { problemAt } from "../../scenario/document.js";
import type { Override } from "../../scenario/grid.js";
import { Notes } from "../../scenario/notes.js";
import { overridesFor, type Parameter, parametersOf, roundedValues } from "../../scenario/parameters.js";
import { isWithin } from "../../scenario/paths.js";
import { neededSection, type Scenario } from "../../scenario/scenario.js";
import type { Strategy } from "../../scenario/strategy.js";
import { economicsOf } from "../economics/prices.js";
import { splitSeasons } from "./seasons.js";
import { optimizeSchema } from "./settings.js";

interface Tried {
  strategy: Strategy;
  overrides: readonly Override[];
}

function unusedIn({ source }: Scenario, tried: readonly Tried[]): Problem[] {
  const [unused, notes] = [new UnusedSettings(), new Notes(source)];
  for (const { strategy, overrides } of tried) unused.see(strategy, overrides);
  unused.warn(notes);
  return notes.warnings;
}

/** The scenario's warnings, with a setting called unused only if it is so in `first` and at both ends of the bounds. */
async function searchWarnings(scenario: Scenario, parameters: readonly Parameter[], first: Tried) {
  const tried = [first];
  for (const end of ["from", "to"] as const) {
    const overrides = overridesFor(
      parameters,
      parameters.map((parameter) => parameter[end]),
    );
    const strategy = await scenario.vary(overrides);
    if (!(strategy instanceof InputError)) tried.push({ strategy, overrides });
  }
  const notes = new Notes(scenario.source);
  for (const warning of unusedIn(scenario, tried)) {
    if (!parameters.some(({ path }) => isWithin(path, warning.path ?? ""))) notes.caution(warning);
  }
  for (const { path, origin } of parameters) {
    const reasons = tried.map(({ strategy }) => whyUnused(path, strategy));
    if (reasons.every(Boolean)) notes.findings().unused(origin, `${reasons[0]}`);
  }
  const { base } = scenario;
  const ofSearch = notes.warnings;
  if (base instanceof InputError) return ofSearch;
  const asItStands = unusedIn(scenario, [{ strategy: base.strategies[0], overrides: [] }]).map(describeProblem);
  return [...base.warnings.filter((warning) => !asItStands.includes(describeProblem(warning))), ...ofSearch];
}

const EVALUATIONS_PER_PARAMETER = 500;
/** How far to look for one possible strategy. */
const MOST_TRIED = 500;

export type Question = Awaited<ReturnType<typeof questionOf>>;

export async function questionOf(scenario: Scenario) {
  const { study, source } = scenario;
  const notes = new Notes(source);
  const found = notes.findings();
  const settings = neededSection(
    scenario,
    "optimize",
    optimizeSchema,
    "{ over: { management.mad: { from: 20%, to: 80% } } }",
  );
  const { over, objective, water_cap: waterCapMm, hold_out: holdOut } = settings;
  const parameters = parametersOf(over, "optimize.over", found);
  if (objective !== "yield" && !study.economics) {
    const remedy = "Add economics: { crop_price: $6.50/bu } with your own price and costs, and yield.maximum.";
    found.error("optimize.objective", `is ${objective}, which needs economics.crop_price. ${remedy}`);
  }
  notes.stopOnFaults();

  const { overrides, strategy } = await firstPossible(scenario, parameters);
  const economics = economicsOf(scenario, overrides, strategy);
  const seasons = await splitSeasons(scenario, strategy, overrides, holdOut, found);
  notes.stopOnFaults();

  if (Object.keys(study.sweep).length > 0)
    found.warn("sweep", "has no part in a search, which varies optimize.over. Add --set sweep=null to leave it out.");
  if (study.cases.length > 0) found.warn("cases", "has no part in a search. Use --set to search one case's settings.");
  for (const { path } of parameters) {
    for (const set of source.overridden.filter((set) => isWithin(set, path)))
      found.unused(set, "on the search, which varies it. Take it out of optimize.over");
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
  throw new InputError([problemAt(scenario.source, "optimize.over", message), ...(refusal?.problems ?? [])]);
}
