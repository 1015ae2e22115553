/** Which seasons a search sees, and which are kept from it. */

import { InputError } from "../../base/problem.js";
import type { Findings } from "../../scenario/findings.js";
import type { Override } from "../../scenario/grid.js";
import type { Scenario } from "../../scenario/scenario.js";
import type { Strategy } from "../../scenario/strategy.js";

const USUAL_SHARE = 0.25;
const USUAL_GENERATED = 20;
const HOLD_OUT = "optimize.hold_out";

export interface Seasons {
  searched: number[];
  unseen: number[];
  /** Widens a strategy's weather to take in the unseen years. */
  widen: Override[];
  /** Why there are no unseen years, if there are none. */
  lack: string;
}

/** From the middles of equal stretches, so that a trend in the record falls on both sides alike. */
const spreadOver = (years: readonly number[], count: number) =>
  Array.from({ length: count }, (_, i) => years[Math.floor(((i + 0.5) * years.length) / count)]);

/** Generated weather is made here, before any thread starts, since each thread gets the weather once. */
export async function splitSeasons(
  scenario: Scenario,
  { setup, sections }: Strategy,
  overrides: readonly Override[],
  holdOut: number | undefined,
  found: Findings,
): Promise<Seasons> {
  const { years } = setup;
  const weather = sections.weather.settings;
  const none = (lack: string): Seasons => {
    if (holdOut) found.error(HOLD_OUT, `is ${holdOut}, but ${lack}. Remove it.`);
    return { searched: years, unseen: [], widen: [], lack };
  };
  if (holdOut === 0) return none(`${HOLD_OUT} is 0`);
  if (setup.management.events.some(({ date }) => date.year !== undefined))
    return none("management.events are dated for their own years");

  if (weather.file !== undefined && weather.years === undefined) {
    if (years.length === 1) return none("the scenario has one season");
    const count = holdOut ?? Math.round(USUAL_SHARE * years.length);
    if (count >= years.length)
      found.error(
        HOLD_OUT,
        `is ${count}, which leaves none of the record's ${years.length} seasons to search. Give fewer.`,
      );
    // Water can carry over only through an unbroken run of years.
    const unseen = setup.field.carryOver ? years.slice(-count) : spreadOver(years, count);
    return { searched: years.filter((year) => !unseen.includes(year)), unseen, widen: [], lack: "" };
  }

  const widen = [
    weather.file === undefined
      ? { path: "weather.seasons", value: years.length + (holdOut ?? USUAL_GENERATED), origin: HOLD_OUT }
      : { path: "weather.years", value: null, origin: HOLD_OUT },
  ];
  const wider = await scenario.vary([...overrides, ...widen]);
  if (wider instanceof InputError) return none(`other seasons cannot run (${wider.problems[0].message})`);
  const others = wider.setup.years.filter((year) => !years.includes(year));
  if (others.length === 0) return none("the record has no other complete season");
  if (holdOut !== undefined && holdOut > others.length)
    found.error(
      HOLD_OUT,
      `is ${holdOut}, and the record has ${others.length} seasons besides weather.years. Give no more.`,
    );
  return { searched: years, unseen: spreadOver(others, holdOut ?? others.length), widen, lack: "" };
}
