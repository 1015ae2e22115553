import { InputError, type Problem } from "../base/problem.js";
import { headerProblem, listHeadings, refuseProblems } from "./columns.js";
import { readDates } from "./dates.js";
import { readScaled, unitSize } from "./measures.js";
import { dateOptions, type LogOptions, readLog } from "./treatments.js";

/** More than has been measured in a day anywhere. */
const MOST_RAIN_MM = 2000;
const NAMES = [/(^|_)(rain|rainfall|precip|precipitation|gauge)(_|$)/, /^(depth|amount)(_|$)/];

/** A rain gauge's days. A zero is a dry day, and an empty cell is a day on which it was not read. */
export async function readRainLog(bytes: Uint8Array, file: string, options: LogOptions) {
  const table = await readLog(bytes, file, options);
  const { columns } = table.header;
  const found = NAMES.map((names) => columns.filter(({ name }) => names.test(name))).find(({ length }) => length > 0);
  if (found?.length !== 1) {
    const message = `Among ${listHeadings(columns)}, ${found ? "more than one" : "no"} column holds rain. Give one, such as rain_mm or rain_in.`;
    throw new InputError(headerProblem(table, message));
  }
  const problems: Problem[] = [];
  const size = unitSize(table, found[0], "mm");
  const days = readDates(table, problems, dateOptions(options));
  const depths = readScaled(table, found[0], size, { least: 0, most: MOST_RAIN_MM, mayBeEmpty: true }, problems);
  refuseProblems(problems);
  return table.rows
    .map(({ line }, row) => ({ line, day: days[row], depthMm: depths[row] }))
    .filter(({ depthMm }) => !Number.isNaN(depthMm));
}
