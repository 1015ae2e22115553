import type { Problem } from "../base/problem.js";
import { filledWidth, isValue } from "./cells.js";
import { opensQuote, type Row, type RowText, splitCells } from "./delimited.js";
import { quoted } from "./text.js";

const SUMMARY = /^((grand|season|annual) )?(totals?|sums?|means?|averages?|avg|min(imum)?|max(imum)?|count)\b/i;
const NOTES = /^(notes?|comments?|remarks?)$/i;
const CUT_OFF = "The file seems cut off here. Get it again, or remove the last line.";
/** Rows that must agree on their decimals before a last value with fewer counts as cut off. */
const ROWS_FOR_A_PATTERN = 10;

/** Totals or prose. Anything that might be a damaged row of data is not a footer, so that it gets reported. */
function isFooter({ cells }: Row, first: Row, width: number): boolean {
  const label = cells.find(Boolean) ?? "";
  // Totals have no date, while a row by someone called Max does.
  if (SUMMARY.test(label)) return !isValue(cells[first.cells.findIndex(isValue)] ?? "");
  if (/^\d/.test(label) || isValue(label) || first.cells[0].startsWith(label)) return false;
  if (!cells.some(isValue)) return filledWidth(cells) === 1 || cells.length !== width || label.includes(":");
  return (
    isValue(first.cells[0]) && /^(generated|exported|downloaded|printed|created|source|note|©|copyright)/i.test(label)
  );
}

export function dropFooter(rows: Row[], width: number): void {
  while (rows.length > 1 && isFooter(rows[rows.length - 1], rows[0], width)) rows.pop();
}

/** A stray quotation mark would hide the rows after it inside one cell. */
export function checkQuotes(texts: readonly RowText[], separator: string, width: number): Problem[] {
  const hidesRow = (line: string) => {
    const cells = splitCells(line.replaceAll('"', ""), separator);
    return cells.length >= width && cells.slice(0, -1).some(isValue);
  };
  const isBroken = (text: string) => {
    const [first, ...more] = text.split("\n");
    return more.length === 0 ? opensQuote(text) : hidesRow(first) && more.some(hidesRow);
  };
  const message = 'A quotation mark (") is unmatched. Remove it, or save the table again as CSV.';
  return texts.filter(({ text }) => text.includes('"') && isBroken(text)).map(({ line }) => ({ line, message }));
}

/** A row of another width has lost or gained a cell somewhere, so its values may be under the wrong headings. */
export function checkWidths(rows: readonly Row[], headings: string[], separator: string, lastLine: number): Problem[] {
  const width = filledWidth(headings);
  const mayHideComma =
    separator === "," &&
    (NOTES.test(headings[width - 1]) || rows.some(({ cells }) => cells.length === headings.length));
  // 12,5 before an empty last cell shifts the row without filling a cell beyond the header.
  const isShifted = (cells: string[]) =>
    mayHideComma &&
    cells.length > headings.length &&
    cells[width - 1] !== "" &&
    /(^|,)-?\d+,\d+(,|$)/.test(cells.join());
  return rows
    .filter(({ cells }) => cells.length < width || filledWidth(cells) > width || isShifted(cells))
    .map(({ line, cells }) => {
      let remedy = "Name every column, and write decimals with a point.";
      if (cells.length < width) remedy = line === lastLine ? CUT_OFF : "Keep a place for each empty cell.";
      if (separator === " " && line !== lastLine)
        remedy = "Between spaces, no cell may be empty or have a space in it.";
      const message = `The row ${quoted(cells.join(separator))} has ${cells.length} cells but the header names ${width}.`;
      return { line, message: `${message} ${remedy}` };
    });
}

/** A download that stopped inside its last number has no line end, and fewer decimals than every row before. */
export function checkLastValue(rows: readonly Row[], lastLine: number): Problem[] {
  const last = rows.at(-1);
  if (last?.line !== lastLine || rows.length <= ROWS_FOR_A_PATTERN) return [];
  const at = last.cells.length - 1;
  const decimals = ({ cells }: Row) => /^-?\d+[.,](\d+)$/.exec(cells[at] ?? "")?.[1].length ?? 0;
  const usual = decimals(rows[0]);
  if (!/^-?\d+[.,]?\d*$/.test(last.cells[at].slice(0, 30)) || /^-99+$/.test(last.cells[at]) || decimals(last) >= usual)
    return [];
  if (!rows.every((row) => row === last || decimals(row) === usual)) return [];
  const message = `${quoted(last.cells[at])} has fewer decimals than every value above it. ${CUT_OFF} If it is right, add a line end after it.`;
  return [{ line: lastLine, message }];
}
