/** Reading result folders. */

import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { FORMAT_VERSION, type Manifest } from "../base/manifest.js";
import { InputError, type Problem } from "../base/problem.js";
import type { Batches, Column, Table } from "../base/table.js";
import { isText } from "../base/variables.js";
import { takesNumbers } from "../scenario/grid.js";
import { isMapping, type Mapping } from "../scenario/paths.js";
import { studyNamed, studyOf } from "../studies/index.js";
import type { Result, Study } from "../studies/study.js";
import { merged, type Part } from "../studies/sweep/merge.js";
import type { StreamedSweep } from "../studies/sweep/result.js";
import { FORMULA } from "./csv.js";
import { ARROW_FILE, isIntact, MANIFEST, storedManifest, UNFINISHED } from "./folder.js";
import { explain, shortPath } from "./read.js";
import { storedAnswer } from "./results.js";

const refusal = (folder: string, message: string) => new InputError({ message: `${shortPath(folder)} ${message}` });
const unfinishedIn = (folder: string) => storedManifest(join(folder, UNFINISHED));
const NOT_FINISHED = "holds a sweep that has not finished. Wait for it, or run it again with --resume.";

/** Of a sweep that has not finished too, so that its shard is known. */
function readManifest(folder: string, only?: string): Manifest {
  const stored = storedManifest(folder) ?? unfinishedIn(folder);
  if (!existsSync(folder)) explain({ code: "ENOENT" }, folder);
  if (!stored && existsSync(join(folder, MANIFEST)))
    throw refusal(folder, "has a manifest.json that is damaged, or is not catchcan's. Copy it again, or name another.");
  if (!stored || !(only ? stored.command === only : studyNamed(stored.command)))
    throw refusal(
      folder,
      `has no manifest.json from ${only ?? "a study, such as sweep or run"}. Name the folder that --out named.`,
    );
  const { files: _, checksums: __, answer: ___, ...rest } = stored;
  const manifest = rest as unknown as Manifest;
  if (manifest.format_version > FORMAT_VERSION)
    throw refusal(folder, `is in format ${manifest.format_version}, newer than this program. Update catchcan.`);
  const { scenario = stored.settings, resolved, weather, axes, inputs, warnings } = manifest;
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

/** Results of 0.1.0 keep no answer, without which some reports cannot be drawn. */
function lacksAnswer(folder: string, { command, advise }: Manifest): InputError {
  const job = advise && advise.job !== "advice" ? ` --${advise.job}` : "";
  const today = advise?.today ? ` --today ${advise.today}` : "";
  const path = shortPath(join(folder, MANIFEST));
  const quoted = /^[\w./\\:-]+$/.test(path) ? path : `"${path}"`;
  const input = command === "crop-curve" ? `READINGS --weather WEATHER --settings ${quoted}` : quoted;
  return refusal(
    folder,
    `holds results of ${command} from a version that did not store all that the report needs. For a new report, run the job again: catchcan ${command} ${input}${job}${today} --out NEW_FOLDER`,
  );
}

/** Reads back what csvChunks wrote. What a column holds is known by its name, so that a field named 007 stays text. */
function fromCsv(bytes: Buffer, { textColumns = [] }: Study, { axes }: Manifest): Table {
  const [names, ...rows] = parse(bytes, { bom: true }) as string[][];
  const column = (name: string, index: number): Column => {
    const cells = rows.map((row) => row[index]);
    const axis = axes.find(({ column }) => column === name);
    const numbers = Float64Array.from(cells, (cell) => Number(cell || Number.NaN));
    const hasWords = cells.some((cell, row) => cell !== "" && Number.isNaN(numbers[row]));
    // A setting that takes numbers may take a word or a list too.
    if (axis ? hasWords || !takesNumbers(axis.path) : isText(name) || textColumns.includes(name))
      return cells.map((cell) => (cell.startsWith("'") && FORMULA.test(cell) ? cell.slice(1) : cell));
    if (hasWords) throw new Error(`${name} is not all numbers`);
    return numbers;
  };
  if (names.length < 2 && rows.length > 0) throw new Error("This is not a table of results");
  return Object.fromEntries(names.map((name, index) => [name, column(name, index)]));
}

/** The results of any study, as its job gave them. */
export async function readResults(folder: string): Promise<Result> {
  const manifest = readManifest(folder);
  const study = studyOf({ manifest });
  if (manifest.shard) {
    throw new InputError({
      message: `${shortPath(folder)} is only shard ${manifest.shard.index}/${manifest.shard.count} of a sweep. Join the shards first, with catchcan merge.`,
    });
  }
  if (study.fromRows) return study.fromRows(manifest, await storedRows(folder));
  const answer = storedManifest(folder)?.answer;
  if (study.answer && !answer) throw lacksAnswer(folder, manifest);
  const result: Mapping = storedAnswer(answer);
  // A study's scenarios are in its answer, with the whole paths of their files.
  const names = study.files(manifest).filter((name) => !(result.scenarios && name.endsWith(".yaml")));
  for (const name of names) {
    result[name.split(".")[0]] = await readFile(join(folder, name))
      .then((bytes) => (name.endsWith(".csv") ? fromCsv(bytes, study, manifest) : bytes.toString()))
      .catch((error) => unreadable(error, folder, name));
  }
  return { ...result, manifest };
}

export async function readShards(folders: readonly string[]): Promise<StreamedSweep> {
  const faults: Problem[] = [];
  const parts: Part[] = [];
  for (const folder of folders) {
    try {
      // A shard that is there but unfit is not also missing.
      parts.push({
        name: shortPath(folder),
        manifest: readManifest(folder, "sweep"),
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
