/** Profit against water and against risk, and the optima against price. */

import * as Plot from "@observablehq/plot";
import { allRows, numbers } from "../../base/table.js";
import { axisRange, type Chart, NARROW } from "../../report/charts/chart.js";
import { DASHES } from "../../report/charts/legend.js";
import { COLOR } from "../../report/charts/palette.js";
import { columnHeading, counted, displayValue, formatQuantity, heading } from "../../report/format.js";
import { extent, shown } from "../../report/rows.js";
import { describeStrategy, thinByWater } from "../sweep/charts/strategies.js";
import type { Sweep } from "../sweep/groups.js";
import { CHOICE_STYLES, choiceRings } from "./choice-marks.js";
import { optimaAt, type PriceChange } from "./choices.js";
import type { Economics } from "./profit.js";
import { CHOICE_NAMES, type ChoiceName, MULTIPLES, statedPrice, THREE_CHOICES } from "./summary.js";

const MOST_POINTS = 1500;
const PRICE_POINTS = 61;

/** Mean profit of each strategy against the column `along`, with a line through `frontier`. */
function profitCloud(sweep: Sweep, title: string, along: string, names: ChoiceName[], frontier: number[] = []): Chart {
  const { manifest, envelope } = sweep;
  const point = { x: shown(envelope, along, manifest), y: shown(envelope, "profit_per_ha", manifest) };
  const all = allRows(envelope);
  const [cloud, edge] = [all, frontier].map((rows) => thinByWater(sweep, rows, MOST_POINTS, along));
  const rings = choiceRings(sweep, names, point);
  const named = { ...point, title: (row: number) => describeStrategy(sweep, row, [along, "profit_per_ha"]) };
  const range = (read: (row: number) => number) => axisRange(extent(all.map(read)), 2);
  const [least, most] = range(point.y);
  return {
    title,
    subtitle: cloud.length < all.length ? `Thinned to ${counted(cloud.length, "strategy", "strategies")}.` : "",
    legend: [
      { label: "Strategy", shape: "dot", color: COLOR.gray },
      ...(edge.length > 0 ? [{ label: "Frontier", shape: "line", color: COLOR.blue } as const] : []),
      ...rings.legend,
    ],
    panels: (width) => ({
      height: width > NARROW ? 400 : 330,
      marginLeft: 66,
      grid: true,
      x: { label: columnHeading(along, manifest), domain: range(point.x), inset: 18 },
      y: { label: columnHeading("profit_per_ha", manifest), domain: [least, most], inset: 18 },
      marks: [
        Plot.ruleY(least < 0 && most > 0 ? [0] : [], { stroke: COLOR.muted }),
        Plot.dot(cloud, { ...named, r: 2.6, fill: COLOR.gray, fillOpacity: 0.7 }),
        Plot.line(edge, { ...point, stroke: COLOR.blue, strokeWidth: 2 }),
        Plot.dot(edge, { ...named, r: 2.6, fill: COLOR.blue }),
        ...rings.marks(),
      ],
    }),
  };
}

export const profitChart = (sweep: Sweep): Chart =>
  profitCloud(sweep, "Profit against applied water", "applied_mm", THREE_CHOICES);

export function riskChart(sweep: Sweep): Chart {
  const flags = numbers(sweep.envelope, "risk_frontier");
  const frontier = allRows(sweep.envelope).filter((row) => flags[row] === 1);
  return profitCloud(sweep, "Mean profit against risk", "profit_sd_per_ha", [...THREE_CHOICES, "certain"], frontier);
}

/** The water that each goal applies as one price moves. `top` is the row of maximum yield, which no price moves. */
export function priceChart(sweep: Sweep, economics: Economics, kind: keyof PriceChange, top: number): Chart {
  const { manifest, envelope } = sweep;
  const { label, unit, value } = statedPrice(sweep, economics, kind);
  const [from, to] = extent(MULTIPLES[kind]);
  const steps = Array.from({ length: PRICE_POINTS }, (_, i) => {
    const multiple = from + ((to - from) * i) / (PRICE_POINTS - 1);
    const { land, water } = optimaAt(envelope, economics, { [kind]: multiple });
    return { price: multiple * value, yield: top, land, water };
  });
  type Step = (typeof steps)[number];
  const depth = shown(envelope, "applied_mm", manifest);
  const shapes = { yield: "dotted", land: "line", water: "dashed" } as const;
  const goals = ["land", "water", "yield"] as const;
  const x = (step: Step) => displayValue(step.price, unit, manifest);
  const yOf = (goal: keyof typeof shapes) => (step: Step) =>
    step[goal] === undefined ? Number.NaN : depth(step[goal]);
  const domain = axisRange(extent(goals.flatMap((goal) => steps.map(yOf(goal)))), 2);
  return {
    title: `Best depth by ${label.toLowerCase()}`,
    subtitle: `The gray line is at the stated ${formatQuantity(value, unit, manifest)}.`,
    legend: goals.map((goal) => ({ label: CHOICE_NAMES[goal], shape: shapes[goal], color: CHOICE_STYLES[goal].color })),
    panels: () => ({
      height: 280,
      x: { label: heading(label, unit, manifest), ticks: 5 },
      y: { label: columnHeading("applied_mm", manifest), domain, grid: true, nice: true, inset: 6 },
      marks: [
        Plot.ruleX([displayValue(value, unit, manifest)], { stroke: COLOR.gray }),
        ...goals.map((goal) =>
          Plot.line(steps, {
            x,
            y: yOf(goal),
            curve: "step",
            stroke: CHOICE_STYLES[goal].color,
            strokeWidth: 2.2,
            strokeDasharray: DASHES[shapes[goal]],
          }),
        ),
      ],
    }),
  };
}
