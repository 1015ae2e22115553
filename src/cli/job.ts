import { join } from "node:path";
import { execute } from "../execution/execute.js";
import { QueueError } from "../execution/queue/address.js";
import { checkFolder, discardUnfinished, owning, storedManifest, writeOwned } from "../files/folder.js";
import { shortPath } from "../files/read.js";
import { dataFiles, dataNames } from "../files/results.js";
import type { Weather } from "../model/weather.js";
import { pageNames, renderPages } from "../report/pages.js";
import { type Manifest, notesOf } from "../studies/manifest.js";
import { commandOf, type Result } from "../studies/results.js";
import type { Study } from "../studies/tasks.js";
import type { JobArguments, QueueArguments } from "./options.js";
import { queueFrom } from "./queue.js";
import { interruption, listenForInterrupt, noteLines, printSummary, printWarnings, withProgress } from "./terminal.js";

/** How a command sums up its result, for a program and for a person. */
export interface Summary<Answer> {
  json(result: Answer): object;
  lines(result: Answer): string[];
}

export interface Job<Answer> extends Study<Answer>, Pick<Result, "manifest"> {
  /** Lets go of what the result is read from, once that is written or the job has failed. */
  release?(failed: boolean): void;
}

type Options = Omit<JobArguments, "set" | "seed" | "threads" | keyof QueueArguments> &
  QueueArguments & { threads?: number; year?: number; parquet?: boolean };

async function runAndWrite<Answer extends Result>(job: Job<Answer>, weathers: readonly Weather[], options: Options) {
  const { manifest } = job;
  const { out, force = false, threads, report, parquet } = options;
  checkFolder(out, manifest, [...dataNames(manifest, parquet), ...(report ? pageNames(commandOf(job)) : [])], force);
  printWarnings(manifest.warnings);

  const signal = listenForInterrupt();
  let failed = true;
  let breakdown: QueueError | undefined;
  try {
    const result = await withProgress(options, (onProgress) =>
      execute(job, weathers, { ...queueFrom(options), threads, signal, onProgress }),
    ).catch((error) => {
      const kept = error instanceof QueueError && job.bestSoFar?.();
      if (!kept) throw error;
      breakdown = error;
      return kept;
    });
    printWarnings(result.manifest.warnings.filter((warning) => !manifest.warnings.includes(warning)));
    if (result.manifest.interrupted && !force && holdsFinished(out)) {
      printWarnings([`${shortPath(out)} holds the finished results of this same job, which are kept.`]);
      throw breakdown ?? signal.reason;
    }
    const files = {
      ...(await dataFiles(result, out, parquet)),
      ...(report && (await renderPages(result, options.year))),
    };
    // Work that outlasts an interruption must also outlast one that comes while it is written.
    await writeOwned(out, result.manifest, files, { force, signal: job.bestSoFar ? undefined : signal });
    failed = false;
    return { result, breakdown };
  } finally {
    job.release?.(failed);
    if (!failed) discardUnfinished(out);
  }
}

/** What every command that simulates does: check the folder, run, write, and say what came out. */
export async function runJob<Answer extends Result>(
  job: Job<Answer>,
  weathers: readonly Weather[],
  summary: Summary<Answer>,
  options: Options,
): Promise<void> {
  const { out, report } = options;
  const { result, breakdown } = await owning(out, () => runAndWrite(job, weathers, options));
  const { command, name, warnings, interrupted } = result.manifest;
  const page = report ? shortPath(join(out, "report.html")) : null;
  const notes = notesOf(result.manifest as Manifest);
  const data = {
    command,
    name,
    interrupted,
    ...summary.json(result),
    warnings,
    notes,
    out: shortPath(out),
    report: page,
  };
  printSummary(options, data, () => [
    name,
    ...summary.lines(result),
    ...noteLines(notes),
    "",
    `Results: ${shortPath(out)}`,
    ...(page ? [`Report:  ${page}`] : []),
  ]);
  if (interrupted) throw breakdown ?? interruption.signal.reason;
}

function holdsFinished(folder: string): boolean {
  const stored = storedManifest(folder);
  return stored !== undefined && !stored.interrupted;
}
