/** Results as the page shows them, drawn by the reports' code. */

import { numbers, rowCount } from "../../base/table.js";
import { html } from "../../report/markup.js";
import { renderChart } from "../../report/page/figure.js";
import { remarks } from "../../report/page/provenance.js";
import { describeSettings } from "../../report/rows.js";
import { choicesOf } from "../../studies/economics/choices.js";
import { profitChart } from "../../studies/economics/report/charts.js";
import { chosenRows, isPriced, THREE_CHOICES } from "../../studies/economics/report/findings.js";
import { STUDIES } from "../../studies/index.js";
import { runPage } from "../../studies/run/report/page.js";
import type { RunResult } from "../../studies/run/result.js";
import { edgeRows } from "../../studies/sweep/best.js";
import { groupsOf, type Sweep } from "../../studies/sweep/groups.js";
import { asOneField } from "../../studies/sweep/region.js";
import { sweepAnswer } from "../../studies/sweep/report/answer.js";
import { mainChart } from "../../studies/sweep/report/page.js";
import { summaryRows } from "../../studies/sweep/report/rows.js";
import type { EnvelopeView, Look } from "./messages.js";
import { withPins } from "./pins.js";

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
