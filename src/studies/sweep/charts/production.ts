/** The fitted production function: its curve and band, the residuals of each form, and what follows from it. */

import * as Plot from "@observablehq/plot";
import { numbers, type Table } from "../../../base/table.js";
import { axisRange, type Chart, NARROW } from "../../../report/charts/chart.js";
import { DASHES, type LegendItem } from "../../../report/charts/legend.js";
import { COLOR, groupColor } from "../../../report/charts/palette.js";
import { shorten } from "../../../report/charts/svg.js";
import { columnHeading, describeShown, displayValue } from "../../../report/format.js";
import { describeCells, extent, shown } from "../../../report/rows.js";
import { fittedRows } from "../fit.js";
import { groupsOf, rowsOfGroup } from "../groups.js";
import type { FittedGroup, FittedSweep, ShownFit } from "../report/fits.js";
import { deficitShade } from "./deficit-shade.js";
import { describeStrategy } from "./strategies.js";

const FORM_COLORS: Record<string, string> = {
  "linear-plateau": COLOR.green,
  "quadratic-plateau": COLOR.blue,
  mitscherlich: COLOR.purple,
  quadratic: COLOR.vermilion,
};
const CURVE_STEPS = 80;
const BAND_OPACITY = 0.18;
const LONGEST_NAME = 30;

export const formLabel = ({ name, chosen }: ShownFit): string => (chosen ? `${name} (chosen)` : name);

/** A fit from one depth of water to another, as points in the units shown. */
function traced({ manifest }: FittedSweep, fit: ShownFit, [from, to]: number[]): [number, number][] {
  const steps = Array.from({ length: CURVE_STEPS + 1 }, (_, i) => from + ((to - from) * i) / CURVE_STEPS);
  const corner = fit.curve.knee > from && fit.curve.knee < to ? [fit.curve.knee] : [];
  return [...steps, ...corner]
    .sort((a, b) => a - b)
    .map((mm) => [displayValue(mm, "mm", manifest), 100 * fit.valueAt(mm)]);
}

/** One group's points, its chosen curve and the quadratic, over the residuals of every form. */
export function fitChart(sweep: FittedSweep, production: Table, group: FittedGroup): Chart {
  const { manifest, envelope } = sweep;
  const rows = fittedRows(envelope, group.rows);
  const [water, yields] = [numbers(envelope, "applied_mm"), numbers(envelope, "relative_yield")];
  const point = { x: shown(envelope, "applied_mm", manifest), y: shown(envelope, "relative_yield", manifest) };
  const forms = group.fits.filter(({ against }) => against === "applied_mm");
  const drawn = forms.filter(({ chosen, form }) => chosen || form === "quadratic");
  const curves = drawn.map((fit) => traced(sweep, fit, extent(rows.map((row) => water[row]))));
  const read = (name: string) => shown(production, name, manifest);
  const band = { x: read("applied_mm"), y1: read("relative_yield_low"), y2: read("relative_yield_high") };
  const banded = rowsOfGroup(production, group).filter((row) => Number.isFinite(band.y1(row)));
  const ys = [
    ...rows.map(point.y),
    ...curves.flat().map(([, y]) => y),
    ...banded.flatMap((row) => [band.y1(row), band.y2(row)]),
  ];
  const domain = axisRange(extent(ys), 2);
  const shade = deficitShade(sweep, domain, [group]);
  const color = FORM_COLORS[group.chosen.form];
  const dashes = ({ form }: ShownFit) => (form === "quadratic" ? "dashed" : "line");
  const residual = (fit: ShownFit) => (row: number) => 100 * (yields[row] - fit.valueAt(water[row]));
  const x = { domain: extent(rows.map(point.x)), inset: 14 };
  const pen = (fit: ShownFit, strokeWidth: number) => ({
    stroke: FORM_COLORS[fit.form],
    strokeWidth,
    strokeDasharray: DASHES[dashes(fit)],
  });
  return {
    title: "Fitted production function, and the residuals of each form",
    subtitle: group.name,
    legend: [
      { label: "Strategy on the upper edge", shape: "dot", color: COLOR.ink },
      ...forms.map((fit): LegendItem => ({ label: formLabel(fit), shape: dashes(fit), color: FORM_COLORS[fit.form] })),
      banded.length > 0 && { label: "95% confidence", shape: "box", color, opacity: 2 * BAND_OPACITY },
      ...shade.legend,
    ],
    panels: (width) => [
      {
        height: width > NARROW ? 330 : 260,
        marginLeft: 62,
        marginBottom: 26,
        grid: true,
        x: { ...x, label: null },
        y: { label: columnHeading("relative_yield", manifest), domain, inset: 10 },
        marks: [
          ...shade.marks(),
          Plot.areaY(banded, { ...band, fill: color, fillOpacity: BAND_OPACITY }),
          ...drawn.map((fit, i) => Plot.line(curves[i], pen(fit, 2))),
          Plot.dot(rows, { ...point, r: 3, fill: COLOR.ink, title: (row: number) => describeStrategy(sweep, row) }),
        ],
      },
      {
        height: 200,
        marginLeft: 62,
        grid: true,
        x: { ...x, label: columnHeading("applied_mm", manifest) },
        y: { label: "Residual (points)", nice: true, ticks: 5 },
        marks: [
          Plot.ruleY([0]),
          ...forms.flatMap((fit) => {
            const marks = { x: point.x, y: residual(fit) };
            const title = (row: number) => `${fit.name}\nResidual: ${marks.y(row).toFixed(2)} points`;
            return [
              Plot.line(rows, { ...marks, ...pen(fit, fit.chosen ? 2.4 : 1.2) }),
              Plot.dot(rows, { ...marks, r: 2, fill: FORM_COLORS[fit.form], title }),
            ];
          }),
        ],
      },
    ],
  };
}

/** The color of each group as on the envelope, and a legend if there are several. */
function colored(sweep: FittedSweep, groups: readonly FittedGroup[]) {
  const count = groupsOf(sweep).length;
  const colors = groups.map(({ index }) => groupColor(index, count));
  const legend = groups.map(
    ({ name }, i): LegendItem => ({ label: shorten(name, LONGEST_NAME), shape: "line", color: colors[i] }),
  );
  return { colors, legend: count > 1 ? legend : [] };
}

/** A column of `production` against applied water, for each group. */
export function alongCurveChart(
  sweep: FittedSweep,
  production: Table,
  groups: readonly FittedGroup[],
  column: string,
): Chart {
  const { manifest } = sweep;
  const { colors, legend } = colored(sweep, groups);
  const point = { x: shown(production, "applied_mm", manifest), y: shown(production, column, manifest) };
  const title = (row: number) => describeCells(production, ["applied_mm", column], row, manifest).join("\n");
  return {
    title: `${describeShown(column, manifest).label} along the fitted curve`,
    legend,
    panels: () => ({
      height: 270,
      marginLeft: 62,
      grid: true,
      x: { label: columnHeading("applied_mm", manifest), ticks: 6 },
      y: { label: columnHeading(column, manifest), nice: true, zero: true },
      marks: groups.flatMap((group, i) => {
        const rows = rowsOfGroup(production, group);
        return [
          Plot.line(rows, { ...point, stroke: colors[i], strokeWidth: 2 }),
          Plot.dot(rows, { ...point, r: 2, fill: colors[i], fillOpacity: 0, title }),
        ];
      }),
    }),
  };
}

/** Yield against ET or transpiration, with each group's line. */
export function waterUseChart(sweep: FittedSweep, groups: readonly FittedGroup[], column: string): Chart {
  const { manifest, envelope } = sweep;
  const { colors, legend } = colored(sweep, groups);
  const point = { x: shown(envelope, column, manifest), y: shown(envelope, "relative_yield", manifest) };
  return {
    title: `Yield against ${column === "et_mm" ? "ET" : "transpiration"}`,
    legend,
    panels: () => ({
      height: 270,
      marginLeft: 62,
      grid: true,
      x: { label: columnHeading(column, manifest), ticks: 6, inset: 8 },
      y: { label: columnHeading("relative_yield", manifest), inset: 8 },
      marks: groups.flatMap((group, i) => {
        const rows = fittedRows(envelope, group.rows);
        const ends = extent(rows.map((row) => numbers(envelope, column)[row]));
        const lines = group.fits.filter(({ against }) => against === column);
        return [
          ...lines.map(({ valueAt }) =>
            Plot.line(
              ends.map((mm) => [displayValue(mm, "mm", manifest), 100 * valueAt(mm)]),
              { stroke: colors[i], strokeWidth: 1.5 },
            ),
          ),
          Plot.dot(rows, {
            ...point,
            r: 2.5,
            fill: colors[i],
            title: (row: number) => describeStrategy(sweep, row, [column, "relative_yield"]),
          }),
        ];
      }),
    }),
  };
}
