import { allRows, numbers, type Table } from "../../base/table.js";
import { groupsOf, type Sweep } from "./groups.js";

/** Yields that differ by under a billionth are equal: at 100%, only the rounding of a sum sets them apart. */
export const comparableYield = (relativeYield: number): number => Math.round(relativeYield * 1e9);

/** Those of a group's rows that lie on its upper edge, from least water to most, with one row for equal points. */
export function edgeRows(envelope: Table, group: readonly number[] = allRows(envelope)): number[] {
  const water = numbers(envelope, "applied_mm");
  const onEdge = numbers(envelope, "upper_edge");
  return group
    .filter((row) => onEdge[row] === 1)
    .sort((a, b) => water[a] - water[b])
    .filter((row, i, rows) => i === 0 || water[row] !== water[rows[i - 1]]);
}

/** Over all groups; of equals, the one with least water. */
export function highestYieldRow(envelope: Table): number {
  const water = numbers(envelope, "applied_mm");
  const yields = numbers(envelope, "relative_yield").map(comparableYield);
  return allRows(envelope).reduce((best, row) =>
    (yields[row] - yields[best] || water[best] - water[row]) > 0 ? row : best,
  );
}

/** The best strategy under each of several evenly spaced water caps, ending with the highest yield. */
export function bestRows(envelope: Table, levels = 7, group?: readonly number[]): number[] {
  const edge = edgeRows(envelope, group);
  if (edge.length <= levels) return edge;
  const water = numbers(envelope, "applied_mm");
  const [least, most] = [water[edge[0]], water[edge[edge.length - 1]]];
  const bestUnder = (cap: number) => edge.findLast((row) => water[row] <= cap) ?? edge[0];
  const caps = Array.from({ length: levels }, (_, i) => most - ((most - least) * (levels - 1 - i)) / (levels - 1));
  return [...new Set(caps.map(bestUnder))];
}

/** Each group's best strategies in turn. Many groups each get fewer levels, to keep the list short. */
export function bestOfGroups(sweep: Sweep): number[] {
  const groups = groupsOf(sweep);
  return groups.flatMap(({ rows }) => bestRows(sweep.envelope, groups.length > 8 ? 4 : undefined, rows));
}
