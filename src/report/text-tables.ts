/** Result tables as rows of text, for the terminal and the page alike. */

import { total } from "../math/numbers.js";
import type { Manifest } from "../studies/manifest.js";
import type { RunResult, SweepResult } from "../studies/results.js";
import { bestOfGroups } from "../studies/sweep/best.js";
import { groupAxes } from "../studies/sweep/groups.js";
import { numbers, type Table } from "../studies/table.js";
import { describeColumn } from "../studies/variables.js";
import { columnHeading, type Display, fixed, formatSetting, formatValue } from "./format.js";
import { isShown } from "./labels.js";

/** Flags that are worth a column only if they are ever raised. */
export const IF_ANY = ["immature", "beyond_deficit_limit"];

/** Formats the cells of one column alike, so that their decimal points line up. */
export function cellFormat(table: Table, name: string, display: Display): (row: number) => string {
  const { axes, units } = display;
  const column = table[name];
  if (Array.isArray(column)) return (row) => column[row];
  if (name === "beyond_deficit_limit") return (row) => (column[row] ? "yes" : "no");
  const { unit } = describeColumn(name, axes);
  if (axes.some((axis) => axis.column === name)) return (row) => formatSetting(column[row], unit, units);
  if (unit !== "" || column.every(Number.isInteger)) return (row) => formatValue(column[row], unit, display);
  const decimals = column.some((value) => value > 2) ? 1 : 3;
  return (row) => fixed(column[row], decimals);
}

/** Some rows and columns of a table as text, header row first. */
export function textRows(table: Table, names: string[], rows: readonly number[], display: Display): string[][] {
  const formats = names.map((name) => cellFormat(table, name, display));
  return [names.map((name) => columnHeading(name, display)), ...rows.map((row) => formats.map((cell) => cell(row)))];
}

/** What a table of strategies shows first: its group, the results, then the other swept settings. */
export function leadingColumns({ axes, groups }: Pick<Manifest, "axes" | "groups">): string[] {
  const ofGroups = groupAxes({ axes, groups }).map(({ column }) => column);
  const results = ["applied_mm", "relative_yield", "yield_t_ha", "profit_per_ha"];
  return [...new Set(["strategy", ...ofGroups, ...results, ...axes.map(({ column }) => column)])];
}

/** The best strategies at several water levels, header row first. */
export function summaryRows({ manifest, envelope }: Pick<SweepResult, "manifest" | "envelope">): string[][] {
  const names = present(envelope, [...leadingColumns(manifest), "irrigations", ...IF_ANY]);
  return textRows(envelope, names, bestOfGroups({ manifest, envelope }), manifest);
}

/** Over the rows where the variable applies; NaN if there are none. */
export function columnMean(table: Table, name: string): number {
  const values = numbers(table, name).filter(Number.isFinite);
  return total(values) / values.length;
}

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

/** Those of the names that a table has, less those of IF_ANY that hold for no row. */
export const present = (table: Table, names: string[]): string[] =>
  names.filter((name) => name in table && (!IF_ANY.includes(name) || numbers(table, name).some((value) => value > 0)));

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
