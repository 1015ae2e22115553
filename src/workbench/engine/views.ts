/** Results as the page shows them, drawn by the reports' code. */

import * as Plot from "@observablehq/plot";
import { numbers, rowCount } from "../../base/table.js";
import type { Chart } from "../../report/charts/chart.js";
import { DASHES } from "../../report/charts/legend.js";
import { shorten } from "../../report/charts/svg.js";
import { type Display, displayValue } from "../../report/format.js";
import { html } from "../../report/markup.js";
import { renderChart } from "../../report/page/figure.js";
import { remarks } from "../../report/page/provenance.js";
import { describeSettings, extent } from "../../report/rows.js";
import { profitChart } from "../../studies/economics/charts.js";
import { choicesOf } from "../../studies/economics/choices.js";
import { chosenRows, isPriced, THREE_CHOICES } from "../../studies/economics/summary.js";
import { STUDIES } from "../../studies/index.js";
import { runPage } from "../../studies/run/report.js";
import type { RunResult } from "../../studies/run/result.js";
import { edgeRows } from "../../studies/sweep/best.js";
import { groupsOf, type Sweep } from "../../studies/sweep/groups.js";
import { asOneField } from "../../studies/sweep/region.js";
import { sweepAnswer } from "../../studies/sweep/report/answer.js";
import { mainChart } from "../../studies/sweep/report/page.js";
import { summaryRows } from "../../studies/sweep/report/rows.js";
import { PIN_STYLES } from "../pin-styles.js";
import type { EnvelopeView, Look, Pin } from "./messages.js";

const LONGEST_LABEL = 40;

/** An envelope's chart with earlier edges drawn over it, on axes that hold them all. */
function withPins(chart: Chart, pins: readonly Pin[], display: Display): Chart {
  const lines = pins.map(({ label, appliedMm, relativeYield }, i) => ({
    ...PIN_STYLES[i],
    label: `Pinned: ${shorten(label, LONGEST_LABEL)}`,
    points: appliedMm.map((mm, at) => [
      displayValue(mm, "mm", display),
      displayValue(relativeYield[at], "fraction", display),
    ]),
  }));
  const widened = (axis: Plot.ScaleOptions | undefined, along: number) => ({
    ...axis,
    domain: extent([...(axis?.domain ?? []), ...lines.flatMap(({ points }) => points.map((point) => point[along]))]),
  });
  const marks = () =>
    lines.map(({ points, color, shape }) =>
      points.length > 1
        ? Plot.line(points, {
            stroke: color,
            strokeWidth: 2,
            strokeDasharray: DASHES[shape],
            ariaLabel: () => "pinned",
          })
        : Plot.dot(points, { fill: color, r: 5, symbol: "diamond" }),
    );
  return {
    ...chart,
    legend: [...(chart.legend ?? []), ...lines],
    panels: (width) =>
      [chart.panels(width)].flat().map((panel) => ({
        ...panel,
        x: widened(panel.x, 0),
        y: widened(panel.y, 1),
        marks: [...(panel.marks ?? []), ...marks()],
      })),
  };
}

/** Of a run's report: the settings are in the other pane, and the methods in the report to download. */
const LEFT_OUT = ["Inputs", "Methods"];

export function envelopeView(whole: Sweep, { width, pins }: Look, coarse?: string): EnvelopeView {
  const sweep = asOneField(whole);
  const { manifest, envelope } = sweep;
  const strategy = numbers(envelope, "strategy");
  const edges = groupsOf(sweep).map(({ rows }) => edgeRows(envelope, rows));
  // A NaN breaks a pinned line between one group's edge and the next.
  const alongEdge = (name: string) =>
    edges.flatMap((rows, i) => [...(i > 0 ? [Number.NaN] : []), ...rows.map((row) => numbers(envelope, name)[row])]);
  const chart = mainChart(sweep);
  const title = coarse ? `${chart.title} (coarse)` : chart.title;
  const compared = isPriced(envelope) && rowCount(envelope) > 1;
  const goals = compared ? chosenRows(choicesOf(envelope), THREE_CHOICES) : [];
  return {
    name: manifest.name,
    coarse,
    strategies: rowCount(envelope),
    markup: {
      envelope: renderChart(withPins({ ...chart, title }, pins, manifest), width),
      profit: compared ? renderChart(profitChart(sweep), width) : undefined,
      answer: html`${sweepAnswer(sweep)}`.text,
      cautions: html`${remarks(manifest)}`.text,
    },
    best: summaryRows(sweep),
    goals: goals.map(({ label, row }) => ({ label, strategy: strategy[row] })),
    edge: {
      strategies: edges.flat().map((row) => strategy[row]),
      appliedMm: alongEdge("applied_mm"),
      relativeYield: alongEdge("relative_yield"),
    },
    commands: STUDIES.filter(({ name, settings }) => settings && manifest.scenario[name]).map(({ name }) => name),
  };
}

export function seasonParts(run: RunResult, wanted?: number) {
  const years = [...new Set(numbers(run.results, "year"))];
  const year = years.find((year) => year === wanted) ?? years[0];
  // The sweep's cautions are on the page already.
  const { lead, sections } = runPage({ ...run, manifest: { ...run.manifest, warnings: [], notes: [] } }, { year });
  const parts = sections.map(
    (section) => section && !LEFT_OUT.includes(section.title) && html`<h3>${section.title}</h3>${section.body}`,
  );
  const settings = describeSettings(run.results, 0, run.manifest).join("; ");
  return { years, year, settings, markup: html`${lead}${parts}`.text };
}
