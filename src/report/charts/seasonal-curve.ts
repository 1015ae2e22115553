import * as Plot from "@observablehq/plot";
import { SHORT_MONTHS } from "../../math/calendar.js";
import { type CurveFit, etOnDayOfYear, MID_MONTHS } from "../../weather/seasonal-curve.js";
import { type Display, displayUnit, displayValue } from "../format.js";
import { describeError } from "../weather/curve-rows.js";
import type { Chart } from "./chart.js";
import { COLOR } from "./palette.js";

export function seasonalCurveChart(fit: CurveFit, title: string, units: Display["units"]): Chart {
  const monthly = fit.points.length === MID_MONTHS.length;
  const line = Array.from({ length: 366 }, (_, i) => ({ day: i + 1, et: etOnDayOfYear(fit.curve, i + 1) }));
  const place = { x: "day", y: ({ et }: { et: number }) => displayValue(et, "mm/d", units) };
  return {
    title,
    subtitle: describeError(fit, units),
    legend: [
      { label: monthly ? "Monthly mean" : "Mean for the day of the year", color: COLOR.blue, shape: "dot" },
      { label: "Fitted curve", color: COLOR.vermilion, shape: "line" },
    ],
    panels: () => ({
      height: 340,
      marginBottom: 30,
      x: {
        label: null,
        domain: [1, 366],
        ticks: MID_MONTHS,
        tickFormat: (day: number) => SHORT_MONTHS[MID_MONTHS.indexOf(day)],
      },
      y: { label: displayUnit("mm/d", units), zero: true, nice: true, grid: true },
      marks: [
        Plot.dot(fit.points, { ...place, fill: COLOR.blue, r: monthly ? 4 : 2 }),
        Plot.line(line, { ...place, stroke: COLOR.vermilion, strokeWidth: 2 }),
      ],
    }),
  };
}
