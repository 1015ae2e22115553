import { InputError } from "../../base/problem.js";
import { allRows, numbers, rowCount, selectRows, type Table } from "../../base/table.js";
import { sectorHistogram } from "../../report/charts/histogram.js";
import { counted, cropUse, formatDate, formatQuantity } from "../../report/format.js";
import { type Content, html } from "../../report/markup.js";
import { figure, smallFigures } from "../../report/page/figure.js";
import { answer, keyFigures, note, type Page, renderPage, type Section } from "../../report/page/frame.js";
import { inputsSection } from "../../report/page/inputs.js";
import { methodsSection } from "../../report/page/methods.js";
import { colophon, describeWeather, remarks, waterloggingNotice } from "../../report/page/provenance.js";
import { resultColumns, sortableTable } from "../../report/page/table.js";
import { columnMean, extent, quantity, thin } from "../../report/rows.js";
import { valueAt } from "../../scenario/paths.js";
import { ECONOMIC_METHODS, runRiskSection } from "../economics/report.js";
import { isPriced } from "../economics/summary.js";
import { waterBalanceChart } from "../sweep/charts/water.js";
import { FALLOW_COLUMNS } from "../totals.js";
import { depletionChart, stressChart } from "./charts.js";
import type { RunResult } from "./result.js";
import { seasonTotalsIn } from "./summary.js";

const HISTOGRAMS = ["soil_depth_mm", "awhc", "received_mm", "deep_percolation_mm", "et_mm", "relative_yield"];
/** Of the table of seasons, which would grow too wide. */
const LEFT_OUT = ["adequacy", "storage_change_mm", "applied_productivity_kg_m3", "et_productivity_kg_m3"];
const MOST_SEASON_ROWS = 2000;

/** The part of a run that belongs to one year on the first replicate field. */
function selectSeason(run: RunResult, year: number): RunResult {
  const years = [...new Set(numbers(run.results, "year"))];
  if (!years.includes(year)) {
    const choices = years.length > 12 ? `${years.length} years from ${extent(years).join(" to ")}` : years.join(", ");
    throw new InputError({ message: `This run has no season in year ${year}. Choose one that it has: ${choices}.` });
  }
  const select = (table: Table): Table => {
    const [years, replicates] = [numbers(table, "year"), numbers(table, "replicate")];
    const rows = allRows(table).filter((row) => years[row] === year && replicates[row] === 0);
    return selectRows(table, rows);
  };
  const [results, daily, sectors, irrigations] = [run.results, run.daily, run.sectors, run.irrigations].map(select);
  return { manifest: run.manifest, results, daily, sectors, irrigations };
}

function runAnswer({ manifest, results }: RunResult, season: RunResult, seasonName: string): Content {
  const read = (name: string) => quantity(season.results, name, 0, manifest);
  const percent = (value: number) => formatQuantity(value, "fraction", manifest.units);
  const passes = numbers(season.results, "irrigations")[0];
  const water =
    passes > 0
      ? html`<strong>${read("applied_mm")}</strong> over ${counted(passes, "pass", "passes")}`
      : "no irrigation";
  const seasons = rowCount(results);
  const meanWater = formatQuantity(columnMean(results, "applied_mm"), "mm", manifest.units);
  const range = extent(numbers(results, "relative_yield")).map(percent).join(" to ");
  const weighed = "yield_t_ha" in results && ` (${read("yield_t_ha")})`;
  const immature = "immature" in results ? numbers(results, "immature").filter((flag) => flag === 1).length : 0;
  return [
    answer([
      html`In ${seasonName}, the field gave <strong>${read("relative_yield")}</strong> of maximum yield${weighed} with ${water} and ${read("rain_mm")} of rain.`,
      seasons > 1 &&
        html` Over ${counted(seasons, "season")}, it averaged <strong>${percent(columnMean(results, "relative_yield"))}</strong> (${range}) with <strong>${meanWater}</strong>.`,
      immature > 0 &&
        ` The crop did not mature${seasons > 1 ? ` in ${immature} of them` : ""}, which these yields do not count as a loss.`,
    ]),
    keyFigures([
      ...(isPriced(results)
        ? [{ label: "Profit", value: read("profit_per_ha"), detail: `after ${read("water_cost_per_ha")} for water` }]
        : []),
      {
        label: "ET",
        value: read("et_mm"),
        detail:
          manifest.coefficients === "mean"
            ? `of a potential ${read("potential_transpiration_mm")}`
            : `${read("transpiration_mm")} of it transpired`,
      },
      {
        label: "Application efficiency",
        value: read("application_efficiency"),
        detail: "not lost to spray, runoff or percolation",
      },
      {
        label: "Adequacy",
        value: read("adequacy"),
        detail: `of the field at 95% of potential ${cropUse(manifest)} or more`,
      },
      {
        label: "Stress days",
        value: String(numbers(season.results, "stress_days")[0]),
        detail: `under 95% of potential ${cropUse(manifest)}`,
      },
    ]),
  ];
}

function balanceSection({ manifest, results }: RunResult, subtitle: string): Section {
  const error = Math.abs(numbers(results, "balance_error_mm")[0]);
  const closure = error < 1e-6 ? "under a millionth of a millimeter" : `${error.toPrecision(2)} mm`;
  const caption = `Applied water and rain equal the sum of the other terms; the error is ${closure}. A storage change below zero is water that the season drew from the soil.`;
  const runoff = [
    valueAt(manifest.resolved, "system.type") === "surface" && " Runoff includes tail water.",
    valueAt(manifest.resolved, "field.soil_model") === "layered" && " Rain that is not effective counts as runoff.",
  ];
  return {
    title: "Where the water went",
    body: figure(
      { ...waterBalanceChart(results, 0, manifest), subtitle },
      [caption, ...runoff].filter(Boolean).join(""),
    ),
  };
}

function fieldSection({ manifest, sectors }: RunResult, label: string): Section {
  const count = rowCount(sectors);
  return {
    title: "Across the field",
    body:
      count === 1
        ? [
            note("The field is one sector, so there is no spread to draw."),
            sortableTable("The one sector", resultColumns(sectors, HISTOGRAMS, manifest), [0]),
          ]
        : [
            note(
              `${counted(count, "sector")}, each counted by its share of the area. AWHC is available water holding capacity, by volume.`,
            ),
            smallFigures(HISTOGRAMS.map((name) => sectorHistogram(sectors, name, label, manifest))),
          ],
  };
}

function logSection({ manifest, irrigations }: RunResult): Section {
  const title = "Irrigation log";
  if (rowCount(irrigations) === 0) return { title, body: note("No irrigation was applied in this season.") };
  const date = (row: number) => String(irrigations.date[row]);
  const figures = ["start_h", "duration_h", "monitored_depletion", "requested_mm", "depth_mm", "applied_mm", "limit"];
  const columns = [
    ...resultColumns(irrigations, ["pass"], manifest),
    { heading: "Date", isText: true, key: date, cell: (row: number) => formatDate(date(row)) },
    ...resultColumns(irrigations, figures, manifest),
  ];
  const marked = (row: number) => irrigations.limit[row] !== "none";
  return {
    title,
    body: [
      note(
        "Depths are gross. In shaded rows, a limit changed the depth asked for. Applied water falls short of the depth when the season ends during a pass.",
      ),
      sortableTable(title, columns, allRows(irrigations), { marked }),
    ],
  };
}

function seasonsSection({ manifest, results }: RunResult, year: number): Section | false {
  if (rowCount(results) === 1) return false;
  const [years, replicates] = [numbers(results, "year"), numbers(results, "replicate")];
  const keys = replicates.some((replicate) => replicate > 0) ? ["year", "replicate"] : ["year"];
  const totals = seasonTotalsIn(results, manifest).filter((name) => !LEFT_OUT.includes(name));
  const rows = thin(allRows(results), MOST_SEASON_ROWS);
  const marked = (row: number) => years[row] === year && replicates[row] === 0;
  return {
    title: "All seasons",
    body: [
      note([
        "The shaded season is the one drawn above.",
        rows.length < rowCount(results) && ` Thinned to ${counted(rows.length, "season")}; results.csv has them all.`,
      ]),
      sortableTable("All seasons", resultColumns(results, [...keys, ...totals], manifest), rows, { marked }),
    ],
  };
}

function fallowSection({ manifest, results }: RunResult): Section | false {
  if (!(FALLOW_COLUMNS[0] in results)) return false;
  const [rain, replicates] = [numbers(results, FALLOW_COLUMNS[0]), numbers(results, "replicate")];
  const rows = allRows(results).filter((row) => replicates[row] === 0 && !Number.isNaN(rain[row]));
  const title = "Between the seasons";
  return {
    title,
    body: [
      note(
        "Water carries over through a bare fallow before each of these years, on the first sampled field. The first year has none, and starts from the initial depletion.",
      ),
      sortableTable(title, resultColumns(results, ["year", ...FALLOW_COLUMNS], manifest), thin(rows, MOST_SEASON_ROWS)),
    ],
  };
}

/** The dates of a forage's cuts, with two digits to the month and the day. */
const cutsOf = ({ manifest }: RunResult): string[] =>
  [valueAt(manifest.resolved, "crop.cuts") ?? []].flat().map((cut) =>
    String(cut)
      .trim()
      .replace(/\b\d\b/g, "0$&"),
  );

/** Draws one season, by default the first, and tabulates them all. */
export function runPage(run: RunResult, options: { year?: number } = {}): Page {
  const { manifest, results } = run;
  const year = options.year ?? numbers(results, "year")[0];
  const season = selectSeason(run, year);
  const seasonName = manifest.weather.generated ? `generated season ${year}` : String(year);
  const replicated = numbers(results, "replicate").some((replicate) => replicate > 0);
  const label = `${manifest.weather.generated ? "Generated season" : "Season of"} ${year}${replicated ? ", replicate 0" : ""}`;
  const takesTime = numbers(season.irrigations, "duration_h").some((hours) => hours > 0);
  const ofStrategy = manifest.strategy === undefined ? "" : `Strategy ${manifest.strategy} of the sweep. `;
  return {
    kind: "Irrigation season",
    title: manifest.name,
    subtitle: `${ofStrategy}${counted(rowCount(results), "season")} of ${describeWeather(manifest)}.`,
    lead: [
      runAnswer(run, season, seasonName),
      remarks(manifest),
      waterloggingNotice(manifest),
      figure(
        depletionChart({ ...season, cuts: cutsOf(run) }, label, manifest),
        `Depletion is 0% at field capacity and 100% at wilting point, so lower on the chart is drier.${takesTime ? " A pass is drawn on the day it starts, and reaches some sectors later." : ""}`,
      ),
      figure(stressChart(season, label, manifest), `Ks is the day's ${cropUse(manifest)} over its potential.`),
    ],
    sections: [
      balanceSection(season, label),
      fieldSection(season, label),
      logSection(season),
      seasonsSection(run, year),
      fallowSection(run),
      runRiskSection(run),
      inputsSection(manifest),
      methodsSection(manifest, ECONOMIC_METHODS),
    ],
    footer: colophon(manifest),
  };
}

export const renderRunReport = (run: RunResult, options?: { year?: number }): string =>
  renderPage(runPage(run, options));
