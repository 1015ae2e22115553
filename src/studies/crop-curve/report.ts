import { allRows, numbers, type Table, toRows } from "../../base/table.js";
import { counted, displayValue, formatSetting, heading } from "../../report/format.js";
import { type Content, html } from "../../report/markup.js";
import { figure } from "../../report/page/figure.js";
import { answer, chooser, note, renderPage } from "../../report/page/frame.js";
import { cautions, describeWeather } from "../../report/page/provenance.js";
import { resultColumns, sortableTable, textTable } from "../../report/page/table.js";
import { curveChart, extractionChart } from "./charts.js";
import { REASONS } from "./intervals.js";
import type { CropCurveResult } from "./result.js";
import { describeCurve, fitRows, groupLabel, rowsOfGroup, screenedCounts } from "./summary.js";

/** The page stays small however many readings there are. The CSV files have the rest. */
const MOST = { points: 500, rows: 200, curves: 9 };
const SCATTER = 0.6180339887498949;

/** Steps of the golden ratio, as even steps could fall on the same few dates at every site. */
const thinned = (rows: number[]) =>
  rows.length <= MOST.points ? rows : rows.filter((_, i) => (i * SCATTER) % 1 < MOST.points / rows.length);

function listing(result: CropCurveResult, label: string, file: string, table: Table, all = allRows(table)): Content {
  const shown = all.slice(0, MOST.rows);
  const isFilled = (name: string) => shown.some((row) => table[name][row] !== "" && !Number.isNaN(table[name][row]));
  const columns = resultColumns(table, Object.keys(table).filter(isFilled), result.manifest).map((column) =>
    column.heading === "Group" ? { ...column, cell: (row: number) => groupLabel(column.cell(row)) } : column,
  );
  return [
    sortableTable(label, columns, shown),
    all.length > shown.length &&
      note(`These are the first ${shown.length} of ${counted(all.length, "row")}. ${file} has them all.`),
  ];
}

function curveView(result: CropCurveResult, { group, crop }: CropCurveResult["fits"][number]): Content {
  const { intervals, curve, extraction, unit, level, manifest } = result;
  const [ages, kcs] = [numbers(intervals, "crop_age"), numbers(intervals, "measured_kc")];
  const own = group ? rowsOfGroup(intervals, group) : [...ages.keys()];
  const rows = own.filter((row) => Number.isFinite(ages[row] + kcs[row]) && intervals.screened[row] !== "too-long");
  const points = toRows(intervals, thinned(rows)).map(
    ({ site, from_date, to_date, crop_age, measured_kc, screened }) => ({
      age: Number(crop_age),
      kc: Number(measured_kc),
      kept: screened === "",
      title: `${site}\n${from_date} to ${to_date}\nKc ${Number(measured_kc).toFixed(2)} ${screened}`.trim(),
    }),
  );
  const ageLabel = unit === "d" ? "Days since the start" : "Degree days since the start (°C·d)";
  const title = `Mean crop coefficient on ${result.reference} reference${group && `: ${group}`}`;
  const depths = toRows(extraction, rowsOfGroup(extraction, group)).map((row) => ({
    age: Number(row.crop_age),
    depth: displayValue(Number(row.extraction_depth_mm), "mm", manifest.units),
  }));
  const percent = `${formatSetting(level, "fraction", manifest.units)}%`;
  const sample =
    points.length < rows.length ? ` ${points.length} of ${counted(rows.length, "interval")} are drawn.` : "";
  return [
    figure(
      curveChart(title, ageLabel, percent, toRows(curve, rowsOfGroup(curve, group)), points),
      `The confidence band is for the curve, and the prediction band for one more interval. Points off the scale sit on its edge.${sample}`,
    ),
    html`<p>To use this curve, paste into a scenario:</p><div class="scroll" role="region" aria-label="Crop block" tabindex="0"><pre>${crop}</pre></div>`,
    depths.length > 0 &&
      figure(
        extractionChart(ageLabel, heading("Depth", "mm", manifest.units), depths),
        "The shallowest depth whose water balance gives 90% of ET. Where irrigation keeps up with ET, roots may go deeper.",
      ),
  ];
}

const METHODS = html`<p>ET between two readings is rain plus irrigation plus the fall in storage, and Kc is ET over reference ET. Intervals that pass the screens are fitted by least squares. They may still hold some drainage, so ET errs high. Neighboring intervals share a reading, which the bands do not allow for.</p>
<ul class="references"><li>Gochis (1998). M.S. thesis on the water use of drip-irrigated hybrid poplar, Oregon State University: the balance, the screens and the errors.</li>
<li>Stegman, Bauer, Zubriski and Bauder (1977). North Dakota Research Report 66: the depth of extraction.</li></ul>`;

export function renderCropCurveReport(result: CropCurveResult): string {
  const { manifest, fits, intervals, errors } = result;
  const counts = screenedCounts(result);
  const reasons = Object.entries(REASONS).filter(([reason]) => reason in counts);
  const left = [...intervals.screened.keys()].filter((row) => intervals.screened[row] !== "");
  const { site, from_date, to_date, screened, et_mm, rain_mm, irrigation_mm, bottom_flux_mm, measured_kc } = intervals;
  const brief = { site, from_date, to_date, screened, irrigation_mm, rain_mm, et_mm, bottom_flux_mm, measured_kc };
  const views = fits
    .slice(0, MOST.curves)
    .map((fit) => ({ label: groupLabel(fit.group), body: curveView(result, fit) }));
  return renderPage({
    kind: "Crop curve",
    title: manifest.name,
    subtitle: `Fitted to soil water readings, with ${describeWeather(manifest)}.`,
    lead: [answer(describeCurve(result)), cautions(manifest)],
    sections: [
      {
        title: "The curve",
        body: [
          textTable("Fits", fitRows(result).slice(0, MOST.rows + 1)),
          chooser("Group", views, Math.min(1, views.length - 1)),
          fits.length > views.length && note(`The first ${views.length} curves are drawn. curve.csv has them all.`),
        ],
      },
      {
        title: "Water use",
        body: [
          note("The curve times reference ET, on the days that the curve covers. The error is that of the fit."),
          listing(result, "Seasons", "seasonal.csv", result.seasonal),
          listing(result, "Months", "monthly.csv", result.monthly),
        ],
      },
      left.length > 0 && {
        title: "Intervals left out",
        body: [
          textTable("Reasons", [
            ["Reason", "Intervals", "Meaning"],
            ...reasons.map(([reason, meaning]) => [reason, String(counts[reason]), meaning]),
          ]),
          listing(result, "Intervals left out", "intervals.csv", brief, left),
        ],
      },
      numbers(errors, "et_se_mm").some(Number.isFinite) && {
        title: "Error of ET",
        body: [
          note(
            "For the mean of the sites read on the same dates. The error from sites takes in the probe's counting noise.",
          ),
          listing(result, "Errors", "errors.csv", errors),
        ],
      },
      { title: "Methods", body: METHODS },
    ],
    footer: `Fitted by ${manifest.program} ${manifest.program_version}. manifest.json holds what is needed to repeat it.`,
  });
}
