/** `envelope.by`: the swept settings whose values each get an upper edge of their own. */

import * as z from "zod";
import { type Findings, parse } from "../findings.js";
import { isMapping, isWithin, type Mapping, valueAt } from "../paths.js";
import { about, text } from "../settings.js";
import { migrated } from "../versions.js";
import { nearest, shown } from "../wording.js";

const path = text("a swept setting's path, or case");

export const envelopeSchema = z.strictObject({
  by: about(
    z.union([path, z.array(path)]),
    "Each combination of these is a [group](production.md#groups), with its own upper edge, best strategies and fit; `[]` pools all. By default, what is swept of the system, field, crop, weather and yield model, if that makes at most 8 groups",
    "Group by",
  ).optional(),
});

/** What a manager does not choose from day to day. */
const GIVENS = ["system", "field", "crop", "weather", "yield"];
const isGiven = (path: string) => GIVENS.some((section) => isWithin(path, section));
const MOST_BY_DEFAULT = 8;
const MOST_GROUPS = 200;

/** An axis of a sweep, with the number of its values. */
interface Counted {
  path: string;
  sampled?: boolean;
  count: number;
}

const groupCount = (axes: readonly Counted[]) => axes.reduce((product, { count }) => product * count, 1);

/** The swept paths, and `case`, that change what a manager does not choose. */
export function defaultGroupPaths({ cases, sweep }: Mapping): string[] {
  const givensIn = (set: unknown) => Object.keys(isMapping(set) ? set : {}).filter(isGiven);
  const casesDiffer = Array.isArray(cases) && cases.some((one) => givensIn(valueAt(one, "set")).length > 0);
  return [...(casesDiffer ? ["case"] : []), ...givensIn(sweep)];
}

function byDefault(scenario: Mapping, axes: readonly Counted[], found: Findings): string[] {
  const givens = defaultGroupPaths(scenario);
  const chosen = axes.filter(({ path, count }) => count > 1 && givens.includes(path));
  const paths = chosen.map(({ path }) => path);
  const sampled = axes.filter(({ path, sampled }) => sampled && isGiven(path)).map(({ path }) => path);
  if (sampled.length > 0)
    found.warn(
      "envelope.by",
      `is not given, and one upper edge is drawn over all sampled values of ${sampled.join(" and ")}, so it follows the most favorable. Sweep a few values to compare them, or write [] to accept that.`,
    );
  if (groupCount(chosen) <= MOST_BY_DEFAULT) return paths;
  found.warn(
    "envelope.by",
    `is not given, and ${paths.join(" and ")} would make ${groupCount(chosen)} groups, over ${MOST_BY_DEFAULT}. So one upper edge is drawn over them all. List the paths to compare, or write [] to pool them.`,
  );
  return [];
}

function faultOf(path: string, axes: readonly Counted[]): string | undefined {
  const usable = axes.filter((axis) => !axis.sampled && axis.path !== "fields").map((axis) => axis.path);
  if (usable.includes(path)) return undefined;
  if (path === "fields" || path === "field")
    return "needs no group, as each of a table's fields has its own upper edge. Remove it.";
  if (axes.some((axis) => axis.path === path))
    return "is sampled, so no two strategies share a value. Sweep it, or remove it here.";
  const guess = nearest(path, usable);
  if (guess) return `is not swept. Did you mean ${guess}?`;
  return `is not swept. ${usable.length > 0 ? `Choose from ${usable.join(", ")}.` : "Sweep it, or remove it here."}`;
}

/** The paths to group by, in the order of the axes. */
export function groupingPaths(scenario: Mapping, axes: readonly Counted[], found: Findings): string[] {
  const given = migrated(scenario, "envelope", scenario.envelope ?? undefined) ?? {};
  const settings = parse(envelopeSchema, given, "envelope", found);
  if (!settings) return [];
  if (settings.by === undefined) return byDefault(scenario, axes, found);
  const paths = [settings.by].flat();
  for (const path of paths) {
    const fault = faultOf(path, axes);
    if (fault) found.error("envelope.by", `${shown(path)} ${fault}`);
  }
  const chosen = axes.filter(({ path }) => paths.includes(path) && !faultOf(path, axes));
  if (groupCount(chosen) > MOST_GROUPS)
    found.error(
      "envelope.by",
      `makes ${groupCount(chosen)} groups, over the limit of ${MOST_GROUPS}. List fewer paths.`,
    );
  return chosen.map(({ path }) => path);
}
