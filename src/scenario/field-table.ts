/** A scenario's `fields`: a table with a row for each field and a column for each setting. */

import type * as z from "zod";
import { InputError, type Problem } from "../base/problem.js";
import { findUnit } from "../base/units.js";
import { isUnitsRow } from "../tables/cells.js";
import { headerProblem, readNumbers, refuseProblems } from "../tables/columns.js";
import { readSource, type Sheet, type SheetColumn, type Source, toTable } from "../tables/read-table.js";
import { quoted } from "../tables/text.js";
import { type Document, type Place, parseYaml } from "./document.js";
import { fileName, mapFilePaths } from "./file-paths.js";
import type { Findings } from "./findings.js";
import { type NamedSet, numericForm, settingAt } from "./grid.js";
import { isWithin } from "./paths.js";
import { SECTIONS } from "./schema.js";
import type { ReadInput } from "./sections/weather-loading.js";
import { formsOf, unwrap } from "./walk.js";

const MOST_FIELDS = 20_000;
const NAME_HEADING = /^(name|field|field_name|field_id|id)$/;
const SETTING_HEADING = new RegExp(`(^|[\\s,;|"])((${Object.keys(SECTIONS).join("|")})\\.[a-z]|seed\\b)`, "i");
const NUMBER_AND_UNIT = /^([-+\u2212]?[.,]?\d[\d.,]*(?:e[-+]?\d+)?)\s*([\p{L}%°].*)?$/iu;
const SUMMARY_ROW = /^((grand )?totals?|sum|mean|average):?$/i;

export interface FieldTable {
  header: Place;
  /** A value's origin is `fields.ROW.PATH`. */
  rows: (NamedSet & { place: Place })[];
  /** The first row that names each file. */
  files: Map<string, Place>;
}

/** Rows may be all text, so they are never taken for a header, units or a footer by their looks alone. */
function tableIn(source: Source): Sheet {
  const at = source.lines.findIndex((line) => SETTING_HEADING.test(line) && !/^\s*#/.test(line));
  if (at < 0) {
    throw new InputError({
      file: source.file,
      line: 1,
      message: "No column is headed by a setting. Start with a header such as name,field.area (ha),weather.file.",
    });
  }
  const layout = { headerLine: at + 1, lastLine: source.lines.length };
  const table = toTable(source, { ...layout, unitsRow: false });
  const first = table.rows[0]?.cells ?? [];
  const hasUnits = first[nameColumn(table).index] === "" && (isUnitsRow(first) || first.some(findUnit));
  return hasUnits ? toTable(source, { ...layout, unitsRow: true }) : table;
}

function nameColumn(table: Sheet): SheetColumn {
  const { columns } = table.header;
  const column = columns.find(({ name }) => name === "name") ?? columns.find(({ name }) => NAME_HEADING.test(name));
  if (column) return column;
  throw new InputError(headerProblem(table, "No column names the fields. Add one headed name."));
}

function namesIn(table: Sheet, problems: Problem[]): string[] {
  const { index } = nameColumn(table);
  const lines = new Map<string, number>();
  return table.rows.map(({ line, cells }) => {
    const name = cells[index];
    const refuse = (message: string) => problems.push({ file: table.file, line, message });
    if (name === "") refuse("This field has no name. Give it one, or remove the row.");
    else if (SUMMARY_ROW.test(name)) refuse(`${quoted(name)} is not a field. Remove the row, or rename the field.`);
    else if (lines.has(name))
      refuse(`${quoted(name)} is taken, on line ${lines.get(name)}. Give each field its own name.`);
    else lines.set(name, line);
    return name;
  });
}

/** The cells that hold a number, as a scenario would have them, by line. A cell's unit comes before the heading's. */
function quantitiesIn(table: Sheet, column: SheetColumn, problems: Problem[]): Map<number, string | number> {
  const rows = table.rows.flatMap(({ line, cells }) => {
    const [, number, unit] = NUMBER_AND_UNIT.exec(cells[column.index]) ?? [];
    return number ? [{ line, cells: cells.with(column.index, number), unit }] : [];
  });
  const values = readNumbers({ ...table, rows }, column, { least: -1e16, most: 1e16, mayBeEmpty: false }, problems);
  const bare = values.filter((_, row) => !rows[row].unit);
  // A spreadsheet stores 50% as 0.5, whatever the heading says.
  if (column.unit === "%" && bare.some((value) => value > 0) && bare.every((value) => value <= 1)) {
    const remedy = "Write % in each cell, or drop it from the heading.";
    problems.push(
      headerProblem(table, `${quoted(column.heading)} has no value over 1, so it may hold fractions. ${remedy}`),
    );
  }
  const usual = /^(-|fraction)$/i.test(column.unit ?? "") ? undefined : column.unit;
  return new Map(rows.map(({ line, unit = usual }, row) => [line, unit ? `${values[row]} ${unit}` : values[row]]));
}

/** Undefined where a cell is empty. */
function valuesIn(table: Sheet, column: SheetColumn, schema: z.core.$ZodType, problems: Problem[]): unknown[] {
  const quantities = numericForm(schema)?.isDate === false ? quantitiesIn(table, column, problems) : undefined;
  const isFlag = formsOf(schema).some((form) => unwrap(form).about.kind === "flag");
  return table.rows.map(({ line, cells }) => {
    const cell = cells[column.index];
    if (cell === "") return undefined;
    if (cell === "null") return null;
    if (isFlag && /^(true|false)$/i.test(cell)) return cell.toLowerCase() === "true";
    if (!/^[[{]/.test(cell)) return quantities?.get(line) ?? cell;
    try {
      return parseYaml(cell, table.file).data;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      problems.push({ file: table.file, line, message: `${column.name}: ${error.problems[0].message}` });
      return undefined;
    }
  });
}

/** The columns that set something, each named by its dotted path. */
function settingColumns(table: Sheet, problems: Problem[], warn: (problem: Problem) => void) {
  const names = nameColumn(table);
  const refuse = (path: string, message: string) => void problems.push(headerProblem(table, `${path} ${message}`));
  const found: Findings = { malformed: refuse, error: refuse, warn: refuse, unused: refuse };
  const seen = new Set<string>();
  return table.header.columns.flatMap((column) => {
    if (column === names) return [];
    const path = column.heading
      .normalize("NFKC")
      .replace(/\s*[([].*/s, "")
      .toLowerCase();
    if (!/\w\.\w/.test(path) && !Object.hasOwn(SECTIONS, path)) {
      const message = `The column ${quoted(column.heading)} is not used. To set something, head it with a dotted path such as field.area.`;
      if (table.rows.some(({ cells }) => cells[column.index])) warn(headerProblem(table, message));
      return [];
    }
    if (seen.has(path)) refuse(path, "heads two columns. Keep one.");
    seen.add(path);
    const schema = settingAt(path, path, found);
    return schema ? [{ path, values: valuesIn(table, { ...column, name: path }, schema, problems) }] : [];
  });
}

export async function readFieldTable(
  path: string,
  read: ReadInput,
  warn: (problem: Problem) => void,
): Promise<FieldTable> {
  const { bytes, name: file } = await read(path, "fields");
  const table = tableIn(await readSource(bytes, file));
  const count = table.rows.length;
  if (count === 0 || count > MOST_FIELDS)
    throw new InputError(headerProblem(table, `This table has ${count} fields. Give 1 to ${MOST_FIELDS}, a row each.`));
  const problems: Problem[] = [];
  const names = namesIn(table, problems);
  const columns = settingColumns(table, problems, warn);
  refuseProblems(problems);

  const folder = path.slice(0, path.length - fileName(path).length);
  const files: FieldTable["files"] = new Map();
  const rows = table.rows.map(({ line }, row) => {
    const place = { file, line };
    const beside = (given: string) => {
      const whole = /^([/\\]|[a-z]:[/\\])/i.test(given) ? given : folder + given.replaceAll("\\", "/");
      if (!files.has(whole)) files.set(whole, place);
      return whole;
    };
    const given = columns.filter(({ values }) => values[row] !== undefined);
    const set = mapFilePaths(Object.fromEntries(given.map(({ path, values }) => [path, values[row]])), beside);
    const overrides = Object.entries(set).map(([path, value]) => ({ path, value, origin: `fields.${row}.${path}` }));
    return { name: names[row], place, overrides };
  });
  return { header: { file, line: table.header.line }, rows, files };
}

/** The document, placing what a table of fields holds at its lines. */
export const withFieldTable = (document: Document, table: () => FieldTable | undefined): Document => ({
  ...document,
  locate(path) {
    const fields = path !== "fields" && isWithin(path, "fields") ? table() : undefined;
    return fields ? (fields.rows[Number(path.split(".")[1])]?.place ?? fields.header) : document.locate(path);
  },
});
