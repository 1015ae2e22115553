/** Tables of measured soil water, ET and yield. */

import type { Problem } from "../base/problem.js";
import { convert } from "../base/units.js";
import { isoDate } from "../math/calendar.js";
import { groupBy } from "../math/group-by.js";
import { allMissing } from "../math/numbers.js";
import { columnsNamed, findColumn, headerError, listHeadings, readNumbers, refuseProblems } from "./columns.js";
import { type DateOptions, findDateColumns, readDates } from "./dates.js";
import { layerEdges, readScaled, unitSize } from "./measures.js";
import { readSheet, type Sheet, type SheetColumn } from "./read-table.js";
import { columnsHolding, readSoilWater, type SoilWaterOptions } from "./soil-water.js";
import { quoted } from "./text.js";
import { groupColumns } from "./treatments.js";

export const OBSERVED_VARIABLES = ["depletion", "storage", "moisture", "et", "yield"] as const;
export type ObservedVariable = (typeof OBSERVED_VARIABLES)[number];

/** Of a season: the headings that plainly hold each, its stored unit, and what is possible in that unit. */
const TOTALS = {
  et: { names: /^((season|seasonal|total|cumulative|measured)_)?et[ac]?(_|$)/, unit: "mm", least: 0, most: 5000 },
  yield: { names: /(^|_)(yield|grain|lint)(_|$)/, unit: "t/ha", least: 0, most: 300 },
};

const isTotal = (variable: ObservedVariable) => variable === "et" || variable === "yield";

export interface ObservationOptions extends DateOptions, Pick<SoilWaterOptions, "warn"> {
  variable: ObservedVariable;
  column?: string;
  unit?: string;
  sheet?: string;
  /** Where in the scenario these settings are. */
  setting: string;
}

export interface Reading {
  line: number;
  treatment?: string;
  /** Tells one replicate of a treatment from another. */
  plot: string;
  /** NaN where the table has none. */
  day: number;
  year: number;
  /** In mm, t/ha or m3/m3. */
  value: number;
  /** The layer of a moisture reading. */
  topMm: number;
  bottomMm: number;
}

function valueColumn(table: Sheet, { variable, column, setting }: ObservationOptions): SheetColumn {
  const { columns } = table.header;
  const plain = isTotal(variable) ? columnsNamed(table, TOTALS[variable].names) : columnsHolding(variable, columns);
  const found =
    column === undefined ? plain : columns.filter(({ name, heading }) => column === name || column === heading);
  if (found.length === 1) return found[0];
  const fault = column === undefined ? `plainly holds ${variable}` : `is named ${quoted(column)}`;
  const message = `Among ${listHeadings(columns)}, ${found.length > 0 ? "more than one" : "no"} column ${fault}. Name one in ${setting}.column.`;
  throw headerError(table, message);
}

/** The column in which rows name their treatment. Any others, such as plot, tell replicates apart. */
export const treatmentColumn = (table: Sheet): SheetColumn | undefined =>
  [/^(treatment|trt)/, /^case/, /^plot/]
    .map((pattern) => groupColumns(table).find(({ name }) => pattern.test(name)))
    .find(Boolean);

/** Rows with no value are left out. `depthMm` is the depth that the heading states, as in depletion_to_105cm_mm. */
export async function readObservations(bytes: Uint8Array, file: string, options: ObservationOptions) {
  const { variable, setting, sheet } = options;
  const table = await readSheet(bytes, file, sheet, `${setting}.sheet`);
  const column = valueColumn(table, options);
  const unitSetting = `${setting}.unit`;
  const problems: Problem[] = [];
  const none = allMissing(table.rows.length);
  const values = isTotal(variable)
    ? readScaled(
        table,
        column,
        unitSize(table, column, TOTALS[variable].unit, options.unit, unitSetting),
        { ...TOTALS[variable], mayBeEmpty: true },
        problems,
      )
    : readSoilWater(table, column, variable, problems, { ...options, unitSetting });
  const dated = findDateColumns(table).length > 0 || !isTotal(variable);
  const days = dated ? readDates(table, problems, options) : none;
  const yearColumn = dated ? undefined : findColumn(table, "year");
  const years = yearColumn
    ? readNumbers(table, yearColumn, { least: 1, most: 9999, mayBeEmpty: false }, problems)
    : none;
  const [tops, bottoms] = variable === "moisture" ? layerEdges(table, problems) : [none, none];
  const groups = groupColumns(table);
  const naming = treatmentColumn(table);

  const readings = table.rows.flatMap(({ line, cells }, row): Reading[] => {
    if (Number.isNaN(values[row])) return [];
    const treatment = naming && cells[naming.index];
    if (treatment === "") problems.push({ file, line, message: `${naming?.name} is empty. Name it in every row.` });
    if (tops[row] >= bottoms[row])
      problems.push({ file, line, message: "The top of the layer is not above its bottom. Correct one of them." });
    const plot = groups.map(({ index }) => cells[index]).join("\n");
    const [day, year, topMm, bottomMm] = [days[row], years[row], tops[row], bottoms[row]];
    return [{ line, treatment, plot, day, year, value: values[row], topMm, bottomMm }];
  });
  refuseProblems(problems);
  if (readings.length === 0) throw headerError(table, `${quoted(column.heading)} has no values.`);
  const depth = /(?:^|[\s_])to[\s_](\d+(?:\.\d+)?)[\s_]?(mm|cm|m|in|ft)(?![a-z])/.exec(column.heading.toLowerCase());
  return { readings, depthMm: depth ? convert(Number(depth[1]), depth[2], "mm") : undefined };
}

/** Depths this close are the same, whatever unit they were written in. */
const SAME_DEPTH_MM = 1e-6;

/** Each plot's layers on each date, summed to mm of water down to a depth. `gapped` lists profiles that lack some. */
export function sumLayers(readings: readonly Reading[], depthMm: number, file: string) {
  const profiles = groupBy(readings, ({ plot, day }) => `${plot}\n${day}`);
  const problems: Problem[] = [];
  const summed: Reading[] = [];
  const gapped: Reading[] = [];
  for (const layers of profiles.values()) {
    let [reachedMm, missingMm, value] = [0, 0, 0];
    for (const { topMm, bottomMm, line, day, value: moisture } of layers.toSorted((a, b) => a.topMm - b.topMm)) {
      if (topMm >= depthMm) break;
      if (topMm < reachedMm - SAME_DEPTH_MM) {
        const message = `This layer overlaps another of ${isoDate(day)}. Keep one, or tell them apart in a plot column.`;
        problems.push({ file, line, message });
      }
      missingMm += topMm - reachedMm;
      reachedMm = Math.min(depthMm, bottomMm);
      value += moisture * (reachedMm - topMm);
    }
    (missingMm + depthMm - reachedMm > SAME_DEPTH_MM ? gapped : summed).push({ ...layers[0], value });
  }
  refuseProblems(problems);
  return { summed, gapped };
}
