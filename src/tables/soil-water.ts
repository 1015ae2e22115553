/** Soil water in a table, for advise, calibrate and crop-curve alike: which columns hold it, and what their cells mean. */

import type { Problem } from "../base/problem.js";
import { headerProblem, readNumbers, withoutPercent } from "./columns.js";
import { BY_VOLUME, headingUnit, readScaled, unitSize } from "./measures.js";
import type { Sheet, SheetColumn } from "./read-table.js";
import { quoted } from "./text.js";

/** The headings that plainly hold each kind, and what is possible: in mm, or for moisture in m3/m3. */
const KINDS = {
  depletion: { names: /(^|_)(depletion|deficit)(_|$)/, least: -1000, most: 3000 },
  moisture: { names: /(^|_)(theta|moisture|vwc|swc)(_|$)/, least: 0, most: 1 },
  storage: { names: /(^|_)(storage|soil_water|profile_water)(_|$)/, least: 0, most: 10_000 },
};

export type SoilWaterKind = keyof typeof KINDS;

/** Moisture is also called these, unless it is a depth of water. */
const MOISTURE_TOO = /(^|_)(theta|θ|moisture|vwc|swc|sm|water_content|soil_water)(_|\d|$)/;
const isDepth = (column: SheetColumn) => /^(mm|cm|in)$/i.test(headingUnit(column) ?? "");

/** The columns whose headings name a kind. Looser names count only where there is no plain one. */
export function columnsHolding(kind: SoilWaterKind, columns: readonly SheetColumn[]): SheetColumn[] {
  // soil_water_deficit_mm fits the other patterns too.
  const possible = columns.filter(({ name }) => kind === "depletion" || !KINDS.depletion.names.test(name));
  const plain = possible.filter(({ name }) => KINDS[kind].names.test(name));
  if (plain.length > 0 || kind !== "moisture") return plain;
  return possible.filter((column) => MOISTURE_TOO.test(column.name) && !isDepth(column));
}

export interface SoilWaterOptions {
  /** In place of the heading's, and the setting that gives it. */
  unit?: string;
  unitSetting?: string;
  /** The caller judges each moisture against its soil, so none is refused here for being too wet. */
  judged?: boolean;
  warn?(problem: Problem): void;
}

/** Soil holds less than its own volume of water, so a column that is mostly over 1 can only be in percent. */
function readMoisture(table: Sheet, column: SheetColumn, problems: Problem[], options: SoilWaterOptions): Float64Array {
  const { index, name, unit, heading } = column;
  if (/(^|_)(mass|weight|gravimetric|g_g)(_|$)/.test(name) || /^(mm|cm|in|kpa)$/i.test(unit ?? "")) {
    problems.push(headerProblem(table, `${quoted(heading)} is not water by volume. Give m3/m3 or percent by volume.`));
  }
  const rows = withoutPercent(table, column);
  const values = readNumbers({ ...table, rows }, column, { least: 0, most: 100, mayBeEmpty: true }, problems);
  const signed = (row: number) => table.rows[row].cells[index].endsWith("%");
  const bare = values.filter((value, row) => !Number.isNaN(value) && !signed(row));
  const statesFraction = !options.judged && /^(c?m3\/c?m3|fraction)$/.test(headingUnit(column) ?? "");
  const inPercent =
    options.unit === undefined && !statesFraction
      ? bare.filter((value) => value > 1).length > bare.length / 2
      : unitSize(table, column, BY_VOLUME, options.unit, options.unitSetting) < 1;
  if (inPercent && options.unit === undefined && !/(^|_)(pct|percent)(_|$)/.test(name) && unit !== "%") {
    const message = `${quoted(heading)} is over 1, so it is read as percent. Put % in its heading.`;
    options.warn?.(headerProblem(table, message));
  }
  if (!(inPercent || options.judged)) {
    const fractions = rows.filter((_, row) => !signed(row) && values[row] > 1);
    readNumbers({ ...table, rows: fractions }, column, { ...KINDS.moisture, mayBeEmpty: true }, problems);
  }
  return values.map((value, row) => (inPercent || signed(row) ? value / 100 : value));
}

/** In mm, or for moisture in m3/m3. NaN is an empty cell. */
export function readSoilWater(
  table: Sheet,
  column: SheetColumn,
  kind: SoilWaterKind,
  problems: Problem[],
  options: SoilWaterOptions = {},
): Float64Array {
  if (kind === "moisture") return readMoisture(table, column, problems, options);
  const size = unitSize(table, column, "mm", options.unit, options.unitSetting);
  return readScaled(table, column, size, { ...KINDS[kind], mayBeEmpty: true }, problems);
}
