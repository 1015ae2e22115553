/** Numbers, with NaN for "does not apply", or text. */
export type Column = Float64Array | string[];

/** Columns of equal length, by name and in file order. */
export type Table = Record<string, Column>;

/** The rows of one table, some at a time. They can be read more than once. */
export type Batches = Iterable<Table> | AsyncIterable<Table>;

/** The most rows that a study holds in memory. Only a sweep can stream more. */
export const MOST_HELD_ROWS = 5_000_000;

export function rowCount(table: Table): number {
  return Object.values(table)[0]?.length ?? 0;
}

export function numbers(table: Table, name: string): Float64Array {
  const column = table[name];
  if (column instanceof Float64Array) return column;
  throw new Error(`The table has no numeric column ${name}`);
}

export function selectRows(table: Table, rows: readonly number[]): Table {
  const select = (column: Column): Column =>
    column instanceof Float64Array ? Float64Array.from(rows, (row) => column[row]) : rows.map((row) => column[row]);
  return Object.fromEntries(Object.entries(table).map(([name, column]) => [name, select(column)]));
}

/** Rows that all have the same keys, as columns. `names` gives a table with no rows its header. */
export function fromRows(rows: readonly Record<string, number | string>[], names = Object.keys(rows[0] ?? {})): Table {
  const column = (name: string): Column =>
    typeof rows[0]?.[name] === "string"
      ? rows.map((row) => String(row[name]))
      : Float64Array.from(rows, (row) => Number(row[name]));
  return Object.fromEntries(names.map((name) => [name, column(name)]));
}

/** Tables with the same columns, one under another. */
export function concatenate(tables: readonly Table[]): Table {
  const filled = tables.filter((table) => rowCount(table) > 0);
  if (filled.length === 1) return filled[0];
  const join = (name: string): Column => {
    if (Array.isArray(filled[0]?.[name])) return filled.flatMap((table) => table[name] as string[]);
    const joined = new Float64Array(filled.reduce((sum, table) => sum + rowCount(table), 0));
    let at = 0;
    for (const table of filled) {
      joined.set(numbers(table, name), at);
      at += rowCount(table);
    }
    return joined;
  };
  return Object.fromEntries(Object.keys(filled[0] ?? tables[0]).map((name) => [name, join(name)]));
}

export function toRows(table: Table, rows: readonly number[] = allRows(table)): Record<string, number | string>[] {
  return rows.map((row) => Object.fromEntries(Object.entries(table).map(([name, column]) => [name, column[row]])));
}

export const allRows = (table: Table): number[] => Array.from({ length: rowCount(table) }, (_, row) => row);

/** A result whose tables know what the columns of some variables hold. Which of them a table has depends on the study. */
export type Typed<Result, Variables> = {
  [Key in keyof Result]: Table extends Result[Key]
    ? [NonNullable<Result[Key]>] extends [Table]
      ? Result[Key] &
          ({ [Name in keyof Variables]: Variables[Name] extends { text: true } ? string[] : Float64Array } | undefined)
      : Result[Key]
    : Result[Key];
};
