/** How an outcome responds to the swept settings: a heat map over two, a curve along one, or a sample's scatter. */

import * as Plot from "@observablehq/plot";
import { mean, quantileSorted } from "simple-statistics";
import { allRows, numbers } from "../../../base/table.js";
import { type AxisColumn, describeColumn } from "../../../base/variables.js";
import { groupBy } from "../../../math/group-by.js";
import { clamp } from "../../../math/numbers.js";
import { categoryAxis } from "../../../report/charts/category-axis.js";
import { axisRange, type Chart } from "../../../report/charts/chart.js";
import type { Ramp } from "../../../report/charts/legend.js";
import { COLOR } from "../../../report/charts/palette.js";
import { columnHeading, counted, formatSetting } from "../../../report/format.js";
import { axisValues, describeCells, describeSettings, extent, shown, thin } from "../../../report/rows.js";
import type { Sweep } from "../groups.js";
import type { Grid, GridAxis } from "./slices.js";
import { describeStrategy, thinByWater } from "./strategies.js";

/** Both schemes run from light to dark, so that they survive color blindness and a gray printer. */
const SCHEMES = { relative_yield: "YlGn", applied_mm: "Blues" } as const;
const CLASSES = 8;
const MOST_POINTS = 500;
const MOST_NAMES = 40;

export type Outcome = keyof typeof SCHEMES;

/** Classes of about equal count: equal widths would give one color to the whole plateau near full yield. */
function quantileRamp(values: number[], scheme: Plot.ColorScheme): Ramp {
  const sorted = values.toSorted((a, b) => a - b);
  const quantiles = Array.from({ length: CLASSES - 1 }, (_, i) => quantileSorted(sorted, (i + 1) / CLASSES));
  const breaks = [...new Set(quantiles.map((value) => Number(value.toPrecision(3))))];
  const { range = [] } = Plot.scale({ color: { type: "threshold", domain: breaks, scheme } });
  return { breaks, colors: [...range] };
}

/** A heat map for each slice of the grid, all on one color scale. */
export function heatMaps(sweep: Sweep, grid: Grid, outcome: Outcome): Chart[] {
  const { manifest, envelope } = sweep;
  const value = shown(envelope, outcome, manifest);
  const ramp = quantileRamp(
    grid.slices.flatMap(({ rows }) => rows.map(value)),
    SCHEMES[outcome],
  );
  const fill = (row: number) => ramp.colors[ramp.breaks.filter((limit) => value(row) >= limit).length];
  const place = (axis: GridAxis) => (row: number) => axis.values.indexOf(envelope[axis.column][row]);
  const cell = { x: place(grid.x), y: place(grid.y) };
  const bands = (along: "x" | "y", length: number) => {
    const { values, unit, column } = grid[along];
    const names = values.map((setting) => formatSetting(setting, unit, manifest.units));
    return categoryAxis(along, columnHeading(column, manifest), names, length);
  };
  const onEdge = numbers(envelope, "upper_edge");

  return grid.slices.map(({ label, rows }) => ({
    title: columnHeading(outcome, manifest),
    subtitle: label,
    ramp,
    legend: [{ label: "On the upper edge", shape: "ring", color: COLOR.ink }],
    panels(width) {
      const height = clamp(30 * grid.y.values.length, 170, 290);
      const y = bands("y", height);
      const x = bands("x", width - y.margin - 34);
      const radius = clamp(110 / Math.max(grid.x.values.length, grid.y.values.length) / 2, 1.5, 3.5);
      const marks = [
        Plot.cell(rows, { ...cell, fill, inset: 0.4, title: (row: number) => describeStrategy(sweep, row) }),
        Plot.dot(
          rows.filter((row) => onEdge[row] === 1),
          { ...cell, r: radius, fill: COLOR.white, stroke: COLOR.ink, strokeWidth: 1 },
        ),
      ];
      const margins = { marginLeft: y.margin, marginBottom: x.margin };
      return [{ height: height + x.margin + 14, ...margins, x: x.scale, y: { ...y.scale, reverse: true }, marks }];
    },
  }));
}

/** A setting that is text has `names`. */
const settingAxis = (label: string, names: string[] | false, width: number) =>
  names ? categoryAxis("x", label, names, width - 90) : { scale: { label, inset: 8 }, margin: 44 };

/** For a sweep in which only `axis` varies. */
export function responseCurve(sweep: Sweep, axis: AxisColumn, outcome: Outcome): Chart {
  const { manifest, envelope } = sweep;
  const settings = envelope[axis.column];
  const all = allRows(envelope);
  const isText = Array.isArray(settings);
  if (!isText) all.sort((a, b) => settings[a] - settings[b]);
  else if (axis.sampled) all.sort((a, b) => Number(settings[a] > settings[b]) - Number(settings[a] < settings[b]));
  const rows = thin(all, isText ? MOST_NAMES : MOST_POINTS);
  const point = {
    x: isText ? (row: number) => rows.indexOf(row) : shown(envelope, axis.column, manifest),
    y: shown(envelope, outcome, manifest),
  };
  const label = columnHeading(axis.column, manifest);
  return {
    title: describeColumn(outcome).label,
    subtitle: rows.length < all.length ? `Thinned to ${counted(rows.length, "strategy", "strategies")}.` : "",
    panels(width) {
      const x = settingAxis(label, isText && rows.map((row) => String(settings[row])), width);
      const domain = axisRange(extent(rows.map(point.y)), 2);
      const y = { label: columnHeading(outcome, manifest), domain, grid: true, nice: true, inset: 6 };
      const title = (row: number) => describeStrategy(sweep, row);
      const marks = [
        isText ? null : Plot.line(rows, { ...point, stroke: COLOR.blue }),
        Plot.dot(rows, { ...point, r: isText ? 5 : 3, fill: COLOR.blue, title }),
      ];
      return { height: 230 + x.margin, marginLeft: 66, marginBottom: x.margin, x: x.scale, y, marks };
    },
  };
}

/** A chart for each outcome, with at most `most` dots. The means take in every strategy. */
export function scatterCharts(sweep: Sweep, axis: AxisColumn, outcomes: Outcome[], most: number): Chart[] {
  const { manifest, envelope } = sweep;
  const settings = envelope[axis.column];
  const isText = Array.isArray(settings);
  // Sampled text is a date, which sorts as it is written.
  const listed = isText && axis.sampled ? axisValues(envelope, axis).sort() : axisValues(envelope, axis);
  const values = isText && !axis.sampled ? thin(listed, MOST_NAMES) : listed.filter((value) => !Number.isNaN(value));
  const ranks = new Map(values.map((value, rank) => [value, rank]));
  const rank = (row: number) => ranks.get(settings[row]) as number;
  const all = allRows(envelope).filter((row) => ranks.has(settings[row]));
  const x = isText ? rank : shown(envelope, axis.column, manifest);
  const classCount = Math.min(values.length, axis.sampled ? CLASSES : MOST_NAMES);
  const classes = [...groupBy(all, (row) => Math.floor((rank(row) * classCount) / values.length)).values()];
  const middles = classes.map((rows) => (isText ? Math.round(mean(rows.map(x))) : mean(rows.map(x))));
  const dots = thinByWater(sweep, all, most);
  const label = columnHeading(axis.column, manifest);

  return outcomes.map((outcome) => {
    const y = shown(envelope, outcome, manifest);
    const means = classes.map((rows, i) => [middles[i], mean(rows.map(y))]).sort(([a], [b]) => a - b);
    const title = (row: number) =>
      [
        `Strategy ${envelope.strategy[row]}`,
        ...describeSettings(envelope, row, manifest, [axis]),
        ...describeCells(envelope, [outcome], row, manifest),
      ].join("\n");
    return {
      title: `${describeColumn(outcome).label} against ${axis.label}`,
      subtitle:
        dots.length < all.length ? `Dots are thinned to ${counted(dots.length, "strategy", "strategies")}.` : "",
      panels(width) {
        const along = settingAxis(label, isText && values.map(String), width);
        const domain = axisRange(extent([...dots.map(y), ...means.map(([, value]) => value)]), 2);
        const marks = [
          Plot.dot(dots, { x, y, r: 2.2, fill: COLOR.gray, fillOpacity: 0.65, title }),
          isText && !axis.sampled ? null : Plot.line(means, { stroke: COLOR.blue, strokeWidth: 2 }),
          Plot.dot(means, { r: 3.5, fill: COLOR.blue }),
        ];
        const yScale = { label: columnHeading(outcome, manifest), domain, grid: true, nice: true, inset: 6 };
        return [{ height: 210 + along.margin, marginBottom: along.margin, x: along.scale, y: yScale, marks }];
      },
    };
  });
}
