/** Writing only, and with no Node API: the workbench writes its downloads with this too. */

import { type Batches, rowCount, type Table } from "../base/table.js";

/** A spreadsheet would run text that starts like this as a formula. An apostrophe in front keeps it text. */
export const FORMULA = /^'*[=+\-@\t\r]/;
const ROWS_PER_CHUNK = 2000;

function textCell(text: string): string {
  const safe = FORMULA.test(text) ? `'${text}` : text;
  return /[",;\t\r\n]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

/** Numbers are written with every digit, so that they read back exactly. NaN is an empty cell. */
export function* csvChunks(table: Table, withHeader = true): Generator<string> {
  const columns = Object.values(table);
  const rows = rowCount(table);
  let chunk = withHeader ? `${Object.keys(table).map(textCell).join(",")}\n` : "";
  for (let row = 0; row < rows; row++) {
    for (let i = 0; i < columns.length; i++) {
      const value = columns[i][row];
      chunk += typeof value === "string" ? textCell(value) : Number.isNaN(value) ? "" : value;
      chunk += i < columns.length - 1 ? "," : "\n";
    }
    if ((row + 1) % ROWS_PER_CHUNK > 0) continue;
    yield chunk;
    chunk = "";
  }
  yield chunk;
}

export async function* csvOfBatches(batches: Batches): AsyncGenerator<string> {
  let count = 0;
  for await (const batch of batches) yield* csvChunks(batch, count++ === 0);
}
