/** A fitted crop curve among its intervals, and the depth of extraction. */

import * as Plot from "@observablehq/plot";
import type { Chart } from "../../report/charts/chart.js";
import { COLOR } from "../../report/charts/palette.js";

type Row = Record<string, number | string>;

export interface CurvePoint {
  age: number;
  kc: number;
  kept: boolean;
  title: string;
}

/** `level` is that of the bands, as in "95%". */
export function curveChart(title: string, ageLabel: string, level: string, curve: Row[], points: CurvePoint[]): Chart {
  const kept = points.filter((point) => point.kept);
  const scaled = [...kept.map(({ kc }) => kc), ...curve.map((row) => Number(row.prediction_high))];
  const top = 1.25 * Math.max(0.2, ...scaled);
  // A wild interval sits on the edge, so that it does not flatten the curve.
  const left = points
    .filter((point) => !point.kept)
    .map((point) => ({ ...point, kc: Math.min(top, Math.max(0, point.kc)) }));
  const dots = { x: "age", y: "kc", title: "title", r: points.length > 150 ? 2 : 3 };
  const floored = (name: string) => (row: Row) => Math.max(0, Number(row[name]));
  const band = (low: string, high: string, fill: string, opacity: number) =>
    Plot.areaY(curve, { x: "crop_age", y1: floored(low), y2: high, fill, opacity });
  return {
    title,
    legend: [
      { label: "Kept", color: COLOR.ink, shape: "dot" },
      { label: "Left out", color: COLOR.vermilion, shape: "ring" },
      { label: "Fitted", color: COLOR.blue, shape: "line" },
      { label: `${level} confidence`, color: COLOR.blue, shape: "box", opacity: 0.45 },
      { label: `${level} prediction`, color: COLOR.sky, shape: "box", opacity: 0.25 },
    ],
    panels: () => ({
      height: 340,
      x: { label: ageLabel, ticks: 7 },
      y: { label: "Kc", domain: [0, top], grid: true, ticks: 6 },
      marks: [
        band("prediction_low", "prediction_high", COLOR.sky, 0.25),
        band("kc_low", "kc_high", COLOR.blue, 0.3),
        Plot.dot(kept, { ...dots, fill: COLOR.ink, opacity: 0.7 }),
        Plot.dot(left, { ...dots, stroke: COLOR.vermilion }),
        Plot.line(curve, { x: "crop_age", y: floored("fitted_kc"), stroke: COLOR.blue, strokeWidth: 2 }),
      ],
    }),
  };
}

export function extractionChart(ageLabel: string, depthLabel: string, points: { age: number; depth: number }[]): Chart {
  const channels = { x: "age", y: "depth" };
  return {
    title: "Depth of extraction",
    panels: () => ({
      height: 220,
      x: { label: ageLabel, ticks: 7 },
      y: { label: depthLabel, zero: true, reverse: true, nice: true, grid: true, ticks: 4 },
      marks: [
        Plot.line(points, { ...channels, stroke: COLOR.green }),
        Plot.dot(points, { ...channels, fill: COLOR.green }),
      ],
    }),
  };
}
