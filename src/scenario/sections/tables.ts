import type { Problem } from "../../base/problem.js";
import type { LogOptions } from "../../tables/treatments.js";
import { about, choice, text } from "../settings.js";

/** The settings that stand beside one that names a dated table. */
export const tableKeys = (table: string) => ({
  treatment: about(
    text("a name"),
    `The treatment or plot to take, if the table of ${table} holds several`,
    "Treatment",
  ).optional(),
  sheet: about(text("the name of a sheet"), "The sheet to read, if that table is in a workbook").optional(),
  date_order: about(
    choice(["day-first", "month-first"]),
    "For dates such as 03/04/2021 in that table, if it leaves that open",
  ).optional(),
});

export const logOptions = (
  section: string,
  { treatment, sheet, date_order: order }: { treatment?: string; sheet?: string; date_order?: LogOptions["order"] },
  warn: (problem: Problem) => void,
): LogOptions => ({ section, treatment, sheet, order, warn });
