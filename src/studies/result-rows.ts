import type { Progress } from "../base/options.js";
import type { Column, Table } from "../base/table.js";
import type { Setup } from "../model/setup.js";
import { stepsOf } from "../scenario/grid.js";
import type { Plan } from "../scenario/scenario.js";
import { workOf } from "./candidates.js";
import { valueRows } from "./economics/columns.js";
import type { Economics } from "./economics/profit.js";
import type { Evaluate } from "./tasks.js";
import { appliesTo, blocksOf, seasonsOf, TOTAL_COLUMNS, TOTALS } from "./totals.js";

/** Enough that strategies share their random draws, and few enough to hold in memory. */
const BATCH_ROWS = 50_000;

/** Neighboring strategies with all their seasons. Its tasks are numbered from `firstTask`. */
interface Batch {
  first: number;
  setups: Setup[];
  rows: number;
  firstTask: number;
}

export interface RowOptions {
  /** The strategies from `first` up to, but not including, `end`. */
  first: number;
  end: number;
  replicates: number;
  economics?: Economics;
  /** Whether they are a study of their own, and not a shard of the plan. */
  alone?: boolean;
}

function batchesOf({ strategies }: Plan, { first, end, replicates }: RowOptions): Batch[] {
  const batches: Batch[] = [{ first, setups: [], rows: 0, firstTask: 0 }];
  for (let strategy = first; strategy < end; strategy++) {
    if (batches[batches.length - 1].rows >= BATCH_ROWS)
      batches.push({ first: strategy, setups: [], rows: 0, firstTask: 0 });
    const batch = batches[batches.length - 1];
    batch.setups.push(strategies[strategy].setup);
    batch.rows += strategies[strategy].setup.years.length * replicates;
  }
  return batches;
}

function* tasksOf({ setups, firstTask }: Batch, replicates: number) {
  // There may be more shards than strategies.
  if (setups.length === 0) return;
  let task = firstTask;
  for (const block of blocksOf(setups, replicates)) yield { ...block, task: task++ };
}

/** A batch's rows from its tasks' outputs, with every column that any setting could fill. */
function assemble({ axes }: Plan, batch: Batch, replicates: number, outputs: Outputs): Table {
  const { first, setups, rows } = batch;
  const starts = [0];
  for (const { years } of setups) starts.push(starts[starts.length - 1] + years.length * replicates);

  const [strategy, year, replicate] = Array.from({ length: 3 }, () => new Float64Array(rows));
  const totals = TOTAL_COLUMNS.map(() => new Float64Array(rows));
  const tasks = [...tasksOf(batch, replicates)];
  const found = outputs.between(batch.firstTask, batch.firstTask + tasks.length - 1);
  for (const block of tasks) {
    const output = found.get(block.task);
    if (!output) throw new Error(`The output of task ${block.task} is missing`);
    let at = 0;
    for (const season of seasonsOf(block)) {
      const row = starts[block.first + season.index] + season.yearIndex * replicates + season.replicate;
      strategy[row] = first + block.first + season.index;
      year[row] = season.year;
      replicate[row] = season.replicate;
      for (const column of totals) column[row] = output[at++];
    }
  }

  const settings = axes.map(
    ({ values }): Column => (typeof values[0] === "string" ? Array(rows) : new Float64Array(rows)),
  );
  setups.forEach((setup, index) => {
    stepsOf(axes, first + index).forEach((step, axis) => {
      // A yield in bushels has no weight until it meets its crop.
      const weighed = axes[axis].path === "yield.maximum" ? setup.yield.maximumTonnesPerHectare : undefined;
      settings[axis].fill((weighed ?? axes[axis].values[step]) as never, starts[index], starts[index + 1]);
    });
  });
  return {
    strategy,
    year,
    replicate,
    ...Object.fromEntries(axes.map(({ column }, axis) => [column, settings[axis]])),
    ...Object.fromEntries(TOTAL_COLUMNS.map((name, i) => [name, totals[i]])),
  };
}

/**
 * `results` for some of a plan's strategies: a row per strategy, year and replicate, in that order. They come in
 * batches of whole strategies, made afresh from the outputs each time they are read.
 */
export function resultRows(plan: Plan, options: RowOptions, outputsFor: () => Outputs = inMemory) {
  const { replicates, economics } = options;
  const batches = batchesOf(plan, options);
  const total = batches.reduce((sum, { rows }) => sum + rows, 0);
  // A run has the columns of its one strategy; a shard must have those of the whole sweep.
  const peers = options.alone ? plan.strategies.slice(options.first, options.end) : plan.strategies;
  const unused = TOTAL_COLUMNS.filter((name) => !peers.some(({ setup }) => appliesTo(setup, name)));

  return {
    rows: total,
    work: batches.reduce((sum, { setups }) => sum + workOf(setups, replicates), 0),

    async run(evaluate: Evaluate, onProgress: (progress: Progress) => void): Promise<Iterable<Table>> {
      const outputs = outputsFor();
      let done = 0;
      function* remaining() {
        let next = 0;
        for (const batch of batches) {
          batch.firstTask = next;
          for (const block of tasksOf(batch, replicates)) {
            next++;
            if (outputs.doneBefore(block.task)) done += [...seasonsOf(block)].length;
            else yield block;
          }
        }
      }
      await evaluate(TOTALS, remaining(), (output, block) => {
        outputs.add(block.task, output);
        done += [...seasonsOf(block)].length;
        onProgress({ done, total });
      });
      return {
        *[Symbol.iterator]() {
          for (const batch of batches) {
            const columns = Object.entries(assemble(plan, batch, replicates, outputs));
            yield valueRows(Object.fromEntries(columns.filter(([name]) => !unused.includes(name))), economics);
          }
        },
      };
    },
  };
}

/** Where a study keeps its tasks' outputs, by the task's number, until it has them all. */
export interface Outputs {
  /** Whether an interrupted run of the same study left this one. */
  doneBefore(task: number): boolean;
  add(task: number, output: Float64Array): void;
  between(first: number, last: number): Map<number, Float64Array>;
}

function inMemory(): Outputs {
  const outputs: Float64Array[] = [];
  return {
    doneBefore: () => false,
    add(task, output) {
      outputs[task] = output;
    },
    between: (first, last) => new Map(outputs.slice(first, last + 1).map((output, i) => [first + i, output])),
  };
}
