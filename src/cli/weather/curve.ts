import { stringify } from "yaml";
import { InputError } from "../../base/problem.js";
import { convert, findUnit } from "../../base/units.js";
import { writeNewFile } from "../../files/folder.js";
import { shortPath } from "../../files/read.js";
import { SHORT_MONTHS } from "../../math/calendar.js";
import { counted, displayUnit } from "../../report/format.js";
import { aligned } from "../../report/rows.js";
import { curveWarnings, describeError, monthRows } from "../../report/weather/curve-rows.js";
import { writtenCurve } from "../../scenario/sections/et-curve.js";
import { choice } from "../../scenario/settings.js";
import { ET_VARIABLE } from "../../weather/for-model.js";
import { describePeriod, spanOf } from "../../weather/gaps.js";
import { QUANTITIES } from "../../weather/reading/quantities.js";
import { curveMonthlyMeans, fitCurveToMonths, fitCurveToRecord, MONTH_DAYS } from "../../weather/seasonal-curve.js";
import { parseSettings } from "../settings.js";
import { printSummary, printWarnings } from "../terminal.js";
import { openWeather, outputPath, readFlag, withUnits } from "./open.js";
import type { SummaryArguments } from "./options.js";

const LABELS = { alfalfa: "Alfalfa reference ET", grass: "Grass reference ET", pan: "Pan evaporation" };
type Kind = keyof typeof LABELS;

/** In mm/d. The unit comes last, and is for a day or for the month. */
function readMonthly(text: string): number[] {
  const refuse = (message: string) => new InputError({ file: "--monthly", message });
  const [, list = "", depth = "", period = ""] = /^(.*[\d.])[\s,;]*([a-z]+)\s*\/\s*([a-z]+)\s*$/is.exec(text) ?? [];
  const perMonth = /^mo(nth)?$/i.test(period);
  const unit = findUnit(`${depth}/d`);
  if (!unit || !/^(mm|cm|in)\//.test(unit) || !(perMonth || findUnit(period) === "d")) {
    throw refuse('End the list with its unit, mm/d, in/d, mm/month or in/month, as in "1.2,1.9,… mm/d".');
  }
  const cells = list.trim().split(/\s*[,;]\s*|\s+/);
  const bad = cells.find((cell) => !/^(\d+\.?\d*|\.\d+)$/.test(cell));
  if (bad !== undefined)
    throw refuse(`"${bad}" is not a number of 0 or more. Give twelve, and the unit once, at the end.`);
  if (cells.length !== 12) {
    throw refuse(`It has ${counted(cells.length, "value")}. Give twelve, January to December, with decimal points.`);
  }
  return cells.map((cell, i) => {
    const mean = convert(Number(cell), unit, "mm/d") / (perMonth ? MONTH_DAYS[i] : 1);
    if (mean <= QUANTITIES.eto.possible[1]) return mean;
    throw refuse(
      `${cell} ${depth}/${period} in ${SHORT_MONTHS[i]} is more than any climate has. Check the unit: a month's total is in mm/month or in/month.`,
    );
  });
}

function fromMonths(text: string, set: string[], kind?: Kind) {
  if (set.length > 0) throw new InputError({ message: `--set ${set[0]} has no effect with --monthly. Remove it.` });
  return { kind, fit: fitCurveToMonths(readMonthly(text)), basis: "twelve monthly means", warnings: [] };
}

async function fromRecord(file: string, given: string[], asked?: Kind) {
  const reference = parseSettings(given)["weather.reference"];
  if (asked && reference && reference !== asked) {
    throw new InputError({ message: "--reference and weather.reference disagree. Keep one of them." });
  }
  const set = asked && asked !== "pan" ? [...given, `weather.reference=${asked}`] : given;
  let opened = await openWeather({ file, set }, "if-asked", asked === "pan" ? [] : ["stuck-at-zero"]);
  const { values } = opened.prepared.record;
  const hasEt = Boolean(values[ET_VARIABLE[opened.prepared.reference]]);
  const isPan = asked === "pan" || (!hasEt && Boolean(values.pan_mm));
  if (!asked && !hasEt) {
    opened = await openWeather({ file, set }, isPan ? "if-asked" : "required", isPan ? [] : ["stuck-at-zero"]);
  }
  if (opened.errors.length > 0) throw new InputError(opened.errors);
  const { record } = opened.prepared;
  const kind: Kind = isPan ? "pan" : opened.prepared.reference;
  const etMm = record.values[kind === "pan" ? "pan_mm" : ET_VARIABLE[kind]];
  if (!etMm)
    throw new InputError({ file: record.source, message: "There is no pan evaporation. Add a column pan_mm." });
  const missing = etMm.filter(Number.isNaN).length;
  return {
    kind,
    fit: fitCurveToRecord({ firstDay: record.firstDay, etMm }),
    basis: `the record ${describePeriod(spanOf(record))}`,
    warnings: [...opened.warnings, ...(missing > 0 ? [`The means leave out ${counted(missing, "missing day")}.`] : [])],
  };
}

export async function reportCurve(options: SummaryArguments & { monthly?: string; reference?: string }): Promise<void> {
  const { file, monthly = "" } = options;
  if (Boolean(file) === Boolean(monthly)) {
    throw new InputError({ message: `Give a weather file or --monthly${file ? ", not both" : " with twelve means"}.` });
  }
  const { units, set } = withUnits(options);
  const asked = readFlag("--reference", choice(["alfalfa", "grass", "pan"]).optional(), options.reference);
  const path = outputPath(options, "et-curve.svg");
  const { kind, fit, basis, ...read } = file ? await fromRecord(file, set, asked) : fromMonths(monthly, set, asked);
  const warnings = [...read.warnings, ...curveWarnings(fit, units)];
  printWarnings(warnings);

  const title = `${kind ? LABELS[kind] : "ET"}, fitted to ${basis}`;
  if (path) {
    const { seasonalCurveChart } = await import("../../report/charts/seasonal-curve.js");
    const { renderChart } = await import("../../report/page/figure.js");
    await writeNewFile(path, renderChart(seasonalCurveChart(fit, title, units)), options.force ?? false);
  }
  const out = path ? shortPath(path) : null;
  const { curve } = fit;
  const summary = {
    command: "weather curve",
    file: file ? shortPath(file) : null,
    reference: kind ?? null,
    base_mm_d: curve.base,
    amplitude_mm_d: curve.amplitude,
    center_day: curve.centerDay,
    width_d: curve.widthDays,
    shape: curve.shape,
    rmse_mm_d: fit.rmse,
    r2: fit.r2,
    months: curveMonthlyMeans(curve).map((et, i) => ({ month: i + 1, data_mm_d: fit.monthlyMeans[i], curve_mm_d: et })),
    warnings,
    out,
  };
  printSummary(options, summary, () => [
    title,
    describeError(fit, units),
    "",
    ...aligned(monthRows(fit, units)),
    "",
    stringify({ advise: { plan: { et_curve: writtenCurve(curve, displayUnit("mm/d", units)) } } }).trimEnd(),
    ...(out ? ["", `Wrote ${out}.`] : []),
  ]);
}
