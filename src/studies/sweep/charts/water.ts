import * as Plot from "@observablehq/plot";
import { allRows, fromRows, numbers, selectRows, type Table } from "../../../base/table.js";
import type { Chart } from "../../../report/charts/chart.js";
import { classify } from "../../../report/charts/histogram.js";
import { COLOR, WATER_FATES } from "../../../report/charts/palette.js";
import {
  columnHeading,
  counted,
  type Display,
  describeShown,
  displayValue,
  formatQuantity,
  formatValue,
  heading,
  isShown,
  withUnit,
} from "../../../report/format.js";
import { columnMean, shown } from "../../../report/rows.js";
import type { Sweep } from "../groups.js";

const BALANCE = [{ column: "applied_mm", color: COLOR.blue }, { column: "rain_mm", color: COLOR.sky }, ...WATER_FATES];

/** Where the water went, averaged over the strategies in each class of applied water. One class is a plain balance. */
export function waterFateChart({ manifest, envelope }: Sweep): Chart {
  const { units } = manifest;
  const drawn = WATER_FATES.filter(({ column }) => isShown(column, manifest));
  const labelOf = (column: string) => describeShown(column, manifest).label;
  const fates = Object.fromEntries(drawn.map(({ column }) => [column, envelope[column]]));
  const classes = classify(allRows(envelope), shown(envelope, "applied_mm", manifest), 24);
  if (classes.length === 1) {
    const means = Object.fromEntries(BALANCE.map(({ column }) => [column, columnMean(envelope, column)]));
    return waterBalanceChart(fromRows([means]), 0, manifest);
  }
  const pieces = classes.flatMap(({ from, to, rows }) => {
    const members = selectRows(fates, rows);
    const applied = withUnit(`${from} to ${to}`, "mm", units);
    const about = `${applied} applied, mean of ${counted(rows.length, "strategy", "strategies")}`;
    return drawn.map(({ column, color }) => {
      const mean = columnMean(members, column);
      const title = `${about}\n${labelOf(column)}: ${formatQuantity(mean, "mm", units)}`;
      return { from, to, color, title, depth: displayValue(mean, "mm", units) };
    });
  });
  const bars = { x: "from", x1: "from", x2: "to", y: "depth", fill: "color", title: "title" };
  return {
    title: "Irrigation and rain, by destination",
    legend: drawn.map(({ column, color }) => ({ label: labelOf(column), color, shape: "box" })),
    panels: () => ({
      height: 340,
      marginLeft: 66,
      x: { label: columnHeading("applied_mm", manifest) },
      y: { label: heading("Season total", "mm", units), grid: true, nice: true },
      marks: [Plot.rectY(pieces, { ...bars, insetLeft: 1, insetRight: 1 }), Plot.ruleY([0])],
    }),
  };
}

/** A bar for each term of one season's balance: `row` of a table of results. */
export function waterBalanceChart(results: Table, row: number, display: Display): Chart {
  const bars = BALANCE.filter(({ column }) => isShown(column, display)).map(({ column, color }) => {
    const total = numbers(results, column)[row];
    const { label } = describeShown(column, display);
    const [depth, text] = [displayValue(total, "mm", display.units), formatValue(total, "mm", display.units)];
    return { label, color, depth, text, end: Math.max(0, depth) };
  });
  const depths = bars.map(({ depth }) => depth);
  return {
    title: "Water balance",
    panels: (width) => ({
      height: 280,
      marginLeft: 112,
      marginRight: 48,
      x: {
        label: heading("Season total", "mm", display.units),
        domain: [Math.min(0, ...depths), Math.max(1, ...depths)],
        ticks: width / 110,
        grid: true,
      },
      y: { label: null, domain: bars.map(({ label }) => label), tickSize: 0, padding: 0.25 },
      marks: [
        Plot.barX(bars, { x: "depth", y: "label", fill: "color" }),
        Plot.text(bars, { x: "end", y: "label", text: "text", textAnchor: "start", dx: 5 }),
        Plot.ruleX([0]),
      ],
    }),
  };
}
