/** Picking and reading rows of a result table for display. */

import { numbers, type Table } from "../base/table.js";
import { type AxisColumn, describeColumn } from "../base/variables.js";
import { total } from "../math/numbers.js";
import {
  columnHeading,
  type Display,
  describeShown,
  displayValue,
  fixed,
  formatQuantity,
  formatSetting,
  formatValue,
  unitsFor,
  withUnit,
} from "./format.js";

/** At most `most` items, evenly spaced from the first to the last. */
export function thin<Item>(items: readonly Item[], most: number): Item[] {
  if (items.length <= most) return [...items];
  return Array.from({ length: most }, (_, i) => items[Math.round((i * (items.length - 1)) / Math.max(1, most - 1))]);
}

/** Least and greatest of the finite values. */
export function extent(values: Iterable<number>): [number, number] {
  let [least, most] = [Infinity, -Infinity];
  for (const value of values) {
    if (value < least) least = value;
    if (value > most) most = value;
  }
  return [least, most];
}

/** Reads a column in its display unit. */
export function shown(table: Table, name: string, display: Display): (row: number) => number {
  const column = numbers(table, name);
  const { unit } = describeColumn(name, display.axes);
  return (row) => displayValue(column[row], unit, unitsFor(name, display));
}

/** One cell, with its unit. */
export function quantity(table: Table, name: string, row: number, display: Display): string {
  return formatQuantity(numbers(table, name)[row], describeColumn(name, display.axes).unit, unitsFor(name, display));
}

/** A line "Label: value unit" for each of the named columns. */
export function describeCells(table: Table, names: string[], row: number, display: Display): string[] {
  return names.map((name) => `${describeShown(name, display).label}: ${quantity(table, name, row, display)}`);
}

/** The values that a swept setting takes: numbers in rising order, text as the scenario lists it. */
export function axisValues(table: Table, axis: AxisColumn): (number | string)[] {
  const column = table[axis.column];
  return Array.isArray(column) ? [...new Set(column)] : [...Float64Array.from(new Set(column)).sort()];
}

export function settingText(value: number | string, axis: AxisColumn, { units }: Display): string {
  return typeof value === "string" ? value : withUnit(formatSetting(value, axis.unit, units), axis.unit, units);
}

export function describeSettings(table: Table, row: number, display: Display, axes = display.axes): string[] {
  return axes.map((axis) => `${axis.label}: ${settingText(table[axis.column][row], axis, display)}`);
}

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
