/** The strategies that are compared with each other: those with the same values on the axes of `envelope.by`. */

import type { Manifest } from "../../base/manifest.js";
import { allRows, type Table } from "../../base/table.js";
import type { AxisColumn } from "../../base/variables.js";
import { groupBy } from "../../math/group-by.js";

/** All that groups, edges and charts read of a sweep. */
export interface Sweep {
  manifest: Manifest;
  envelope: Table;
}

export interface Group {
  /** By column. Empty when all strategies are pooled. */
  values: Record<string, number | string>;
  rows: number[];
}

export const groupAxes = ({ axes, groups = [] }: Pick<Manifest, "axes" | "groups">): AxisColumn[] =>
  axes.filter(({ path }) => groups.includes(path));

/** In the order of their first rows. Any table with the groups' columns will do. */
export function groupsIn(table: Table, axes: readonly AxisColumn[]): Group[] {
  const rows = allRows(table);
  if (axes.length === 0) return [{ values: {}, rows }];
  const groups = groupBy(rows, (row) => JSON.stringify(axes.map(({ column }) => table[column][row])));
  return Array.from(groups.values(), (rows) => ({
    values: Object.fromEntries(axes.map(({ column }) => [column, table[column][rows[0]]])),
    rows,
  }));
}

export const groupsOf = ({ manifest, envelope }: Sweep): Group[] => groupsIn(envelope, groupAxes(manifest));

/** The rows of another table, such as `fits`, that belong to a group. */
export const rowsOfGroup = (table: Table, { values }: Group): number[] =>
  allRows(table).filter((row) =>
    Object.entries(values).every(([column, value]) => Object.is(table[column][row], value)),
  );
