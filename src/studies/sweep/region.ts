/** A sweep of many fields: each field's own comparisons, and the means over all of them. */

import type { Manifest } from "../../base/manifest.js";
import { concatenate, numbers, rowCount, selectRows, type Table } from "../../base/table.js";
import { tidy } from "../../math/numbers.js";
import { FIELD_AXIS } from "../../scenario/grid.js";
import { choicesOf } from "../economics/choices.js";
import { productivityColumns } from "../economics/columns.js";
import { TOTAL_COLUMNS } from "../totals.js";
import { highestYieldRow } from "./best.js";
import { compareStrategies } from "./envelope.js";
import { groupAxes, type Sweep } from "./groups.js";
import type { RegionTables } from "./result.js";

export const hasFields = ({ command, fields, shard }: Pick<Manifest, "command" | "fields" | "shard">): boolean =>
  command === "sweep" && fields !== undefined && !shard;

/** Each field's rows. The field varies slowest, and all have the same strategies. */
function* byField(table: Table, count: number): Generator<Table> {
  const size = rowCount(table) / count;
  for (let from = 0; from < size * count; from += size) {
    const part = (column: Table[string]) =>
      Array.isArray(column) ? column.slice(from, from + size) : column.subarray(from, from + size);
    yield Object.fromEntries(Object.entries(table).map(([name, column]) => [name, part(column)]));
  }
}

/** A strategy is compared only with the others on its own field. */
export function compareWithinFields(strategies: Table, count: number, by: Manifest["axes"]): Table {
  const added = Array.from(byField(strategies, count), (own) =>
    Object.fromEntries(Object.entries(compareStrategies(own, by)).filter(([name]) => !(name in own))),
  );
  return { ...strategies, ...concatenate(added) };
}

/** For each of `size` strategies, Σ w·x / Σ w over the fields on which it has a value. */
function meansOverFields(values: Float64Array, weights: readonly number[]): Float64Array {
  const size = values.length / weights.length;
  const [sums, totals] = [new Float64Array(size), new Float64Array(size)];
  weights.forEach((weight, field) => {
    for (let i = 0; i < size; i++) {
      const value = values[field * size + i];
      if (Number.isNaN(value)) continue;
      sums[i] += weight * value;
      totals[i] += weight;
    }
  });
  return sums.map((sum, i) => sum / totals[i]);
}

/** A quantile or an SD between seasons cannot be averaged over fields, so only means are. */
const AVERAGED = [...TOTAL_COLUMNS, "water_cost_per_ha", "profit_per_ha", "lumped_profit_per_ha"];

const settingsOf = ({ axes }: Manifest) => axes.filter(({ path }) => path !== FIELD_AXIS.path);

export const weightsOf = ({ fields }: Manifest): number[] => fields?.areas_ha ?? Array(fields?.count).fill(1);

function regionTable({ manifest, envelope }: Sweep): Table {
  const weights = weightsOf(manifest);
  const [first] = byField(envelope, weights.length);
  const mean = (name: string) => meansOverFields(numbers(envelope, name), weights);
  const means = Object.fromEntries(AVERAGED.filter((name) => name in envelope).map((name) => [name, mean(name)]));
  for (const name of ["applied_mm", "lumped_applied_mm"]) means[name] = means[name].map(tidy);
  const sum = (name: string) => {
    const sums = new Float64Array(rowCount(first));
    numbers(envelope, name).forEach((value, row) => {
      sums[row % sums.length] += value;
    });
    return sums;
  };
  return compareStrategies(
    {
      strategy: first.strategy,
      ...Object.fromEntries(settingsOf(manifest).map(({ column }) => [column, first[column]])),
      seasons: sum("seasons"),
      ...means,
      ...("applied_m3" in means && { applied_m3: sum("applied_m3") }),
      ...productivityColumns(means),
    },
    groupAxes(manifest),
  );
}

function bestTable({ manifest, envelope }: Sweep): Table {
  const [rows, goals, fields]: [number[], string[], number[]] = [[], [], []];
  let field = 0;
  for (const own of byField(envelope, weightsOf(manifest).length)) {
    const choices = "profit_per_ha" in own ? choicesOf(own) : undefined;
    const chosen = {
      yield: highestYieldRow(own),
      land_limited: choices?.land,
      water_limited: choices?.water,
      certainty_equivalent: choices?.certain,
    };
    for (const [goal, row] of Object.entries(chosen)) {
      if (row === undefined) continue;
      rows.push(field * rowCount(own) + row);
      goals.push(goal);
      fields.push(field);
    }
    field++;
  }
  const { field: names, ...rest } = selectRows(envelope, rows);
  const areas = manifest.fields?.areas_ha;
  return { field: names, ...(areas && { area_ha: Float64Array.from(fields, (i) => areas[i]) }), goal: goals, ...rest };
}

export const regionTables = (sweep: Sweep): RegionTables =>
  hasFields(sweep.manifest) ? { region: regionTable(sweep), best: bestTable(sweep) } : {};

/** For each field, the best by profit when land limits, or with no prices by yield. */
export function leadingChoices(sweep: Sweep & RegionTables): Table {
  const best = sweep.best ?? bestTable(sweep);
  const goal = "profit_per_ha" in best ? "land_limited" : "yield";
  return selectRows(
    best,
    [...best.goal.keys()].filter((row) => best.goal[row] === goal),
  );
}

/** The area-weighted mean of a column of `leadingChoices`. */
export const meanOverFields = (manifest: Manifest, choices: Table, name: string): number =>
  meansOverFields(numbers(choices, name), weightsOf(manifest))[0];

const UNKNOWN = [
  "applied_low_mm",
  "applied_high_mm",
  "relative_yield_low",
  "relative_yield_high",
  "relative_yield_year_sd",
];

/** Many fields as the sweep of one, the region, to draw or to choose from. Any other sweep stays as it is. */
export function asOneField<Whole extends Sweep & RegionTables>(sweep: Whole): Omit<Whole, keyof RegionTables> {
  const { manifest } = sweep;
  const axes = settingsOf(manifest);
  if (!hasFields(manifest) || axes.length === manifest.axes.length) return sweep;
  const region = sweep.region ?? regionTable(sweep);
  const none = new Float64Array(rowCount(region)).fill(Number.NaN);
  const envelope = { ...region, ...Object.fromEntries(UNKNOWN.map((name) => [name, none])) };
  return { ...sweep, manifest: { ...manifest, axes }, envelope };
}
