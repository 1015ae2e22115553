import { fileName } from "../../scenario/file-paths.js";
import type { Comparison } from "../../weather/compare/compare.js";
import { describePeriod, spanOf } from "../../weather/gaps.js";
import { courseChart, errorChart, scatterCharts } from "../charts/et-methods.js";
import { counted } from "../format.js";
import { html } from "../markup.js";
import { figure, smallFigures } from "../page/figure.js";
import { answer, chooser, note, noticeList, renderPage } from "../page/frame.js";
import { textTable } from "../page/table.js";
import {
  describeGauge,
  GAUGE_LABELS,
  gaugeListings,
  type Listing,
  leftOutListings,
  rankListings,
  type Units,
  verdict,
} from "./compare-rows.js";

const listing = ({ title, rows, note: text }: Listing) => [
  html`<h3>${title}</h3>`,
  textTable(title, rows),
  text && note(text),
];

export function renderCompareReport(
  comparison: Comparison,
  { scenario, warnings, units, seed }: { scenario: string | null; warnings: string[]; units: Units; seed: number },
): string {
  const { summary, record, series, trusted } = comparison;
  const ranks = summary.methods.length > 0;
  const courses = series
    .filter((one) => one !== trusted)
    .map((one) => ({ label: one.method, body: figure(courseChart(comparison, one, units)) }));
  return renderPage({
    kind: "Reference ET compared",
    title: fileName(record.source),
    subtitle: `${counted(record.days, "day")}, ${describePeriod(spanOf(record))}.`,
    lead: [answer(verdict(summary, units)), noticeList(counted(warnings.length, "warning"), warnings)],
    sections: [
      ranks && {
        title: "Ranking",
        body: [rankListings(summary, units).map(listing), figure(errorChart(comparison, units))],
      },
      scenario !== null && {
        title: "For a scenario",
        body: [
          note("Each day takes the first of these methods that has its data."),
          html`<pre class="scroll" style="font-size: 13px" tabindex="0">${scenario}</pre>`,
        ],
      },
      courses.length > 0 && { title: "Through time", body: chooser("Method", courses, 0) },
      ...summary.gauges.map((study) => ({
        title: GAUGE_LABELS[study.gauge],
        body: [html`<p>${describeGauge(study, units)}</p>`, gaugeListings(study, units).map(listing)],
      })),
      ranks && { title: "Day by day", body: smallFigures(scatterCharts(comparison, units)) },
      { title: "Left out", body: leftOutListings(summary).map(listing) },
    ],
    footer: `Drawn by catchcan weather compare with seed ${seed}. The ranking follows Azhar (2001), and the tests of gauges Gleason (2013). daily.csv holds every method's values.`,
  });
}
