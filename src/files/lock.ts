/** One writer for a folder. Each claimant leaves a file of its own and then looks for others, so none can be stolen. */

import { randomUUID } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, rmdirSync, rmSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import { dirname, join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { InputError } from "../base/problem.js";
import { explain, shortPath } from "./read.js";

const HEARTBEAT_MS = 5000;
/** Of a process that cannot be asked, such as one on another machine. */
const SILENT_MS = 60_000;
const TRIES = 3;

/** The name holds all that is known of the claimant, so that it is never seen half written. */
const CLAIM = /^\.lock\.(\d+)\.(\d*)\.[\da-f-]+\.(.*)$/;
const HOST = encodeURIComponent(hostname());

/** On Linux: when a process began, which tells it from a later one with its number; empty if it has ended. */
function birthOf(pid: number): string {
  try {
    const facts = readFileSync(`/proc/${pid}/stat`, "utf8");
    const fields = facts.slice(facts.lastIndexOf(")") + 2).split(" ");
    return fields[0] === "Z" ? "" : fields[19];
  } catch {
    return "";
  }
}

function exists(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}

/** A living claimant other than `own`. Dead ones' claims are cleared away. */
function rivalIn(folder: string, own: string): string | undefined {
  for (const name of readdirSync(folder)) {
    const [, pid, birth, host] = CLAIM.exec(name) ?? [];
    if (!pid || name === own) continue;
    const path = join(folder, name);
    const heard = Date.now() - (statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0) < SILENT_MS;
    const alive = host !== HOST ? heard : birth ? birthOf(Number(pid)) === birth : heard && exists(Number(pid));
    if (alive)
      return host === HOST
        ? `process ${pid}`
        : `process ${pid} on ${host}; if that has died, its lock ends in a minute`;
    rmSync(path, { force: true });
  }
  return undefined;
}

/** Removes the folders from `folder` up to `top`, while they are empty. */
function removeEmpty(folder: string, top: string): void {
  try {
    for (let path = resolve(folder); path.length >= resolve(top).length; path = dirname(path)) rmdirSync(path);
  } catch {
    // It holds something, so it stays.
  }
}

export async function withLock<Value>(folder: string, work: () => Promise<Value>): Promise<Value> {
  const own = `.lock.${process.pid}.${birthOf(process.pid)}.${randomUUID()}.${HOST}`;
  const path = join(folder, own);
  let made: string | undefined;
  // Two that arrive together each see the other. Both step back, and one returns first.
  for (let tries = 1; ; tries++) {
    try {
      made = mkdirSync(folder, { recursive: true }) ?? made;
      writeFileSync(path, "");
    } catch (error) {
      explain(error, folder);
    }
    const rival = rivalIn(folder, own);
    if (!rival) break;
    rmSync(path);
    if (tries === TRIES) {
      throw new InputError({
        message: `${shortPath(folder)} is being written by another catchcan (${rival}). Wait for it, or choose another folder with --out.`,
      });
    }
    await sleep(20 + 100 * Math.random());
  }

  const heartbeat = setInterval(() => {
    try {
      utimesSync(path, new Date(), new Date());
    } catch {
      // A folder that has gone is reported by the next write to it.
    }
  }, HEARTBEAT_MS).unref();
  try {
    return await work();
  } finally {
    clearInterval(heartbeat);
    rmSync(path, { force: true });
    if (made) removeEmpty(folder, made);
  }
}
