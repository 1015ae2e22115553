/** Measured against simulated. */

import * as Plot from "@observablehq/plot";
import { extent } from "simple-statistics";
import { axisRange, type Chart } from "./chart.js";
import type { LegendItem } from "./legend.js";
import { COLOR } from "./palette.js";

/** In display units, with NaN where there is no value. */
export interface Pair {
  title: string;
  date: string;
  measured: number;
  before: number;
  after: number;
  heldOut: number;
}

/** The range that holds all the values. */
export const rangeOf = (values: number[]) => axisRange(extent(values.filter(Number.isFinite)), 0.1);

export function oneToOneChart(title: string, subtitle: string, unit: string, pairs: Pair[]): Chart {
  const domain = rangeOf(pairs.flatMap(({ measured, before, after, heldOut }) => [measured, before, after, heldOut]));
  const [r, opacity] = pairs.length > 100 ? [2, 0.55] : [3.5, 0.9];
  const dots = { x: "measured", title: "title", r, opacity };
  const heldOut: LegendItem = { label: "Held out", color: COLOR.vermilion, shape: "ring" };
  return {
    title,
    subtitle,
    legend: [
      { label: "Before", color: COLOR.gray, shape: "dot" },
      { label: "After", color: COLOR.blue, shape: "dot" },
      ...(pairs.some((pair) => !Number.isNaN(pair.heldOut)) ? [heldOut] : []),
      { label: "1:1", color: COLOR.ink, shape: "line" },
    ],
    panels: (width) => ({
      height: width - 16,
      inset: 8,
      x: { label: `Measured (${unit})`, domain, grid: true, ticks: 5 },
      y: { label: `Simulated (${unit})`, domain, grid: true, ticks: 5 },
      marks: [
        Plot.dot(pairs, { ...dots, y: "before", fill: COLOR.gray }),
        Plot.dot(pairs, { ...dots, y: "heldOut", stroke: COLOR.vermilion, strokeWidth: 1, r: r + 1 }),
        Plot.dot(pairs, { ...dots, y: "after", fill: COLOR.blue }),
        Plot.line(domain.map((value) => [value, value])),
      ],
    }),
  };
}

/** One season's soil water. Depletion is drawn downward, so that drier is lower in every chart. */
export function soilWaterChart(
  title: string,
  axis: { label: string; domain: number[]; reverse: boolean },
  days: Pick<Pair, "date" | "before" | "after">[],
  readings: Pair[],
): Chart {
  const x = ({ date }: { date: string }) => new Date(date);
  return {
    title,
    legend: [
      { label: "Measured", color: COLOR.ink, shape: "dot" },
      { label: "Before", color: COLOR.gray, shape: "dashed" },
      { label: "After", color: COLOR.blue, shape: "line" },
    ],
    panels: () => ({
      height: 200,
      marginBottom: 26,
      x: { type: "utc", label: null, ticks: 5, tickFormat: "%b %-d" },
      y: { ...axis, grid: true, nice: true, ticks: 4 },
      marks: [
        Plot.line(days, { x, y: "before", stroke: COLOR.gray, strokeDasharray: "4 3", strokeWidth: 1.2 }),
        Plot.line(days, { x, y: "after", stroke: COLOR.blue }),
        Plot.dot(readings, { x, y: "measured", fill: COLOR.ink, r: 2.5, title: "title" }),
      ],
    }),
  };
}
