import { existsSync, realpathSync } from "node:fs";
import { dirname, isAbsolute, parse, relative, resolve, sep } from "node:path";
import type { Manifest } from "../base/manifest.js";
import { InputError } from "../base/problem.js";
import type { Batches, Table } from "../base/table.js";
import { scenarioText } from "../scenario/document.js";
import { mapFilePaths } from "../scenario/file-paths.js";
import { isMapping, type Mapping } from "../scenario/paths.js";
import { studyOf } from "../studies/index.js";
import type { Result } from "../studies/study.js";
import { csvOfBatches } from "./csv.js";
import type { Contents } from "./folder.js";

/** `..` leads elsewhere from inside a link than it does on paper. */
function isBehindLink(folder: string): boolean {
  let existing = folder;
  while (!existsSync(existing)) existing = dirname(existing);
  return realpathSync(existing) !== existing;
}

/** Relative, so that a project can be moved whole; but not for a file that shares only the root with the folder. */
function pathFrom(folder: string, file: string): string {
  const path = relative(folder, file);
  const shared = resolve(folder, ...path.split(sep).filter((part) => part === ".."));
  if (isAbsolute(path) || shared === parse(folder).root || isBehindLink(folder)) return file;
  return path.split(sep).join("/");
}

/** Each scenario's text, for a file of that name in the folder. */
function scenarioFiles(scenarios: Record<string, Mapping>, folder: string): Record<string, string> {
  const text = (name: string, data: Mapping) =>
    scenarioText(
      `Run it with: catchcan run ${name}`,
      mapFilePaths(data, (file) => pathFrom(resolve(folder), file)),
    );
  return Object.fromEntries(Object.entries(scenarios).map(([name, data]) => [name, text(name, data)]));
}

export const PARQUET_FILE = "results.parquet";

export const dataNames = (manifest: Result["manifest"], parquet = false): string[] => [
  ...studyOf({ manifest }).files(manifest),
  ...(parquet ? [PARQUET_FILE] : []),
];

/** Arrow and Parquet are slow to import, so only those who need them wait. */
const FORMATS: Record<string, (batches: Batches, axes: Manifest["axes"]) => Promise<Contents>> = {
  csv: async (batches) => csvOfBatches(batches),
  arrow: async (batches, axes) => (await import("./arrow.js")).arrowChunks(batches, axes),
  parquet: async (batches, axes) => (await import("./parquet.js")).parquetChunks(batches, axes),
};

const propertyOf = (result: Result, key: string): unknown => result[key as keyof Result];

export async function dataFiles(result: Result, folder: string, parquet = false): Promise<Record<string, Contents>> {
  const { batches, scenarios = {} } = result as { batches?: Batches; scenarios?: Record<string, Mapping> };
  if (parquet && !(batches || "results" in result))
    throw new InputError({ message: `The results of ${result.manifest.command} have no Parquet form. Leave it out.` });
  const files: Record<string, Contents> = scenarioFiles(scenarios, folder);
  for (const name of dataNames(result.manifest, parquet)) {
    const [key, format] = name.split(".");
    const value = propertyOf(result, key);
    const rows = key === "results" && batches ? batches : value && [value as Table];
    if (rows)
      files[name] = format in FORMATS ? await FORMATS[format](rows as Batches, result.manifest.axes) : String(value);
  }
  return files;
}

/** JSON has no NaN or Infinity, so each is kept as `{ "number": "NaN" }`. */
const keepNumbers = (_key: string, value: unknown) =>
  typeof value === "number" && !Number.isFinite(value) ? { number: String(value) } : value;
const restoreNumbers = (_key: string, value: unknown) =>
  isMapping(value) && typeof value.number === "string" ? Number(value.number) : value;

/** The manifest as it is stored: with whatever of the result no file holds. */
export function manifestToStore(result: Result): Result["manifest"] & { answer?: Mapping } {
  const entries = studyOf(result).answer?.map((key) => [key, propertyOf(result, key)]);
  return {
    ...result.manifest,
    answer: entries && JSON.parse(JSON.stringify(Object.fromEntries(entries), keepNumbers)),
  };
}

export const storedAnswer = (answer: unknown = {}): Mapping => JSON.parse(JSON.stringify(answer), restoreNumbers);
