import { InputError, type Problem } from "../base/problem.js";
import { allMissing } from "../math/numbers.js";
import type { Sheet, SheetColumn } from "./read-table.js";
import { quoted, quotedList } from "./text.js";

/** Enough to show the pattern in a column that is wrong throughout, without hiding the other columns. */
const MOST_PROBLEMS_A_COLUMN = 20;

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
/** Most cells: no code, and no doubt about the decimal mark. */
const PLAIN = /^(?:-?(?!99)\d{1,3}(?:\.\d\d?|\.\d{4,})?|-?0\.\d+)$/;
const MISSING_CODE = /^(-99|-?9{3,}|998877|-?6999|-?7999)(\.[09]*)?$/;
const MISSING_WORD = /^(|na|n\/a|n\.a\.|#n\/a|nan|null|none|nd|m|missing|no record|no data|[-–—]+|\.|\*+|\?)$/i;
/** The mark in 1,234 or 1.234 may group thousands. */
const MAY_BE_GROUPED = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;

/** What a column of numbers may hold. */
export interface NumberRule {
  least: number;
  most: number;
  /** Whether an empty cell or a marker such as NA or -999 is a missing value or an error. */
  mayBeEmpty: boolean;
}

export const listHeadings = (columns: readonly SheetColumn[]): string =>
  quotedList(columns.map(({ heading }) => heading));

export function headerProblem({ file, header }: Sheet, message: string): Problem {
  return { file, line: header.line, message };
}

export const headerError = (table: Sheet, message: string) => new InputError(headerProblem(table, message));

export const columnsNamed = ({ header }: Sheet, pattern: RegExp): SheetColumn[] =>
  header.columns.filter(({ name }) => pattern.test(name));

export function findColumn(table: Sheet, name: string): SheetColumn | undefined {
  const found = table.header.columns.filter((column) => column.name === name);
  if (found.length < 2) return found[0];
  throw headerError(table, `The columns ${listHeadings(found)} have the same name. Keep one.`);
}

/** A number for each row. Where `readCell` returns a complaint instead, it goes to `problems` and the row gets NaN. */
export function readColumn(
  { file, rows }: Sheet,
  column: SheetColumn,
  readCell: (cell: string) => number | string,
  problems: Problem[],
): Float64Array {
  const values = allMissing(rows.length);
  let faults = 0;
  rows.forEach(({ line, cells }, row) => {
    const cell = cells[column.index];
    const value = readCell(cell);
    if (typeof value === "number") values[row] = value;
    else if (++faults <= MOST_PROBLEMS_A_COLUMN) {
      problems.push({ file, line, message: `${column.name} ${cell === "" ? "" : `${quoted(cell)} `}${value}` });
    }
  });
  if (faults > MOST_PROBLEMS_A_COLUMN) {
    problems.push({ file, message: `${column.name} is also wrong in ${faults - MOST_PROBLEMS_A_COLUMN} later rows.` });
  }
  return values;
}

/** The decimal marks of those numbers that can be read in only one way. */
function decimalMarks({ rows }: Sheet, columns: readonly SheetColumn[]): string {
  const shows = (cell: string, mark: string) =>
    cell.includes(mark) &&
    DECIMAL.test(cell.replace(",", ".")) &&
    !MAY_BE_GROUPED.test(cell) &&
    !MISSING_CODE.test(cell);
  return [".", ","]
    .filter((mark) => rows.some(({ cells }) => columns.some(({ index }) => shows(cells[index], mark))))
    .join("");
}

/** NaN where a value is missing. A decimal comma is read as one, unless it might group thousands. */
export function readNumbers(table: Sheet, column: SheetColumn, rule: NumberRule, problems: Problem[]): Float64Array {
  const ifMissing = rule.mayBeEmpty ? "leave the cell empty if the value is missing" : "remove the row";
  const inRange = (value: number) => value >= rule.least && value <= rule.most;
  let marks: string | undefined;
  const mayBeThousands = (cell: string) => {
    if (!MAY_BE_GROUPED.test(cell)) return false;
    marks ??= decimalMarks(table, [column]) || decimalMarks(table, table.header.columns);
    return cell.includes(",") ? marks !== "," : marks.includes(",");
  };
  // 999 is a fair pressure in hPa, among others like it.
  let largest: number | undefined;
  const isAmongItsLike = (value: number) => {
    largest ??= table.rows.reduce((most, { cells }) => {
      const cell = cells[column.index].replace(",", ".");
      return MISSING_CODE.test(cell) ? most : Math.max(most, Number(cell) || 0);
    }, 0);
    return largest > value / 2;
  };
  const readCell = (written: string): number | string => {
    const plain = PLAIN.test(written) ? Number(written) + 0 : Number.NaN;
    if (inRange(plain)) return plain;
    // A typeset minus sign looks the same as the hyphen that a message would ask for.
    const signed = written.replace("\u2212", "-");
    const cell = signed.replace(",", ".");
    if (!DECIMAL.test(cell)) {
      if (!MISSING_WORD.test(cell)) return `is not a number. Write one like 12.5, or ${ifMissing}.`;
      return rule.mayBeEmpty
        ? Number.NaN
        : `is ${cell === "" ? "empty" : "a missing value"}. Fill it in, or ${ifMissing}.`;
    }
    // Adding zero turns the -0.0 of a rounded export into 0.
    const value = Number(cell) + 0;
    if (MISSING_CODE.test(cell) && !(value > 0 && inRange(value) && isAmongItsLike(value))) {
      if (rule.mayBeEmpty && (value < 0 || value > 1000 || !inRange(value))) return Number.NaN;
      return `looks like a code for a missing value. Write the true value, or ${ifMissing}.`;
    }
    if (mayBeThousands(signed)) {
      return `could be ${cell} or ${cell.replace(".", "")}. Write all decimals with a point, and thousands with no separator.`;
    }
    if (inRange(value) && Number.isFinite(value)) return value;
    return `is outside the possible range, ${rule.least} to ${rule.most}. Check the value and its unit, or ${ifMissing}.`;
  };
  return readColumn(table, column, readCell, problems);
}

/** Throws them all, in the order of the file. */
export function refuseProblems(problems: readonly Problem[]): void {
  const place = ({ line }: Problem) => line ?? Number.MAX_SAFE_INTEGER;
  if (problems.length > 0) throw new InputError(problems.toSorted((a, b) => place(a) - place(b)));
}

/** The rows without the percent signs in a column. */
export const withoutPercent = ({ rows }: Sheet, { index }: SheetColumn) =>
  rows.map(({ line, cells }) => ({ line, cells: cells.with(index, cells[index].replace(/ ?%$/, "")) }));

/** Fractions, written as 0.5 or 50%, or as 50 under a heading in percent. NaN where there is none. */
export function readFractions(table: Sheet, column: SheetColumn, most: number, problems: Problem[]): Float64Array {
  const { index, name, unit } = column;
  const rows = withoutPercent(table, column);
  const values = readNumbers({ ...table, rows }, column, { least: 0, most: 100, mayBeEmpty: true }, problems);
  // A spreadsheet stores 50% as 0.5, whatever the heading says.
  const inPercent = (name.endsWith("_pct") || unit === "%") && values.some((value) => value > 1);
  return values.map((value, row) => {
    const { line, cells } = table.rows[row];
    const fraction = inPercent || cells[index].endsWith("%") ? value / 100 : value;
    const message = `${name} ${quoted(cells[index])} is more than the whole. Write a fraction like 0.5 or 50%.`;
    if (fraction > most) problems.push({ file: table.file, line, message });
    return fraction;
  });
}
