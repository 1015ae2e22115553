/** The table that a crop curve is made from: soil water by site and date, and the water put on between readings. */

import type { Problem } from "../base/problem.js";
import { columnName } from "./cells.js";
import { columnsNamed, findColumn, headerError, listHeadings, readColumn, refuseProblems } from "./columns.js";
import { type DateOptions, findDateColumns, readDates } from "./dates.js";
import { readScaled, unitSize } from "./measures.js";
import { readSheet, type Sheet, type SheetColumn } from "./read-table.js";
import { columnsHolding, readSoilWater, type SoilWaterKind } from "./soil-water.js";
import { quoted } from "./text.js";
import { groupColumns } from "./treatments.js";

/** Columns, with a value for each row. Lengths are in mm, and NaN is an empty cell. */
export interface SoilReadings {
  file: string;
  /** Storage is in mm, moisture in m3/m3, and a count over its standard count. Depletion becomes negative storage. */
  kind: "storage" | "moisture" | "count";
  lines: number[];
  sites: string[];
  groups?: string[];
  probes?: string[];
  days: Float64Array;
  values: Float64Array;
  irrigationMm: Float64Array;
  rainMm?: Float64Array;
  /** 1 where the user rules out the interval that ends with this reading. */
  excluded?: Float64Array;
  /** Of a reading, or of the middle of its layer. */
  depthMm?: Float64Array;
  bottomMm?: Float64Array;
  positionMm?: Float64Array;
  /** Headings. */
  unused: string[];
  warnings: Problem[];
}

const KINDS = ["moisture", "depletion", "storage"] as const;
const COUNT_NAME = /^(soil_)?(count_ratio|counts?)$/;
const SITE_NAME = /^(site|transect|tube|location)(_?(id|name|no|number))?$/;
const MOST = { waterMm: 2000, depthMm: 20_000, positionMm: 100_000, count: 1e7, countRatio: 10 };

/** Finds and reads columns, keeping track of the faults and of what was left alone. */
class Columns {
  readonly problems: Problem[] = [];
  readonly warnings: Problem[] = [];
  readonly used = new Set<SheetColumn>();

  constructor(readonly table: Sheet) {}

  lacks(what: string, remedy: string): never {
    throw headerError(this.table, `There is no ${what} among ${listHeadings(this.table.header.columns)}. ${remedy}`);
  }

  find(pattern: RegExp): SheetColumn | undefined {
    return this.one(columnsNamed(this.table, pattern).filter((column) => !this.used.has(column)));
  }

  one(found: readonly SheetColumn[]): SheetColumn | undefined {
    if (found.length > 1)
      throw headerError(this.table, `${listHeadings(found)} could hold the same thing. Keep one, or rename the rest.`);
    if (found[0]) this.used.add(found[0]);
    return found[0];
  }

  numbers(column: SheetColumn, least: number, most: number, mayBeEmpty: boolean, unit?: string): Float64Array {
    const size = unit ? unitSize(this.table, column, unit) : 1;
    return readScaled(this.table, column, size, { least, most, mayBeEmpty }, this.problems);
  }

  lengths(pattern: RegExp, most: number, mayBeEmpty: boolean, least = 0): Float64Array | undefined {
    const column = this.find(pattern);
    return column && this.numbers(column, least, most, mayBeEmpty, "mm");
  }

  names(column: SheetColumn): string[] {
    this.used.add(column);
    readColumn(this.table, column, (cell) => (cell === "" ? "is empty. Fill it in on every row." : 0), this.problems);
    return this.table.rows.map(({ cells }) => cells[column.index]);
  }
}

function readCounts(columns: Columns, column: SheetColumn): Float64Array {
  const standard = columns.find(/^(standard|std)(_counts?)?$/);
  const counts = columns.numbers(column, 0, MOST.count, true);
  if (standard) return columns.numbers(standard, 1, MOST.count, false).map((count, row) => counts[row] / count);
  const { file, rows } = columns.table;
  const raw = rows.find((_, row) => counts[row] > MOST.countRatio);
  if (raw) {
    const message = `${column.name} ${quoted(raw.cells[column.index])} is too large for a ratio. For raw counts, add a column standard_count.`;
    columns.problems.push({ file, line: raw.line, message });
  }
  return counts;
}

function readValues(columns: Columns): Pick<SoilReadings, "kind" | "values"> {
  const { table, problems, warnings } = columns;
  const counts = columnsNamed(table, COUNT_NAME);
  const holding = (kind: SoilWaterKind) => columnsHolding(kind, table.header.columns);
  const column =
    columns.one([...new Set([...counts, ...KINDS.flatMap(holding)])]) ??
    columns.lacks("soil water", "Give storage_mm or depletion_mm, or moisture_pct or count_ratio with depth_cm.");
  const kind = KINDS.find((kind) => holding(kind).includes(column));
  if (!kind) return { kind: "count", values: readCounts(columns, column) };
  const values = readSoilWater(table, column, kind, problems, { warn: (warning) => warnings.push(warning) });
  return kind === "depletion" ? { kind: "storage", values: values.map((value) => -value) } : { kind, values };
}

function readPlaces(columns: Columns): Pick<SoilReadings, "depthMm" | "bottomMm" | "positionMm"> {
  const positionMm = columns.lengths(/^(position|distance)(_|$)/, MOST.positionMm, false, -MOST.positionMm);
  const depthMm = columns.lengths(/^depth(_|$)/, MOST.depthMm, false);
  if (depthMm) return { depthMm, positionMm };
  const [topMm, bottomMm] = [/^top(_|$)/, /^bottom(_|$)/].map((edge) => columns.lengths(edge, MOST.depthMm, false));
  if (!topMm || !bottomMm) return columns.lacks("depth", "Add depth_cm, or top_cm and bottom_cm for layers.");
  return { depthMm: topMm.map((top, row) => (top + bottomMm[row]) / 2), bottomMm, positionMm };
}

function yesOrNo(cell: string): number | string {
  if (/^(|0|no?|false)$/i.test(cell)) return 0;
  return /^(1|x|y|yes|true)$/i.test(cell) ? 1 : "is neither yes nor no. Write yes, or leave the cell empty.";
}

export async function readSoilReadings(
  bytes: Uint8Array,
  file: string,
  { sheet, order, group }: Pick<DateOptions, "order"> & { sheet?: string; group?: string },
): Promise<SoilReadings> {
  const table = await readSheet(bytes, file, sheet, "readings.sheet");
  const columns = new Columns(table);
  const { problems, used } = columns;
  if (table.rows.length === 0) throw headerError(table, "There are no readings under these column names. Add them.");
  const grouping =
    group === undefined
      ? findColumn(table, "group")
      : (findColumn(table, columnName(group)) ?? columns.lacks(quoted(group), "Name one of them as the group."));

  const value = readValues(columns);
  const places = value.kind === "storage" ? {} : readPlaces(columns);
  // The tubes of a transect are told apart by position, and together make one site.
  const naming = [...columnsNamed(table, SITE_NAME), ...groupColumns(table)].filter(
    ({ name }) => !("positionMm" in places && places.positionMm && name.startsWith("tube")),
  );
  const parts = naming.map((column) => columns.names(column));
  const probe = value.kind === "count" ? columns.find(/^probe$/) : undefined;
  const exclude = columns.find(/^excluded?$/);
  const readings = {
    file,
    ...value,
    ...places,
    lines: table.rows.map(({ line }) => line),
    sites: parts.length === 1 ? parts[0] : table.rows.map((_, row) => parts.map((part) => part[row]).join(" / ")),
    groups: grouping && columns.names(grouping),
    probes: probe && columns.names(probe),
    days: readDates(table, problems, { order, orderSetting: "readings.date_order" }),
    irrigationMm:
      columns.lengths(/^(net_)?(irrigation|irrig|applied)(_|$)/, MOST.waterMm, true) ??
      columns.lacks("irrigation", "Add irrigation_mm: the depth since the reading before, 0 if there was none."),
    rainMm: columns.lengths(/^(rain|rainfall|precip|precipitation)(_|$)/, MOST.waterMm, true),
    excluded: exclude && readColumn(table, exclude, yesOrNo, problems),
  };
  refuseProblems(problems);
  for (const column of findDateColumns(table)) used.add(column);
  const unused = table.header.columns.filter(
    (column) => !used.has(column) && !/^(notes?|comments?|)$/.test(column.name),
  );
  return { ...readings, warnings: columns.warnings, unused: unused.map(({ heading }) => heading) };
}
