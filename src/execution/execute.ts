import type { AnyManifest } from "../base/manifest.js";
import type { JobOptions } from "../base/options.js";
import { InputError } from "../base/problem.js";
import type { Weather } from "../model/weather.js";
import { type Pool, runJob } from "../studies/runners.js";
import type { Job } from "../studies/tasks.js";
import { checkedThreads, openThreads } from "./threads.js";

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
