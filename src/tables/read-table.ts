import { InputError, type Problem } from "../base/problem.js";
import { columnName, filledWidth, isUnitsRow, isValue } from "./cells.js";
import { checkLastValue, checkQuotes, checkWidths, dropFooter } from "./check-rows.js";
import { cutCells, joinLines, type Row, type RowText, splitCells, wordEnds } from "./delimited.js";
import { findHeader, findSeparator } from "./find-header.js";
import { checkSize, countLines, decodeText, fileError, LIMITS, quoted, startsWith } from "./text.js";

export const MOST_FILE_BYTES = LIMITS.bytes;
/** Not #N/A, #DIV/0! or a number such as #2. */
const REMARK = /^(#(?!N\/A|[A-Z/0]+[!?]|#{2}|\d)|!|\/\/)/;

export interface Source {
  file: string;
  /** The index plus one is the line, or the row of a sheet. */
  lines: string[];
}

/** What is absent is found by content. Lines count from 1. */
export interface Layout {
  headerLine?: number;
  /** The first and last lines of data. */
  firstLine?: number;
  lastLine?: number;
  /** The headings of a file that has no header. Further columns are kept, unnamed. */
  names?: string[];
  unitsRow?: boolean;
  /** Cells end where the header's words do, and blanks are missing. */
  fixedWidth?: boolean;
  /** Lines to skip. */
  comment?: RegExp;
  /** More markers of a missing value. Their cells become empty. */
  missing?: string[];
}

export interface SheetColumn {
  /** As the user wrote it, for messages. */
  heading: string;
  /** Lower-case words joined by underscores: "Depth (cm)" is depth_cm. */
  name: string;
  index: number;
  /** As written in the units row, or else in the heading's brackets; without the brackets. */
  unit?: string;
}

export interface Sheet {
  file: string;
  /** The lines above the header. */
  preamble: string[];
  header: { line: number; columns: SheetColumn[] };
  /** Each has a cell for every column. */
  rows: Row[];
}

/** A text file's lines, or a sheet's rows with tabs between cells and ISO dates. */
export async function readSource(
  bytes: Uint8Array,
  file: string,
  { sheet }: { sheet?: string | number } = {},
): Promise<Source> {
  checkSize(file, "bytes", bytes.length);
  if (startsWith(bytes, [0x50, 0x4b, 0x03, 0x04])) {
    const { readWorkbook } = await import("./workbook.js");
    return { file, lines: await readWorkbook(bytes, file, sheet) };
  }
  if (sheet !== undefined) {
    throw new InputError({
      file,
      code: "sheet",
      message: `This file is not a workbook, so it has no sheet ${quoted(`${sheet}`)}. Name no sheet.`,
    });
  }
  // Notes in another code page come out garbled, but digits and Latin headings do not.
  const text = decodeText(bytes, file, { anyScript: true });
  checkSize(file, "lines", countLines(text));
  const lines = text.split("\n");
  for (const { length } of lines) checkSize(file, "characters in a line", length);
  return { file, lines };
}

function findParts({ file }: Source, texts: RowText[], { names, headerLine, firstLine = 1 }: Layout) {
  if (texts.length === 0) throw fileError(file, "This file is empty. A table starts with a row of column names.");
  if (names) {
    const body = texts.filter(({ line }) => line >= firstLine && line > (headerLine ?? 0));
    const { line, text } = body[0] ?? texts[0];
    const separator = findSeparator(text);
    const cells = Array.from(
      { length: Math.max(names.length, filledWidth(splitCells(text, separator))) },
      (_, at) => names[at] ?? `column ${at + 1}`,
    );
    return { header: { line: headerLine ?? line, cells }, separator, body };
  }
  const known = headerLine === undefined ? undefined : texts.findIndex(({ line }) => line >= headerLine);
  const found = known === -1 ? undefined : findHeader(texts, known);
  if (!found) {
    const { line, text } = texts[known ?? 0] ?? texts[0];
    const message = `${quoted(text)} is not a row of column names, and none was found. Put one above the data, with commas, semicolons or tabs between the names.`;
    throw fileError(file, message, line);
  }
  const { at, separator } = found;
  const { line, text } = texts[at];
  // A unit in brackets belongs to the word before it.
  const cells =
    separator === " "
      ? (text.replace(/^[@#]/, " ").match(/("[^"]*"|\S+)( ?\([^()]*\)| ?\[[^[\]]*\])?/g) ?? []).map((cell) =>
          cell.replaceAll('"', ""),
        )
      : splitCells(text, separator);
  return { header: { line, cells }, separator, body: texts.slice(at + 1) };
}

function toColumn(heading: string, index: number, unitCell = ""): SheetColumn {
  const unit = (unitCell.replace(/^[([](.*)[)\]]$/, "$1") || /[([]([^()[\]]*)[)\]][^([]*$/.exec(heading)?.[1])?.trim();
  return { heading, name: columnName(heading), index, ...(unit && { unit }) };
}

function blankMarkers(rows: Row[], markers: readonly string[]): void {
  const texts = new Set(markers.map((marker) => marker.toLowerCase()));
  const numbers = new Set(markers.map(Number).filter(Boolean));
  for (const row of rows)
    row.cells = row.cells.map((cell) => (texts.has(cell.toLowerCase()) || numbers.has(Number(cell)) ? "" : cell));
}

/** Rows of data above the header would be lost as a title. */
function checkAbove(above: RowText[], first: Row | undefined, separator: string) {
  const shape = (cells: string[]) =>
    cells.map((cell) => (isValue(cell) ? cell.replace(/^-?\d+([.,]\d+)?$|\d+/g, "0") : "")).join();
  if (!first?.cells.some(isValue)) return [];
  const wanted = shape(first.cells);
  const stray = above.find(({ text }) => shape(splitCells(text, separator)) === wanted);
  return stray
    ? [{ line: stray.line, message: "This row of data is above the column names. Move the names to the top." }]
    : [];
}

export function toTable(source: Source, layout: Layout = {}): Sheet {
  const { file, lines } = source;
  const { comment, headerLine, firstLine = 1, lastLine = lines.length } = layout;
  const closing = lines.findIndex((text) => text.startsWith("END DATA"));
  const end =
    layout.lastLine === undefined && closing >= 0 && !lines.slice(closing).some((text) => /^\s*\d/.test(text))
      ? closing
      : lastLine;
  const texts = joinLines(
    lines,
    (text, line) => line > end || (line !== headerLine && !!comment && text.search(comment) >= 0),
  );
  const { header, separator, body } = findParts(source, texts, layout);
  const width = filledWidth(header.cells);
  checkSize(file, "columns", width);
  checkSize(file, "cells", width * body.length);

  const below = body.length > 0 ? splitCells(body[0].text, separator) : [];
  const units = (layout.unitsRow ?? isUnitsRow(below)) ? below : undefined;
  const headerText = layout.names ? "" : lines[header.line - 1];
  // Files joined end to end repeat their header.
  const data = body
    .slice(units ? 1 : 0)
    .filter(({ line, text }) => line >= firstLine && text !== headerText && !REMARK.test(text));
  const fixed = !layout.names && (layout.fixedWidth ?? (separator === " " && headerText.startsWith("@")));
  const ends = fixed ? wordEnds(headerText.replace(/^@/, " ")) : undefined;
  const rows = data.map(({ line, text }) => ({
    line,
    cells: ends ? cutCells(text, ends) : splitCells(text, separator),
  }));
  if (layout.lastLine === undefined) dropFooter(rows, width);

  let problems = checkQuotes(data.slice(0, rows.length), separator, width);
  if (problems.length === 0) {
    // Between spaces, a unit that is left out would move the others to the wrong columns.
    const unitRows = units && separator === " " ? [{ line: body[0].line, cells: units }] : [];
    const above = headerLine === undefined && !layout.names ? texts.filter(({ line }) => line < header.line) : [];
    problems = [
      ...checkAbove(above, rows[0], separator),
      ...checkWidths([...unitRows, ...rows], header.cells, separator, lines.length),
      ...checkLastValue(rows, lines.length),
    ];
  }
  if (problems.length > 0) throw new InputError(problems.map((problem) => ({ file, ...problem })));
  if (layout.missing) blankMarkers(rows, layout.missing);
  const columns = header.cells.slice(0, width).map((heading, index) => toColumn(heading, index, units?.[index]));
  return { file, preamble: lines.slice(0, header.line - 1), header: { line: header.line, columns }, rows };
}

/** The one reader of every table: bytes to lines, lines to a header and its data. */
export async function readTable(
  bytes: Uint8Array,
  file: string,
  options: Layout & { sheet?: string | number } = {},
): Promise<Sheet> {
  return toTable(await readSource(bytes, file, options), options);
}

/** Throws the same error, saying which setting names the sheet if that is the trouble. */
export function blameSheet(error: unknown, setting: string): never {
  if (!(error instanceof InputError)) throw error;
  const withSetting = (problem: Problem): Problem =>
    problem.code === "sheet"
      ? { ...problem, path: setting, message: `${problem.message} The setting is ${setting}.` }
      : problem;
  throw new InputError(error.problems.map(withSetting));
}

export const readSheet = (bytes: Uint8Array, file: string, sheet: string | undefined, setting: string) =>
  readTable(bytes, file, { sheet }).catch((error) => blameSheet(error, setting));
