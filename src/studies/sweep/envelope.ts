import { sampleStandardDeviation } from "simple-statistics";
import { fromRows, numbers, selectRows, type Table } from "../../base/table.js";
import type { AxisColumn } from "../../base/variables.js";
import { studentQuantile } from "../../math/distributions.js";
import { tidy } from "../../math/numbers.js";
import { DEFICIT_LIMIT, deficitsOf } from "../deficit.js";
import { returnsToWater } from "../economics/choices.js";
import { productivityColumns, valueStrategy } from "../economics/columns.js";
import type { Economics } from "../economics/profit.js";
import { meanOfKnown } from "../totals.js";
import { comparableYield } from "./best.js";
import { type Group, groupsIn } from "./groups.js";

/** 1 where no other point has more yield for no more water, or as much for less. */
export function upperEdge(water: Float64Array, yields: Float64Array): Float64Array {
  const onEdge = new Float64Array(water.length);
  let best: number | undefined;
  for (const i of [...water.keys()].sort((a, b) => water[a] - water[b] || yields[b] - yields[a])) {
    if (best === undefined || yields[i] > yields[best]) best = i;
    onEdge[i] = Number(yields[i] === yields[best] && water[i] === water[best]);
  }
  return onEdge;
}

/** The upper edge of each group, or with the prefix `lumped_` of its lumped twins. */
export function edgeOfGroups(strategies: Table, groups: readonly Group[], prefix = ""): Float64Array {
  const [water, yields] = ["applied_mm", "relative_yield"].map((name) => numbers(strategies, prefix + name));
  const onEdge = new Float64Array(water.length);
  for (const { rows } of groups) {
    const flags = upperEdge(
      Float64Array.from(rows, (row) => water[row]),
      Float64Array.from(rows, (row) => comparableYield(yields[row])),
    );
    for (const [i, row] of rows.entries()) onEdge[row] = flags[i];
  }
  return onEdge;
}

/** Each strategy's means over its years and replicates, with confidence limits and risk. It needs no other strategy. */
export function strategyRows(
  results: Table,
  axes: readonly AxisColumn[],
  economics?: (strategy: number) => Economics,
): Table {
  const strategy = numbers(results, "strategy");
  const starts = [...strategy.keys()].filter((row) => row === 0 || strategy[row] !== strategy[row - 1]);
  const replicates = numbers(results, "replicate").reduce((most, value) => Math.max(most, value), 0) + 1;
  const each = (name: string, reduce: (values: Float64Array) => number) =>
    Float64Array.from(starts, (start, i) => reduce(numbers(results, name).subarray(start, starts[i + 1])));

  const labels = ["strategy", ...axes.map(({ column }) => column)];
  const measured = Object.keys(results).filter((name) => ![...labels, "year", "replicate"].includes(name));
  const means = Object.fromEntries(measured.map((name) => [name, each(name, meanOfKnown)]));
  // Rounding in a sum must not put one of two equal strategies ahead of the other.
  for (const name of ["applied_mm", "lumped_applied_mm"]) means[name] = means[name].map(tidy);

  // Every replicate meets the same years, so the limits measure the sampling of the field and not the weather.
  const t = replicates > 1 ? studentQuantile(0.975, replicates - 1) : Number.NaN;
  const halfWidth = (values: Float64Array) => {
    if (replicates < 2) return Number.NaN;
    const sums = Array<number>(replicates).fill(0);
    for (let row = 0; row < values.length; row++) sums[row % replicates] += values[row];
    return (t * sampleStandardDeviation(sums) * Math.sqrt(replicates)) / values.length;
  };
  const limits = (name: string) => {
    const half = each(name, halfWidth);
    return [-1, 1].map((side) => means[name].map((value, i) => value + side * half[i]));
  };
  const yearSd = (values: Float64Array) => {
    const years = values.length / replicates;
    const ofYear = (_: unknown, year: number) =>
      meanOfKnown(values.subarray(year * replicates, (year + 1) * replicates));
    return years > 1 ? sampleStandardDeviation(Array.from({ length: years }, ofYear)) : Number.NaN;
  };
  const [waterLimits, yieldLimits] = [limits("applied_mm"), limits("relative_yield")];
  const ownRows = (start: number, i: number): Table =>
    Object.fromEntries(measured.map((name) => [name, numbers(results, name).subarray(start, starts[i + 1])]));

  return {
    ...selectRows(Object.fromEntries(labels.map((name) => [name, results[name]])), starts),
    seasons: each("strategy", (values) => values.length),
    ...means,
    ...productivityColumns(means),
    applied_low_mm: waterLimits[0],
    applied_high_mm: waterLimits[1],
    relative_yield_low: yieldLimits[0],
    relative_yield_high: yieldLimits[1],
    relative_yield_year_sd: each("relative_yield", yearSd),
    ...(economics && fromRows(starts.map((start, i) => valueStrategy(ownRows(start, i), economics(strategy[start]))))),
  };
}

/** Adds to the rows of all the strategies what takes comparing them: each group's edges, and the return to water. */
export function compareStrategies(strategies: Table, by: readonly AxisColumn[] = []): Table {
  const groups = groupsIn(strategies, by);
  const column = (name: string) => numbers(strategies, name);
  return {
    ...strategies,
    upper_edge: edgeOfGroups(strategies, groups),
    lumped_upper_edge: edgeOfGroups(strategies, groups, "lumped_"),
    ...("profit_per_ha" in strategies && {
      profit_per_m3: returnsToWater(column("profit_per_ha"), column("applied_mm")),
    }),
    ...("profit_sd_per_ha" in strategies && {
      risk_frontier: upperEdge(column("profit_sd_per_ha").map(toMillionths), column("profit_per_ha").map(toMillionths)),
    }),
    beyond_deficit_limit: deficitsOf(strategies).map((deficit) => Number(deficit > DEFICIT_LIMIT)),
  };
}

/** The SD of equal profits is rounding noise, which significant digits would keep. */
const toMillionths = (money: number) => Math.round(money * 1e6);
