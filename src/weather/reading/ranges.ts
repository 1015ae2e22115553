import type { Problem } from "../../base/problem.js";
import { clamp, tidy } from "../../math/numbers.js";
import { headerProblem, readNumbers } from "../../tables/columns.js";
import type { Sheet } from "../../tables/read-table.js";
import { quoted } from "../../tables/text.js";
import { ANY_NUMBER } from "../formats/format.js";
import { type Findings, type Match, settingFor } from "./match-columns.js";
import { QUANTITIES, type Quantity, type Series } from "./quantities.js";
import { plainUnits, UNITS, type Unit } from "./units.js";

const MOST_LISTED = 20;
/** Beyond this share of a column, impossible values are a wrong unit or a broken sensor rather than slips. */
const MOST_SLIPS = 0.02;
const HALF_YEAR = 183;
const MOST_FRACTION = 1.05;

export interface Reading extends Findings {
  table: Sheet;
  /** Whether the file is as a provider wrote it, so that its user should not have to mend single cells. */
  provided: boolean;
  rowsPerDay: number;
}

const count = (values: Float64Array): number => values.reduce((sum, value) => sum + (Number.isNaN(value) ? 0 : 1), 0);
const areSlips = (faults: number, of: number): boolean => faults < of && faults <= Math.max(1, MOST_SLIPS * of);

function rowsWhere(values: Float64Array, test: (value: number, row: number) => boolean): number[] {
  const rows: number[] = [];
  for (let row = 0; row < values.length; row++) if (test(values[row], row)) rows.push(row);
  return rows;
}

/** One warning for all the rows, at the first of them. */
export function counted({ file, rows }: Sheet, found: readonly number[], say: (rows: string) => string): Problem[] {
  if (found.length === 0) return [];
  const where = found.length === 1 ? "1 row" : `${found.length} rows (the first is here)`;
  return [{ file, line: rows[found[0]].line, message: say(where) }];
}

/** In the record's unit. An amount in a row shorter than a day becomes the daily rate. */
function converted(written: Float64Array, { size, zero = 0, amount }: Unit, rowsPerDay: number): Float64Array {
  const factor = amount ? size * rowsPerDay : size;
  return factor === 1 && zero === 0 ? written.slice() : written.map((value) => tidy((value - zero) * factor));
}

function boundsOf({ possible, tolerated = possible, burst = 1 }: Quantity, rowsPerDay: number) {
  const reach = rowsPerDay > 1 ? burst : 1;
  const least = tolerated[0] * (rowsPerDay > 1 && burst > 1 ? Math.min(rowsPerDay, 24) : 1);
  return {
    least: possible[0],
    most: possible[1] * reach,
    beyond: (value: number) => value < least || value > tolerated[1] * reach,
  };
}

function suggestUnits(written: Float64Array, { key, column, unit }: Match, rowsPerDay: number): string {
  const { beyond } = boundsOf(QUANTITIES[key], rowsPerDay);
  const fitting = plainUnits(QUANTITIES[key].units).filter(
    (other) => other !== unit && !converted(written, other, rowsPerDay).some(beyond),
  );
  if (fitting.length === 0) return "";
  const names = fitting.slice(0, 2).map(({ name }) => name);
  return `${quoted(column.heading)} cannot be in ${unit.name}, but its values would fit ${names.join(" or ")}. If so, correct the heading or write ${settingFor(key, column, names[0])}.`;
}

function refuseRows(reading: Reading, match: Match, written: Float64Array, faults: readonly number[]): void {
  const { table, problems, rowsPerDay } = reading;
  const { column, key, unit } = match;
  const { file, rows } = table;
  const suggestion = areSlips(faults.length, count(written)) ? "" : suggestUnits(written, match, rowsPerDay);
  if (suggestion) problems.push(headerProblem(table, suggestion));
  const { possible, units } = QUANTITIES[key];
  const listed = faults.slice(0, suggestion ? 3 : MOST_LISTED);
  for (const row of listed) {
    const value = `${column.name} ${quoted(rows[row].cells[column.index])}${unit === units[0] ? "" : ` ${unit.name}`}`;
    const message = `${value} is outside the possible range, ${possible.join(" to ")} ${units[0].name}. Check the value and its unit, or leave the cell empty if the value is missing.`;
    problems.push({ file, line: rows[row].line, message });
  }
  const more = faults.length - listed.length;
  if (more > 0) problems.push({ file, message: `${column.name} is also wrong in ${more} later rows.` });
}

function settleHumidity({ table, provided, problems, warnings }: Reading, match: Match, written: Float64Array): Unit {
  const [percent, fraction] = UNITS.humidity;
  if (match.unit !== percent || count(written) === 0 || written.some((value) => value > MOST_FRACTION))
    return match.unit;
  const cause = `${quoted(match.column.heading)} runs from 0 to 1, so it is a fraction and not a percentage`;
  if (provided) warnings.push(headerProblem(table, `${cause}, and is read as one.`));
  else problems.push(headerProblem(table, `${cause}. Write ${settingFor(match.key, match.column, fraction.name)}.`));
  return fraction;
}

/** A column by row in the record's unit, and the unit that it proved to be in. */
export function readQuantity(reading: Reading, match: Match, prepare: (written: Float64Array) => Float64Array) {
  const { table, provided, rowsPerDay, problems, warnings } = reading;
  const written = prepare(readNumbers(table, match.column, ANY_NUMBER, problems));
  const unit = settleHumidity(reading, match, written);
  const values = converted(written, unit, rowsPerDay);
  const { least, most, beyond } = boundsOf(QUANTITIES[match.key], rowsPerDay);
  const name = quoted(match.column.heading);

  const faults = rowsWhere(values, beyond);
  // A humidity of exactly 0 is how many loggers say that the sensor gave nothing.
  const dropouts = UNITS.humidity.includes(unit) && faults.every((row) => values[row] === 0);
  if ((provided || dropouts) && areSlips(faults.length, count(values))) {
    const example = (row: number) => quoted(table.rows[row].cells[match.column.index]);
    const say = (rows: string) =>
      `${name} is impossible in ${rows}, as ${example(faults[0])}, and is taken as missing there.`;
    warnings.push(...counted(table, faults, say));
  } else if (faults.length > 0) refuseRows(reading, { ...match, unit }, written, faults);
  for (const row of faults) values[row] = Number.NaN;

  const { reached = Number.NEGATIVE_INFINITY, units }: Quantity = QUANTITIES[match.key];
  if (
    count(values) >= HALF_YEAR * rowsPerDay &&
    values.some((value) => value > 0) &&
    !values.some((value) => value > reached)
  ) {
    const likely = units === UNITS.depth ? "in" : "MJ/m2";
    const remedy =
      unit.name === likely
        ? "Check its unit."
        : `If it is in ${likely}, write ${settingFor(match.key, match.column, likely)}.`;
    const cause = `${name} never passes ${reached} ${units[0].name} a day, too little to be in ${unit.name}.`;
    problems.push(headerProblem(table, `${cause} ${remedy}`));
  }

  const overshot = rowsWhere(values, (value) => value < least || value > most);
  const say = (rows: string) => {
    const [side, bound] = values[overshot[0]] < least ? ["below", least] : ["above", most];
    return `${name} is slightly ${side} ${bound} in ${rows} and is taken as ${bound} there.`;
  };
  warnings.push(...counted(table, overshot, say));
  for (const row of overshot) values[row] = clamp(values[row], least, most);
  return { values, unit };
}

export function checkTemperatures({ table, provided, problems, warnings }: Reading, { tmin, tmax }: Series): void {
  if (!tmin || !tmax) return;
  const faults = rowsWhere(tmin, (low, row) => low > tmax[row]);
  if (provided && areSlips(faults.length, count(tmin))) {
    const say = (rows: string) =>
      `The minimum temperature is above the maximum in ${rows}. Both are taken as missing there.`;
    warnings.push(...counted(table, faults, say));
    for (const row of faults) tmin[row] = tmax[row] = Number.NaN;
    return;
  }
  for (const row of faults) {
    const message = `tmin_c ${tmin[row]} is above tmax_c ${tmax[row]}. Check whether they are swapped.`;
    problems.push({ file: table.file, line: table.rows[row].line, message });
  }
}
