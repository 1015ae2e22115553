/** How an outcome responds to one setting of a space-filling sample, while all the others vary too. */

import * as Plot from "@observablehq/plot";
import { mean } from "simple-statistics";
import { allRows } from "../../../../base/table.js";
import { type AxisColumn, describeColumn } from "../../../../base/variables.js";
import { groupBy } from "../../../../math/group-by.js";
import { categoryAxis } from "../../../../report/charts/category-axis.js";
import { axisRange, type Chart } from "../../../../report/charts/chart.js";
import { COLOR } from "../../../../report/charts/palette.js";
import { columnHeading, counted } from "../../../../report/format.js";
import { axisValues, describeCells, describeSettings, extent, shown, thin } from "../../../../report/rows.js";
import type { Sweep } from "../../groups.js";
import type { Outcome } from "./response.js";
import { thinByWater } from "./strategies.js";

const CLASSES = 8;
const MOST_NAMES = 40;

/** A chart for each outcome, with at most `most` dots. The means take in every strategy. */
export function scatterCharts(sweep: Sweep, axis: AxisColumn, outcomes: Outcome[], most: number): Chart[] {
  const { manifest, envelope } = sweep;
  const settings = envelope[axis.column];
  const isText = Array.isArray(settings);
  // Sampled text is a date, which sorts as it is written.
  const listed = isText && axis.sampled ? axisValues(envelope, axis).sort() : axisValues(envelope, axis);
  const values = isText && !axis.sampled ? thin(listed, MOST_NAMES) : listed.filter((value) => !Number.isNaN(value));
  const ranks = new Map(values.map((value, rank) => [value, rank]));
  const rank = (row: number) => ranks.get(settings[row]) as number;
  const all = allRows(envelope).filter((row) => ranks.has(settings[row]));
  const x = isText ? rank : shown(envelope, axis.column, manifest);
  const classCount = Math.min(values.length, axis.sampled ? CLASSES : MOST_NAMES);
  const classes = [...groupBy(all, (row) => Math.floor((rank(row) * classCount) / values.length)).values()];
  const middles = classes.map((rows) => (isText ? Math.round(mean(rows.map(x))) : mean(rows.map(x))));
  const dots = thinByWater(sweep, all, most);
  const label = columnHeading(axis.column, manifest);

  return outcomes.map((outcome) => {
    const y = shown(envelope, outcome, manifest);
    const means = classes.map((rows, i) => [middles[i], mean(rows.map(y))]).sort(([a], [b]) => a - b);
    const title = (row: number) =>
      [
        `Strategy ${envelope.strategy[row]}`,
        ...describeSettings(envelope, row, manifest, [axis]),
        ...describeCells(envelope, [outcome], row, manifest),
      ].join("\n");
    return {
      title: `${describeColumn(outcome).label} against ${axis.label}`,
      subtitle:
        dots.length < all.length ? `Dots are thinned to ${counted(dots.length, "strategy", "strategies")}.` : "",
      panels(width) {
        const along = isText
          ? categoryAxis("x", label, values.map(String), width - 90)
          : { scale: { label, inset: 8 }, margin: 44 };
        const domain = axisRange(extent([...dots.map(y), ...means.map(([, value]) => value)]), 2);
        const marks = [
          Plot.dot(dots, { x, y, r: 2.2, fill: COLOR.gray, fillOpacity: 0.65, title }),
          isText && !axis.sampled ? null : Plot.line(means, { stroke: COLOR.blue, strokeWidth: 2 }),
          Plot.dot(means, { r: 3.5, fill: COLOR.blue }),
        ];
        const yScale = { label: columnHeading(outcome, manifest), domain, grid: true, nice: true, inset: 6 };
        return [{ height: 210 + along.margin, marginBottom: along.margin, x: along.scale, y: yScale, marks }];
      },
    };
  });
}
