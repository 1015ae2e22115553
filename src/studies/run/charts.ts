/** One season through time. */

import * as Plot from "@observablehq/plot";
import { allRows, numbers, type Table } from "../../base/table.js";
import { type Chart, NARROW } from "../../report/charts/chart.js";
import { DASHES, type LegendItem } from "../../report/charts/legend.js";
import { COLOR } from "../../report/charts/palette.js";
import { type Display, formatDate, heading } from "../../report/format.js";
import { describeCells, extent, shown } from "../../report/rows.js";

/** The rows of a run's tables for one year and replicate. */
export interface Season {
  daily: Table;
  irrigations: Table;
  /** A forage's, as ISO dates or as MM-DD. */
  cuts?: string[];
}

const BAND = { outer: 0.25, inner: 0.5 };

/** Days are placed by their row, which is the number of days since planting. */
function timeline({ daily }: Season, display: Display) {
  const days = allRows(daily);
  const dates = Array.from(daily.date as string[]);
  const x = (day: number) => day;
  return {
    days,
    dates,
    scale(width: number): Plot.ScaleOptions {
      const most = width > NARROW ? 13 : 6;
      const onDays = (pattern: RegExp) => days.filter((day) => pattern.test(dates[day]));
      const [twice, monthly] = [onDays(/-(01|15)$/), onDays(/-01$/)];
      const candidates = twice.length < 2 ? days : twice.length <= most ? twice : monthly;
      const ticks = candidates.filter((_, i) => i % Math.ceil(candidates.length / most) === 0);
      return { label: null, domain: [-1, days.length], ticks, tickFormat: (day: number) => formatDate(dates[day]) };
    },
    line: (name: string, stroke: string, shape: keyof typeof DASHES = "line", curve: Plot.Curve = "linear") =>
      Plot.line(days, {
        x,
        curve,
        y: shown(daily, name, display),
        stroke,
        strokeWidth: 1.8,
        strokeDasharray: DASHES[shape],
      }),
    band: (low: string, high: string, fillOpacity: number) =>
      Plot.areaY(days, {
        x,
        y1: shown(daily, low, display),
        y2: shown(daily, high, display),
        fill: COLOR.gray,
        fillOpacity,
      }),
    /** An unseen strip over each day, for hovering. */
    strips: (names: string[]) =>
      Plot.rect(days, {
        x1: (day: number) => day - 0.5,
        x2: (day: number) => day + 0.5,
        fill: COLOR.white,
        fillOpacity: 0,
        title: (day: number) => [formatDate(dates[day]), ...describeCells(daily, names, day, display)].join("\n"),
      }),
  };
}

const MEAN_AND_BAND: LegendItem[] = [
  { label: "Field mean", shape: "line", color: COLOR.ink },
  { label: "Middle 80% of the field", shape: "box", color: COLOR.gray, opacity: BAND.inner + 0.1 },
];

export function depletionChart(season: Season, subtitle: string, display: Display): Chart {
  const { daily, irrigations, cuts = [] } = season;
  const { days, dates, scale, line, band, strips } = timeline(season, display);
  const hasMad = numbers(daily, "mad").some(Number.isFinite);
  const rain = shown(daily, "rain_mm", display);
  const depth = shown(irrigations, "applied_mm", display);
  const wetDays = days.filter((day) => rain(day) > 0);
  const cutDays = days.filter((day) => cuts.some((cut) => dates[day].endsWith(cut)));
  const passes = allRows(irrigations);
  const passDay = (pass: number) => dates.indexOf(String(irrigations.date[pass]));
  const describe = (table: Table, name: string) => (row: number) =>
    [formatDate(String(table.date[row])), ...describeCells(table, [name], row, display)].join("\n");
  const deepest = extent([1, ...passes.map(depth), ...wetDays.map(rain)])[1];
  const threshold: LegendItem[] = [
    { label: "Monitored", shape: "line", color: COLOR.orange },
    { label: "MAD", shape: "dashed", color: COLOR.vermilion },
  ];
  return {
    title: "Root-zone depletion, irrigation and rain",
    subtitle,
    legend: [
      ...MEAN_AND_BAND,
      { label: "Whole field", shape: "box", color: COLOR.gray, opacity: BAND.outer },
      ...(hasMad ? threshold : []),
      { label: "Stress begins", shape: "dotted", color: COLOR.muted },
      { label: "Irrigation pass", shape: "box", color: COLOR.blue },
      { label: "Rain", shape: "box", color: COLOR.sky },
      ...(cutDays.length > 0 ? [{ label: "Cut", shape: "line" as const, color: COLOR.green }] : []),
    ],
    panels(width) {
      const strokeWidth = Math.min(6, Math.max(1.2, (0.45 * width) / days.length));
      return [
        {
          height: 120,
          marginBottom: 8,
          x: { ...scale(width), axis: null },
          y: { label: heading("Water", "mm", display.units), domain: [0, deepest], nice: true, ticks: 3, grid: true },
          marks: [
            Plot.ruleX(passes, {
              x: passDay,
              y: depth,
              dx: -strokeWidth / 2,
              stroke: COLOR.blue,
              strokeWidth,
              title: describe(irrigations, "applied_mm"),
            }),
            Plot.ruleX(wetDays, {
              x: (day: number) => day,
              y: rain,
              dx: strokeWidth / 2,
              stroke: COLOR.sky,
              strokeWidth,
              title: describe(daily, "rain_mm"),
            }),
            Plot.ruleY([0]),
          ],
        },
        {
          height: width > NARROW ? 320 : 260,
          marginBottom: 26,
          x: scale(width),
          y: { label: "Depletion (% of available water)", domain: [100, 0], grid: true, ticks: 5 },
          marks: [
            band("depletion_min", "depletion_max", BAND.outer),
            band("depletion_p10", "depletion_p90", BAND.inner),
            Plot.ruleX(cutDays, { stroke: COLOR.green, strokeWidth: 1.5 }),
            line("stress_threshold", COLOR.muted, "dotted"),
            hasMad ? [line("monitored_depletion", COLOR.orange), line("mad", COLOR.vermilion, "dashed", "step")] : null,
            line("depletion", COLOR.ink),
            strips(["depletion", "depletion_min", "depletion_max", "monitored_depletion", "root_depth_mm"]),
          ],
        },
      ];
    },
  };
}

export function stressChart(season: Season, subtitle: string, display: Display): Chart {
  const { scale, line, band, strips } = timeline(season, display);
  return {
    title: "Water stress coefficient, Ks",
    subtitle,
    legend: MEAN_AND_BAND,
    panels: (width) => ({
      height: 200,
      marginBottom: 26,
      x: scale(width),
      y: { label: "Ks (1 is no stress)", domain: [0, 1], grid: true, ticks: 5 },
      marks: [band("ks_p10", "ks_p90", BAND.inner), line("ks", COLOR.ink), strips(["ks", "ks_p10", "ks_p90"])],
    }),
  };
}
