/** Runners that lead through a queue. */

import { setTimeout as sleep } from "node:timers/promises";
import type { QueueOptions } from "../../base/options.js";
import type { Weather } from "../../model/weather.js";
import type { Pool, Runner } from "../../studies/runners.js";
import { QueueError } from "./address.js";
import { type Asked, Dispatcher } from "./dispatcher.js";
import { decode, PREFIX, type Reply, RUN_SECONDS, repliesKey, storeKey, VERSION } from "./protocol.js";
import { connect, isRefusal } from "./redis.js";
import { threadsByVersion } from "./roster.js";
import { TICK_MS, watch, within } from "./waiting.js";

/** The most tasks under way, however large the study. Of these, Redis holds only what the workers have room for. */
const RUNNERS = 16_384;
const REPLIES_AT_ONCE = 256;
const CLEANUP_MS = 3000;

function replyIn(bytes: Buffer): Reply {
  try {
    return Object(decode(bytes));
  } catch {
    throw new QueueError("A worker's answer cannot be read.");
  }
}

export async function openQueue(
  options: QueueOptions & { queue: string },
  weathers: readonly Weather[],
): Promise<Pool> {
  const link = await connect(options);
  const { bullmq, redis, shown, notify, explain } = link;
  const queue = new bullmq.Queue(VERSION, { connection: redis, prefix: PREFIX, streams: { events: { maxLen: 100 } } });
  const listener = redis.duplicate();
  // The watch tells of a lost connection.
  queue.on("error", () => {});

  let open = true;
  const failure = new AbortController();
  const fail = (error: QueueError) => failure.abort(error);

  /** What a broken connection swallows, the audit finds. */
  function onError(error: unknown): void {
    const cause = Object(error).previousErrors?.[0] ?? error;
    if (cause instanceof QueueError) fail(cause);
    else if (isRefusal(cause)) fail(new QueueError(`Redis at ${shown} refused a command: ${explain(cause)}.`));
  }

  const dispatcher = new Dispatcher(link, queue, weathers, onError);
  const [store, replies] = [storeKey(dispatcher.run), repliesKey(dispatcher.run)];

  async function listen(): Promise<void> {
    while (open) {
      try {
        const [first, more] = await Promise.all([
          listener.blpopBuffer(replies, 5),
          listener.lpopBuffer(replies, REPLIES_AT_ONCE),
        ]);
        for (const bytes of [...(first?.slice(1) ?? []), ...(more ?? [])]) dispatcher.receive(replyIn(bytes));
      } catch (error) {
        onError(error);
        await sleep(TICK_MS, undefined, { ref: false });
      }
    }
  }

  const strangers = new Set<string>();
  async function beat(): Promise<string | undefined> {
    const [workers] = await Promise.all([threadsByVersion(redis), redis.expire(store, RUN_SECONDS)]);
    dispatcher.setThreads(workers.get(VERSION) ?? 0);
    for (const version of workers.keys()) {
      if (version === VERSION || strangers.has(version)) continue;
      strangers.add(version);
      notify(
        `Workers of model version ${version} refuse this run, which is of ${VERSION}. Install the same catchcan on all machines.`,
      );
    }
    const lost = await dispatcher.audit().catch(onError);
    if (lost) notify(`Redis lost ${lost} of the tasks, which are sent again.`);
    if (workers.has(VERSION)) return undefined;
    return `No worker${workers.size > 0 ? " of this model version" : ""} is on ${shown}. Start one with \`catchcan worker --queue ${shown}\`.`;
  }

  void listen();
  const stopWatching = watch(link, beat, fail);

  const runner: Runner = (task, input) =>
    new Promise((resolve) => dispatcher.add({ task, input, resolve: resolve as Asked["resolve"] }));

  async function close(): Promise<void> {
    open = false;
    stopWatching();
    const jobs = dispatcher.stop();
    // Whatever cannot be removed now expires, or is dropped by the worker that takes it.
    if (redis.status === "ready")
      await within(CLEANUP_MS, Promise.allSettled([redis.del(store, replies), ...jobs.map((id) => queue.remove(id))]));
    await within(CLEANUP_MS, Promise.allSettled([queue.close()]));
    link.disconnect();
  }

  return { runners: Array<Runner>(RUNNERS).fill(runner), failure: failure.signal, close };
}
