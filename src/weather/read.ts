import type { Problem } from "../base/problem.js";
import { tidy } from "../math/numbers.js";
import type { Reference } from "../model/weather.js";
import { headerError, headerProblem, listHeadings, refuseProblems } from "../tables/columns.js";
import type { DateOrder } from "../tables/date-spellings.js";
import { findDateColumns, readTimes } from "../tables/dates.js";
import { blameSheet, readSource, type Sheet, type SheetColumn, toTable } from "../tables/read-table.js";
import { quoted } from "../tables/text.js";
import type { Format } from "./formats/format.js";
import { findFormat, PLAIN_TABLE } from "./formats/recognize.js";
import { type ColumnChoice, type Findings, findChosen, type Match, matchColumns } from "./reading/match-columns.js";
import { QUANTITIES, QUANTITY_KEYS, type QuantityKey, type Series } from "./reading/quantities.js";
import { checkTemperatures, counted, type Reading, readQuantity } from "./reading/ranges.js";
import { findSite, windAtTwoMeters } from "./reading/site.js";
import { gains, summarize } from "./reading/sub-daily.js";
import { findTiming, MINUTES_A_DAY, type Timing } from "./reading/timing.js";
import { type Hours, type Site, WEATHER_VARIABLES, type WeatherRecord, type WeatherVariable } from "./record.js";

/** The keys of weather.columns. */
export const COLUMN_KEYS = ["date", ...QUANTITY_KEYS] as const;
export type ColumnKey = "date" | QuantityKey;
export { FORMAT_NAMES } from "./formats/recognize.js";

export interface ReadOptions {
  columns?: Partial<Record<ColumnKey, ColumnChoice>>;
  dateOrder?: DateOrder;
  sheet?: string;
  format?: string;
  /** For a column of ET whose reference the file does not name. */
  reference?: Reference;
  site?: Site;
}

export interface WeatherFile {
  record: WeatherRecord;
  warnings: Problem[];
  format: string;
  /** The user's figures over the file's. */
  site: Site;
  columns: { variable: WeatherVariable; heading: string; unit: string }[];
  /** Headings. */
  unused: string[];
  /** Only from rows an hour apart or less. */
  hours?: Hours;
}

/** The rows that are measurements, and when each was made. */
function readRows(whole: Sheet, format: Format, options: ReadOptions, findings: Findings) {
  const { problems, warnings } = findings;
  const chosen = options.columns?.date && findChosen(whole, "date", options.columns.date, problems);
  if (chosen) {
    for (const column of whole.header.columns) if (column.name === "date") column.name = "other";
    Object.assign(chosen, { name: "date", unit: options.columns?.date?.unit ?? chosen.unit });
  }
  const order = options.dateOrder ?? format.dateOrder;
  const times = readTimes(whole, problems, { order, orderSetting: "weather.date_order" });
  const measured = whole.rows.map((row) => !format.isForecast?.(row, whole));
  const forecasts = [...measured.keys()].filter((row) => !measured[row]);
  warnings.push(...counted(whole, forecasts, (rows) => `Forecasts and long-term averages are left out: ${rows}.`));
  const table = { ...whole, rows: whole.rows.filter((_, row) => measured[row]) };
  if (table.rows.length === 0) {
    const days = forecasts.length > 0 ? "measured days, only forecasts," : "days";
    throw headerError(table, `There are no ${days} below the header. Add a row for each day.`);
  }
  const measuredTimes = times.filter((_, row) => measured[row]);
  return { table, timing: findTiming(table, measuredTimes, format.stamp, findings) };
}

function readSeries(reading: Reading, format: Format, matches: readonly Match[], timing: Timing) {
  const { table, rowsPerDay, warnings } = reading;
  const series: Series = {};
  const used: Match[] = [];
  for (const match of matches) {
    const { key, stem, column } = match;
    const waver =
      format.runningTotals && Object.hasOwn(format.runningTotals, stem) ? format.runningTotals[stem] : undefined;
    if (waver !== undefined && rowsPerDay === 1) {
      const message = `${column.name} is a running total, which drifts and is reset, so it is not used. Download the daily values.`;
      warnings.push(headerProblem(table, message));
      continue;
    }
    const { values, unit } = readQuantity(reading, match, (written) =>
      waver === undefined ? (format.correct?.(key, written, table) ?? written) : gains(written, timing, waver),
    );
    if (values.every(Number.isNaN)) {
      warnings.push(headerProblem(table, `${column.name} is missing in every row, so it is not used.`));
      continue;
    }
    series[key] = values;
    used.push({ ...match, unit });
  }
  checkTemperatures(reading, series);
  return { series, used };
}

/** In a table of the user's own, a column that is passed over may be a misspelling. */
function describeUnused(table: Sheet, unused: readonly SheetColumn[], said: readonly Problem[]): Problem[] {
  const unknown = unused.filter(
    ({ name, heading, index }) =>
      !/^(time|hour|year|month|day|doy|et_method)$/.test(name) &&
      !said.some(({ message }) => message.includes(quoted(heading))) &&
      table.rows.some(({ cells }) => cells[index] !== ""),
  );
  const message = `These columns are not used: ${listHeadings(unknown)}. To use one, name it in weather.columns.`;
  return unknown.length > 0 ? [headerProblem(table, message)] : [];
}

/** Reads a provider's file or any table. Rows may come in any order; empty cells and absent days are NaN. */
export async function readWeather(bytes: Uint8Array, file: string, options: ReadOptions = {}): Promise<WeatherFile> {
  const source = await readSource(bytes, file, options).catch((error) => blameSheet(error, "weather.sheet"));
  const findings: Findings = { problems: [], warnings: [] };
  const { problems, warnings } = findings;
  const warn = (message: string) => warnings.push({ file, message });
  const format = findFormat(source, options.format);
  const provided = format !== PLAIN_TABLE;
  const { table, timing } = readRows(format.table?.(source, warn) ?? toTable(source), format, options, findings);

  const reference = format.reference?.(table) ?? options.reference;
  const before = problems.length;
  const matches = matchColumns(table, format, { columns: options.columns, reference }, findings);
  const rowsPerDay = MINUTES_A_DAY / timing.stepMinutes;
  const { series, used } = readSeries({ ...findings, table, provided, rowsPerDay }, format, matches, timing);
  const known = `Name them in weather.columns, or use the headings ${WEATHER_VARIABLES.join(", ")}.`;
  if (used.length === 0 && problems.length === before) {
    const cause = `There is no weather that can be read under ${listHeadings(table.header.columns)}. ${known}`;
    problems.push(headerProblem(table, cause), ...warnings);
  }
  refuseProblems(problems);

  const taken = [...findDateColumns(table), ...used.map(({ column }) => column)];
  const unused = table.header.columns.filter((column) => !taken.includes(column));
  if (!provided) warnings.push(...describeUnused(table, unused, warnings));

  const wind = used.find(({ key }) => key === "wind");
  const site = findSite(table, format, wind, options.site ?? {}, warn);
  const { windHeightM = 2 } = site;
  if (windHeightM !== 2) series.wind &&= series.wind.map((speed) => tidy(windAtTwoMeters(speed, windHeightM)));

  const { daily, hours } = summarize(series, timing);
  const record: WeatherRecord = { source: file, firstDay: timing.firstDay, days: timing.days, values: {} };
  for (const key of QUANTITY_KEYS) if (daily[key]) record.values[QUANTITIES[key].variable] = daily[key];
  if (rowsPerDay > 1)
    warn(`Rows ${timing.stepMinutes} minutes apart are gathered into days. A day that lacks any row is missing.`);
  return {
    record,
    warnings,
    format: format.name,
    site,
    columns: used.map(({ key, column, unit }) => ({
      variable: QUANTITIES[key].variable,
      heading: column.heading,
      unit: unit.name,
    })),
    unused: unused.map(({ heading }) => heading),
    ...(hours && { hours }),
  };
}
