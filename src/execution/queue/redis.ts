/** Connecting to Redis. The clients' errors carry the password among their fields, so only `explain` may tell of them. */

import { X509Certificate } from "node:crypto";
import { isIP } from "node:net";
import type { Redis, RedisOptions } from "ioredis";
import type { QueueOptions } from "../../base/options.js";
import { InputError } from "../../base/problem.js";
import { readInput } from "../../files/read.js";
import { type Address, addressOf, PASSWORD_VARIABLE, USUAL_WAIT_SECONDS } from "./address.js";
import { within } from "./waiting.js";

const CONNECT_MS = 5000;
const RECONNECT_MS = 500;
/** A connection that owes an answer for this long is taken for dead, and made again. */
const SILENCE_MS = 30_000;

export interface Link {
  bullmq: typeof import("bullmq");
  redis: Redis;
  shown: string;
  waitSeconds: number;
  notify(message: string): void;
  explain(error: unknown): string;
  /** Ends `redis` and all its duplicates, for good. */
  disconnect(): void;
}

async function libraries() {
  // With DEBUG=*, ioredis would print every command, AUTH among them.
  if (process.env.DEBUG) process.env.DEBUG += ",-ioredis:*";
  try {
    return await Promise.all([import("bullmq"), import("ioredis")]);
  } catch (error) {
    if (!/MODULE_NOT_FOUND/.test(Object(error).code)) throw error;
    throw new InputError({
      message:
        "--queue needs two packages that do not come with catchcan. Where catchcan is installed, run: npm install bullmq@6 ioredis@6 (with --global if catchcan is global).",
    });
  }
}

async function authorityIn(path: string, { secure }: Address): Promise<Buffer> {
  if (!secure) throw new InputError({ message: "--queue-ca is for TLS. Begin the address with rediss://." });
  const { bytes, name } = await readInput(path);
  try {
    new X509Certificate(bytes.toString());
  } catch {
    throw new InputError({ message: `${name} holds no certificate. Give --queue-ca the authority's PEM file.` });
  }
  return bytes;
}

function remedyFor(cause: string, { secure }: Address): string {
  if (/NOAUTH/.test(cause)) return `It needs a password. Put that in ${PASSWORD_VARIABLE}.`;
  if (/WRONGPASS|invalid password/.test(cause)) return "It refused the password. Check that, and any user's name.";
  if (/DB index/.test(cause)) return "Check the number at the end of the address.";
  if (/certificate required/.test(cause)) return "Start it with --tls-auth-clients no, and a password.";
  if (/altnames/.test(cause)) return "Call the host by a name that its certificate has.";
  if (/certificate/.test(cause)) return "If a private authority signed its certificate, give that with --queue-ca.";
  return `Check that it runs there, and whether it ${secure ? "takes TLS; if not, use redis://" : "needs TLS (rediss://)"}.`;
}

/** Redis repeats a command that it does not know, and may cut it short. */
function withoutPassword(error: unknown, { password }: Address): string {
  const { message, code } = Object(error);
  const text = String(message || code || error).replace(/,? with args beginning with.*/s, "");
  return (password ? text.replaceAll(password, "***") : text).trim().replace(/\.$/, "");
}

/** BullMQ duplicates a connection, and may open the duplicate again after closing if Redis is away. These can be ended. */
function family(Client: typeof Redis, options: RedisOptions) {
  const members: Redis[] = [];
  let ended = false;
  function create(changes?: RedisOptions): Redis {
    const redis = new Client({ ...options, ...changes, retryStrategy: () => (ended ? null : RECONNECT_MS) });
    const open = redis.connect.bind(redis);
    Object.assign(redis, {
      duplicate: create,
      connect: () => (ended ? Promise.reject(new Error("Connection is closed.")) : open()),
    });
    // The watch tells of a lost connection.
    redis.on("error", () => {});
    members.push(redis);
    return redis;
  }
  function disconnect(): void {
    ended = true;
    for (const redis of members) redis.disconnect();
  }
  return { redis: create(), disconnect };
}

/** The first connection must succeed at once. Later ones are tried until the caller disconnects. */
export async function connect(options: QueueOptions & { queue: string }): Promise<Link> {
  const { queue, queueCa, queueWait: waitSeconds = USUAL_WAIT_SECONDS } = options;
  const address = addressOf(queue);
  if (!(waitSeconds >= 0)) throw new InputError({ message: `queueWait is ${waitSeconds}. Give seconds, from 0.` });
  const { host, port, db, username, password, secure, shown } = address;
  const ca = queueCa === undefined ? undefined : await authorityIn(queueCa, address);
  const [bullmq, { Redis }] = await libraries();
  const { redis, disconnect } = family(Redis, {
    host,
    port,
    db,
    username,
    password,
    tls: secure ? { ca, servername: isIP(host) ? undefined : host } : undefined,
    protocol: 2,
    lazyConnect: true,
    maxRetriesPerRequest: null,
    socketTimeout: SILENCE_MS,
    disconnectTimeout: 200,
  });
  let failure: unknown;
  redis.on("error", (error) => {
    failure ??= error;
  });
  const greeting = redis.connect().then(() => redis.ping());
  const answer = await within(CONNECT_MS, greeting).catch((error) => {
    failure ??= error;
  });
  if (!answer || failure) {
    disconnect();
    const cause = failure ? withoutPassword(failure, address) : `no answer in ${CONNECT_MS / 1000} s`;
    throw new InputError({ message: `Cannot use Redis at ${shown} (${cause}). ${remedyFor(cause, address)}` });
  }
  const notify = options.onNotice ?? ((message) => process.emitWarning(message, "CatchcanQueue"));
  return { bullmq, redis, shown, waitSeconds, notify, disconnect, explain: (error) => withoutPassword(error, address) };
}

/** Whether Redis turned a command down, and will again: for want of memory or of permission, say. */
export const isRefusal = (error: unknown): boolean =>
  Object(error).name === "ReplyError" && !/^(LOADING|BUSY|NOSCRIPT|UNBLOCKED)/.test(Object(error).message);
