import readSheets from "read-excel-file/universal";
import { InputError } from "../base/problem.js";
import { MS_PER_DAY } from "../math/calendar.js";
import { isValue } from "./cells.js";
import { checkSize, fileError, quoted, quotedList } from "./text.js";
import { listEntries, unpackText } from "./zip.js";

/** A time with no date is stored as a part of this day. */
const DAY_ZERO_MS = Date.UTC(1899, 11, 30);

interface Sheet {
  sheet: string;
  data: unknown[][];
}

/** One cell at a far address would make the parser fill a grid up to it, so addresses are looked at first. */
async function checkExtent(bytes: Uint8Array, file: string): Promise<void> {
  const entries = listEntries(bytes, file);
  if (!entries.some(({ name }) => name.startsWith("xl/") && name.endsWith("workbook.xml"))) {
    const message = "This file is a zip archive but not an .xlsx workbook. Unpack it, or save it as .xlsx or CSV.";
    throw fileError(file, message);
  }
  let cells = 0;
  for (const entry of entries.filter(({ name }) => /\.(xml|rels)$/.test(name))) {
    const text = await unpackText(entry);
    if (!text.includes("sheetData")) continue;
    let [rows, columns] = [0, 0];
    for (const [, letters, row, empty] of text.matchAll(/\sr\s*=\s*["']([A-Z]*)(\d+)["'](?=[^<>]{0,200}?(\/?)>|)/g)) {
      rows = Math.max(rows, Number(row));
      const column = [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0);
      if (!empty) columns = Math.max(columns, column);
    }
    cells += rows * columns;
    checkSize(file, "lines", rows);
    checkSize(file, "columns", columns);
    checkSize(file, "cells", cells);
  }
}

function cellText(cell: unknown): string {
  if (!(cell instanceof Date)) return `${cell ?? ""}`.replace(/[\t\r\n]+/g, " ");
  // A serial holds the time a hair short of the second that was typed.
  const time = Math.round(cell.getTime() / 1000) * 1000;
  const stamp = new Date(time).toJSON()?.slice(0, 19) ?? "not a date";
  if (time === DAY_ZERO_MS + MS_PER_DAY) return "24:00";
  return time >= DAY_ZERO_MS && time < DAY_ZERO_MS + MS_PER_DAY ? stamp.slice(11) : stamp.replace("T00:00:00", "");
}

function chooseSheet(sheets: Sheet[], file: string, wanted?: string | number): Sheet {
  const names = (some: Sheet[]) => quotedList(some.map(({ sheet }) => sheet));
  if (wanted !== undefined) {
    const found =
      sheets.find(({ sheet }) => sheet.toLowerCase() === `${wanted}`.toLowerCase()) ?? sheets[Number(wanted) - 1];
    if (found) return found;
    throw new InputError({
      code: "sheet",
      file,
      message: `There is no sheet ${quoted(`${wanted}`)}. Name one of ${names(sheets)}.`,
    });
  }
  const tables = sheets.filter(({ data }) =>
    data.some((row) => row.filter((cell) => isValue(cellText(cell))).length > 1),
  );
  if (tables.length < 2) return tables[0] ?? sheets.find(({ data }) => data.length > 0) ?? sheets[0];
  throw new InputError({
    file,
    code: "sheet",
    message: `The sheets ${names(tables)} all hold tables. Name the sheet to read, or save it alone.`,
  });
}

/** A sheet's rows with tabs between cells. `sheet` is a name, or a number from 1. */
export async function readWorkbook(bytes: Uint8Array, file: string, sheet?: string | number): Promise<string[]> {
  try {
    await checkExtent(bytes, file);
    const { data } = chooseSheet(await readSheets(new Uint8Array(bytes).buffer), file, sheet);
    // Text pasted into one column keeps its own separators and quotation marks.
    const protect = (text: string) => (text.includes('"') ? `"${text.replaceAll('"', '""')}"` : text);
    const lines = data.map((row) => (row.length === 1 ? cellText(row[0]) : row.map(cellText).map(protect).join("\t")));
    for (const { length } of lines) checkSize(file, "characters in a line", length);
    return [...lines, ""];
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw fileError(file, "This workbook is damaged or cut off. Open it and save it again, as .xlsx or CSV.");
  }
}
