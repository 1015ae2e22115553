/** Methods of reference ET against the one that is trusted. */

import * as Plot from "@observablehq/plot";
import { isoDate } from "../../math/calendar.js";
import { average } from "../../math/fit-statistics.js";
import { pairsOf } from "../../weather/compare/agreement.js";
import type { Comparison } from "../../weather/compare/compare.js";
import { counted, displayUnit, displayValue } from "../format.js";
import { describeAgainst, rateWithUnit, type Units } from "../weather/compare-rows.js";
import { rangeOf } from "./agreement.js";
import type { Chart } from "./chart.js";
import { COLOR } from "./palette.js";

const MOST_DOTS = 500;
const MOST_STEPS = 400;

export function errorChart({ summary: { methods, against } }: Comparison, units: Units): Chart {
  const shown = (mm: number) => displayValue(mm, "mm/d", units);
  const rows = methods.map((one) => ({
    method: one.method,
    raw: shown(one.see_mm_d),
    after: shown(one.see_calibrated_mm_d),
  }));
  return {
    title: `Standard error against ${describeAgainst(against)}`,
    subtitle: "In order of rank",
    legend: [
      { label: "As it is", color: COLOR.gray, shape: "dot" },
      { label: "After its multiplier", color: COLOR.blue, shape: "dot" },
    ],
    panels: () => ({
      height: 60 + 24 * rows.length,
      marginLeft: 150,
      x: { label: displayUnit("mm/d", units), zero: true, nice: true, grid: true, ticks: 5 },
      y: { label: null, domain: rows.map(({ method }) => method) },
      marks: [
        Plot.ruleY(rows, { y: "method", x1: "after", x2: "raw", stroke: COLOR.gray }),
        Plot.dot(rows, { y: "method", x: "raw", fill: COLOR.gray, r: 5 }),
        Plot.dot(rows, { y: "method", x: "after", fill: COLOR.blue, r: 4 }),
      ],
    }),
  };
}

/** One for each ranked method, on the same axes. */
export function scatterCharts({ summary, series, trusted }: Comparison, units: Units): Chart[] {
  if (!trusted) return [];
  const unit = displayUnit("mm/d", units);
  const clouds = summary.methods.map(({ method }) => {
    const pairs = series.flatMap((one) => (one.method === method ? pairsOf(one.etMm, trusted.etMm) : []));
    const step = Math.ceil(pairs.length / MOST_DOTS);
    return pairs
      .filter((_, i) => i % step === 0)
      .map((pair) => [pair.estimate, pair.trusted].map((mm) => displayValue(mm, "mm/d", units)));
  });
  const domain = rangeOf([0, ...clouds.flat(2)]);
  const [, top] = domain;
  return summary.methods.map(({ rank, method, n, multiplier, see_calibrated_mm_d }, i) => ({
    title: `${rank}. ${method}`,
    subtitle: `${clouds[i].length < n ? `${clouds[i].length} of ` : ""}${counted(n, "day")}; standard error ${rateWithUnit(see_calibrated_mm_d, units)} about the line`,
    legend: [
      { label: `× ${multiplier.toFixed(3)}`, color: COLOR.vermilion, shape: "line" },
      { label: "1:1", color: COLOR.ink, shape: "dashed" },
    ],
    panels: (width) => ({
      height: width - 60,
      inset: 6,
      x: { label: `${method} (${unit})`, domain, grid: true, ticks: 5 },
      y: { label: `${trusted.method} (${unit})`, domain, grid: true, ticks: 5 },
      marks: [
        Plot.dot(clouds[i], { fill: COLOR.blue, r: n > 100 ? 2 : 3.5, opacity: n > 100 ? 0.45 : 0.9 }),
        Plot.line(
          [0, top].map((x) => [x, x]),
          { strokeDasharray: "7 4", strokeWidth: 1 },
        ),
        Plot.line(
          [0, top / Math.max(1, multiplier)].map((x) => [x, multiplier * x]),
          { stroke: COLOR.vermilion },
        ),
      ],
    }),
  }));
}

/** A method through time. A long record is averaged over the days that both have. */
export function courseChart(
  { summary, record, trusted }: Comparison,
  one: Comparison["series"][number],
  units: Units,
): Chart {
  const { method, reference, etMm } = one;
  const multiplier = summary.methods.find((ranked) => ranked.method === method)?.multiplier;
  const step = Math.ceil(record.days / MOST_STEPS);
  const points = Array.from({ length: Math.ceil(record.days / step) }, (_, i) => {
    const [own, other] = [etMm, trusted?.etMm ?? etMm].map((values) => values.subarray(i * step, (i + 1) * step));
    const pairs = pairsOf(own, other);
    const shown = (values: Float64Array, key: "estimate" | "trusted") =>
      displayValue(step === 1 ? values[0] : average(pairs.map((pair) => pair[key])), "mm/d", units);
    return {
      date: new Date(isoDate(record.firstDay + i * step)),
      raw: shown(own, "estimate"),
      against: shown(other, "trusted"),
    };
  });
  const line = (label: string, color: string, y: (point: (typeof points)[number]) => number) => ({ label, color, y });
  const lines = [line(`${method} (${reference})`, multiplier ? COLOR.gray : COLOR.blue, ({ raw }) => raw)];
  if (trusted) lines.push(line(`${trusted.method} (${trusted.reference})`, COLOR.ink, ({ against }) => against));
  if (multiplier) lines.push(line(`${method} × ${multiplier.toFixed(3)}`, COLOR.blue, ({ raw }) => multiplier * raw));
  return {
    title: `${method} through time`,
    subtitle: step > 1 ? `Means of ${step} days` : undefined,
    legend: lines.map(({ label, color }) => ({ label, color, shape: "line" })),
    panels: () => ({
      height: 280,
      x: { type: "utc", label: null, ticks: Math.min(5, points.length - 1) },
      y: { label: displayUnit("mm/d", units), zero: true, nice: true, grid: true },
      marks: lines.map(({ color, y }) =>
        Plot.line(points, {
          x: "date",
          y,
          stroke: color,
          strokeWidth: 1.2,
          marker: points.length < 60 ? "dot" : null,
        }),
      ),
    }),
  };
}
