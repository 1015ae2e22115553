import * as Plot from "@observablehq/plot";
import { allRows, numbers, rowCount, type Table } from "../../base/table.js";
import { MS_PER_DAY } from "../../math/calendar.js";
import type { Chart } from "../../report/charts/chart.js";
import type { LegendItem } from "../../report/charts/legend.js";
import { COLOR } from "../../report/charts/palette.js";
import { displayValue, formatDate, heading } from "../../report/format.js";
import { describeCells, shown, thin } from "../../report/rows.js";
import type { FarmResult } from "./result.js";
import { distinct, type UnitFindings, where } from "./summary.js";

const FIELD_COLORS = [COLOR.blue, COLOR.orange, COLOR.green, COLOR.purple, COLOR.vermilion, COLOR.sky, COLOR.ink];
const LIMIT = { stroke: COLOR.vermilion, strokeWidth: 2, strokeDasharray: "7 4" };
const MARGIN = { marginLeft: 82 };

/** One water year of a unit: flow against capacity, over use against allocation. */
export function deliveryChart({ name, means }: UnitFindings, days: Table, { manifest }: FarmResult): Chart {
  const { units } = manifest;
  const dates = days.date as string[];
  const rows = allRows(days);
  const x1 = (row: number) => (Date.parse(dates[row]) - Date.parse(dates[0])) / MS_PER_DAY;
  const x2 = (row: number) => x1(row) + 1;
  const [demand, delivered, used] = ["demand_l_s", "delivered_l_s", "used_m3"].map((column) =>
    shown(days, column, manifest),
  );
  const title = (row: number) =>
    [
      formatDate(dates[row]),
      ...describeCells(days, ["demand_l_s", "delivered_l_s", "fields_waiting"], row, manifest),
    ].join("\n");
  const limit = (value: number, unit: string) => (Number.isNaN(value) ? [] : [displayValue(value, unit, units)]);
  const [capacity, allocation] = [limit(means.capacity_l_s, "L/s"), limit(means.allocation_m3, "m3")];
  const limits = [...capacity.map(() => "Capacity"), ...allocation.map(() => "Allocation")].join(", ");
  const firsts = rows.filter((row) => dates[row].endsWith("-01"));
  const labels = new Map(rows.map((row) => [x1(row), formatDate(dates[row])]));
  return {
    title: `${name}: demand, delivery and use in water year ${days.water_year[0]}`,
    legend: [
      { label: "Delivered", color: COLOR.blue, shape: "box" },
      { label: "Waiting for flow", color: COLOR.orange, shape: "box" },
      { label: "Used", color: COLOR.ink, shape: "line" },
      ...(limits ? [{ label: limits, color: COLOR.vermilion, shape: "dashed" as const }] : []),
    ],
    panels(width) {
      const every = Math.ceil(firsts.length / (width / 80));
      const ticks = (firsts.length > 1 ? firsts.filter((_, i) => i % every === 0) : thin(rows, 3)).map(x1);
      const x = { label: null, domain: [0, x2(rows.length - 1)], ticks, tickFormat: (day: number) => labels.get(day) };
      const frame = { ...MARGIN, marginBottom: 26, x };
      return [
        {
          ...frame,
          height: 250,
          y: { label: heading("Daily mean flow", "L/s", units), grid: true, nice: true },
          marks: [
            Plot.rect(rows.filter(delivered), { x1, x2, y1: 0, y2: delivered, fill: COLOR.blue, title }),
            Plot.rect(
              rows.filter((row) => demand(row) > delivered(row)),
              { x1, x2, y1: delivered, y2: demand, fill: COLOR.orange, title },
            ),
            Plot.ruleY(capacity, LIMIT),
            Plot.ruleY([0]),
          ],
        },
        {
          ...frame,
          height: 170,
          y: { label: heading("Used", "m3", units), grid: true, nice: true, ticks: 4 },
          marks: [
            Plot.ruleY(allocation, LIMIT),
            Plot.line(rows, { x: x1, y: used, curve: "step-after", strokeWidth: 2 }),
            Plot.ruleY([0]),
          ],
        },
      ];
    },
  };
}

/** Each field's profit against its share, with the share that it got. */
export function curvesChart({ curves, shares }: UnitFindings, result: FarmResult): Chart {
  const { manifest } = result;
  const fields = distinct(curves, "field").map((label, i) => {
    const color = FIELD_COLORS[i % FIELD_COLORS.length];
    return { label, color, shape: i < FIELD_COLORS.length ? ("line" as const) : ("dashed" as const) };
  });
  const point = (table: Table) => ({
    x: shown(table, "share_m3", manifest),
    y: (row: number) => numbers(table, "profit_alone")[row],
  });
  const title = (row: number) =>
    [fields[row].label, ...describeCells(shares, ["share_m3", "share_mm", "profit_alone"], row, manifest)].join("\n");
  return {
    title: "What each field earns with a share",
    legend: [...fields, { label: "Its share", color: COLOR.ink, shape: "ring" } satisfies LegendItem],
    panels: (width) => ({
      ...MARGIN,
      height: 300,
      x: { label: heading("Share", "m3", manifest.units), ticks: width / 130 },
      y: { label: heading("Mean profit", "money", manifest), grid: true, nice: true },
      marks: [
        ...fields.map(({ label, color, shape }) => {
          const own = where(curves, "field", label);
          const strokeDasharray = shape === "dashed" ? "7 4" : undefined;
          return Plot.line(allRows(own), { ...point(own), stroke: color, strokeWidth: 2, strokeDasharray });
        }),
        Plot.dot(allRows(shares), { ...point(shares), r: 4.5, fill: COLOR.white, stroke: COLOR.ink, title }),
      ],
    }),
  };
}

/** The unit's profit under the best split of any allocation. Its slope is the marginal value of water. */
export function valueChart({ values, means }: UnitFindings, { manifest }: FarmResult): Chart {
  const profit = numbers(values, "profit_alone");
  const x = shown(values, "allocation_m3", manifest);
  return {
    title: "What the unit earns with an allocation",
    legend: [
      { label: "Best split", color: COLOR.blue, shape: "line" },
      { label: "Its allocation", color: COLOR.vermilion, shape: "dashed" },
    ],
    panels: (width) => ({
      ...MARGIN,
      height: 300,
      x: {
        label: heading("Allocation", "m3", manifest.units),
        domain: [0, x(rowCount(values) - 1)],
        ticks: width / 130,
      },
      y: { label: heading("Mean profit", "money", manifest), grid: true, nice: true },
      marks: [
        Plot.ruleX([displayValue(means.allocation_m3, "m3", manifest.units)], LIMIT),
        Plot.line(allRows(values), { x, y: (row: number) => profit[row], stroke: COLOR.blue, strokeWidth: 2 }),
      ],
    }),
  };
}
