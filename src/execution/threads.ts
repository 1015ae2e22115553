import { availableParallelism } from "node:os";
import { join } from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import { InputError } from "../base/problem.js";
import { packageFolder } from "../files/read.js";
import { Simulator } from "../model/simulator.js";
import type { Weather } from "../model/weather.js";
import type { Pool, Runner } from "../studies/runners.js";

const MOST_THREADS = 1024;
/** The sector-days that a thread must have to do to earn back its start. */
const WORK_PER_THREAD = 3_000_000;
/** A worker holds further tasks, so that it never waits for this thread to finish one of its own. */
const TASKS_PER_WORKER = 3;

export function checkedThreads(threads = availableParallelism()): number {
  if (Number.isInteger(threads) && threads >= 1 && threads <= MOST_THREADS) return threads;
  throw new InputError({ message: `threads is ${threads}. Give a whole number from 1 to ${MOST_THREADS}.` });
}

/** Threads that run an export of worker.ts: the default one, or that of the given name. */
export async function openPool(
  threads: number,
  weathers: readonly Weather[],
  options: { name?: string; concurrentTasksPerWorker?: number },
) {
  const { Piscina } = await import("piscina");
  return new Piscina({
    filename: join(packageFolder(), "dist", "worker.js"),
    minThreads: threads,
    maxThreads: threads,
    workerData: weathers,
    // Flags such as --input-type, which suit the caller's program, would stop a worker from starting.
    execArgv: [],
    recordTiming: false,
    ...options,
  });
}

/** This thread and, if the work is large enough, a pool of workers beside it. */
export async function openThreads(threads: number, work: number, weathers: readonly Weather[]): Promise<Pool> {
  const simulator = new Simulator(weathers);
  const here: Runner = async (task, input) => {
    // Lets in signals, and the workers' answers, so that they have more to do before this thread gets busy.
    await nextTurn();
    return task.run(simulator, input);
  };
  const workers = Math.min(threads - 1, Math.floor(work / WORK_PER_THREAD));
  if (workers < 1) return { runners: [here], close: async () => {} };

  const pool = await openPool(workers, weathers, { concurrentTasksPerWorker: TASKS_PER_WORKER });
  function close() {
    // An answer that is already on its way is an error to a destroyed pool, and would end the process.
    pool.on("error", () => {});
    return pool.destroy();
  }
  const there: Runner = ({ kind }, input) => pool.run({ kind, input });
  return { runners: [...Array<Runner>(workers * TASKS_PER_WORKER).fill(there), here], close };
}
