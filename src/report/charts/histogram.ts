import * as Plot from "@observablehq/plot";
import { allRows, numbers, type Table } from "../../base/table.js";
import { describeColumn } from "../../base/variables.js";
import { groupBy } from "../../math/group-by.js";
import { roundStep, tidy } from "../../math/numbers.js";
import { weightedMean, weightedSd } from "../../math/weighted.js";
import { columnHeading, type Display, formatQuantity, withUnit } from "../format.js";
import { extent, shown } from "../rows.js";
import type { Chart } from "./chart.js";
import { COLOR } from "./palette.js";

export interface ValueClass {
  from: number;
  to: number;
  rows: number[];
}

/** Sorts rows into at most about `most` classes of one round width. Only classes that hold a row are returned. */
export function classify(rows: number[], value: (row: number) => number, most: number): ValueClass[] {
  const [least, greatest] = extent(rows.map(value));
  // Differences under a thousandth of the values are not worth classes of their own.
  const span = Math.max(greatest - least, Math.abs(greatest) / 1000, 0.01);
  const step = roundStep(span / most);
  // The greatest value closes the last class, so that a yield of 100% does not open one above it.
  const last = Math.max(Math.ceil(tidy(greatest / step)) - 1, least >= 0 ? 0 : -Infinity);
  const groups = groupBy(rows, (row) => Math.min(last, Math.floor(tidy(value(row) / step))));
  return [...groups]
    .sort(([a], [b]) => a - b)
    .map(([index, members]) => ({ from: tidy(index * step), to: tidy((index + 1) * step), rows: members }));
}

/** How a column of one season's sectors is spread over the field, each sector counting by its share of the area. */
export function sectorHistogram(sectors: Table, name: string, season: string, display: Display): Chart {
  const { units } = display;
  const { label, unit } = describeColumn(name);
  const [values, weights] = [numbers(sectors, name), numbers(sectors, "weight")];
  const rows = allRows(sectors);
  const [mean, sd] = [weightedMean(values, weights), weightedSd(values, weights)];

  const bars = classify(rows, shown(sectors, name, display), 20).map(({ from, to, rows: members }) => {
    const share = members.reduce((sum, row) => sum + weights[row], 0);
    const title = `${withUnit(`${from} to ${to}`, unit, units)}\n${formatQuantity(share, "fraction", units)} of the field`;
    return { from, to, title, percent: 100 * share };
  });
  const spread = bars.length > 1;
  return {
    title: label,
    subtitle: `${season}: mean ${formatQuantity(mean, unit, units)}, SD ${formatQuantity(sd, unit, units)}`,
    panels: () => ({
      height: 210,
      x: spread
        ? { label: columnHeading(name, display), ticks: 5 }
        : { label: columnHeading(name, display), padding: 0.8, tickFormat: () => formatQuantity(mean, unit, units) },
      y: { label: "Share of the field (%)", grid: true, nice: true, ticks: 4 },
      marks: [
        spread
          ? Plot.rectY(bars, {
              x1: "from",
              x2: "to",
              y2: "percent",
              y1: 0,
              fill: COLOR.blue,
              title: "title",
              inset: 0.5,
            })
          : Plot.barY(bars, { x: "from", y: "percent", fill: COLOR.blue }),
        Plot.ruleY([0]),
      ],
    }),
  };
}
