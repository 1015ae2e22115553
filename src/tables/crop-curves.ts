import type { Problem } from "../base/problem.js";
import { isoDate } from "../math/calendar.js";
import { columnsNamed, headerError, listHeadings, readFractions, readNumbers, refuseProblems } from "./columns.js";
import { readDates } from "./dates.js";
import { decodeText, fileError, quoted } from "./text.js";
import { dateOptions, type LogOptions, readLog } from "./treatments.js";

export const AGRIMET_POINTS = 21;
const MOST_COEFFICIENT = 2;
const LAYOUT = `A line of CC.DAT has a curve's number, ${AGRIMET_POINTS} coefficients and a name.`;

/** Spaces, tabs or semicolons part the cells. Commas do too, where the line has no decimal commas. */
function cellsOf(line: string): string[] {
  const plain = line.replaceAll('"', " ").trim();
  const decimalCommas = /^\d+[\s;]+\d*,\d+[\s;]/.test(plain);
  return (decimalCommas ? plain.replaceAll(",", ".") : plain).split(/\s*[,;]\s*|\s+/);
}

/** One curve of AgriMet's CC.DAT, by its number: the names repeat. Faults in other curves do not matter. */
export function readAgrimetCurve(
  bytes: Uint8Array,
  file: string,
  number: number,
  warn?: (problem: Problem) => void,
): number[] {
  const curves = decodeText(bytes, file, { anyScript: true })
    .split("\n")
    .map((text, index) => ({ cells: cellsOf(text), line: index + 1 }))
    .filter(({ cells }) => /^\d+$/.test(cells[0]) && cells.length > 1);
  const [curve, twin] = curves.filter(({ cells }) => Number(cells[0]) === number);
  if (!curve) {
    const held = curves.slice(0, 100).map(({ cells }) => cells[0]);
    const remedy = held.length > 0 ? `Choose one of ${held.join(", ")}.` : LAYOUT;
    throw fileError(file, `There is no curve ${number}. ${remedy}`);
  }
  const refusal = (message: string) => fileError(file, `Curve ${number} ${message}`, curve.line);
  if (twin) throw refusal(`is also on line ${twin.line}. Keep one of them.`);
  const cells = curve.cells.slice(1);
  const words = cells.findIndex((cell) => !/^-?(\d+\.?\d*|\.\d+)$/.test(cell));
  const values = cells.slice(0, words < 0 ? undefined : words).map(Number);
  if (values.length !== AGRIMET_POINTS)
    throw refusal(`has ${values.length} coefficients${words < 0 ? "" : ` before ${quoted(cells[words])}`}. ${LAYOUT}`);
  const wild = values.find((value) => value < 0 || value > MOST_COEFFICIENT);
  if (wild !== undefined) throw refusal(`has a coefficient of ${wild}. Give 0 to ${MOST_COEFFICIENT}.`);
  // Reclamation's own file has .020 for 0.20 in curve 64.
  const dip = values.findIndex((value, i) => 4 * value < Math.min(values[i - 1], values[i + 1]));
  if (dip > 0)
    warn?.({
      file,
      line: curve.line,
      message: `Curve ${number} dips to ${values[dip]} at ${10 * dip}% of growth, which may be a typing slip. It is used as it is.`,
    });
  return values;
}

const CURVE_NAME = /^(kcb?|(canopy_|ground_)?cover(_fraction|_pct)?|fc)$/;

/** Dated values of Kcb, Kc or canopy cover. Rows with no value are left out. */
export async function readCropCurve(bytes: Uint8Array, file: string, options: LogOptions = {}) {
  const table = await readLog(bytes, file, options);
  const named = columnsNamed(table, CURVE_NAME);
  // A table of the dual method often lists Kc = Kcb + Ke beside Kcb.
  const columns = named.some(({ name }) => name === "kcb") ? named.filter(({ name }) => name !== "kc") : named;
  if (columns.length !== 1) {
    const message = `Among ${listHeadings(table.header.columns)} there must be one column, and only one, named kcb, kc, cover_fraction or cover_pct.`;
    throw headerError(table, message);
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
