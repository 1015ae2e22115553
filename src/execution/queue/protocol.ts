/**
 * What coordinators and workers agree on. A BullMQ job is a small ticket. Its tasks, and the weather that they use,
 * lie in their run's store, a Redis hash that expires unless the coordinator lives. Replies go to a list of the run's.
 */

import { createHash } from "node:crypto";
import { Deserializer, Serializer } from "node:v8";
import type { Redis } from "ioredis";
import { MODEL_VERSION } from "../../model/version.generated.js";

/** The structured clone that threads use: it keeps NaN, -0 and typed arrays, and sends a shared object once. */
export function encode(value: unknown): Buffer {
  const serializer = new Serializer();
  serializer.writeHeader();
  serializer.writeValue(value);
  return serializer.releaseBuffer();
}

export function decode(bytes: Uint8Array): unknown {
  const deserializer = new Deserializer(bytes);
  deserializer.readHeader();
  return deserializer.readValue();
}

export const hashOf = (bytes: Uint8Array): string => createHash("sha256").update(bytes).digest("hex");

/** Raise this with any change to what travels. */
const PROTOCOL = 1;
/** The model, the protocol and V8's format. Each version has its own queue, so none takes another's tasks. */
export const VERSION = `${MODEL_VERSION}.${PROTOCOL}.${encode(0)[1]}`;
export const PREFIX = "catchcan";

export const MOST_TASKS_PER_JOB = 16;
export const MOST_BYTES = 256_000_000;
/** How long a run's keys outlive its coordinator. */
export const RUN_SECONDS = 60;

export const storeKey = (run: string) => `${PREFIX}:run:${run}`;
export const repliesKey = (run: string) => `${PREFIX}:run:${run}:replies`;

export const jobId = (run: string, job: number) => `${run}-${job}`;

export function fromJobId(id = ""): { run: string; job: number } | undefined {
  const [, run, job] = /^([0-9a-f]{16})-(\d{1,15})$/.exec(id) ?? [];
  return run ? { run, job: Number(job) } : undefined;
}

export interface Ticket {
  version: string;
  kind: string;
  /** The series that its tasks use, by their index in the study. */
  weathers: { index: number; hash: string }[];
}

export type Reply = { job: number } & (
  | { outputs: unknown[]; ms: number }
  /** The hash of a series that is missing from the store, or damaged. */
  | { lacks: string }
  | { failure: string }
);

const REPLY = `
  if redis.call("EXISTS", KEYS[1]) == 0 then return end
  redis.call("RPUSH", KEYS[2], ARGV[1])
  redis.call("EXPIRE", KEYS[2], ${RUN_SECONDS})`;

/** Leaves nothing behind for a run that has ended. */
export async function sendReply(redis: Redis, run: string, { buffer, byteOffset, length }: Uint8Array): Promise<void> {
  await redis.eval(REPLY, 2, storeKey(run), repliesKey(run), Buffer.from(buffer, byteOffset, length));
}
