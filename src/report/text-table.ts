/** Result tables as rows of text, for the terminal and the page alike. */

import { numbers, type Table } from "../base/table.js";
import { describeColumn } from "../base/variables.js";
import { total } from "../math/numbers.js";
import { columnHeading, type Display, fixed, formatSetting, formatValue } from "./format.js";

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

/** Over the rows where the variable applies; NaN if there are none. */
export function columnMean(table: Table, name: string): number {
  const values = numbers(table, name).filter(Number.isFinite);
  return total(values) / values.length;
}

/** Those of the names that a table has, less those of IF_ANY that hold for no row. */
export const present = (table: Table, names: string[]): string[] =>
  names.filter((name) => name in table && (!IF_ANY.includes(name) || numbers(table, name).some((value) => value > 0)));

/** Rows of cells in columns, with numbers to the right. The first row is the header. */
export function aligned(rows: readonly string[][]): string[] {
  const columns = rows[0].map((_, column) => ({
    width: Math.max(...rows.map((row) => row[column].length)),
    numeric: rows.slice(1).every((row) => /^[-–\d.e+]*$/.test(row[column])),
  }));
  const pad = (cell: string, i: number) =>
    columns[i].numeric ? cell.padStart(columns[i].width) : cell.padEnd(columns[i].width);
  return rows.map((row) => `  ${row.map(pad).join("  ")}`.trimEnd());
}
