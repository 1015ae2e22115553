/** Compares the tables of a frozen result folder with those that this version gives. */

import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";

/** For numbers that are read and not simulated again: room for a sum taken in another order, and no more. */
export const rounding = (_column, stored) => 1e-9 * Math.max(1, Math.abs(stored));

/**
 * The solver's tolerance on a season's water: ten times the 0.01 mm that `solver.tolerance` allows one step.
 * It leaves no room for a pass that moves to another day.
 */
const WATER_MM = 0.1;
/** The shortest frozen seasons use about 130 mm and their ky is about 1.2, so 0.1 mm is 0.001 of the yield. */
const FRACTION = 0.001;
/** That fraction of the greatest revenue in the scenarios: 3 t/ha of beans at $800/t. */
const MONEY_PER_HA = FRACTION * 2400;
/** The largest field is a pivot's circle. */
const AREA_HA = 50;
/** 1 mm is 10 m3/ha. */
const M3_PER_MM_HA = 10;
/** No strategy with a return to water applies less. */
const LEAST_APPLIED_MM = 50;

const COUNTS = new Set(
  `strategy year water_year month day days replicate replicates seasons sector soil pass sample point fold n intervals
  irrigations lumped_irrigations delayed_passes fields_waiting stress_days short_days season_days immature partial
  upper_edge lumped_upper_edge risk_frontier`.split(/\s+/),
);

/** The first pattern that a column's name matches gives its tolerance. */
const BY_UNIT = [
  [/_mm$/, WATER_MM],
  [/_per_ha$/, MONEY_PER_HA],
  [/_per_m3$/, MONEY_PER_HA / (LEAST_APPLIED_MM * M3_PER_MM_HA)],
  [/^profit/, MONEY_PER_HA * AREA_HA],
  [/(?<!_kg)_m3$/, WATER_MM * M3_PER_MM_HA * AREA_HA],
];

/** For numbers that are simulated again. Counts and settings, whose names are dotted paths, may not move at all. */
export function solverTolerance(column, stored) {
  if (COUNTS.has(column) || column.includes(".")) return rounding(column, stored);
  // What is left are fractions, and quantities such as t/ha and hours that get the same share of their size.
  return BY_UNIT.find(([pattern]) => pattern.test(column))?.[1] ?? FRACTION * Math.max(1, Math.abs(stored));
}

/** The columns of a CSV file, as text. This is not the product's reader, which is under test. */
export function readColumns(path) {
  const [names, ...rows] = parse(readFileSync(path), { bom: true });
  return Object.fromEntries(names.map((name, index) => [name, rows.map((row) => row[index])]));
}

export const csvFiles = (folder) => readdirSync(folder).filter((name) => name.endsWith(".csv"));

const isNumber = (cell) => cell !== "" && Number.isFinite(Number(cell));
const asCell = (value) => (Number.isNaN(value) ? "" : String(value));

/** A line for each stored column that is missing or differs. Text and empty cells must be equal; new columns may come. */
export function tableDifferences(stored, table, tolerance) {
  return Object.entries(stored).flatMap(([column, cells]) => {
    if (!table?.[column]) return `${column} is missing`;
    const now = Array.from(table[column], asCell);
    if (now.length !== cells.length) return `${column} has ${now.length} rows, not ${cells.length}`;
    const row = cells.findIndex((cell, i) =>
      isNumber(cell) && isNumber(now[i])
        ? Math.abs(Number(now[i]) - Number(cell)) > tolerance(column, Number(cell))
        : now[i] !== cell,
    );
    return row < 0 ? [] : `${column} is "${now[row]}" in row ${row}, not "${cells[row]}"`;
  });
}

/** The same for a folder, which must have every file of the stored one and may have more. */
export function folderDifferences(stored, folder, tolerance) {
  return readdirSync(stored).flatMap((name) => {
    if (!existsSync(join(folder, name))) return `${name} is missing`;
    if (!name.endsWith(".csv")) return [];
    const [before, now] = [stored, folder].map((parent) => readColumns(join(parent, name)));
    return tableDifferences(before, now, tolerance).map((line) => `${name}: ${line}`);
  });
}
