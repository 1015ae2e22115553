/** The crop production function of one group: curves through its upper edge, with their intervals. */

import { numbers, type Table } from "../../base/table.js";
import { groupBy } from "../../math/group-by.js";
import { type Estimate, jackknife } from "../../math/resampling.js";
import { type Coefficients, FORMS, type FormName, leftOutError, rootMeanSquare } from "../../math/response-curves.js";
import { edgeRows } from "./best.js";
import type { Means } from "./left-out.js";

/** Three coefficients, one point to leave out, and one to spare. */
const LEAST_POINTS = 5;
const MOST_POINTS = 30;
/** An edge that rises by less has no shape to fit. */
const LEAST_RISE = 0.01;
const FULL_YIELD = 1;

/**
 * The rows of a group's edge to which curves are fitted. A yield of 0 is a floor, not a point of the curve. A long edge
 * gives one row for each of its equal classes of water, or its crowded top would outweigh the rest.
 */
export function fittedRows(envelope: Table, group: readonly number[]): number[] {
  const [water, yields] = [numbers(envelope, "applied_mm"), numbers(envelope, "relative_yield")];
  const edge = edgeRows(envelope, group).filter((row) => yields[row] > 0);
  if (edge.length <= MOST_POINTS) return edge;
  const [least, most] = [water[edge[0]], water[edge[edge.length - 1]]];
  const classes = groupBy(edge, (row) => Math.ceil((MOST_POINTS - 1) * ((water[row] - least) / (most - least))));
  return Array.from(classes.values(), (rows) => rows[rows.length - 1]);
}

/** Completes "No curve is fitted, since ...", if none can be. */
export function obstacleTo(envelope: Table, group: readonly number[]): string | undefined {
  const yields = numbers(envelope, "relative_yield");
  const edge = edgeRows(envelope, group);
  if (group.length === 1)
    return "one strategy is one point. Sweep a setting that changes applied water, such as management.mad";
  if (yields[edge[edge.length - 1]] - yields[edge[0]] < LEAST_RISE)
    return "the upper edge is flat: yield rises by less than a point along it. Sweep strategies that differ more in applied water";
  if (fittedRows(envelope, group).length < LEAST_POINTS)
    return `the upper edge has fewer than ${LEAST_POINTS} distinct points with any yield. Sweep more levels of water`;
  return undefined;
}

export interface Fit {
  form: FormName;
  /** The column that yield is fitted against. */
  against: keyof Means;
  curve: Coefficients;
  rmse: number;
  leftOutRmse: number;
  /** Anything that follows from the curve, with its 95% limits. */
  estimate(figure: (curve: Coefficients) => number): Estimate;
}

/** `resamples` has, for each source of error, the means with each of its units left out. */
function fitOf(form: FormName, against: keyof Means, means: Means, resamples: readonly Means[][]): Fit {
  const { fit, valueAt } = FORMS[form];
  const pointsOf = ({ [against]: x, relative_yield: y }: Means) => {
    const order = [...x.keys()].sort((a, b) => x[a] - x[b]);
    return { x: order.map((i) => x[i]), y: order.map((i) => y[i]) };
  };
  const points = pointsOf(means);
  const curve = fit(points, FULL_YIELD);
  const others = resamples.map((source) => source.map((resample) => fit(pointsOf(resample), FULL_YIELD)));
  return {
    form,
    against,
    curve,
    rmse: rootMeanSquare(points.x.map((x, i) => points.y[i] - valueAt(curve, x))),
    leftOutRmse: leftOutError(FORMS[form], points, FULL_YIELD),
    estimate: (figure) =>
      jackknife(
        figure(curve),
        others.map((curves) => curves.map(figure)),
      ),
  };
}

/** The plain quadratic is not among them, since it turns down where an upper edge is level. */
const CANDIDATES = ["linear-plateau", "quadratic-plateau", "mitscherlich"] as const;

/** Every form against applied water, then the lines. The chosen one has the least left-out error. */
export function fitsOf(means: Means, resamples: readonly Means[][]): { fits: Fit[]; chosen: Fit } {
  const candidates = CANDIDATES.map((form) => fitOf(form, "applied_mm", means, resamples));
  // With mean crop coefficients, transpiration is all of ET.
  const hasEvaporation = means.et_mm.some((mm, i) => mm !== means.transpiration_mm[i]);
  const uses = hasEvaporation ? (["et_mm", "transpiration_mm"] as const) : (["et_mm"] as const);
  const others = [
    fitOf("quadratic", "applied_mm", means, resamples),
    ...uses.map((use) => fitOf("line", use, means, resamples)),
  ];
  return {
    fits: [...candidates, ...others.filter(({ rmse }) => Number.isFinite(rmse))],
    chosen: candidates.reduce((best, fit) => (fit.leftOutRmse < best.leftOutRmse ? fit : best)),
  };
}
