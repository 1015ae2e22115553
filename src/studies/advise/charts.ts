import * as Plot from "@observablehq/plot";
import { allRows, numbers } from "../../base/table.js";
import { groupBy } from "../../math/group-by.js";
import { type Chart, NARROW } from "../../report/charts/chart.js";
import { DASHES, type LegendItem } from "../../report/charts/legend.js";
import { COLOR } from "../../report/charts/palette.js";
import { formatDate, heading } from "../../report/format.js";
import { describeCells, extent, shown, thin } from "../../report/rows.js";
import type { AdviseResult } from "./result.js";

const DAYS_BEHIND = 21;
const SCHEDULES: Record<string, { label: string; color: string }> = {
  log: { label: "By the log", color: COLOR.blue },
  plan: { label: "By the plan", color: COLOR.blue },
  rule: { label: "By the rule", color: COLOR.orange },
};

/** The monitored depletion against MAD, under the water that moved it. */
export function courseChart({ manifest, daily, irrigations, advice }: AdviseResult): Chart {
  const allDates = [...new Set(daily.date as string[])];
  const dates = advice ? allDates.slice(Math.max(0, allDates.indexOf(advice.today) - DAYS_BEHIND)) : allDates;
  const x = (row: number) => dates.indexOf(String(daily.date[row]));
  const drawn = allRows(daily).filter((row) => x(row) >= 0);
  const schedules = [...groupBy(drawn, (row) => String(daily.schedule[row]))];
  const [[, days]] = schedules;
  const today = advice ? dates.indexOf(advice.today) : dates.length;
  const passDay = (row: number) => dates.indexOf(String(irrigations.date[row]));
  const passes = allRows(irrigations).filter((row) => passDay(row) >= 0);
  const [depletion, mad, rain] = ["monitored_depletion", "mad", "rain_mm"].map((name) => shown(daily, name, manifest));
  const depth = shown(irrigations, "depth_mm", manifest);
  const hasMad = numbers(daily, "mad").some(Number.isFinite);
  const line = (rows: number[], stroke: string, strokeDasharray = "none") =>
    Plot.line(rows, { x, y: depletion, stroke, strokeWidth: 2, strokeDasharray });
  const marked = [
    { day: advice ? today : -1, text: "Today", dy: -7 },
    { day: dates.indexOf(advice?.next_irrigation ?? ""), text: "Irrigate", dy: -20 },
  ].filter(({ day }) => day >= 0);

  return {
    title: "Depletion of the monitored soil",
    legend: [
      ...schedules.map(([name]): LegendItem => ({ ...SCHEDULES[name], shape: "line" })),
      advice !== undefined && { label: "With no more irrigation", shape: "dotted", color: COLOR.blue },
      hasMad && { label: "MAD", shape: "dashed", color: COLOR.vermilion },
      { label: "Rain", shape: "box", color: COLOR.sky },
    ],
    panels(width) {
      const ticks = thin([...dates.keys()], width > NARROW ? 10 : 5);
      const scale = { label: null, domain: [-1, dates.length], ticks, tickFormat: (i: number) => formatDate(dates[i]) };
      const strokeWidth = Math.min(6, Math.max(1.2, (0.4 * width) / dates.length));
      const deepest = extent([1, ...passes.map(depth), ...days.map(rain)])[1];
      return [
        {
          height: 90,
          marginBottom: 8,
          x: { ...scale, axis: null },
          y: { label: heading("Water", "mm", manifest.units), domain: [0, deepest], nice: true, ticks: 2, grid: true },
          marks: [
            Plot.ruleX(days, { x, y: rain, dx: strokeWidth, stroke: COLOR.sky, strokeWidth }),
            schedules.map(([name], i) =>
              Plot.ruleX(
                passes.filter((row) => irrigations.schedule[row] === name),
                { x: passDay, y: depth, dx: -i * strokeWidth, stroke: SCHEDULES[name].color, strokeWidth },
              ),
            ),
            Plot.ruleY([0]),
          ],
        },
        {
          height: 260,
          marginTop: advice ? 30 : 14,
          marginBottom: 26,
          x: scale,
          y: { label: "Depletion (% of available water)", domain: [100, 0], grid: true, ticks: 5 },
          marks: [
            Plot.ruleX(marked, { x: "day", stroke: COLOR.gray }),
            marked.map(({ day, text, dy }) =>
              Plot.text([day], { x: Number, text: () => text, frameAnchor: "top", dy }),
            ),
            Plot.line(days, { x, y: mad, stroke: COLOR.vermilion, strokeDasharray: DASHES.dashed, curve: "step" }),
            schedules.map(([name, rows]) => line(rows.slice(0, today + 1), SCHEDULES[name].color)),
            line(days.slice(today), COLOR.blue, DASHES.dotted),
            Plot.rect(days, {
              x1: (row: number) => x(row) - 0.5,
              x2: (row: number) => x(row) + 0.5,
              fill: COLOR.white,
              fillOpacity: 0,
              title: (row: number) =>
                [dates[x(row)], ...describeCells(daily, ["monitored_depletion", "rain_mm"], row, manifest)].join("\n"),
            }),
          ],
        },
      ];
    },
  };
}
