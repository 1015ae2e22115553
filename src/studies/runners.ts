/** Running a job on whatever can run tasks. */

import type { AnyManifest } from "../base/manifest.js";
import type { Progress } from "../base/options.js";
import type { Evaluate, Job, Task } from "./tasks.js";

/** Somewhere to run one task at a time: a thread, a browser's worker, or a place in a queue. */
export type Runner = <Input, Output>(task: Task<Input, Output>, input: Input) => Promise<Output>;

export interface Pool {
  runners: readonly Runner[];
  /** Aborts if the runners as a whole break down. */
  failure?: AbortSignal;
  close(): Promise<void>;
}

/** Each runner takes the next task as soon as it is free. A failure or a signal ends the wait for the others. */
function evaluateOn(runners: readonly Runner[], signals: readonly AbortSignal[]): Evaluate {
  return async (task, inputs, onOutput) => {
    for (const signal of signals) signal.throwIfAborted();
    const queue = inputs[Symbol.iterator]();
    let over = false;
    let drained = false;
    async function feed(run: Runner): Promise<void> {
      for (let next = queue.next(); !next.done; next = queue.next()) {
        const output = await run(task, next.value);
        if (over) return;
        onOutput(output, next.value);
        for (const signal of signals) signal.throwIfAborted();
      }
      drained = true;
    }
    let stop = () => {};
    try {
      await new Promise((resolve, reject) => {
        stop = () => reject(signals.find(({ aborted }) => aborted)?.reason);
        for (const signal of signals) signal.addEventListener("abort", stop);
        // A queue has thousands of runners, and a search's batch may need only a few.
        const feeds: Promise<void>[] = [];
        while (!drained && feeds.length < runners.length) feeds.push(feed(runners[feeds.length]));
        Promise.all(feeds).then(resolve, reject);
      });
    } finally {
      over = true;
      for (const signal of signals) signal.removeEventListener("abort", stop);
    }
  };
}

interface RunOptions extends Pick<Pool, "failure"> {
  signal?: AbortSignal;
  onProgress?(progress: Progress): void;
}

export async function runJob<Result extends { manifest: AnyManifest }>(
  job: Job<Result>,
  runners: readonly Runner[],
  { signal, failure, onProgress = () => {} }: RunOptions,
): Promise<Result> {
  const signals = [signal, failure].filter((given) => given !== undefined);
  try {
    return await job.run(evaluateOn(runners, signals), onProgress);
  } catch (error) {
    if (!signal?.aborted) throw error;
    const kept = job.bestSoFar?.();
    if (kept === undefined) throw signal.reason;
    return kept;
  }
}
