import "./result.js";
import { sum } from "simple-statistics";
import { allRows, numbers, rowCount, selectRows, type Table } from "../../base/table.js";
import { describeColumn } from "../../base/variables.js";
import { counted, formatQuantity, formatValue, heading } from "../../report/format.js";
import { describeWeather } from "../../report/page/provenance.js";
import { aligned, columnMean, extent } from "../../report/rows.js";
import type { Summary } from "../study.js";
import type { FarmResult } from "./result.js";

export const where = (table: Table, name: string, value: string | number): Table =>
  selectRows(
    table,
    allRows(table).filter((row) => table[name][row] === value),
  );

export const distinct = (table: Table, name: string): string[] => [...new Set(table[name] as string[])];

const FIELD_MEANS = ["area_ha", "applied_mm", "applied_m3", "relative_yield", "delay_days", "short_days", "profit"];

/** Each unit's part of the tables, and its means. Partial water years count only if there are no others. */
export function unitsOf(result: FarmResult) {
  return distinct(result.units, "unit").map((name) => {
    const { results, units: years, daily, shares, curves, values } = result;
    const [seasons, allYears, split, value] = [results, years, shares, values].map((table) =>
      where(table, "unit", name),
    );
    const whole = where(allYears, "partial", 0);
    const counting = rowCount(whole) > 0 ? whole : allYears;
    const allocation = numbers(allYears, "allocation_m3")[0];
    const fields = distinct(seasons, "field").map((field, i): Record<string, number | string> => {
      const own = where(seasons, "field", field);
      const means = FIELD_MEANS.filter(
        (column) => column in own && (column !== "short_days" || rowCount(split) === 0),
      ).map((column) => [column, columnMean(own, column)]);
      return { field, ...(rowCount(split) > 0 && { share_mm: split.share_mm[i] }), ...Object.fromEntries(means) };
    });
    return {
      name,
      years: allYears,
      counting,
      daily: where(daily, "unit", name),
      shares: split,
      curves: where(curves, "unit", name),
      values: value,
      fields,
      means: {
        allocation_m3: allocation,
        used_m3: columnMean(counting, "used_m3"),
        capacity_l_s: numbers(allYears, "capacity_l_s")[0],
        peak_demand_l_s: columnMean(counting, "peak_demand_l_s"),
        delay_days: columnMean(counting, "delay_days"),
        marginal_value_per_m3: columnMean(where(value, "allocation_m3", allocation), "marginal_value_per_m3"),
      },
    };
  });
}

export type UnitFindings = ReturnType<typeof unitsOf>[number];

export function describeFarm({ results, manifest }: FarmResult): string {
  const [fields, units] = ["field", "unit"].map((name) => counted(distinct(results, name).length, name));
  return `${fields} in ${units}, ${counted(rowCount(results), "season")} in all, on ${describeWeather(manifest)}.`;
}

function splitSentences({ shares, means }: UnitFindings, result: FarmResult): string[] {
  const [split, shared] = ["profit", "profit_shared"].map((name) => sum([...numbers(shares, name)]));
  if (rowCount(shares) === 0 || Number.isNaN(split)) return [];
  const value = means.marginal_value_per_m3;
  const money = (amount: number, unit = "money") => formatQuantity(amount, unit, result.manifest);
  return [
    `Split ${Number.isNaN(value) ? "by area" : "for profit"}, it earns ${money(split)} a year, against ${money(shared)} with no split.`,
    ...(Number.isNaN(value)
      ? []
      : [`More allocation is worth about ${money(value, "money/m3")}, with flow unlimited.`]),
  ];
}

export function sentencesOf(unit: UnitFindings, result: FarmResult): string[] {
  const { name, means, counting, years } = unit;
  const { units } = result.manifest;
  const volume = (m3: number) => formatQuantity(m3, "m3", units);
  const flow = (litersPerSecond: number) => formatQuantity(litersPerSecond, "L/s", units);
  const short = (counting.short_date as string[]).filter(Boolean).length;
  const left = rowCount(years) - rowCount(counting);
  const ofAllocation = Number.isNaN(means.allocation_m3)
    ? "with no allocation"
    : `of ${volume(means.allocation_m3)} allowed${rowCount(unit.shares) > 0 ? "" : `, and runs short in ${short} of ${counted(rowCount(counting), "year")}`}`;
  const peak = `Daily demand reaches ${flow(extent(numbers(counting, "peak_demand_l_s"))[1])}`;
  return [
    `${name} uses ${volume(means.used_m3)} a year, ${ofAllocation}.`,
    Number.isNaN(means.capacity_l_s)
      ? `${peak}, with no limit on flow.`
      : `${peak} against a capacity of ${flow(means.capacity_l_s)}, and its fields wait ${formatValue(means.delay_days, "d", units)} days a year in all.`,
    ...splitSentences(unit, result),
    ...(left > 0
      ? [`Use and waiting leave out ${counted(left, "partial water year")}, at the ends of the record.`]
      : []),
  ];
}

/** Records as text, header row first, less the columns that apply to none of them. */
export function recordRows(records: readonly Record<string, number | string>[], { manifest }: FarmResult): string[][] {
  const applies = (value: number | string) => value !== "" && !Number.isNaN(value);
  const columns = Object.keys(records[0])
    .filter((name) => records.some((record) => applies(record[name])))
    .map((name) => ({ name, ...describeColumn(name) }));
  const cell = (value: number | string, unit: string) =>
    typeof value === "string" ? value || "–" : formatValue(value, unit, manifest);
  return [
    columns.map(({ label, unit }) => heading(label, unit, manifest)),
    ...records.map((record) => columns.map(({ name, unit }) => cell(record[name], unit))),
  ];
}

/** Each field's means over its seasons, header row first. */
export const fieldRows = ({ fields }: UnitFindings, result: FarmResult): string[][] => recordRows(fields, result);

export const FARM_SUMMARY: Summary<FarmResult> = {
  json: (result) => ({
    currency: result.currency ?? null,
    units: unitsOf(result).map(({ name, means, fields }) => ({ unit: name, ...means, fields })),
  }),
  lines: (result) => [
    describeFarm(result),
    ...unitsOf(result).flatMap((unit) => ["", ...sentencesOf(unit, result), "", ...aligned(fieldRows(unit, result))]),
  ],
};
