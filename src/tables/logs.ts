import type { Problem } from "../base/problem.js";
import { convert, findUnit } from "../base/units.js";
import {
  columnsNamed,
  headerError,
  headerProblem,
  listHeadings,
  readFractions,
  readNumbers,
  refuseProblems,
} from "./columns.js";
import { readDates } from "./dates.js";
import { readScaled, unitSize } from "./measures.js";
import type { Sheet, SheetColumn } from "./read-table.js";
import { quoted } from "./text.js";
import { dateOptions, type LogOptions, readLog } from "./treatments.js";

/** More than any root zone holds. */
const MOST_DEPTH_MM = 2000;
const DEPTH_UNITS = ["mm", "cm", "m", "in", "ft"];
const DEPTH_NAME = /^(?:gross_)?(?:(?:irrigation|applied)_)?(depth|irrigation|amount|applied)(?:_(.+))?$/;
const WETTED_NAME = /^(fw|wetted_fraction)(_pct|_fraction)?$/;
const EFFICIENCY_NAME = /(^|_)(efficiency|eff|irreff|ieff|effir)(_|$)/;

function findDepthColumn(table: Sheet, problems: Problem[]): { column: SheetColumn; unit: string } | undefined {
  const named = table.header.columns.flatMap((column) => {
    const [, word, unit = ""] = DEPTH_NAME.exec(column.name) ?? [];
    if (!word) return [];
    const [inName, stated] = [findUnit(unit), findUnit(column.unit?.replace(/\.$/, "") ?? "")];
    if (inName && column.unit && !column.heading.includes(column.unit) && inName !== stated) {
      const message = `${quoted(column.heading)} has the unit ${quoted(column.unit)} below it. Correct one of the two.`;
      problems.push(headerProblem(table, message));
    }
    return [{ column, word, unit: (unit === "" ? stated : inName) ?? "" }];
  });
  const withUnit = named.filter(({ unit }) => DEPTH_UNITS.includes(unit));
  // Our own export has both: depth_mm is what the system was set to, and applied_mm is what came of it.
  const preferred = withUnit.filter(({ word }) => word !== "applied");
  const found = preferred.length > 0 ? preferred : withUnit;
  if (found.length === 1) return found[0];

  const list = (some: typeof named) => listHeadings(some.map(({ column }) => column));
  let cause = `There is no depth column among ${listHeadings(table.header.columns)}.`;
  if (found.length > 1) cause = `The depth could be any of ${list(found)}.`;
  else if (named.length > 0) cause = `There is no unit of depth in ${list(named)}.`;
  problems.push(headerProblem(table, `${cause} Give one depth column with its unit, such as depth_mm or depth_in.`));
  return undefined;
}

function checkEfficiency(table: Sheet, depths: ArrayLike<number>, problems: Problem[]): void {
  for (const column of columnsNamed(table, EFFICIENCY_NAME)) {
    const values = readFractions(table, column, 100, problems);
    const row = values.findIndex((value, at) => depths[at] !== 0 && ![1, 100, Number.NaN].includes(value));
    if (row < 0) continue;
    const { line, cells } = table.rows[row];
    const message = `${column.name} ${quoted(cells[column.index])} is not 100%. Depths are gross, and losses come from the simulated system, so they would be counted twice. Remove the column; to replay net depths, multiply by it first and use system.type: ideal.`;
    problems.push({ file: table.file, line, message });
  }
}

function readWetted(table: Sheet, depths: ArrayLike<number>, problems: Problem[]): ArrayLike<number> {
  const columns = columnsNamed(table, WETTED_NAME);
  if (columns.length === 0) return [];
  if (columns.length > 1)
    problems.push(headerProblem(table, `${listHeadings(columns)} both give the wetted fraction. Keep one.`));
  const values = readFractions(table, columns[0], 1, problems);
  table.rows.forEach(({ line }, row) => {
    const message = `${columns[0].name} is 0, but an irrigation wets some of the surface. Write a fraction like 0.5.`;
    if (values[row] === 0 && depths[row] > 0) problems.push({ file: table.file, line, message });
  });
  return values;
}

/** Irrigations in order of date, and within a day in the order of the file. A depth of zero is no irrigation. */
export async function readIrrigationLog(bytes: Uint8Array, file: string, options: LogOptions = {}) {
  const table = await readLog(bytes, file, options);
  const problems: Problem[] = [];
  const days = readDates(table, problems, dateOptions(options));
  const { column, unit = "mm" } = findDepthColumn(table, problems) ?? {};
  const rule = { least: 0, most: Math.ceil(convert(MOST_DEPTH_MM, "mm", unit)), mayBeEmpty: false };
  const depths = column ? readNumbers(table, column, rule, problems) : [];
  const wetted = readWetted(table, depths, problems);
  checkEfficiency(table, depths, problems);
  refuseProblems(problems);
  return table.rows
    .map(({ line }, row) => ({
      day: days[row],
      depthMm: convert(depths[row], unit, "mm"),
      line,
      ...(wetted[row] > 0 && { wetted: wetted[row] }),
    }))
    .filter(({ depthMm }) => depthMm > 0)
    .sort((a, b) => a.day - b.day);
}

/** More than has been measured in a day anywhere. */
const MOST_RAIN_MM = 2000;
const NAMES = [/(^|_)(rain|rainfall|precip|precipitation|gauge)(_|$)/, /^(depth|amount)(_|$)/];

/** A rain gauge's days. A zero is a dry day, and an empty cell is a day on which it was not read. */
export async function readRainLog(bytes: Uint8Array, file: string, options: LogOptions) {
  const table = await readLog(bytes, file, options);
  const { columns } = table.header;
  const found = NAMES.map((names) => columnsNamed(table, names)).find(({ length }) => length > 0);
  if (found?.length !== 1) {
    const message = `Among ${listHeadings(columns)}, ${found ? "more than one" : "no"} column holds rain. Give one, such as rain_mm or rain_in.`;
    throw headerError(table, message);
  }
  const problems: Problem[] = [];
  const size = unitSize(table, found[0], "mm");
  const days = readDates(table, problems, dateOptions(options));
  const depths = readScaled(table, found[0], size, { least: 0, most: MOST_RAIN_MM, mayBeEmpty: true }, problems);
  refuseProblems(problems);
  return table.rows
    .map(({ line }, row) => ({ line, day: days[row], depthMm: depths[row] }))
    .filter(({ depthMm }) => !Number.isNaN(depthMm));
}
