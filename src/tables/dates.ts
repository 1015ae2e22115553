import type { Problem } from "../base/problem.js";
import { allMissing } from "../math/numbers.js";
import { findColumn, headerProblem, listHeadings, readColumn } from "./columns.js";
import {
  type Convention,
  clockTime,
  type DateOrder,
  fromDayOfYear,
  fromMonthAndDay,
  fullYear,
  monthNumber,
  readDate,
  splitStamp,
  YEAR_LAST,
} from "./date-spellings.js";
import type { Sheet, SheetColumn } from "./read-table.js";
import { quoted } from "./text.js";

export interface DateOptions {
  order?: DateOrder;
  /** The setting that gives `order`, to name when the dates do not settle it. */
  orderSetting?: string;
}

/** Usual names, the likeliest first. */
const NAMES = {
  date: [
    "date",
    "datetime",
    "date_time",
    "timestamp",
    "time_stamp",
    "year_doy",
    "yyyymmdd",
    "local_date",
    "irrigation_date",
    "obs_date",
    "observation_date",
    "datum",
    "fecha",
  ],
  year: ["year", "yr", "yyyy"],
  month: ["month", "mo", "mon", "mm"],
  day: ["day", "dy", "dd", "day_of_month"],
  dayOfYear: ["doy", "yday", "day_of_year", "dayofyear", "jday", "jul", "julian", "julian_day", "day"],
  time: ["time", "hour", "hr", "hhmm", "hour_of_day"],
  minute: ["minute", "minutes"],
};

/** By its name, with or without a pattern or a zone after it: "Date (dd/mm/yyyy)". */
function findNamed(table: Sheet, names: readonly string[]): SheetColumn | undefined {
  const bare = ({ name }: SheetColumn) =>
    name.slice(0, 100).replace(/(_([ymd]{1,8}|hh|hhmm|ss|utc|gmt|lst|local|iso8601|[a-z][sd]t))+$/, "");
  for (const name of names) {
    const column = findColumn(table, name) ?? table.header.columns.find((one) => bare(one) === name);
    if (column) return column;
  }
  return undefined;
}

/** What the column itself shows: most of the dates that can be read only one way. */
function shownOrder(matches: RegExpExecArray[]): DateOrder | undefined {
  const [first, second] = [1, 2].map((at) => matches.filter((match) => Number(match[at]) > 12).length);
  if (first + second > 0) return first > second ? "day-first" : "month-first";
  return undefined;
}

/** From a pattern in the heading or the units row, such as dd/mm/yyyy. */
function statedOrder({ heading, unit = "" }: SheetColumn): DateOrder | undefined {
  const first = /(?<![a-z/.-])(d+[-/.]?m+|m+[-/.]?d+)[-/.]?y/i.exec(
    `${heading.slice(0, 100)} ${unit.slice(0, 100)}`,
  )?.[1][0];
  if (!first) return undefined;
  return first.toLowerCase() === "d" ? "day-first" : "month-first";
}

/** Undefined if the column's dates can be read in two ways, which is then among the problems. */
function settle(table: Sheet, column: SheetColumn, problems: Problem[], options: DateOptions): Convention | undefined {
  const dates = table.rows.map(({ cells }) => splitStamp(cells[column.index]).date);
  const refuse = (date: string, message: string) => {
    const { line } = table.rows[dates.indexOf(date)];
    problems.push({ file: table.file, line, message: `${column.name} ${quoted(date)} ${message}` });
    return undefined;
  };
  const matches = dates.map((date) => YEAR_LAST.exec(date)).filter((match) => match !== null);
  const given = options.order ?? statedOrder(column);
  const order = given ?? shownOrder(matches);
  const doubtful = matches.find((match) => Number(match[1]) !== Number(match[2]));
  const setting = options.orderSetting ? `Set ${options.orderSetting} to day-first or month-first, or write` : "Write";
  if (!order && doubtful) {
    return refuse(
      doubtful[0],
      `could have the day or the month first, and no other date settles it. ${setting} dates like 2024-06-15.`,
    );
  }
  if (!given && mayBeYearFirst(matches)) {
    return refuse(matches[0][0], `could have the year first or last. ${setting} dates like 2024-06-15.`);
  }
  // Serials that pass for YYDDD are of years like 2045, and YYDDD that pass for serials are of 1927-1966.
  const digits = dates.filter((date) => /^\d{5}$/.test(date));
  const isSerial = (date: string) => date >= "35000" && date < "50000";
  const isOrdinal = (date: string) => date.slice(2) >= "001" && date.slice(2) <= "366";
  const stated =
    table.preamble.some((line) => /^[*$]WEATHER/i.test(line)) || /yyddd/i.test(column.heading + column.unit);
  const ordinals = digits.filter((date) => isOrdinal(date) && !isSerial(date)).length;
  const serials = digits.filter((date) => !isOrdinal(date)).length;
  if (stated || (ordinals > 0 && serials === 0 && !digits.some(isSerial)) || ordinals > 10 * serials + 366)
    return { order, fiveDigits: "yyddd" };
  if (ordinals > serials && !digits.some(isSerial)) {
    const odd = digits.find((date) => !isOrdinal(date)) ?? "";
    return refuse(
      odd,
      "is not a year and day (YYDDD) like the others. If they are Excel serials, format the column as dates.",
    );
  }
  return { order, fiveDigits: "serial" };
}

/** 24/06/15, 24/06/16: read with the year last, each row would be in a year of its own. */
function mayBeYearFirst(matches: RegExpExecArray[]): boolean {
  const fits = (m: string[]) => m[1].length === 2 && m[3].length === 2 && Number(m[2]) <= 12 && Number(m[3]) <= 31;
  const changes = (at: number) => matches.filter((match, row) => row > 0 && match[at] !== matches[row - 1][at]).length;
  return matches.every(fits) && changes(3) > changes(1);
}

/** Local midnights east of Greenwich, saved in UTC, fall on the day before: all at one hour, or two with summer time. */
function checkUniversalTime({ file, rows }: Sheet, { name, index }: SheetColumn): Problem[] {
  const hours = new Set<string>();
  for (const { cells } of rows) {
    const hour = /[T ](1[3-9]|2[0-3]):[03]0(:00(\.0+)?)? ?(Z|UTC|GMT|\+00:?00)$/.exec(cells[index])?.[1];
    if (!hour || hours.add(hour).size > 2) return [];
  }
  if (rows.length < 2) return [];
  const message = `${name} ${quoted(rows[0].cells[index])} and the rest are in UTC and may be local midnight of the next day. Write local dates like 2024-06-15.`;
  return [{ file, line: rows[0].line, message }];
}

function fromColumn(table: Sheet, column: SheetColumn, problems: Problem[], options: DateOptions, timed: boolean) {
  const convention = settle(table, column, problems, options);
  if (!convention) return allMissing(table.rows.length);
  if (!timed) problems.push(...checkUniversalTime(table, column));
  const readCell = (cell: string) => {
    const { date, time = 0 } = splitStamp(cell);
    const day = readDate(date, convention);
    if (typeof day === "string") return day;
    if (Number.isNaN(time)) return "has a time that is not on the clock. Write times like 14:30.";
    return timed ? day + time : Math.floor(day);
  };
  return readColumn(table, column, readCell, problems);
}

const wholeDigits = (cell: string): string | undefined => /^(\d{1,4})([.,]0*)?$/.exec(cell)?.[1];

function fromParts(table: Sheet, parts: SheetColumn[], problems: Problem[]): Float64Array {
  // Years of one or two digits are a generated record's own if any has one or three.
  const literal = table.rows.some(({ cells }) => (wholeDigits(cells[parts[0].index])?.length ?? 0) % 2 === 1);
  const rows = table.rows.map(({ line, cells }) => ({
    line,
    cells: [parts.map(({ index }) => cells[index]).join(" ")],
  }));
  const readCell = (cell: string) => {
    const [year, ...rest] = cell.split(" ");
    const digits = wholeDigits(year);
    const numbers = rest.map((part, at) =>
      Number(wholeDigits(part) ?? (at < rest.length - 1 ? monthNumber(part) : Number.NaN)),
    );
    if (!digits || numbers.length !== parts.length - 1 || numbers.some(Number.isNaN))
      return "is not a date. Give each part as a whole number.";
    const full = literal ? Number(digits) : fullYear(digits);
    return numbers.length === 2 ? fromMonthAndDay(full, numbers[0], numbers[1]) : fromDayOfYear(full, numbers[0]);
  };
  const name = parts.map((part) => part.name).join(", ");
  return readColumn({ ...table, rows }, { heading: name, name, index: 0 }, readCell, problems);
}

/** The one column of dates, or those of year, month and day, or of year and day of year. Empty if there are none. */
export function findDateColumns(table: Sheet): SheetColumn[] {
  const date = findNamed(table, NAMES.date);
  if (date) return [date];
  const year = findNamed(table, NAMES.year);
  if (year) {
    const [month, day] = [findNamed(table, NAMES.month), findNamed(table, NAMES.day)];
    if (month && day) return [year, month, day];
    const ordinal = findNamed(table, NAMES.dayOfYear);
    if (ordinal) return [year, ordinal];
  }
  const first = table.rows[0]?.cells ?? [];
  const holdsDate = ({ index }: SheetColumn) =>
    /^\d{1,4}[-/. ]\w+[-/. ]\d|^[a-z]{3,9} \d\d?, \d{4}|^(19|20)\d{6}$/i.test(first[index] ?? "");
  // A data frame's index is saved with no heading.
  const loose = table.header.columns.filter(
    (column) => /^(time|day|unnamed_0|)$|(^|_)date(_|$)/.test(column.name) && holdsDate(column),
  );
  return loose.length === 1 ? loose : [];
}

function readDays(table: Sheet, problems: Problem[], options: DateOptions, timed: boolean): Float64Array {
  const columns = findDateColumns(table);
  if (columns.length === 1) return fromColumn(table, columns[0], problems, options, timed);
  if (columns.length > 1) return fromParts(table, columns, problems);
  const message = `There is no "date" column among ${listHeadings(table.header.columns)}. Name one column date, or give year, month and day, or year and doy.`;
  problems.push(headerProblem(table, message));
  return allMissing(table.rows.length);
}

/** The day number of each row, as written, whatever its time or zone. A row whose date adds to `problems` gets NaN. */
export function readDates(table: Sheet, problems: Problem[], options: DateOptions = {}): Float64Array {
  return readDays(table, problems, options, false);
}

/** Day numbers with the time of day as a fraction. 24:00 is the start of the next day. */
export function readTimes(table: Sheet, problems: Problem[], options: DateOptions = {}): Float64Array {
  const column = findNamed(table, NAMES.time);
  if (!column || findDateColumns(table).includes(column)) return readDays(table, problems, options, true);
  const days = readDates(table, problems, options);
  // In a column of 100 to 2400, 15 is a quarter past midnight.
  const military = table.rows.some(
    ({ cells }) => /^\d{3,4}$/.test(cells[column.index]) && Number(cells[column.index]) >= 100,
  );
  const readCell = (cell: string) => {
    const digits = wholeDigits(cell);
    let time = splitStamp(cell).time ?? clockTime(cell);
    if (digits) time = military ? clockTime(digits.padStart(4, "0")) : clockTime(digits);
    return Number.isNaN(time) ? "is not a time of day. Write times like 14:30." : time;
  };
  const times = readColumn(table, column, readCell, problems);
  const minute = findNamed(table, NAMES.minute);
  const readMinute = (cell: string) =>
    Number(wholeDigits(cell)) < 60 ? Number(wholeDigits(cell)) / 1440 : "is not a minute from 0 to 59.";
  const minutes = minute && readColumn(table, minute, readMinute, problems);
  return days.map((day, row) => day + times[row] + (minutes?.[row] ?? 0));
}
