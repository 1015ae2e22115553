/** Season totals of many strategies: the work behind most studies. */

import { mean } from "simple-statistics";
import { VARIABLES } from "../base/variables.js";
import { usualDays } from "../model/crop/span.js";
import { hasOwnMaximum } from "../model/crop/yield/index.js";
import type { SeasonTotals } from "../model/harvest.js";
import type { Setup } from "../model/setup.js";
import { MOST_CHAINS, type Simulator } from "../model/simulator.js";
import { MOST_SEASONS_PER_TASK, type Task } from "./tasks.js";

const LUMPED = ["irrigations", "applied_mm", "relative_yield", "yield_t_ha"] as const;
const FALLOW = ["rain_mm", "runoff_mm", "deep_percolation_mm", "evaporation_mm", "storage_change_mm"] as const;
const NAMES = Object.keys(VARIABLES);
const OWN = NAMES.slice(NAMES.indexOf("irrigations"), NAMES.indexOf("lumped_irrigations")) as (keyof SeasonTotals)[];

/** NaN without carry-over, and where no fallow comes before the season. */
export const FALLOW_COLUMNS = FALLOW.map((name) => `fallow_${name}`);

/** The numbers in a row of a task's output. */
export const TOTAL_COLUMNS = [...OWN, ...LUMPED.map((name) => `lumped_${name}`), ...FALLOW_COLUMNS];

/** Whether a column can have a value. Those that no strategy can fill are left out of results. */
export function appliesTo({ areaM2, yield: yields, crop, field }: Setup, column: string): boolean {
  if (column === "applied_m3") return areaM2 !== undefined;
  if (column.endsWith("yield_t_ha")) return yields.maximumTonnesPerHectare !== undefined || hasOwnMaximum(yields.model);
  if (column === "season_days" || column === "immature") return crop.heat !== undefined;
  return !FALLOW_COLUMNS.includes(column) || Boolean(field.carryOver);
}

/** Some seasons of some strategies. A strategy's seasons are numbered through its years, then through replicates. */
export interface Block {
  setups: Setup[];
  replicates: number;
  from: number;
  to: number;
  /** Whether to run the lumped twin. Without it, its columns are NaN. */
  lumped: boolean;
}

/** The seasons of a block, in the order that lets strategies share the most. */
export function* seasonsOf({ setups, replicates, from, to }: Block) {
  for (let season = from; season < to; season++) {
    for (const [index, setup] of setups.entries()) {
      const yearIndex = season % setup.years.length;
      const replicate = Math.floor(season / setup.years.length);
      if (replicate < replicates) yield { index, setup, yearIndex, year: setup.years[yearIndex], replicate };
    }
  }
}

function totalSeasons(simulator: Simulator, block: Block): Float64Array {
  const rows = new Float64Array(block.setups.length * (block.to - block.from) * TOTAL_COLUMNS.length);
  let at = 0;
  for (const { setup, year, replicate } of seasonsOf(block)) {
    const totals = simulator.totals(setup, year, replicate);
    const lumped = block.lumped && simulator.lumpedTotals(setup, year);
    for (const name of OWN) rows[at++] = totals[name];
    for (const name of LUMPED) rows[at++] = lumped ? lumped[name] : Number.NaN;
    for (const name of FALLOW) rows[at++] = totals.fallow ? totals.fallow[name] : Number.NaN;
  }
  return rows;
}

/** Over the seasons in which a column applies; NaN if there are none. */
export function meanOfKnown(values: Float64Array): number {
  const known: number[] = [];
  for (const value of values) if (!Number.isNaN(value)) known.push(value);
  return known.length > 0 ? mean(known) : Number.NaN;
}

/** A day costs about as much as this many more sectors would. */
const DAY_OVERHEAD = 20;

/** The cost of one season, in sector-days. */
export function seasonWork({ crop, field }: Setup): number {
  return (
    (field.carryOver ? 365 : usualDays(crop)) * (DAY_OVERHEAD + (field.lumped ? field.soils.length : field.sectors))
  );
}

/** Sector-days in a task: long enough to hide the cost of sending it, short enough to share out evenly. */
const TASK_WORK = 500_000;

/** Cuts a study into blocks of about equal work. `first` is the index of a block's first strategy. */
export function* blocksOf(
  setups: readonly Setup[],
  replicates: number,
  { taskWork = TASK_WORK, lumped = true } = {},
): Generator<Block & { first: number }> {
  const most = Math.min(taskWork, TASK_WORK);
  if (setups.some(({ field }) => field.carryOver)) {
    for (const block of chainsOf(setups, replicates, most)) yield { ...block, replicates, lumped };
    return;
  }
  const groups: { first: number; setups: Setup[]; work: number }[] = [];
  let seasons = 0;
  for (const [index, setup] of setups.entries()) {
    if (groups.length === 0 || groups[groups.length - 1].work >= most)
      groups.push({ first: index, setups: [], work: 0 });
    const group = groups[groups.length - 1];
    group.setups.push(setup);
    group.work += seasonWork(setup);
    seasons = Math.max(seasons, setup.years.length * replicates);
  }
  const span = Math.ceil(most / groups[0].work);
  for (let from = 0; from < seasons; from += span) {
    for (const { first, setups } of groups)
      yield { first, setups, replicates, lumped, from, to: Math.min(seasons, from + span) };
  }
}

/** With carry-over a year needs the one before, so a block has all the years of one replicate. */
function* chainsOf(all: readonly Setup[], replicates: number, mostWork: number) {
  for (let replicate = 0; replicate < replicates; replicate++) {
    for (let first = 0, end = 0; first < all.length; first = end) {
      const years = all[first].years.length;
      // Each strategy is two chains, with its lumped twin.
      const limit = Math.min(all.length, first + MOST_CHAINS / 2);
      for (let work = 0; end < limit && work < mostWork && all[end].years.length === years; end++) {
        work += years * seasonWork(all[end]);
      }
      yield { first, setups: all.slice(first, end), from: replicate * years, to: (replicate + 1) * years };
    }
  }
}

export const TOTALS: Task<Block, Float64Array> = {
  kind: "totals",
  run: totalSeasons,
  shape: ({ z, setup, whole }) =>
    z
      .object({ setups: z.array(setup).min(1), replicates: whole(), from: whole(), to: whole(), lumped: z.boolean() })
      .refine(({ setups, from, to }) => from <= to && setups.length * (to - from) <= MOST_SEASONS_PER_TASK, {
        message: `not 0 to ${MOST_SEASONS_PER_TASK} seasons`,
      }),
  setups: ({ setups }) => setups,
};
