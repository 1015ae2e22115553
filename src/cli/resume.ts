import { join } from "node:path";
import type { Manifest, Shard } from "../base/manifest.js";
import { InputError } from "../base/problem.js";
import { isIntact, storedManifest, UNFINISHED } from "../files/folder.js";
import { type Journal, openJournal } from "../files/journal.js";
import { shortPath } from "../files/read.js";
import { storedRows } from "../files/stored.js";
import { differenceBetween } from "../scenario/manifest.js";
import { summarized } from "../studies/sweep/batches.js";
import { SWEEP } from "../studies/sweep/study.js";
import { deliver, type Maker, planned, running, type StudyArguments } from "./answer.js";
import { printNote } from "./terminal.js";

/** From `--shard I/N`, or else from the variables of a Slurm job array, however that is numbered. */
export function shardFrom(flag: string | undefined, environment = process.env): Shard | undefined {
  if (flag !== undefined) {
    const [, index, count] = /^(\d+)\/(\d+)$/.exec(flag) ?? [];
    if (!count)
      throw new InputError({ message: `--shard is "${flag}". Give one such as 2/8, for the second of eight.` });
    return { index: Number(index), count: Number(count) };
  }
  const array = (name: string) => Number(environment[`SLURM_ARRAY_TASK_${name}`] || Number.NaN);
  const [id, count] = [array("ID"), array("COUNT")];
  if (Number.isNaN(id)) return undefined;
  // Taken as shard 1/1, a task that is submitted again by itself would run the whole sweep.
  if (count === 1 && id > 1) {
    throw new InputError({
      message: `Task ${id} is alone in its Slurm array, which does not tell how many shards there are. Give --shard I/N.`,
    });
  }
  const step = array("STEP") || 1;
  const least = Number.isNaN(array("MIN")) ? 1 : array("MIN");
  const index = (id - least) / step + 1;
  const even = Number.isNaN(array("MAX")) || (array("MAX") - least) / step + 1 === count;
  if (!even || !Number.isInteger(index) || !(index >= 1 && index <= count)) {
    throw new InputError({
      message: `Task ${id} of this Slurm array does not tell which shard it is, since the array is not one even range. Give --shard I/N, or --shard 1/1 for the whole sweep.`,
    });
  }
  return { index, count };
}

type SweepArguments = StudyArguments & { out: string; resume?: boolean; shard?: string };

function sweepIn(folder: string): Manifest | undefined {
  const stored = storedManifest(folder) as Manifest | undefined;
  return stored?.command === "sweep" ? stored : undefined;
}

const changeBetween = (a: Manifest, b: Manifest) =>
  differenceBetween(a, b) ?? (JSON.stringify(a.shard) === JSON.stringify(b.shard) ? undefined : "shard");

/** Whether the folder holds this sweep, finished or not. Throws if it holds another. */
function checkResumable(folder: string, manifest: Manifest): boolean {
  const earlier = sweepIn(join(folder, UNFINISHED)) ?? sweepIn(folder);
  if (!earlier) return false;
  const changed = changeBetween(earlier, manifest);
  if (!changed) return true;
  throw new InputError({
    message: `The sweep in ${shortPath(folder)} cannot be resumed, since the ${changed} has changed. Put it back as it was, or start afresh with --force in place of --resume.`,
  });
}

async function isFinished(folder: string, manifest: Manifest): Promise<boolean> {
  const stored = sweepIn(folder);
  return stored !== undefined && !changeBetween(stored, manifest) && isIntact(folder).catch(() => false);
}

/** A sweep keeps its tasks on disk as they finish, so that it can go on after a crash. */
export async function runSweep(options: SweepArguments): Promise<void> {
  const { out, resume, force = false } = options;
  if (resume && force)
    throw new InputError({ message: "--resume keeps earlier work, and --force discards it. Give one of the two." });
  const shard = shardFrom(options.shard);
  let journal: Journal | undefined;
  const job = await planned(SWEEP, options, { shard, outputs: () => journal });
  const manifest = job.manifest as Manifest;
  // The same sweep may have moved, with its inputs, since it began. It then replaces its own earlier files.
  const replace = resume ? checkResumable(out, manifest) : force;
  if (manifest.shard && options.shard === undefined)
    printNote(
      options,
      `Shard ${manifest.shard.index}/${manifest.shard.count}, by this task's place in its Slurm array.`,
    );

  const maker: Maker = {
    manifest,
    async make(signal) {
      // Again, now that no other process can write.
      if (resume && checkResumable(out, manifest) && (await isFinished(out, manifest))) {
        printNote(options, `The sweep in ${shortPath(out)} had finished, so nothing is run again.`);
        return summarized(manifest, await storedRows(out));
      }
      journal = await openJournal(out, manifest, force);
      if (!journal.isEmpty) printNote(options, `Going on with the unfinished sweep in ${shortPath(out)}.`);
      return running(job, options).make(signal);
    },
    release(failed) {
      journal?.close();
      if (failed && journal?.isEmpty === false)
        console.error(
          `The work so far is kept. To go on, run the same command with --resume${force ? " in place of --force" : ""}.`,
        );
    },
  };
  await deliver(maker, { ...options, force: replace });
}
