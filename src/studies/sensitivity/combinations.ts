/** Turns combinations of values into setups, or says which bound lets in one that cannot be. */

import { InputError, type Problem } from "../../base/problem.js";
import type { Setup } from "../../model/setup.js";
import { problemAt } from "../../scenario/document.js";
import { overridesFor, type Parameter } from "../../scenario/parameters.js";
import type { Scenario } from "../../scenario/scenario.js";

type Values = readonly number[];

/** How far to look for a possible combination to set beside an impossible one. */
const MOST_TRIED = 500;

export async function setupsFor(scenario: Scenario, parameters: Parameter[], combinations: Values[]): Promise<Setup[]> {
  const setups: Setup[] = [];
  const vary = (values: Values) => scenario.vary(overridesFor(parameters, values));
  for (const values of combinations) {
    const strategy = await vary(values);
    if (strategy instanceof InputError) {
      const fails = async (other: Values) => (await vary(other)) instanceof InputError;
      const advice = await boundsToNarrow(parameters, values, combinations, fails);
      throw new InputError([refusal(scenario, parameters, values, `cannot run. ${advice}`), ...strategy.problems]);
    }
    const { setup } = strategy;
    if (setups.length > 0 && String(setup.years) !== String(setups[0].years)) {
      const why = "changes which seasons fit in the weather. Set weather.years to those that always fit.";
      throw new InputError(refusal(scenario, parameters, values, why));
    }
    setups.push(setup);
  }
  return setups;
}

function refusal({ source }: Scenario, parameters: Parameter[], values: Values, why: string): Problem {
  const combination = parameters.map(({ path, write }, i) => `${path} = ${write(Number(values[i].toPrecision(6)))}`);
  return problemAt(source, "sensitivity.over", `sensitivity.over allows ${combination.join(", ")}, which ${why}`);
}

/** Moves each value to that of a possible combination while the fault stays. Those that cannot move are to blame. */
async function boundsToNarrow(
  parameters: Parameter[],
  impossible: Values,
  combinations: Values[],
  fails: (values: Values) => Promise<boolean>,
): Promise<string> {
  for (const possible of combinations.slice(0, MOST_TRIED)) {
    if (await fails(possible)) continue;
    let values = impossible;
    const remedies: string[] = [];
    for (const [i, { origin }] of parameters.entries()) {
      const moved = values.with(i, possible[i]);
      if (await fails(moved)) values = moved;
      else remedies.push(values[i] > possible[i] ? `lower ${origin}.to` : `raise ${origin}.from`);
    }
    return `Every combination must be possible: ${remedies.join(", or ")}.`;
  }
  return "Nor can any other that was tried. Move the bounds, or change the setting named next.";
}
