/** The one way from a result to the terminal and the disk, for every study and for `merge`. */

import { join } from "node:path";
import { execute } from "../execution/execute.js";
import { QueueError } from "../execution/queue/address.js";
import { checkFolder, discardUnfinished, owning, storedManifest, writeOwned } from "../files/folder.js";
import { sourcesAt } from "../files/load-scenario.js";
import { shortPath } from "../files/read.js";
import { dataFiles, dataNames, manifestToStore } from "../files/results.js";
import { notesOf } from "../scenario/manifest.js";
import type { Printing, QueueArguments, ScenarioArguments } from "../studies/flags.js";
import { pageNames, pagesOf, studyOf } from "../studies/index.js";
import type { Result, Study } from "../studies/study.js";
import type { Job } from "../studies/tasks.js";
import { queueFrom } from "./queue.js";
import { parseSettings } from "./settings.js";
import { interruption, listenForInterrupt, noteLines, printSummary, printWarnings, withProgress } from "./terminal.js";

export type StudyArguments = Printing &
  QueueArguments &
  ScenarioArguments & { out?: string; force?: boolean; report?: boolean; parquet?: boolean; threads?: number };

/** Where a result comes from. It is asked for only once the folder has been checked and locked. */
export interface Maker {
  manifest: Result["manifest"];
  make(signal: AbortSignal): Promise<Result>;
  /** Lets go of what the result is read from, once that is written or has failed. */
  release?(failed: boolean): void;
  /** A search gives its best so far when interrupted. */
  outlastsInterruption?: boolean;
  /** Why a result is only the best so far, if no one interrupted it. */
  breakdown?: QueueError;
}

export function running(job: Job<Result>, options: StudyArguments): Maker {
  const maker: Maker = {
    manifest: job.manifest,
    outlastsInterruption: job.bestSoFar !== undefined,
    make: (signal) =>
      withProgress(options, (onProgress) =>
        execute(job, { ...queueFrom(options), threads: options.threads, signal, onProgress }),
      ).catch((error) => {
        const kept = error instanceof QueueError && job.bestSoFar?.();
        if (!kept) throw error;
        maker.breakdown = error;
        return kept;
      }),
  };
  return maker;
}

async function made({ manifest, make }: Maker, signal: AbortSignal): Promise<Result> {
  printWarnings(manifest.warnings);
  const result = await make(signal);
  printWarnings(result.manifest.warnings.filter((warning) => !manifest.warnings.includes(warning)));
  return result;
}

async function written(maker: Maker, out: string, options: StudyArguments): Promise<Result> {
  const { manifest } = maker;
  const { force = false, report, parquet } = options;
  checkFolder(out, manifest, [...dataNames(manifest, parquet), ...(report ? pageNames(manifest) : [])], force);
  const signal = listenForInterrupt();
  let failed = true;
  try {
    const result = await made(maker, signal);
    const { interrupted } = result.manifest;
    const stored = storedManifest(out);
    if (interrupted && !force && stored && !stored.interrupted) {
      printWarnings([`${shortPath(out)} holds the finished results of this same job, which are kept.`]);
      throw maker.breakdown ?? signal.reason;
    }
    const files = { ...(await dataFiles(result, out, parquet)), ...(report && (await pagesOf(result, options))) };
    // Work that outlasts an interruption must also outlast one that comes while it is written.
    await writeOwned(out, manifestToStore(result), files, {
      force,
      signal: maker.outlastsInterruption ? undefined : signal,
    });
    failed = false;
    return result;
  } finally {
    maker.release?.(failed);
    if (!failed) discardUnfinished(out);
  }
}

/** Checks the folder, makes the result, writes it, and says what came out. With no folder, it only says. */
export async function deliver(maker: Maker, options: StudyArguments): Promise<void> {
  const { out } = options;
  const result = await (out === undefined
    ? made(maker, listenForInterrupt())
    : owning(out, () => written(maker, out, options)));
  const { manifest } = result;
  const { command, name, warnings, interrupted } = manifest;
  const summary = await studyOf(result).summary();
  const folder = out === undefined ? null : shortPath(out);
  const report =
    folder && options.report && pageNames(manifest).length > 0 ? shortPath(join(folder, "report.html")) : null;
  const notes = manifest.scenario && notesOf(manifest);
  const data = { command, name, interrupted, ...summary.json(result), warnings, notes, out: folder, report };
  printSummary(options, data, () => [
    name,
    ...summary.lines(result),
    ...noteLines(notes ?? []),
    ...(folder ? ["", `Results: ${folder}`] : []),
    ...(report ? [`Report:  ${report}`] : []),
  ]);
  if (interrupted) throw maker.breakdown ?? interruption.signal.reason;
}

/** Plans a study from its command's arguments. */
export function planned(study: Study, options: StudyArguments, more: object = {}): Promise<Job<Result>> {
  const set = parseSettings(options.set);
  return study.plan(sourcesAt(options.scenario, { set, seed: options.seed }), { ...options, set, ...more });
}

export const runStudy = async (study: Study, options: StudyArguments): Promise<void> =>
  deliver(running(await planned(study, options), options), options);
