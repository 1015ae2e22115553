import { InputError, type Problem } from "../base/problem.js";
import { isoDate } from "../math/calendar.js";
import { headerProblem, listHeadings, readFractions, readNumbers, refuseProblems } from "./columns.js";
import { readDates } from "./dates.js";
import { dateOptions, type LogOptions, readLog } from "./treatments.js";

const CURVE_NAME = /^(kcb?|(canopy_|ground_)?cover(_fraction|_pct)?|fc)$/;

/** Dated values of Kcb, Kc or canopy cover. Rows with no value are left out. */
export async function readCropCurve(bytes: Uint8Array, file: string, options: LogOptions = {}) {
  const table = await readLog(bytes, file, options);
  const named = table.header.columns.filter(({ name }) => CURVE_NAME.test(name));
  // A table of the dual method often lists Kc = Kcb + Ke beside Kcb.
  const columns = named.some(({ name }) => name === "kcb") ? named.filter(({ name }) => name !== "kc") : named;
  if (columns.length !== 1) {
    const message = `Among ${listHeadings(table.header.columns)} there must be one column, and only one, named kcb, kc, cover_fraction or cover_pct.`;
    throw new InputError(headerProblem(table, message));
  }
  const [column] = columns;
  const of = (["kcb", "kc"] as const).find((name) => name === column.name) ?? ("cover" as const);
  const problems: Problem[] = [];
  const days = readDates(table, problems, dateOptions(options));
  const values =
    of !== "cover"
      ? readNumbers(table, column, { least: 0, most: 2, mayBeEmpty: true }, problems)
      : readFractions(table, column, 1, problems);
  const points = table.rows
    .map(({ line }, row) => ({ day: days[row], value: values[row], line }))
    .filter(({ day, value }) => !Number.isNaN(day + value))
    .sort((a, b) => a.day - b.day);
  points.forEach(({ day, line }, i) => {
    if (day !== points[i - 1]?.day) return;
    problems.push({
      file,
      line,
      message: `${isoDate(day)} is also on line ${points[i - 1].line}. Keep one row for each day.`,
    });
  });
  refuseProblems(problems);
  return { of, points };
}
