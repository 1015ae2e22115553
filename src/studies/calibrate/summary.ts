import type { Manifest } from "../../base/manifest.js";
import { rowCount, toRows } from "../../base/table.js";
import { monthAndDay } from "../../math/calendar.js";
import { tidy } from "../../math/numbers.js";
import { counted, displayValue, formatValue, heading } from "../../report/format.js";
import { aligned } from "../../report/rows.js";
import type { Summary } from "../study.js";
import type { CalibrateResult } from "./result.js";

export type Row = Record<string, number | string>;

const LABELS: Record<string, string> = {
  depletion: "Depletion",
  storage: "Soil water",
  moisture: "Profile water",
  et: "ET",
  yield: "Yield",
};

export function seriesLabel({ variable, depth_mm: depth }: Row, units: Manifest["units"]): string {
  if (Number.isNaN(depth)) return LABELS[variable];
  return `${LABELS[variable]} to ${units === "us" ? `${Number(displayValue(Number(depth), "mm", units).toFixed(1))} in` : `${tidy(Number(depth) / 10)} cm`}`;
}

export function describeSearch({ predictions, search }: CalibrateResult): string {
  const { evaluations, folds, groups, groupedBy } = search;
  const validation = folds > 0 ? `, cross-validated in ${folds} folds by ${groupedBy}` : "";
  return `${counted(rowCount(predictions), "measurement")} in ${counted(groups, groupedBy)}, ${counted(evaluations, "evaluation")} a fit${validation}`;
}

export function scoreRows({ scores, manifest: { units } }: CalibrateResult): string[][] {
  const index = (value: number | string) =>
    Number.isNaN(value) ? "–" : Number(value).toFixed(2).replace("-0.00", "0.00");
  return [
    ["Variable", "Stage", "n", "RMSE", "MAE", "Bias", "RMSE (%)", "R²", "NSE", "d"],
    ...toRows(scores).map((row) => [
      heading(seriesLabel(row, units), String(row.unit), units),
      String(row.stage),
      String(row.n),
      ...[row.rmse, row.mae, row.bias].map((value) =>
        row.unit === "mm" ? formatValue(Number(value), "mm", units) : index(displayValue(Number(value), "t/ha", units)),
      ),
      formatValue(Number(row.relative_error), "fraction", units),
      ...[row.r2, row.nash_sutcliffe, row.willmott_d].map(index),
    ]),
  ];
}

export function parameterRows({ parameters, manifest: { units } }: CalibrateResult): string[][] {
  const rows = toRows(parameters).map((row) => {
    const unit = String(row.unit);
    const show = (name: string) => {
      const value = Number(row[name]);
      if (Number.isNaN(value)) return "–";
      if (unit === "date") return monthAndDay(Math.round(value));
      return String(Number(displayValue(value, unit, units).toPrecision(4)));
    };
    const range = (low: string, high: string) => (Number.isNaN(row[low]) ? "–" : `${show(low)} to ${show(high)}`);
    return [
      heading(String(row.parameter), unit === "date" ? "" : unit, units),
      show("start"),
      show("fitted"),
      range("interval_low", "interval_high"),
      range("from", "to"),
      String(row.flags),
    ];
  });
  return [["Setting", "Start", "Fitted", "95% interval", "Bounds", "Notes"], ...rows];
}

export const CALIBRATE_SUMMARY: Summary<CalibrateResult> = {
  json: ({ search: { groupedBy, ...search }, parameters, scores, cautions }) => ({
    ...search,
    grouped_by: groupedBy,
    parameters: toRows(parameters),
    scores: toRows(scores),
    cautions,
  }),
  lines: (result) => [
    describeSearch(result),
    "",
    ...aligned(parameterRows(result)),
    "",
    ...aligned(scoreRows(result)),
    ...result.cautions.flatMap((caution) => ["", caution]),
  ],
};
