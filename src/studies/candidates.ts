/** Season totals of setups that a search or an analysis proposes, a batch at a time. */

import type { Progress } from "../base/options.js";
import type { Setup } from "../model/setup.js";
import type { Evaluate } from "./tasks.js";
import { blocksOf, meanOfKnown, seasonsOf, seasonWork, TOTAL_COLUMNS, TOTALS } from "./totals.js";

export interface Candidate {
  /** By column of results, a value for each year and, within it, each replicate. */
  seasons: Record<string, Float64Array>;
  /** Over the seasons in which the column applies; NaN if there are none. */
  means: Record<string, number>;
}

interface CandidateOptions {
  replicates: number;
  /** How many of the first replicates to leave out of the answer, having been seen before. */
  skipped?: number;
  /** Also runs the lumped twin. Without it, the `lumped_` columns are NaN. */
  lumped?: boolean;
  /** Told how many more seasons are done. */
  onSeasons?(count: number): void;
}

/** A batch is cut into about this many tasks, so that no thread waits long for the last one. */
const TASKS_PER_BATCH = 128;
/** Sector-days under which a task costs more to send than to do. */
const LEAST_TASK_WORK = 10_000;

/** In sector-days. */
export const workOf = (setups: readonly Setup[], replicates: number): number =>
  setups.reduce((sum, setup) => sum + seasonWork(setup) * setup.years.length * replicates, 0);

/** Setups with the same seed meet the same random draws. No number depends on the batch or on the threads. */
export async function evaluateCandidates(
  evaluate: Evaluate,
  setups: readonly Setup[],
  { replicates, skipped = 0, lumped = false, onSeasons }: CandidateOptions,
): Promise<Candidate[]> {
  if (setups.length === 0) return [];
  const kept = replicates - skipped;
  const totals = setups.map(({ years }) => TOTAL_COLUMNS.map(() => new Float64Array(years.length * kept)));
  const taskWork = Math.max(LEAST_TASK_WORK, workOf(setups, replicates) / TASKS_PER_BATCH);
  await evaluate(TOTALS, blocksOf(setups, replicates, { taskWork, lumped }), (output, block) => {
    let at = 0;
    for (const { index, yearIndex, replicate } of seasonsOf(block)) {
      const row = yearIndex * kept + replicate - skipped;
      if (replicate < skipped) at += TOTAL_COLUMNS.length;
      else for (const column of totals[block.first + index]) column[row] = output[at++];
    }
    onSeasons?.(at / TOTAL_COLUMNS.length);
  });
  return totals.map((columns) => ({
    seasons: Object.fromEntries(TOTAL_COLUMNS.map((name, i) => [name, columns[i]])),
    means: Object.fromEntries(TOTAL_COLUMNS.map((name, i) => [name, meanOfKnown(columns[i])])),
  }));
}

/** An `onSeasons` that reports the running count of seasons, out of `total`. */
export function seasonCounter(total: number, onProgress: (progress: Progress) => void): (count: number) => void {
  let done = 0;
  return (count) => {
    done += count;
    onProgress({ done, total });
  };
}
