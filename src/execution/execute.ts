import { InputError } from "../base/problem.js";
import type { Weather } from "../model/weather.js";
import type { AnyManifest } from "../scenario/manifest.js";
import { type Pool, runJob } from "../studies/runners.js";
import type { Job, Progress } from "../studies/tasks.js";
import type { QueueOptions } from "./queue/address.js";
import { checkedThreads, openThreads } from "./threads.js";

export interface JobOptions extends QueueOptions {
  /** All cores by default. The results do not depend on it. */
  threads?: number;
  /**
   * Stops the job, whose promise then rejects with the signal's reason. A search that has found something gives its
   * best so far instead, with `manifest.interrupted` set.
   */
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

async function poolFor(work: number, weathers: readonly Weather[], options: JobOptions): Promise<Pool> {
  const { queue, queueCa, queueWait, threads } = options;
  if (queue === undefined) {
    if (queueCa !== undefined || queueWait !== undefined)
      throw new InputError({ message: "--queue-ca and --queue-wait have no effect without --queue. Give that too." });
    return openThreads(checkedThreads(threads), work, weathers);
  }
  if (threads !== undefined)
    throw new InputError({ message: "With --queue, workers run all the tasks. Give --threads to catchcan worker." });
  const { openQueue } = await import("./queue/coordinator.js");
  return openQueue({ ...options, queue }, weathers);
}

export async function execute<Result extends { manifest: AnyManifest }>(
  job: Job<Result>,
  options: JobOptions = {},
): Promise<Result> {
  options.signal?.throwIfAborted();
  const pool = await poolFor(job.work, job.weathers, options);
  try {
    return await runJob(job, pool.runners, { ...options, failure: pool.failure });
  } finally {
    await pool.close();
  }
}
