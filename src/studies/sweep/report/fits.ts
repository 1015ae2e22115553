/** The fitted production functions as sentences and rows of text, for the terminal and the page alike. */

import { allRows, numbers, type Table, toRows } from "../../../base/table.js";
import { describeColumn } from "../../../base/variables.js";
import { type Coefficients, FORMS, type FormName } from "../../../math/response-curves.js";
import { columnHeading, displayUnit, displayValue, fixed, formatValue } from "../../../report/format.js";
import { type Group, groupAxes, groupsOf, rowsOfGroup, type Sweep } from "../groups.js";
import type { ProductionTables } from "../result.js";
import { COEFFICIENT_COLUMNS, limitColumn } from "../variables.js";
import { groupName } from "./groups.js";

export type FittedSweep = Sweep & ProductionTables;

const FORM_NAMES: Record<FormName, string> = {
  "linear-plateau": "Linear-plateau",
  "quadratic-plateau": "Quadratic-plateau",
  mitscherlich: "Mitscherlich",
  quadratic: "Quadratic",
  line: "Line",
};

/** Rows of `fits`, ready to draw. */
function fitsIn(fits: Table, rows: readonly number[] = allRows(fits)) {
  return toRows(fits, rows).map((cells, i) => {
    const form = cells.form as FormName;
    const entries = Object.entries(COEFFICIENT_COLUMNS).map(([name, column]) => [name, cells[column]]);
    const curve = Object.fromEntries(entries) as Coefficients;
    return {
      row: rows[i],
      form,
      name: FORM_NAMES[form],
      against: String(cells.against),
      chosen: cells.chosen === 1,
      curve,
      valueAt: (x: number) => FORMS[form].valueAt(curve, x),
    };
  });
}

export type ShownFit = ReturnType<typeof fitsIn>[number];

export interface FittedGroup extends Group {
  /** Its place among all the groups, which decides its color. */
  index: number;
  name: string;
  fits: ShownFit[];
  chosen: ShownFit;
}

/** The groups that have a curve. */
export function fittedGroups(sweep: FittedSweep): FittedGroup[] {
  const { fits: table, manifest } = sweep;
  return groupsOf(sweep).flatMap((group, index) => {
    const fits = table ? fitsIn(table, rowsOfGroup(table, group)) : [];
    const chosen = fits.find((fit) => fit.chosen);
    return chosen ? [{ ...group, index, name: groupName(manifest, group.values), fits, chosen }] : [];
  });
}

const MOST_NAMED = 8;

export function fitNotes({ manifest, fitNotes: notes = [] }: FittedSweep): string[] {
  return notes.map(({ note, groups }) => {
    const names = groups.slice(0, MOST_NAMED).map((values) => groupName(manifest, values));
    const more = groups.length > MOST_NAMED ? ` and ${groups.length - MOST_NAMED} more` : "";
    return groups.length > 0 ? `For ${names.join("; ")}${more}: ${note}` : note;
  });
}

/** "value (low to high)", or the value alone where it has no limits. */
export function withInterval(table: Table, name: string, row: number, format: (value: number) => string): string {
  const [value, low, high] = [name, limitColumn(name, "low"), limitColumn(name, "high")].map(
    (column) => numbers(table, column)[row],
  );
  return Number.isFinite(low) ? `${format(value)} (${format(low)} to ${format(high)})` : format(value);
}

const figure = (value: number) => String(Number(value.toPrecision(4))).replace("-", "−");
const term = (value: number, of: string) => ` ${value < 0 ? "−" : "+"} ${figure(Math.abs(value))} ${of}`;

/** With Y in percent, and water in the unit that the reader has chosen. */
export function equationOf({ form, against, curve }: ShownFit, { manifest }: Sweep): string {
  const mmPerUnit = 1 / displayValue(1, "mm", manifest);
  const x = { et_mm: "ET", transpiration_mm: "T" }[against] ?? "W";
  const { intercept, slope, curvature, knee, plateau, rate } = curve;
  if (form === "mitscherlich")
    return `Y = ${figure(100 * plateau)}${term(-100 * (plateau - intercept), `exp(−${figure(rate * mmPerUnit)} W)`)}`;
  const square = Number.isNaN(curvature) ? "" : term(100 * curvature * mmPerUnit * mmPerUnit, "W²");
  const upTo = Number.isNaN(knee) ? "" : `, up to W = ${figure(knee / mmPerUnit)}`;
  return `Y = ${figure(100 * intercept)}${term(100 * slope * mmPerUnit, x)}${square}${upTo}`;
}

export const equationKey = ({ manifest }: Sweep): string =>
  `Y is relative yield in %, and W applied water in ${displayUnit("mm", manifest)}.`;

/** A row for each of some fits, header row first. */
export function fitRows(sweep: FittedSweep, fits: readonly ShownFit[]): string[][] {
  const { manifest, fits: table } = sweep;
  if (!table) return [];
  const estimated = ["knee_mm", "plateau", "optimum_mm", "optimum_profit_per_ha"].filter(
    (name) => name in table && fits.some(({ row }) => Number.isFinite(numbers(table, name)[row])),
  );
  const whole = (name: string) => (value: number) => {
    const { unit } = describeColumn(name);
    return displayUnit(unit, manifest) === "mm" ? fixed(value, 0) : formatValue(value, unit, manifest);
  };
  const points = (name: string, row: number) => fixed(100 * numbers(table, name)[row]);
  return [
    ["Form", ...estimated.map((name) => columnHeading(name, manifest)), "RMSE (points)", "Left-out RMSE (points)"],
    ...fits.map(({ row, name }) => [
      name,
      ...estimated.map((column) => withInterval(table, column, row, whole(column))),
      points("rmse", row),
      points("left_out_rmse", row),
    ]),
  ];
}

/** Each group's chosen curve, header row first. */
export function chosenFitRows(sweep: FittedSweep, groups: readonly FittedGroup[]): string[][] {
  const chosen = groups.map((group) => group.chosen);
  const names = ["Group", ...groups.map(({ name }) => name)];
  return fitRows(sweep, chosen).map((row, i) => (groupAxes(sweep.manifest).length > 0 ? [names[i], ...row] : row));
}
