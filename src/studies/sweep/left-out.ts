/** How the means of the strategies on an upper edge move when a year, or a sampled field, is left out. */

import type { Manifest } from "../../base/manifest.js";
import { numbers, rowCount, type Table } from "../../base/table.js";
import { edgeOfGroups } from "./envelope.js";
import { groupAxes, groupsIn } from "./groups.js";
import { weightsOf } from "./region.js";

export const FITTED_COLUMNS = ["applied_mm", "relative_yield", "et_mm", "transpiration_mm"] as const;
export type Means = Record<(typeof FITTED_COLUMNS)[number], number[]>;

/** Past these counts, years or replicates are left out several at a time, so that the work stays bounded. */
const SOURCES = [
  { column: "year", blocks: 40, firstBlock: 0 },
  { column: "replicate", blocks: 10, firstBlock: 40 },
] as const;
export type Source = (typeof SOURCES)[number]["column"];

const BLOCKS = SOURCES.reduce((sum, { blocks }) => sum + blocks, 0);
/** For each block: the shift of each column's mean, and whether the strategy has the block at all. */
const WIDTH = FITTED_COLUMNS.length + 1;

/** Reads a sweep's batches once, and keeps a kilobyte for each strategy that may yet be fitted. */
export class LeftOut {
  private readonly shifts = new Map<number, Float32Array>();
  private readonly sums = new Float64Array(BLOCKS * WIDTH);
  /** Each field's share of its region. */
  private readonly shares?: number[];

  constructor(private readonly manifest: Manifest) {
    const weights = manifest.fields && weightsOf(manifest);
    const total = weights?.reduce((sum, weight) => sum + weight) ?? 0;
    this.shares = weights?.map((weight) => weight / total);
  }

  /** `strategies` has the means of the batch's `results`. */
  add(results: Table, strategies: Table): void {
    const { manifest, shares } = this;
    const [strategy, seasons] = [numbers(strategies, "strategy"), numbers(strategies, "seasons")];
    // A strategy that is beaten within its batch is beaten for good. A region's edge is not known until its last field.
    const wanted = shares ? undefined : edgeOfGroups(strategies, groupsIn(strategies, groupAxes(manifest)));
    const perField = manifest.fields?.strategies ?? Number.POSITIVE_INFINITY;
    for (let i = 0, first = 0; i < rowCount(strategies); first += seasons[i++]) {
      if (wanted?.[i] === 0 || seasons[i] === 1) continue;
      const key = strategy[i] % perField;
      const shifts = this.shifts.get(key) ?? new Float32Array(BLOCKS * WIDTH);
      this.shifts.set(key, shifts);
      this.addShifts(shifts, results, first, seasons[i], shares?.[Math.floor(strategy[i] / perField)] ?? 1);
    }
  }

  /** Leaving out one of g equal blocks moves a mean by -g/(g - 1) Σ(x - mean)/n, summed over the block's rows. */
  private addShifts(shifts: Float32Array, results: Table, first: number, count: number, share: number): void {
    const sums = this.sums.fill(0);
    const columns = FITTED_COLUMNS.map((name) => numbers(results, name));
    for (const { column, blocks, firstBlock } of SOURCES) {
      const labels = numbers(results, column);
      const totals = columns.map(() => 0);
      const present: number[] = [];
      for (let row = first; row < first + count; row++) {
        const at = (firstBlock + (labels[row] % blocks)) * WIDTH;
        if (sums[at + WIDTH - 1]++ === 0) present.push(at);
        for (let c = 0; c < columns.length; c++) {
          sums[at + c] += columns[c][row];
          totals[c] += columns[c][row];
        }
      }
      if (present.length < 2) continue;
      const scale = (-share * present.length) / (present.length - 1) / count;
      for (const at of present) {
        for (let c = 0; c < columns.length; c++)
          shifts[at + c] += scale * (sums[at + c] - (sums[at + WIDTH - 1] * totals[c]) / count);
        shifts[at + WIDTH - 1] = 1;
      }
    }
  }

  /** By source, the means of these strategies without each of its blocks. A source with one block is left out. */
  resamples(strategies: readonly number[], means: Means): Partial<Record<Source, Means[]>> {
    const shifts = strategies.map((strategy) => this.shifts.get(strategy));
    const without = (at: number) =>
      Object.fromEntries(
        FITTED_COLUMNS.map((name, c) => [name, means[name].map((mean, i) => mean + (shifts[i]?.[at + c] ?? 0))]),
      ) as Means;
    const sources = SOURCES.map(({ column, blocks, firstBlock }) => {
      const all = Array.from({ length: blocks }, (_, block) => (firstBlock + block) * WIDTH);
      return [column, all.filter((at) => shifts.some((own) => own?.[at + WIDTH - 1])).map(without)] as const;
    });
    return Object.fromEntries(sources.filter(([, resamples]) => resamples.length > 1));
  }
}
