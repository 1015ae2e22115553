/** The settings that do nothing in a search, which need not be those that do nothing in the scenario as it stands. */

import { describeProblem, InputError, type Problem } from "../../base/problem.js";
import { UnusedSettings, whyUnused } from "../../scenario/declared/unused.js";
import type { Override } from "../../scenario/grid.js";
import { Notes } from "../../scenario/notes.js";
import { overridesFor, type Parameter } from "../../scenario/parameters.js";
import { isWithin } from "../../scenario/paths.js";
import type { Scenario } from "../../scenario/scenario.js";
import type { Strategy } from "../../scenario/strategy.js";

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
export async function searchWarnings(scenario: Scenario, parameters: readonly Parameter[], first: Tried) {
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
    if (reasons.every(Boolean)) notes.findings().warn(origin, `has no effect ${reasons[0]}.`, "no-effect");
  }
  const { base } = scenario;
  const ofSearch = notes.warnings;
  if (base instanceof InputError) return ofSearch;
  const asItStands = unusedIn(scenario, [{ strategy: base.strategies[0], overrides: [] }]).map(describeProblem);
  return [...base.warnings.filter((warning) => !asItStands.includes(describeProblem(warning))), ...ofSearch];
}
