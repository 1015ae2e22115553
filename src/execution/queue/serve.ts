/** A worker: takes jobs from the queue, and runs them on threads. This thread only talks, so locks are renewed in time. */

import type { Job } from "bullmq";
import type { Redis } from "ioredis";
import type { QueueOptions } from "../../base/options.js";
import { checkedThreads, openPool } from "../threads.js";
import { QueueError } from "./address.js";
import { encode, fromJobId, hashOf, MOST_BYTES, PREFIX, type Reply, sendReply, storeKey, VERSION } from "./protocol.js";
import { connect } from "./redis.js";
import { enroll } from "./roster.js";
import { Refusal, ticketIn } from "./shapes.js";
import type { Outcome, Parcel } from "./thread.js";
import { watch, within } from "./waiting.js";

const MOST_KEPT_BYTES = 500_000_000;

/** A field of a run's store, unless it is missing. Its size is checked before it travels. */
async function fetchStored(redis: Redis, run: string, field: string): Promise<Buffer | null> {
  const size = await redis.hstrlen(storeKey(run), field);
  if (size > MOST_BYTES) throw new Refusal(`it has ${size} bytes, over the limit of ${MOST_BYTES}`);
  return size === 0 ? null : redis.hgetBuffer(storeKey(run), field);
}

/** The series that a worker has fetched and checked, in memory that its threads share. The oldest go first. */
export class WeatherCache {
  private readonly kept = new Map<string, Uint8Array>();
  private readonly fetching = new Map<string, Promise<Uint8Array | undefined>>();
  private bytes = 0;

  constructor(private readonly redis: Redis) {}

  /** Undefined if the store lacks the series, or holds something else under its hash. */
  async get(run: string, hash: string): Promise<Uint8Array | undefined> {
    if (this.kept.has(hash)) return this.kept.get(hash);
    const key = `${run} ${hash}`;
    const fetching = this.fetching.get(key) ?? this.fetch(run, hash).finally(() => this.fetching.delete(key));
    this.fetching.set(key, fetching);
    return fetching;
  }

  private async fetch(run: string, hash: string): Promise<Uint8Array | undefined> {
    const stored = await fetchStored(this.redis, run, hash);
    if (!stored || hashOf(stored) !== hash) return undefined;
    const shared = new Uint8Array(new SharedArrayBuffer(stored.length));
    shared.set(stored);
    if (!this.kept.has(hash)) this.bytes += shared.length;
    this.kept.set(hash, shared);
    for (const [oldest, { length }] of this.kept) {
      if (this.bytes <= MOST_KEPT_BYTES) break;
      this.kept.delete(oldest);
      this.bytes -= length;
    }
    return shared;
  }
}

/** A dead worker's job is back in the queue once its lock has lapsed and a check has seen that. */
const STALLING = { lockDuration: 4000, lockRenewTime: 1000, stalledInterval: 1000, maxStalledCount: 10 };
/** One runs while the next is fetched. */
const JOBS_PER_THREAD = 2;
/** How often a long job asks whether it is still wanted. */
const RECHECK_MS = 5000;
/** How long a worker that is told to stop goes on with the jobs that it has. */
const GRACE_MS = 2000;
const MOST_REASON_LENGTH = 500;

export interface ServeOptions extends QueueOptions {
  queue: string;
  threads?: number;
  signal: AbortSignal;
  onReady(facts: { shown: string; threads: number; version: string }): void;
}

/** Works until the signal, and gives the number of tasks done. */
export async function serve(options: ServeOptions): Promise<number> {
  const threads = checkedThreads(options.threads);
  const link = await connect(options);
  const { bullmq, redis, shown, notify, explain } = link;
  const pool = await openPool(threads, [], { name: "parcel" });
  // An answer that is on its way from a stopped thread is an error to the pool.
  pool.on("error", (error) => options.signal.aborted || notify(`A thread failed: ${explain(error)}.`));
  const cache = new WeatherCache(redis);
  const running = new Set<AbortController>();
  let leaving = false;
  let done = 0;

  /** Undefined if it was broken off, because its run has ended or this worker is leaving. */
  async function compute(run: string, parcel: Parcel): Promise<Outcome | undefined> {
    if (leaving) return undefined;
    const cancel = new AbortController();
    const recheck = async () => (await redis.hexists(storeKey(run), String(parcel.job))) || cancel.abort();
    const timer = setInterval(() => recheck().catch(() => {}), RECHECK_MS);
    running.add(cancel);
    try {
      return await pool.run(parcel, { signal: cancel.signal });
    } catch (error) {
      if (!cancel.signal.aborted) throw error;
      return undefined;
    } finally {
      clearInterval(timer);
      running.delete(cancel);
    }
  }

  async function take(taken: Job, token?: string): Promise<void> {
    const { run, job } = fromJobId(taken.id) ?? {};
    if (run === undefined || job === undefined) throw new Refusal("it belongs to no run");
    const ticket = ticketIn(taken.data);
    const tasks = await fetchStored(redis, run, String(job));
    // Its coordinator has gone, or will see that the job has and send it again.
    if (!tasks) return;
    const weathers: Parcel["weathers"] = [];
    for (const { index, hash } of ticket.weathers) {
      const bytes = await cache.get(run, hash);
      if (!bytes) return sendReply(redis, run, encode({ job, lacks: hash } satisfies Reply));
      weathers.push({ index, hash, bytes });
    }
    const outcome = await compute(run, { job, kind: ticket.kind, tasks, weathers });
    if (!outcome) {
      if (!leaving) return;
      await taken.moveToWait(token);
      throw new bullmq.WaitingError();
    }
    if ("refusal" in outcome) throw new Refusal(outcome.refusal);
    await sendReply(redis, run, outcome.reply);
    done += outcome.tasks;
  }

  const worker = new bullmq.Worker(
    VERSION,
    (job, token) =>
      take(job, token).catch((error) => {
        if (error instanceof bullmq.WaitingError) throw error;
        // BullMQ stores what is thrown.
        const reason = explain(error).slice(0, MOST_REASON_LENGTH);
        throw error instanceof Refusal ? new bullmq.UnrecoverableError(`refused, as ${reason}`) : new Error(reason);
      }),
    {
      connection: redis,
      prefix: PREFIX,
      concurrency: threads * JOBS_PER_THREAD,
      autorun: false,
      runRetryDelay: 500,
      removeOnComplete: { count: 0 },
      removeOnFail: { count: 0 },
      ...STALLING,
    },
  );
  let lastError: string | undefined;
  worker.on("error", (error) => {
    // The watch tells of a lost connection, and a job that lost its lock is simply run again.
    if (redis.status !== "ready" || "syscall" in error || /lock|Missing key|not in the active/i.test(error.message))
      return;
    if (explain(error) !== lastError) notify(`The queue reports: ${explain(error)}.`);
    lastError = explain(error);
  });
  worker.on("failed", (failed, { message }) => {
    if (!failed?.finishedOn) return;
    notify(`A job failed: ${message}.`);
    const { run, job = 0 } = fromJobId(failed.id) ?? {};
    if (run) sendReply(redis, run, encode({ job, failure: message } satisfies Reply)).catch(() => {});
  });

  const roster = enroll(redis, threads);
  let ready = false;
  async function beat(): Promise<undefined> {
    await worker.waitUntilReady();
    await roster.announce();
    if (!ready) options.onReady({ shown, threads, version: VERSION });
    ready = true;
  }

  let stopWatching = () => {};
  try {
    await new Promise((resolve, reject) => {
      if (options.signal.aborted) return resolve(undefined);
      options.signal.addEventListener("abort", resolve);
      // A worker that can take no jobs must not stay on the roster.
      worker.run().catch((error) => reject(new QueueError(`Cannot take jobs from ${shown}: ${explain(error)}.`)));
      stopWatching = watch(link, beat, reject);
    });
  } finally {
    stopWatching();
    const idle = Promise.allSettled([roster.leave(), worker.pause()]);
    if (!(await within(GRACE_MS, idle))) {
      leaving = true;
      for (const cancel of [...running].reverse()) cancel.abort();
      await within(GRACE_MS, idle);
    }
    await within(GRACE_MS, worker.close(true));
    link.disconnect();
    await pool.destroy();
  }
  return done;
}
