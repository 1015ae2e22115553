import { numbers, rowCount, type Table } from "../../base/table.js";
import { describeColumn } from "../../base/variables.js";
import { columnHeading, counted, type Display, formatValue, isShown, onWeather } from "../../report/format.js";
import { aligned, columnMean, present } from "../../report/rows.js";
import { ECONOMIC_VARIABLES } from "../economics/variables.js";
import type { Summary } from "../study.js";
import { TOTAL_COLUMNS } from "../totals.js";
import type { RunResult } from "./result.js";

const SEASON_TOTALS = [
  "relative_yield",
  "yield_t_ha",
  "profit_per_ha",
  "applied_mm",
  "irrigations",
  "rain_mm",
  "transpiration_mm",
  "evaporation_mm",
  "spray_loss_mm",
  "runoff_mm",
  "deep_percolation_mm",
  "storage_change_mm",
  "application_efficiency",
  "applied_productivity_kg_m3",
  "et_productivity_kg_m3",
  "adequacy",
  "stress_days",
  "season_days",
  "immature",
];

export const seasonTotalsIn = (results: Table, display: Display): string[] =>
  present(results, SEASON_TOTALS).filter((name) => isShown(name, display));

/** A run's totals, averaged over its seasons, header row first. With several seasons, their range too. */
export function seasonRows({ manifest, results }: Pick<RunResult, "manifest" | "results">): string[][] {
  const seasons = numbers(results, "year").length;
  const row = (name: string): string[] => {
    const values = numbers(results, name).filter(Number.isFinite).sort();
    const figures = [columnMean(results, name), ...(seasons > 1 ? [values[0], values[values.length - 1]] : [])];
    const { unit } = describeColumn(name);
    return [columnHeading(name, manifest), ...figures.map((value) => formatValue(value, unit, manifest))];
  };
  const header = seasons > 1 ? [`Mean of ${seasons} seasons`, "Least", "Most"] : ["Season"];
  return [["Quantity", ...header], ...seasonTotalsIn(results, manifest).map(row)];
}

export const RUN_SUMMARY: Summary<RunResult> = {
  json: ({ manifest, results }) => ({
    currency: manifest.currency,
    rows: rowCount(results),
    means: Object.fromEntries(
      [...TOTAL_COLUMNS, ...Object.keys(ECONOMIC_VARIABLES)]
        .filter((name) => name in results)
        .map((name) => [name, columnMean(results, name)]),
    ),
  }),
  lines: (result) => [
    `${counted(rowCount(result.results), "season")} ${onWeather(result.manifest)}`,
    "",
    ...aligned(seasonRows(result)),
  ],
};
