import { allRows, numbers, rowCount } from "../../../base/table.js";
import type { Method } from "../../../model/declaration.js";
import type { Chart } from "../../../report/charts/chart.js";
import { counted, listed } from "../../../report/format.js";
import { type Content, html } from "../../../report/markup.js";
import { figure, renderChart, smallFigures } from "../../../report/page/figure.js";
import { chooser, note, renderPage, type Section } from "../../../report/page/frame.js";
import { inputsSection } from "../../../report/page/inputs.js";
import { methodsSection } from "../../../report/page/methods.js";
import { colophon, describeWeather, remarks, waterloggingNotice } from "../../../report/page/provenance.js";
import type { Setting } from "../../../report/page/settings.js";
import { resultColumns, sortableTable, type TableColumn } from "../../../report/page/table.js";
import { axisValues, extent, IF_ANY, present, settingText } from "../../../report/rows.js";
import { ECONOMIC_METHODS, economicsSections } from "../../economics/report.js";
import { bestOfGroups } from "../best.js";
import { envelopeChart } from "../charts/envelope.js";
import { heatMaps, type Outcome, responseCurve, scatterCharts } from "../charts/response.js";
import { sliceGrid } from "../charts/slices.js";
import { thinByWater } from "../charts/strategies.js";
import { waterFateChart } from "../charts/water.js";
import { groupAxes, type Sweep } from "../groups.js";
import { asOneField, hasFields, leadingChoices } from "../region.js";
import { sweepAnswer } from "./answer.js";
import { choiceTitle, fieldColumns, regionSentence, shownFields, tailoringSentence } from "./fields.js";
import type { FittedSweep } from "./fits.js";
import { comparisonSection, fitMethods, fitSection } from "./production.js";
import { leadingColumns } from "./rows.js";

const TITLE = "Crop production function";
const OUTCOMES: Outcome[] = ["relative_yield", "applied_mm"];
const MOST_OTHER_ROWS = 1000;
const MOST_EDGE_ROWS = 2500;
const MOST_FIELD_ROWS = 500;
/** The dots of a sample, in one chart and for all its settings together. */
const MOST_DOTS = { each: 400, all: 2400 };
const MOST_VALUES_LISTED = 8;
/** The close-up shows this much relative yield under the highest, when the whole spans several times more. */
const CLOSE_UP = 0.05;

function sweepMethods(sweep: Sweep): Method[] {
  const { manifest, envelope } = sweep;
  const by = groupAxes(manifest).map(({ label }) => label);
  const settings = sweptSettings(sweep).map(({ value }, i) => `${manifest.axes[i].label} (${value})`);
  const beyond = numbers(envelope, "beyond_deficit_limit").filter(Boolean).length;
  const texts = [
    settings.length > 0 && `The ${strategies(rowCount(envelope))} vary ${listed(settings)}.`,
    "Every strategy meets the same random draws, so strategies differ by their settings alone. A point is a strategy's mean over years and replicates.",
    by.length > 0 && `Strategies are grouped by ${listed(by)}.`,
    `A strategy is on the upper edge if no other${by.length > 0 ? " of its group" : ""} yields more with no more water, or as much with less. The lumped field repeats each strategy on one evenly watered sector per soil, at that soil's mean values.`,
    beyond > 0 &&
      `In ${strategies(beyond)}, the crop's water deficit passes 50% over the season${"stage_deficit" in envelope ? " or a growth stage" : ""}, beyond which the yield response is an extrapolation.`,
  ];
  return texts.filter((text) => text !== false).map((text) => ({ text, literal: true }));
}

const strategies = (count: number) => counted(count, "strategy", "strategies");
const hasLimits = ({ envelope }: Sweep) => numbers(envelope, "relative_yield_low").some(Number.isFinite);

function describeSweep({ manifest, envelope }: Sweep): string {
  const count = strategies(rowCount(envelope));
  const [fewest, most] = extent(numbers(envelope, "seasons"));
  if (manifest.fields) {
    const seasons = `${fewest < most ? `${fewest} to ` : ""}${counted(most, "season")}`;
    return `${count} on ${counted(manifest.fields.count, "field")}, ${most > 1 ? "averaged over" : "for"} ${seasons} in all, on ${describeWeather(manifest)}.`;
  }
  const replicates = Number(manifest.resolved.replicates ?? 1);
  const seasons = `${fewest < most ? `${fewest / replicates} to ` : ""}${counted(most / replicates, "season")}`;
  const sampled = replicates > 1 ? ` and ${replicates} sampled fields` : "";
  return `${count}, ${most > 1 ? "averaged over" : "for"} ${seasons} of ${describeWeather(manifest)}${sampled}.`;
}

export function mainChart(sweep: Sweep, title = TITLE): Chart {
  return envelopeChart(sweep, title, describeSweep(sweep));
}

function closeUp(sweep: Sweep): Content {
  const yields = numbers(sweep.envelope, "relative_yield");
  const [least, most] = extent(yields);
  const floor = most - CLOSE_UP;
  if (most - least < 4 * CLOSE_UP || yields.filter((value) => value >= floor).length < 10) return false;
  const subtitle = `Strategies within ${100 * CLOSE_UP} points of the highest yield, on ${describeWeather(sweep.manifest)}.`;
  return figure(envelopeChart(sweep, "Near the highest yield", subtitle, floor));
}

function strategyColumns({ manifest, envelope }: Sweep, details: string[]): TableColumn[] {
  const names = [...leadingColumns(manifest), ...details, ...IF_ANY];
  return resultColumns(envelope, present(envelope, names), manifest);
}

function bestSection(sweep: Sweep): Section {
  const { envelope } = sweep;
  const details = [
    "irrigations",
    ...(hasLimits(sweep) ? ["relative_yield_low", "relative_yield_high"] : []),
    ...(numbers(envelope, "relative_yield_year_sd").some(Number.isFinite) ? ["relative_yield_year_sd"] : []),
    "application_efficiency",
    "applied_productivity_kg_m3",
    "et_productivity_kg_m3",
  ];
  const sampling = hasLimits(sweep)
    ? "Limits are 95% confidence limits of the mean, from the replicate fields."
    : hasFields(sweep.manifest)
      ? "With replicates, envelope.csv has confidence limits for each field."
      : "One field was sampled, so a strategy has no confidence limits; set replicates to get them.";
  return {
    title: "Best strategies",
    body: [
      note(
        `${sweep.manifest.groups ? "In each group, the" : "The"} highest yield under each of several caps on applied water. ${sampling}`,
      ),
      sortableTable("Best strategies", strategyColumns(sweep, details), bestOfGroups(sweep)),
      closeUp(sweep),
    ],
  };
}

function responseSection(sweep: Sweep): Section | false {
  const title = "Effect of the settings";
  const axes = sweep.manifest.axes.filter((axis) => axisValues(sweep.envelope, axis).length > 1);
  if (axes.length === 0) return false;
  if (axes.length > 1 && axes.some(({ sampled }) => sampled)) {
    const most = Math.min(MOST_DOTS.each, Math.floor(MOST_DOTS.all / axes.length));
    const remark =
      "Each gray dot is a strategy. Blue is the mean of the strategies with about the same value of the setting, over all values of the others.";
    return {
      title,
      body: [note(remark), smallFigures(axes.flatMap((axis) => scatterCharts(sweep, axis, OUTCOMES, most)))],
    };
  }
  if (axes.length === 1)
    return { title, body: smallFigures(OUTCOMES.map((name) => responseCurve(sweep, axes[0], name))) };

  const grid = sliceGrid(sweep, axes);
  const maps = OUTCOMES.map((outcome) => heatMaps(sweep, grid, outcome));
  const views = grid.slices.map(({ label }, i) => ({ label, body: smallFigures(maps.map((charts) => charts[i])) }));
  const remarks = [
    "Each cell is one strategy. The color classes hold about equal numbers of strategies, so their widths differ.",
    ...[grid.x, grid.y].map(
      ({ label, values, count }) =>
        values.length < count && ` ${label} is thinned to ${values.length} of its ${count} values.`,
    ),
    views.length < grid.sliceCount &&
      ` Of ${counted(grid.sliceCount, "combination")} of the other settings, the ${views.length} with the most strategies on the upper edge can be shown.`,
  ];
  return { title, body: [note(remarks), chooser("Other settings held at", views, grid.leading)] };
}

function tableSection(sweep: Sweep): Section {
  const { envelope } = sweep;
  const flags = numbers(envelope, "upper_edge");
  const marked = (row: number) => flags[row] === 1;
  const all = allRows(envelope);
  const edge = all.filter(marked);
  const others = all.filter((row) => !marked(row));
  const kept = [...thinByWater(sweep, edge, MOST_EDGE_ROWS), ...thinByWater(sweep, others, MOST_OTHER_ROWS)];
  const rows = kept.sort((a, b) => a - b);
  const columns = [
    ...strategyColumns(sweep, ["irrigations", "deep_percolation_mm", "runoff_mm", "application_efficiency"]),
    { heading: "Upper edge", isText: true, cell: (row: number) => (marked(row) ? "yes" : "no") },
  ];
  const ofEdge = edge.length > MOST_EDGE_ROWS ? "an even sample of the upper edge" : "the whole upper edge";
  return {
    title: "All strategies",
    body: [
      note([
        html`<span class="screen-only">Click a heading to sort. Shaded rows are on the upper edge.</span>`,
        html`<span class="print-only">Only the upper edge is printed.</span>`,
        rows.length < all.length && ` Thinned to ${strategies(rows.length)}, with ${ofEdge}.`,
        ` ${hasFields(sweep.manifest) ? "region" : "envelope"}.csv has every strategy and variable.`,
      ]),
      sortableTable("All strategies", columns, rows, { marked, printMarkedOnly: true }),
    ],
  };
}

function fieldsSection(whole: Sweep, region: Sweep): Section {
  const choices = leadingChoices(whole);
  const { rows, remark } = shownFields(choices, MOST_FIELD_ROWS);
  const columns = resultColumns(choices, fieldColumns(choices, region), region.manifest);
  return {
    title: "Each field",
    body: [
      html`<p>${tailoringSentence(choices, region)}</p>`,
      note(`${choiceTitle(choices)}${remark}. best.csv has every field and goal, and envelope.csv every strategy.`),
      sortableTable("Each field", columns, rows),
    ],
  };
}

function sweptSettings({ manifest, envelope }: Sweep): Setting[] {
  return manifest.axes.map((axis) => {
    const values = axisValues(envelope, axis);
    if (axis.sampled && typeof values[0] === "string") values.sort();
    const text = (value: number | string) => settingText(value, axis, manifest);
    const range = `${counted(values.length, "value")}, ${text(values[0])} to ${text(values[values.length - 1])}`;
    return { path: axis.path, value: values.length > MOST_VALUES_LISTED ? range : values.map(text).join(", ") };
  });
}

export function renderSweepReport(whole: FittedSweep): string {
  const sweep = asOneField(whole);
  const isRegion = hasFields(whole.manifest);
  const { manifest } = sweep;
  const subtitle = describeSweep(sweep);
  const envelopeCaption = [
    "Each point is a strategy; point at it to see its settings. ",
    manifest.groups
      ? "Each line is a group's upper edge, on which nothing in that group beats a strategy for both water and yield."
      : "Nothing beats a strategy on the upper edge for both water and yield. The lumped field is what a model with no variation within a soil would predict.",
  ];
  const waterCaption =
    "Bars average all the strategies that apply about the same water. A storage change below zero is water that the season drew from the soil.";
  return renderPage({
    kind: "Irrigation strategy sweep",
    title: manifest.name,
    subtitle,
    lead: [
      sweepAnswer(sweep),
      isRegion && note(regionSentence(manifest)),
      remarks(manifest),
      waterloggingNotice(manifest),
      figure(mainChart(sweep), envelopeCaption),
    ],
    sections: [
      isRegion && fieldsSection(whole, sweep),
      comparisonSection(sweep),
      ...economicsSections(sweep),
      bestSection(sweep),
      fitSection(sweep),
      responseSection(sweep),
      { title: "Where the water went", body: figure({ ...waterFateChart(sweep), subtitle }, waterCaption) },
      tableSection(sweep),
      inputsSection(manifest, sweptSettings(sweep)),
      methodsSection(manifest, [...sweepMethods(sweep), ...fitMethods(sweep), ...ECONOMIC_METHODS]),
    ],
    footer: colophon(manifest),
  });
}

export function renderEnvelopeSvg(sweep: Sweep): string {
  const svg = renderChart(mainChart(asOneField(sweep), `${TITLE}: ${sweep.manifest.name}`));
  return `<?xml version="1.0" encoding="UTF-8"?>\n${svg}\n`;
}

export const sweepPages = (sweep: FittedSweep): Record<string, string> => ({
  "report.html": renderSweepReport(sweep),
  "envelope.svg": renderEnvelopeSvg(sweep),
});
