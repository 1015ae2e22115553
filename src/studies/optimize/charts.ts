import * as Plot from "@observablehq/plot";
import { allRows, type Table } from "../../base/table.js";
import { type AxisColumn, describeColumn } from "../../base/variables.js";
import { axisRange, type Chart, NARROW } from "../../report/charts/chart.js";
import { DASHES } from "../../report/charts/legend.js";
import { COLOR } from "../../report/charts/palette.js";
import { columnHeading } from "../../report/format.js";
import { describeWeather } from "../../report/page/provenance.js";
import { describeCells, describeSettings, extent, shown, thin } from "../../report/rows.js";
import { OBJECTIVE_COLUMNS, type OptimizeResult } from "./result.js";
import { objectiveLabel, scoreColumns, winnerRows } from "./summary.js";

const MOST_POINTS = 600;

/** What hovering over a row of a table shows. */
const hover = (result: OptimizeResult, table: Table) => (row: number) =>
  [
    ...describeSettings(table, row, result.manifest),
    ...describeCells(table, scoreColumns(result), row, result.manifest),
  ].join("\n");

/** Water against the objective, with a line from each winner to its score on unseen seasons. */
export function frontChart(result: OptimizeResult): Chart {
  const { manifest, front, recommended, waterCapMm } = result;
  const merit = OBJECTIVE_COLUMNS[result.objective];
  const placesIn = (table: Table) => ({ x: shown(table, "applied_mm", manifest), y: shown(table, merit, manifest) });
  const [onFront, scored] = [placesIn(front), placesIn(recommended)];
  const rows = thin(allRows(front), MOST_POINTS);
  const winners = winnerRows(result);
  const seen = winners.map(({ search }) => search);
  const unseen = winners.flatMap((winner) => winner.unseen ?? []);
  const links = winners.flatMap((winner) => (winner.unseen === undefined ? [] : [[winner.search, winner.unseen]]));
  const caps =
    waterCapMm === undefined ? [] : [shown({ applied_mm: Float64Array.of(waterCapMm) }, "applied_mm", manifest)(0)];
  const range = (along: "x" | "y", more: number[] = []) =>
    axisRange(extent([...rows.map(onFront[along]), ...unseen.map(scored[along]), ...more]), 2);
  const title = hover(result, recommended);

  return {
    title: `The most ${objectiveLabel(result)} found at each level of water`,
    subtitle: `On ${describeWeather(manifest)}.${manifest.interrupted ? " The search was interrupted." : ""}`,
    legend: [
      { label: "Front", shape: "line", color: COLOR.blue },
      { label: "Recommended, by number", shape: "ring", color: COLOR.ink },
      unseen.length > 0 && { label: "The same on unseen seasons", shape: "dot", color: COLOR.vermilion },
      caps.length > 0 && { label: "Water cap", shape: "dashed", color: COLOR.muted },
    ],
    panels: (width) => ({
      height: width > NARROW ? 440 : 350,
      marginTop: 22,
      marginLeft: 62,
      grid: true,
      x: { label: columnHeading("applied_mm", manifest), domain: range("x", caps), inset: 22 },
      y: { label: columnHeading(merit, manifest), domain: range("y"), inset: 10 },
      marks: [
        Plot.ruleX(caps, { stroke: COLOR.muted, strokeDasharray: DASHES.dashed }),
        Plot.line(rows, { ...onFront, stroke: COLOR.blue, strokeWidth: 2 }),
        Plot.dot(rows, { ...onFront, r: 2, fill: COLOR.blue, title: hover(result, front) }),
        links.map((link) => Plot.line(link, { ...scored, stroke: COLOR.vermilion, strokeWidth: 1 })),
        Plot.dot(unseen, { ...scored, r: 3.5, fill: COLOR.vermilion, title }),
        Plot.dot(seen, { ...scored, r: 4, fill: COLOR.white, stroke: COLOR.ink, title }),
        Plot.text(seen, {
          ...scored,
          text: (row: number) => String(row + 1),
          dx: -8,
          dy: -13,
          fill: COLOR.ink,
          stroke: COLOR.white,
        }),
      ],
    }),
  };
}

/** The value that one setting takes along the front. */
export function settingChart(result: OptimizeResult, { column }: AxisColumn): Chart {
  const { manifest, front } = result;
  const rows = thin(allRows(front), MOST_POINTS);
  const values = front[column];
  const label = columnHeading(column, manifest);
  const isDate = Array.isArray(values);
  // A date with no year is drawn in a common one.
  const y = isDate ? (row: number) => new Date(values[row].padStart(10, "2001-")) : shown(front, column, manifest);
  const scale = isDate && { type: "utc" as const, ticks: 5, tickFormat: "%m-%d" };
  const x = shown(front, "applied_mm", manifest);
  return {
    title: describeColumn(column, manifest.axes).label,
    panels: () => ({
      height: 230,
      marginLeft: isDate ? 68 : 56,
      grid: true,
      x: { label: columnHeading("applied_mm", manifest), inset: 8 },
      y: { label, inset: 6, ...scale },
      marks: [Plot.dot(rows, { x, y, r: 2.2, fill: COLOR.blue, title: hover(result, front) })],
    }),
  };
}
