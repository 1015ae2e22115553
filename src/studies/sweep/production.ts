/** `fits` and `production`: each group's fitted curves as tables, and what a reader must know of them. */

import { fromRows, numbers, selectRows, type Table } from "../../base/table.js";
import { groupBy } from "../../math/group-by.js";
import { clamp, interpolate, roundValuesBetween, total } from "../../math/numbers.js";
import type { Estimate } from "../../math/resampling.js";
import { type Coefficients, FORMS } from "../../math/response-curves.js";
import { minimumBetween } from "../../math/roots.js";
import { DEFICIT_LIMIT, deficitsOf } from "../deficit.js";
import { KG_PER_TONNE } from "../economics/columns.js";
import { storedEconomics } from "../economics/pricing.js";
import { type Economics, M3_PER_MM_HA, profitPerHa } from "../economics/profit.js";
import { type Fit, fitsOf, fittedRows, obstacleTo } from "./fit.js";
import { type Group, groupAxes, groupsOf, type Sweep } from "./groups.js";
import { FITTED_COLUMNS, type LeftOut, type Means, type Source } from "./left-out.js";
import type { ProductionTables } from "./result.js";
import { COEFFICIENT_COLUMNS, limitColumn } from "./variables.js";

type Row = Record<string, number | string>;

const MOST_STEPS = 60;
/** Maximum yields that differ by less, as the water-productivity model's do, count as one. */
const SAME_MAXIMUM = 0.05;
/** An edge whose last tenth has this share of its mean slope has shown no plateau. */
const STILL_RISING = 0.25;

const withLimits = (name: string, { value, low, high }: Estimate): Row => ({
  [name]: value,
  [limitColumn(name, "low")]: low,
  [limitColumn(name, "high")]: high,
});

/** Ym [t/ha] of some strategies; NaN unless they share one. */
function maximumYieldOf(points: Table): number {
  if (!("yield_t_ha" in points)) return Number.NaN;
  const [weighed, relative] = [numbers(points, "yield_t_ha"), numbers(points, "relative_yield")];
  const maximum = total(weighed) / total(relative);
  const isShared = weighed.every((tonnes, i) => Math.abs(tonnes / relative[i] / maximum - 1) <= SAME_MAXIMUM);
  return isShared ? maximum : Number.NaN;
}

/** Mean profit along a curve. It takes as many passes for its water as its strategies do. */
function profitAlong(points: Table, economics: Economics): (relativeYield: number, appliedMm: number) => number {
  const { chance, loss } = economics.risk.hazard;
  const reapedTonnes = maximumYieldOf(points) * (1 - chance * loss);
  const passesPerMm = total(numbers(points, "irrigations")) / total(numbers(points, "applied_mm"));
  return (relativeYield, appliedMm) =>
    profitPerHa(economics, {
      yieldTonnesPerHa: reapedTonnes * relativeYield,
      appliedMm,
      passes: passesPerMm * appliedMm,
    });
}

/** One group's strategies on its edge, and what values a curve through them. */
interface Edge {
  points: Table;
  leastMm: number;
  mostMm: number;
  profit?: ReturnType<typeof profitAlong>;
}

function optimumOf({ form, against, estimate }: Fit, { leastMm, mostMm, profit }: Edge): Row {
  if (!profit) return {};
  const earned = (curve: Coefficients, mm: number) => profit(FORMS[form].valueAt(curve, mm), mm);
  const applies = against === "applied_mm" && Number.isFinite(profit(1, 0));
  const bestMm = (curve: Coefficients) =>
    applies ? minimumBetween((mm) => -earned(curve, mm), leastMm, mostMm) : Number.NaN;
  const { value, low, high } = estimate(bestMm);
  // At an end of the range, the strategies decide it and not the curve.
  const isInside = Math.min(value - leastMm, mostMm - value) > 1e-3 * (mostMm - leastMm);
  const limits = isInside ? { low: Math.max(0, low), high } : { low: Number.NaN, high: Number.NaN };
  return {
    ...withLimits("optimum_mm", { value, ...limits }),
    ...withLimits(
      "optimum_profit_per_ha",
      estimate((curve) => earned(curve, bestMm(curve))),
    ),
  };
}

function fitRow(fit: Fit, chosen: Fit, edge: Edge): Row {
  const coefficients = Object.entries(COEFFICIENT_COLUMNS).map(([name, column]) =>
    withLimits(
      column,
      fit.estimate((curve) => curve[name as keyof Coefficients]),
    ),
  );
  return {
    form: fit.form,
    against: fit.against,
    chosen: Number(fit === chosen),
    points: edge.points.strategy.length,
    rmse: fit.rmse,
    left_out_rmse: fit.leftOutRmse,
    ...Object.assign({}, ...coefficients),
    ...optimumOf(fit, edge),
  };
}

function curveRows({ form, curve, estimate }: Fit, { points, leastMm, mostMm, profit }: Edge): Row[] {
  const { valueAt, slopeAt } = FORMS[form];
  const maximum = maximumYieldOf(points);
  const deficits = Array.from(deficitsOf(points), (deficit, i) => [numbers(points, "applied_mm")[i], deficit] as const);
  return roundValuesBetween(leastMm, mostMm, MOST_STEPS).map((mm) => {
    const fitted = estimate((other) => valueAt(other, mm));
    const [value, low, high] = [fitted.value, fitted.low, fitted.high].map((share) => clamp(share, 0, 1));
    return {
      applied_mm: mm,
      ...withLimits("relative_yield", { value, low, high }),
      marginal_yield_per_mm: slopeAt(curve, mm),
      ...("yield_t_ha" in points && {
        yield_t_ha: maximum * value,
        marginal_return_kg_m3: (KG_PER_TONNE * maximum * slopeAt(curve, mm)) / M3_PER_MM_HA,
      }),
      ...(profit && { profit_per_ha: profit(value, mm) }),
      beyond_deficit_limit: Number(interpolate(deficits, mm) > DEFICIT_LIMIT),
    };
  });
}

function doubtsAbout({ points, leastMm, mostMm }: Edge, sources: Source[]): string[] {
  const edge = Array.from(
    numbers(points, "applied_mm"),
    (mm, i) => [mm, numbers(points, "relative_yield")[i]] as const,
  );
  const riseOverLast = (share: number) =>
    edge[edge.length - 1][1] - interpolate(edge, mostMm - share * (mostMm - leastMm));
  return [
    sources.length === 0 &&
      "The curve has no confidence limits, since one year on one sampled field leaves nothing to resample. It describes that year alone: run more years.",
    sources.join() === "replicate" &&
      "The curve describes one year, so its limits cover the sampling of the field and not the weather. Run more years.",
    riseOverLast(0.1) > STILL_RISING * 0.1 * riseOverLast(1) &&
      "The upper edge has not leveled off, so the curve's plateau and knee are not established. Sweep strategies that apply more water.",
    "yield_t_ha" in points &&
      Number.isNaN(maximumYieldOf(points)) &&
      "The curve has no yield by weight, since its strategies differ in their maximum yield. Add what they differ in to envelope.by.",
  ].filter((note) => note !== false);
}

function fitGroup({ envelope }: Sweep, group: Group, leftOut: LeftOut, economics?: Economics) {
  const obstacle = obstacleTo(envelope, group.rows);
  if (obstacle) return { fits: [], curve: [], notes: [`No curve is fitted, since ${obstacle}.`] };
  const points = selectRows(envelope, fittedRows(envelope, group.rows));
  const means = Object.fromEntries(FITTED_COLUMNS.map((name) => [name, [...numbers(points, name)]])) as Means;
  const resamples = leftOut.resamples([...numbers(points, "strategy")], means);
  const { fits, chosen } = fitsOf(means, Object.values(resamples));
  const [leastMm, mostMm] = [means.applied_mm[0], means.applied_mm[means.applied_mm.length - 1]];
  const edge = { points, leastMm, mostMm, profit: economics && profitAlong(points, economics) };
  return {
    fits: fits.map((fit) => ({ ...group.values, ...fitRow(fit, chosen, edge) })),
    curve: curveRows(chosen, edge).map((row) => ({ ...group.values, ...row })),
    notes: doubtsAbout(edge, Object.keys(resamples) as Source[]),
  };
}

/** The headers of tables with no rows. */
const EMPTY = {
  fits: ["form", "against", "chosen", "points", "rmse", "left_out_rmse"],
  curve: ["applied_mm", "relative_yield", "relative_yield_low", "relative_yield_high", "marginal_yield_per_mm"],
};

/** Of many fields, `sweep` is their region's. */
export function productionTables(sweep: Sweep, leftOut: LeftOut): Required<ProductionTables> {
  const economics = storedEconomics(sweep.manifest);
  const fitted = groupsOf(sweep).map((group) => ({ group, ...fitGroup(sweep, group, leftOut, economics) }));
  const table = (name: keyof typeof EMPTY) => {
    const rows = fitted.flatMap((part): Row[] => part[name]);
    const labels = groupAxes(sweep.manifest).map(({ column }) => column);
    return fromRows(rows, rows.length > 0 ? undefined : [...labels, ...EMPTY[name]]);
  };
  const noted = fitted.flatMap(({ group, notes }) => notes.map((note) => ({ note, group })));
  return {
    fits: table("fits"),
    production: table("curve"),
    fitNotes: Array.from(
      groupBy(noted, ({ note }) => note),
      ([note, some]) => ({
        note,
        groups: some.length === fitted.length ? [] : some.map(({ group }) => group.values),
      }),
    ),
  };
}
