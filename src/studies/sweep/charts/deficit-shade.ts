/** The part of a chart of yield in which the model is not credible. */

import * as Plot from "@observablehq/plot";
import { numbers } from "../../../base/table.js";
import type { LegendItem } from "../../../report/charts/legend.js";
import { COLOR } from "../../../report/charts/palette.js";
import { DEFICIT_LIMIT, deficitsOf } from "../../deficit.js";
import { edgeRows } from "../best.js";
import { type Group, groupsOf, type Sweep } from "../groups.js";

const OPACITY = 0.13;

/** The highest yield at which an upper edge passes the limit, on a straight line between its strategies. */
function yieldAtLimit(sweep: Sweep, groups: readonly Group[]): number {
  const [deficits, yields] = [deficitsOf(sweep.envelope), numbers(sweep.envelope, "relative_yield")];
  const crossings = groups.map(({ rows }) => {
    const edge = edgeRows(sweep.envelope, rows);
    const last = edge.findLastIndex((row) => deficits[row] > DEFICIT_LIMIT);
    if (last < 0) return Number.NEGATIVE_INFINITY;
    const [beyond, within = beyond] = [edge[last], edge[last + 1]];
    const share = within === beyond ? 0 : (deficits[beyond] - DEFICIT_LIMIT) / (deficits[beyond] - deficits[within]);
    return yields[beyond] + share * (yields[within] - yields[beyond]);
  });
  return Math.max(...crossings);
}

/** A band up from the foot of an axis of yield in percent. None if no edge passes the limit within the axis. */
export function deficitShade(sweep: Sweep, [foot]: readonly number[], groups = groupsOf(sweep)) {
  const top = 100 * yieldAtLimit(sweep, groups);
  if (!(top >= foot)) return { legend: [], marks: () => [] };
  const label = `Deficit over ${100 * DEFICIT_LIMIT}%: not credible`;
  return {
    legend: [{ label, shape: "box", color: COLOR.orange, opacity: 2 * OPACITY }] satisfies LegendItem[],
    // It reaches past the foot, into the inset of the axis, and the frame cuts it off.
    marks: () => [
      Plot.rect([top], {
        y1: foot - 100,
        y2: top,
        fill: COLOR.orange,
        fillOpacity: OPACITY,
        ariaLabel: () => label,
        clip: "frame",
      }),
    ],
  };
}
