/** Cuts a grid of any number of swept settings into two-dimensional slices that a page can hold. */

import { allRows, numbers } from "../../../base/table.js";
import type { AxisColumn } from "../../../base/variables.js";
import { groupBy } from "../../../math/group-by.js";
import { axisValues, describeSettings, thin } from "../../../report/rows.js";
import type { Sweep } from "../groups.js";

const MOST_VALUES = 50;
const MOST_SLICES = 24;
const MOST_CELLS = 5000;

export interface GridAxis extends AxisColumn {
  /** The values drawn, of `count` swept. */
  values: (number | string)[];
  count: number;
}

export type Grid = ReturnType<typeof sliceGrid>;

/** MAD and depth when both are among the two or more `axes`, else the first two. */
function pickAxes(axes: AxisColumn[]): AxisColumn[] {
  const usual = ["management.mad", "management.depth"].flatMap((path) => axes.filter((axis) => axis.path === path));
  return usual.length === 2 ? usual : axes.slice(0, 2);
}

export function sliceGrid({ manifest, envelope }: Sweep, axes: AxisColumn[]) {
  const mapped = pickAxes(axes);
  const held = axes.filter((axis) => !mapped.includes(axis));
  const [x, y] = mapped.map((axis): GridAxis => {
    const values = axisValues(envelope, axis);
    return { ...axis, values: thin(values, MOST_VALUES), count: values.length };
  });
  const key = (row: number) => JSON.stringify(held.map(({ column }) => envelope[column][row]));
  const groups = [...groupBy(allRows(envelope), key).values()];

  const onEdge = numbers(envelope, "upper_edge");
  const room = Math.min(MOST_SLICES, Math.floor(MOST_CELLS / (x.values.length * y.values.length)));
  const kept = groups
    .map((rows) => ({ rows, onEdge: rows.reduce((sum, row) => sum + onEdge[row], 0) }))
    .sort((a, b) => b.onEdge - a.onEdge)
    .slice(0, room);
  const inOrder = kept.toSorted((a, b) => a.rows[0] - b.rows[0]);
  const isDrawn = (row: number) => [x, y].every(({ values, column }) => values.includes(envelope[column][row]));
  const slices = inOrder.map(({ rows }) => ({
    /** The values at which the other settings are held; empty if there are none. */
    label: describeSettings(envelope, rows[0], manifest, held).join("; "),
    rows: rows.filter(isDrawn),
  }));
  // `sliceCount` is of the whole grid, and `leading` indexes the slice with the most strategies on the upper edge.
  return { x, y, slices, sliceCount: groups.length, leading: inOrder.indexOf(kept[0]) };
}
