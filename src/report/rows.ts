/** Picking and reading rows of a result table for display. */

import { numbers, type Table } from "../base/table.js";
import { type AxisColumn, describeColumn } from "../base/variables.js";
import { type Display, displayValue, formatQuantity, formatSetting, unitsFor, withUnit } from "./format.js";
import { describeShown } from "./labels.js";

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
