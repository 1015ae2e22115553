import { convert } from "../../base/units.js";
import type { Reference } from "../../model/weather.js";
import { columnsNamed, readNumbers } from "../../tables/columns.js";
import type { DateOrder } from "../../tables/date-spellings.js";
import type { Row } from "../../tables/delimited.js";
import type { Sheet, SheetColumn, Source } from "../../tables/read-table.js";
import type { Site, Warn } from "../record.js";

/** What sets one provider's files apart from any other table. */
export interface Format {
  name: string;
  /** A file is of this format if every pattern of any one list is found in its first lines. */
  signs: RegExp[][];
  /** Where the table is, if the table reader cannot tell; with cells that the provider marks as bad left empty. */
  table?: (source: Source, warn: Warn) => Sheet;
  /** Headings by the keys of weather.columns, best first, as `name` or `name:unit`. `et` names no reference. */
  names?: Record<string, string>;
  /** Headings whose values add up from row to row, and how far each may fall without being reset. */
  runningTotals?: Record<string, number>;
  /** Turns a column's numbers into what its unit says they are. */
  correct?: (key: string, written: Float64Array, table: Sheet) => Float64Array;
  isForecast?: (row: Row, table: Sheet) => boolean;
  dateOrder?: DateOrder;
  /** The end of its period by which a row shorter than a day is named. */
  stamp?: "start" | "end";
  site?: (table: Sheet) => Site;
  reference?: (table: Sheet) => Reference | undefined;
}

export const ANY_NUMBER = { least: -Number.MAX_VALUE, most: Number.MAX_VALUE, mayBeEmpty: true };

export const named = (table: Sheet, pattern: RegExp): SheetColumn | undefined => columnsNamed(table, pattern)[0];

export const toNumber = (text?: string): number | undefined =>
  text && Number.isFinite(Number(text.replace(",", "."))) ? Number(text.replace(",", ".")) : undefined;

/** The number that follows a label, as in "latitude = -35.2". */
function numberAfter(lines: readonly string[], label: string): number | undefined {
  const pattern = new RegExp(`\\b(?:${label})[\\s:=]{1,20}([-+]?\\d+(?:\\.\\d+)?)`, "i");
  return toNumber(lines.map((line) => pattern.exec(line)?.[1]).find(Boolean));
}

/** From the lines above the table, by the labels of its latitude and elevation. */
export const siteAbove =
  (latitude: string, elevation: string) =>
  ({ preamble }: Sheet): Site => ({
    latitude: numberAfter(preamble, latitude),
    elevationM: numberAfter(preamble, elevation),
  });

/** The number of the first line that fits, counted from 1. */
export const lineOf = ({ lines }: Source, pattern: RegExp): number | undefined =>
  lines.findIndex((line) => pattern.test(line)) + 1 || undefined;

/** Units from lines above the table that start with a heading and end with a unit in brackets. */
export function withLegendUnits(table: Sheet): Sheet {
  for (const line of table.preamble) {
    const heading = /^[\s!"]*(\w+)\s/.exec(line)?.[1];
    const column = table.header.columns.find((one) => one.heading === heading);
    if (column) column.unit ??= /\(([^()]+)\)[^()]*$/.exec(line)?.[1];
  }
  return table;
}

/** Empties each cell whose flag, in the next column, says that it is not to be trusted. */
export function withoutFlagged(table: Sheet, flagName: RegExp, bad: RegExp, warn: Warn): Sheet {
  for (const { name, index } of table.header.columns.slice(1)) {
    if (!flagName.test(name)) continue;
    const flagged = table.rows.filter(({ cells }) => bad.test(cells[index]) && cells[index - 1] !== "");
    if (flagged.length === 0) continue;
    const { line, cells } = flagged[0];
    const rows = flagged.length === 1 ? `on line ${line}` : `in ${flagged.length} rows from line ${line} on`;
    warn(`${table.header.columns[index - 1].name} is flagged ${cells[index]} ${rows}, and is taken as missing there.`);
    for (const { cells } of flagged) cells[index - 1] = "";
  }
  return table;
}

/** From columns that repeat the station's place in every row. */
export function siteInColumns(table: Sheet): Site {
  const first = (column?: SheetColumn) => {
    const [value] = column ? readNumbers({ ...table, rows: table.rows.slice(0, 1) }, column, ANY_NUMBER, []) : [];
    return Number.isFinite(value) ? value : undefined;
  };
  const column = named(table, /^elev(ation)?(_m|_ft)?$/);
  const unit = column?.unit ?? column?.name.split("_")[1];
  const height = first(column);
  return {
    latitude: first(named(table, /^(centroid_)?lat(itude)?(_deg)?$/)),
    elevationM: height !== undefined && (unit === "m" || unit === "ft") ? convert(height, unit, "m") : undefined,
  };
}
