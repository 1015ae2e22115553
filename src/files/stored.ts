/** Reading result folders. */

import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { isMapping } from "../scenario/paths.js";
import { FORMAT_VERSION, type Manifest } from "../studies/manifest.js";
import type { Results, StreamedSweep } from "../studies/results.js";
import { summarized } from "../studies/sweep/batches.js";
import { merged, type Part } from "../studies/sweep/merge.js";
import type { Batches, Table } from "../studies/table.js";
import { InputError, type Problem } from "../tables/input-error.js";
import { ARROW_FILE, isIntact, MANIFEST, storedManifest, UNFINISHED } from "./folder.js";
import { explain, shortPath } from "./read.js";
import { fromCsv } from "./read-csv.js";
import { DATA_FILES } from "./results.js";

const refusal = (folder: string, message: string) => new InputError({ message: `${shortPath(folder)} ${message}` });
const unfinishedIn = (folder: string) => storedManifest(join(folder, UNFINISHED));
const NOT_FINISHED = "holds a sweep that has not finished. Wait for it, or run it again with --resume.";

/** Of a sweep that has not finished too, so that its shard is known. */
function readManifest(folder: string, commands: readonly string[]): Manifest {
  const stored = storedManifest(folder) ?? unfinishedIn(folder);
  if (!existsSync(folder)) explain({ code: "ENOENT" }, folder);
  if (!stored && existsSync(join(folder, MANIFEST)))
    throw refusal(folder, "has a manifest.json that is damaged, or is not catchcan's. Copy it again, or name another.");
  if (!stored || !commands.includes(stored.command))
    throw refusal(folder, `has no manifest.json from ${commands.join(" or ")}. Name the folder that --out named.`);
  const { files: _, checksums: __, ...rest } = stored;
  const manifest = rest as unknown as Manifest;
  if (manifest.format_version > FORMAT_VERSION)
    throw refusal(folder, `is in format ${manifest.format_version}, newer than this program. Update catchcan.`);
  const { scenario, resolved, weather, axes, inputs, warnings } = manifest;
  if (![scenario, resolved, weather].every(isMapping) || ![axes, inputs, warnings].every(Array.isArray))
    throw damaged(folder, MANIFEST);
  return manifest;
}

const damaged = (folder: string, name: string, remedy = "make the results again") =>
  new InputError({
    file: shortPath(join(folder, name)),
    message: `This file is damaged, or has been changed. Copy it again, or ${remedy}.`,
  });

/** A fault of the system is told as such; any other failure to read a table means that it is damaged. */
function unreadable(error: unknown, folder: string, name: string): never {
  if (error instanceof Error && "syscall" in error) explain(error, join(folder, name));
  throw damaged(folder, name);
}

/** Arrow has no check of its own: a changed byte would be read as another number. */
async function checkFinished(folder: string): Promise<void> {
  const isThere = storedManifest(folder) && existsSync(join(folder, ARROW_FILE));
  if (!isThere && unfinishedIn(folder)) throw refusal(folder, NOT_FINISHED);
  if (!(await isIntact(folder).catch((error) => unreadable(error, folder, ARROW_FILE))))
    throw damaged(folder, ARROW_FILE, "run its sweep again with --resume");
}

function ours(table: Table): Table {
  if ("year" in table) return table;
  throw new Error("This is not a table of results");
}

function storedBatches(folder: string): Batches {
  return {
    async *[Symbol.asyncIterator]() {
      const { readArrow } = await import("./arrow.js");
      try {
        for await (const batch of readArrow(join(folder, ARROW_FILE))) yield ours(batch);
      } catch (error) {
        unreadable(error, folder, ARROW_FILE);
      }
    },
  };
}

/** The rows of a finished sweep. */
export async function storedRows(folder: string): Promise<Batches> {
  await checkFinished(folder);
  return storedBatches(folder);
}

/** Jobs whose report needs more than their tables hold, and whose manifest runs them again. */
const REPEATABLE = ["optimize", "farm", "sensitivity", "calibrate", "advise"];

function refuseOtherJob(folder: string): void {
  const stored = storedManifest(folder);
  if (!stored || !REPEATABLE.includes(stored.command)) return;
  const { command, advise } = stored as unknown as Manifest;
  const job = advise && advise.job !== "advice" ? ` --${advise.job}` : "";
  const today = advise?.today ? ` --today ${advise.today}` : "";
  const path = shortPath(join(folder, MANIFEST));
  const again = `catchcan ${command} ${/^[\w./\\:-]+$/.test(path) ? path : `"${path}"`}${job}${today} --out NEW_FOLDER`;
  throw refusal(
    folder,
    `holds the results of ${command}, and only a sweep or a run can be redrawn. For a new report, run the job again: ${again}`,
  );
}

export async function readResults(folder: string): Promise<Results["sweep" | "run"]> {
  refuseOtherJob(folder);
  const manifest = readManifest(folder, ["sweep", "run"]);
  if (manifest.shard) {
    throw new InputError({
      message: `${shortPath(folder)} is only shard ${manifest.shard.index}/${manifest.shard.count} of a sweep. Join the shards first, with catchcan merge.`,
    });
  }
  if (manifest.command === "sweep") return summarized(manifest, await storedRows(folder));
  const table = (name: string) =>
    readFile(join(folder, name))
      .then((bytes) => ours(fromCsv(bytes)))
      .catch((error) => unreadable(error, folder, name));
  const [results, daily, sectors, irrigations] = await Promise.all(DATA_FILES.run.map(table));
  return { manifest, results, daily, sectors, irrigations };
}

export async function readShards(folders: readonly string[]): Promise<StreamedSweep> {
  const faults: Problem[] = [];
  const parts: Part[] = [];
  for (const folder of folders) {
    try {
      // A shard that is there but unfit is not also missing.
      parts.push({
        name: shortPath(folder),
        manifest: readManifest(folder, ["sweep"]),
        batches: storedBatches(folder),
      });
      await checkFinished(folder);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      faults.push(...error.problems);
    }
  }
  return merged(parts, faults);
}
