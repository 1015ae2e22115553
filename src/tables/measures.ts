/** Columns of measurements, read in whatever unit their headings state. */

import type { Problem } from "../base/problem.js";
import { convert, findUnit, unitsLike } from "../base/units.js";
import { headerError, type NumberRule, readNumbers } from "./columns.js";
import type { Sheet, SheetColumn } from "./read-table.js";
import { quoted } from "./text.js";

export const BY_VOLUME = "m3/m3";
const VOLUME_UNITS: Record<string, number> = { "m3/m3": 1, "cm3/cm3": 1, fraction: 1, "%": 0.01, pct: 0.01 };

/** A depth in the soil, in mm. */
export const DEPTH_RULE = { least: 0, most: 100_000, mayBeEmpty: false };

const knownUnit = (text: string) => {
  const plain = text.toLowerCase().replaceAll("³", "3");
  return Object.hasOwn(VOLUME_UNITS, plain) ? plain : findUnit(text);
};

/** In brackets, in the units row, or as the end of the name: grain_kg_ha. */
export function headingUnit({ name, unit }: SheetColumn): string | undefined {
  const words = name.split("_").slice(1);
  return knownUnit(unit ?? "") ?? knownUnit(words.slice(-2).join("/")) ?? knownUnit(words.at(-1) ?? "") ?? unit;
}

/** One of a column's units, in the stored unit. `setting` is where a unit can be given, if anywhere. */
export function unitSize(table: Sheet, column: SheetColumn, stored: string, given?: string, setting?: string): number {
  const fitting = stored === BY_VOLUME ? Object.keys(VOLUME_UNITS) : unitsLike(stored);
  const sizeOf = (unit: string) => (stored === BY_VOLUME ? VOLUME_UNITS[unit] : convert(1, unit, stored));
  const refuse = (fault: string) => headerError(table, `${quoted(column.heading)} ${fault}`);
  const own = headingUnit(column);
  const unit = given === undefined ? own : (knownUnit(given) ?? given);
  const remedy = `Give one of ${fitting.join(", ")} in the heading${setting ? ` or in ${setting}` : ""}.`;
  if (unit === undefined) throw refuse(`has no unit. ${remedy}`);
  if (!fitting.includes(unit)) throw refuse(`cannot be in ${quoted(unit)}. ${remedy}`);
  if (own && knownUnit(own) && !(fitting.includes(own) && sizeOf(own) === sizeOf(unit)))
    throw refuse(`is in ${own}, but ${setting} is ${quoted(unit)}. Correct one of them.`);
  return sizeOf(unit);
}

/** A column whose unit is `size` of the stored one. The rule's limits and the values given are in the stored unit. */
export function readScaled(
  table: Sheet,
  column: SheetColumn,
  size: number,
  rule: NumberRule,
  problems: Problem[],
): Float64Array {
  const limits = { least: rule.least / size, most: rule.most / size };
  return readNumbers(table, column, { ...rule, ...limits }, problems).map((value) => value * size);
}

/** The top and the bottom of each row's layer. */
export const layerEdges = (table: Sheet, problems: Problem[]): Float64Array[] =>
  ["top", "bottom"].map((edge) => {
    const column = table.header.columns.find(({ name }) => name === edge || name.startsWith(`${edge}_`));
    if (!column) throw headerError(table, `Moisture is read by layer. Add a column ${edge}_cm.`);
    return readScaled(table, column, unitSize(table, column, "mm"), DEPTH_RULE, problems);
  });
