import type { Table } from "../../base/table.js";
import { columnHeading, type Display } from "../format.js";
import { html, type Markup } from "../markup.js";
import { cellFormat } from "../rows.js";

export interface TableColumn {
  heading: string;
  /** Aligned left and sorted by the alphabet. */
  isText?: boolean;
  cell(row: number): string;
  /** What to sort by, where that is not what the cell shows. */
  key?(row: number): string;
}

interface TableOptions {
  /** Rows to highlight. */
  marked?(row: number): boolean;
  /** Leaves the other rows out on paper. */
  printMarkedOnly?: boolean;
}

/** A longer table scrolls under its header. */
const MOST_UNSCROLLED = 30;
const LONGEST_UNBROKEN = 20;

/** Named columns of a result table, labeled and formatted for reading. */
export function resultColumns(table: Table, names: string[], display: Display): TableColumn[] {
  return names.map((name) => ({
    heading: columnHeading(name, display),
    isText: Array.isArray(table[name]),
    cell: cellFormat(table, name, display),
  }));
}

function cell({ isText, cell, key }: TableColumn, row: number): Markup {
  const text = cell(row);
  const kind = isText && html` class="text${text.length <= LONGEST_UNBROKEN && " short"}"`;
  return html`<td${kind}${key && html` data-key="${key(row)}"`}>${text}</td>`;
}

export function sortableTable(
  label: string,
  columns: TableColumn[],
  rows: number[],
  options: TableOptions = {},
): Markup {
  const head = columns.map(
    ({ heading, isText }) =>
      html`<th scope="col"${isText && html` class="text"`}><button type="button">${heading}</button></th>`,
  );
  const body = rows.map(
    (row) =>
      html`<tr${options.marked?.(row) && html` class="marked"`}>${columns.map((column) => cell(column, row))}</tr>\n`,
  );
  const kinds = [rows.length > MOST_UNSCROLLED && " long", options.printMarkedOnly && " print-marked"];
  return html`<div class="scroll${kinds}" role="region" aria-label="${label}" tabindex="0">
<table><thead><tr>${head}</tr></thead><tbody>${body}</tbody></table></div>`;
}

/** Rows of text, header row first. */
export function textTable(label: string, [header, ...rows]: string[][]): Markup {
  const columns = header.map((heading, i) => ({
    heading,
    isText: rows.some((row) => !/^(-?[\d.]+|–)$/.test(row[i])),
    cell: (row: number) => rows[row][i],
  }));
  return sortableTable(label, columns, [...rows.keys()]);
}
