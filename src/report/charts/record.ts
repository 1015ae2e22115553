/** A weather record through time. */

import * as Plot from "@observablehq/plot";
import { MS_PER_DAY, type Span } from "../../math/calendar.js";
import { total } from "../../math/numbers.js";
import type { Patch } from "../../weather/fill.js";
import { gapsOf, spanOf, valuesIn } from "../../weather/gaps.js";
import type { WeatherRecord, WeatherVariable } from "../../weather/record.js";
import { axisRange, type Chart, NARROW } from "./chart.js";
import type { LegendItem } from "./legend.js";
import { COLOR } from "./palette.js";

type Series = [variable: WeatherVariable, label: string, color: string];

const CHARTS: { title: string; unit: string; series: Series[] }[] = [
  { title: "Rain", unit: "mm/d", series: [["rain_mm", "Rain", COLOR.blue]] },
  {
    title: "Evaporative demand",
    unit: "mm/d",
    series: [
      ["pan_mm", "Pan", COLOR.purple],
      ["atmometer_mm", "Atmometer", COLOR.orange],
      ["lysimeter_mm", "Lysimeter", COLOR.blue],
      ["etr_mm", "Alfalfa reference ET", COLOR.green],
      ["eto_mm", "Grass reference ET", COLOR.ink],
    ],
  },
  {
    title: "Temperature",
    unit: "°C",
    series: [
      ["tmax_c", "Maximum", COLOR.vermilion],
      ["tmean_c", "Mean", COLOR.ink],
      ["tmin_c", "Minimum", COLOR.blue],
      ["tdew_c", "Dew point", COLOR.green],
    ],
  },
  { title: "Solar radiation", unit: "MJ/m² a day", series: [["srad_mj_m2", "Radiation", COLOR.vermilion]] },
  { title: "Sunshine", unit: "h", series: [["sunshine_h", "Sunshine", COLOR.vermilion]] },
  { title: "Vapor pressure", unit: "kPa", series: [["vapr_kpa", "Vapor pressure", COLOR.blue]] },
  {
    title: "Relative humidity",
    unit: "%",
    series: [
      ["rhmax_pct", "Maximum", COLOR.blue],
      ["rhmean_pct", "Mean", COLOR.ink],
      ["rhmin_pct", "Minimum", COLOR.vermilion],
    ],
  },
  { title: "Wind at 2 m", unit: "m/s", series: [["wind_m_s", "Wind", COLOR.blue]] },
];

/** A longer record is drawn in steps of several days, which keeps the page small. */
const MOST_POINTS = 800;
const time = (day: number) => new Date(day * MS_PER_DAY);

/** Spans in order, with those no farther apart than a step joined. */
function joined(spans: readonly Span[], stepDays: number): Span[] {
  const result: Span[] = [];
  for (const { first, last } of spans.toSorted((a, b) => a.first - b.first)) {
    const previous = result.at(-1);
    if (previous && first - previous.last <= stepDays) previous.last = Math.max(previous.last, last);
    else result.push({ first, last });
  }
  return result;
}

export function recordCharts(record: WeatherRecord, patches: readonly Patch[]): Chart[] {
  const stepDays = Math.ceil(record.days / MOST_POINTS);
  const whole = spanOf(record);
  const spans = Array.from({ length: Math.ceil(record.days / stepDays) }, (_, i) => ({
    first: whole.first + i * stepDays,
    last: Math.min(whole.last, whole.first + (i + 1) * stepDays - 1),
  }));
  return CHARTS.flatMap(({ title, unit, series }): Chart[] => {
    const present = series.flatMap(([variable, label, color]) => {
      const values = record.values[variable];
      if (!values) return [];
      const points = spans.map((span) => {
        const known = valuesIn(record, values, span);
        const mean = total(known) / known.length;
        const value = variable === "rain_mm" && known.length > 0 ? Math.max(...known) : mean;
        return { x: time((span.first + span.last + 1) / 2), low: Math.min(...known), high: Math.max(...known), value };
      });
      return [{ variable, label, color, points }];
    });
    if (present.length === 0) return [];
    const variables = present.map(({ variable }) => variable);
    const isRain = variables[0] === "rain_mm";
    const shades = [
      { label: "Missing", color: COLOR.gray, spans: gapsOf(record, variables) },
      { label: "Filled", color: COLOR.orange, spans: patches.filter(({ variable }) => variables.includes(variable)) },
    ].filter((shade) => shade.spans.length > 0);
    const known = present.flatMap(({ points }) => points.filter(({ value }) => !Number.isNaN(value)));
    const range = [Math.min(0, ...known.map(({ low }) => low)), Math.max(0, ...known.map(({ high }) => high))];
    const stepped = isRain ? `The wettest day in each ${stepDays}` : `Mean and range of each ${stepDays} days`;
    return [
      {
        title,
        subtitle: stepDays > 1 ? stepped : undefined,
        legend: [
          ...(series.length > 1 ? present : []).map(
            ({ label, color }): LegendItem => ({ label, color, shape: "line" }),
          ),
          ...shades.map(({ label, color }): LegendItem => ({ label, color, shape: "box", opacity: 0.5 })),
        ],
        panels: (width) => ({
          height: 190,
          marginBottom: 38,
          x: {
            type: "utc",
            label: null,
            domain: [time(whole.first), time(whole.last + 1)],
            ticks: Math.min(record.days, width > NARROW ? 10 : 4),
          },
          y: { label: unit, domain: axisRange(range, 1), nice: true, ticks: 4, grid: true },
          marks: [
            shades.map(({ color, spans }) =>
              Plot.rect(joined(spans, stepDays), {
                x1: ({ first }: Span) => time(first),
                x2: ({ last }: Span) => time(last + 1),
                fill: color,
                stroke: color,
                opacity: 0.4,
              }),
            ),
            present.map(({ points, color }) =>
              isRain
                ? Plot.ruleX(
                    points.filter(({ value }) => value > 0),
                    { x: "x", y: "value", stroke: color, strokeWidth: 1.4 },
                  )
                : [
                    stepDays > 1
                      ? Plot.areaY(points, { x: "x", y1: "low", y2: "high", fill: color, fillOpacity: 0.18 })
                      : null,
                    Plot.line(points, { x: "x", y: "value", stroke: color, strokeWidth: 1.1 }),
                  ],
            ),
          ],
        }),
      },
    ];
  });
}
