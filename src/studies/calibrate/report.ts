import { toRows } from "../../base/table.js";
import { oneToOneChart, type Pair, rangeOf, soilWaterChart } from "../../report/charts/agreement.js";
import { counted, displayUnit, displayValue, formatQuantity, heading, listed } from "../../report/format.js";
import { type Content, html } from "../../report/markup.js";
import { smallFigures } from "../../report/page/figure.js";
import { answer, chooser, keyFigures, note, notice, renderPage } from "../../report/page/frame.js";
import { inputsSection } from "../../report/page/inputs.js";
import { methodsSection } from "../../report/page/methods.js";
import { colophon, describeWeather, remarks } from "../../report/page/provenance.js";
import { textTable } from "../../report/page/table.js";
import type { CalibrateResult } from "./result.js";
import { describeSearch, parameterRows, type Row, scoreRows, seriesLabel } from "./summary.js";

type Units = CalibrateResult["manifest"]["units"];

const CHARTS_A_VIEW = 12;
const MOST_CHARTS = 120;

function pairOf(row: Row, units: Units): Pair {
  const unit = String(row.unit);
  const [measured, before, after, heldOut] = [row.measured, row.before, row.after, row.cross_validated].map((value) =>
    displayValue(Number(value), unit, units),
  );
  const shown = (value: number | string) => formatQuantity(Number(value), unit, units);
  const title = `Treatment ${row.treatment}, ${row.date || row.year}\nMeasured ${shown(row.measured)}, after ${shown(row.after)}`;
  return { title, date: String(row.date), measured, before, after, heldOut };
}

const ofSeries = (rows: Row[], { variable, depth_mm: depth }: Row) =>
  rows.filter((row) => row.variable === variable && Object.is(row.depth_mm, depth));

function throughTime(series: Row, readings: Row[], days: Row[], units: Units): Content {
  const seasonOf = ({ treatment, year }: Row) => `Treatment ${treatment}, ${year}`;
  const seasons = [...new Set(days.map(seasonOf))];
  const pairs = (rows: Row[]) => rows.map((row) => pairOf(row, units));
  const axis = {
    label: heading(seriesLabel(series, units), "mm", units),
    domain: rangeOf(pairs([...readings, ...days]).flatMap(({ measured, before, after }) => [measured, before, after])),
    reverse: series.variable === "depletion",
  };
  const charts = seasons.slice(0, MOST_CHARTS).map((season) => {
    const own = (rows: Row[]) => pairs(rows.filter((row) => seasonOf(row) === season));
    return soilWaterChart(season, axis, own(days), own(readings));
  });
  const views = Array.from({ length: Math.ceil(charts.length / CHARTS_A_VIEW) }, (_, view) => {
    const shown = charts.slice(view * CHARTS_A_VIEW, (view + 1) * CHARTS_A_VIEW);
    return { label: `From ${shown[0].title}`, body: smallFigures(shown) };
  });
  return [
    chooser("Seasons", views, 0),
    seasons.length > MOST_CHARTS && note(`These are the first ${MOST_CHARTS} seasons. daily.csv has them all.`),
  ];
}

export function renderCalibrateReport(result: CalibrateResult): string {
  const { manifest, search } = result;
  const { units } = manifest;
  const [scores, predictions, daily, parameters] = [
    result.scores,
    result.predictions,
    result.daily,
    result.parameters,
  ].map((table) => toRows(table));
  const judged = search.folds > 0 ? "cross-validated" : "after";
  const allSeries = scores.filter(({ stage }) => stage === "after");
  const rmse = (series: Row, stage: string) => {
    const score = ofSeries(scores, series).find((row) => row.stage === stage);
    return formatQuantity(Number(Number(score?.rmse).toPrecision(3)), String(series.unit), units);
  };
  const flagged = parameters.filter(({ flags }) => flags !== "");
  const doubts = [...result.cautions, ...flagged.map(({ parameter, flags }) => `${parameter}: ${flags}.`)];
  const soilWater = allSeries.filter((series) => ofSeries(daily, series).length > 0);

  return renderPage({
    kind: "Calibration",
    title: manifest.name,
    subtitle: `${describeSearch(result)}, on ${describeWeather(manifest)}.`,
    lead: [
      answer(
        `With ${counted(parameters.length, "setting")} fitted, these are the errors (RMSE) on ${search.folds > 0 ? `${search.groupedBy}s that the fit did not see` : "the measurements that were fitted"}.`,
      ),
      keyFigures(
        allSeries.map((series) => ({
          label: seriesLabel(series, units),
          value: rmse(series, judged),
          detail: `${rmse(series, "before")} before the fit`,
        })),
      ),
      doubts.length > 0 && notice(html`<ul>${doubts.map((doubt) => html`<li>${doubt}</li>`)}</ul>`),
      remarks(manifest),
    ],
    sections: [
      {
        title: "Fitted settings",
        body: [
          textTable("Fitted settings", parameterRows(result)),
          note(
            `Intervals come from leaving out one ${search.groupedBy} at a time (a jackknife, on the model made linear about the fit), so the readings of one ${search.groupedBy} need not be independent. They miss any error that all ${search.groupedBy}s share, such as a fault in the weather or in the model. calibrated.yaml is the scenario with the fitted values.`,
          ),
        ],
      },
      {
        title: "Scores",
        body: [
          textTable("Scores", scoreRows(result)),
          note(
            "Bias is simulated less measured. RMSE (%) is of the measured mean. NSE is the Nash-Sutcliffe efficiency and d is Willmott's index of agreement; 1 is a perfect match. Cross-validated scores come from new fits that never saw the measurements they predict.",
          ),
        ],
      },
      {
        title: "Measured against simulated",
        body: smallFigures(
          allSeries.map((series) =>
            oneToOneChart(
              seriesLabel(series, units),
              `RMSE ${rmse(series, "before")} before, ${rmse(series, "after")} after`,
              displayUnit(String(series.unit), units),
              ofSeries(predictions, series).map((row) => pairOf(row, units)),
            ),
          ),
        ),
      },
      soilWater.length > 0 && {
        title: "Soil water through time",
        body: soilWater.map((series) =>
          throughTime(series, ofSeries(predictions, series), ofSeries(daily, series), units),
        ),
      },
      { ...inputsSection(manifest), title: "First treatment, before the fit" },
      methodsSection(manifest, [
        {
          text: "Settings are fitted within their bounds by CMA-ES with restarts. The search minimizes the weighted sum, over the variables, of mean squared error divided by the variance of the measurements. Replicate plots count by their mean.",
        },
        {
          literal: true,
          text: `A range given above for a fitted setting is its bounds. The fitted values are ${listed(toRows(result.parameters).map(({ parameter, written }) => `${parameter} = ${written}`))}.`,
        },
      ]),
    ],
    footer: colophon(manifest),
  });
}
