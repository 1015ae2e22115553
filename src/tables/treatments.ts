/** Tables in which the rows of several treatments, plots or fields are stacked. */

import { InputError, type Problem } from "../base/problem.js";
import { columnsNamed } from "./columns.js";
import type { DateOptions } from "./dates.js";
import { readSheet, type Sheet, type SheetColumn } from "./read-table.js";
import { quoted, quotedList } from "./text.js";

const GROUP_NAME = /^(treatment|trt|case|plot|field|strategy|replicate|rep)(_?(id|name|no|number))?$/;

/** How to take a dated table. `section` is where in the scenario these settings are. */
export interface LogOptions extends Pick<DateOptions, "order"> {
  section?: string;
  treatment?: string;
  sheet?: string;
  warn?(problem: Problem): void;
}

export const dateOptions = ({ order, section = "management" }: LogOptions): DateOptions => ({
  order,
  orderSetting: `${section}.date_order`,
});

export const groupColumns = (table: Sheet): SheetColumn[] => columnsNamed(table, GROUP_NAME);

const groupsIn = ({ rows }: Sheet, { index }: SheetColumn) => [
  ...new Set(rows.map(({ cells }) => cells[index]).filter(Boolean)),
];

/** The rows of one field in a dated table: all of them, or those of the treatment asked for. */
export async function readLog(bytes: Uint8Array, file: string, options: LogOptions): Promise<Sheet> {
  const { section = "management", sheet, treatment, warn } = options;
  const table = await readSheet(bytes, file, sheet, `${section}.sheet`);
  const columns = groupColumns(table);
  const setting = `${section}.treatment`;
  const named = columns.find((column) => treatment !== undefined && groupsIn(table, column).includes(treatment));
  const kept = named ? { ...table, rows: table.rows.filter(({ cells }) => cells[named.index] === treatment) } : table;

  const problems = columns.flatMap((column) => {
    const groups = groupsIn(kept, column);
    if (groups.length < 2) return [];
    const remedy = named
      ? "Keep the rows of one."
      : `Keep the rows of one, or name it in ${setting}${treatment === undefined ? "" : `, which is ${quoted(treatment)}`}.`;
    return {
      file,
      line: kept.rows.find(({ cells }) => cells[column.index] === groups[1])?.line,
      message: `The column ${quoted(column.heading)} has ${groups.length} values (${quotedList(groups)}), whose rows would all go on one field. ${remedy}`,
    };
  });
  if (problems.length > 0) throw new InputError(problems);
  if (treatment !== undefined && !named) {
    warn?.({
      file,
      code: "no-effect",
      path: setting,
      message: `${setting} (${quoted(treatment)}) has no effect: this table is of one field, and all of it is used.`,
    });
  }
  return kept;
}
