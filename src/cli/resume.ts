import { join } from "node:path";
import type { Manifest } from "../base/manifest.js";
import { InputError } from "../base/problem.js";
import { isIntact, storedManifest, UNFINISHED } from "../files/folder.js";
import type { Journal } from "../files/journal.js";
import { openJournal } from "../files/journal.js";
import { shortPath } from "../files/read.js";
import { storedRows } from "../files/stored.js";
import { differenceBetween } from "../scenario/manifest.js";
import { summarized } from "../studies/sweep/batches.js";
import { SWEEP } from "../studies/sweep/study.js";
import type { Maker, StudyArguments } from "./answer.js";
import { deliver, planned, running } from "./answer.js";
import { shardFrom } from "./shard.js";
import { printNote } from "./terminal.js";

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
