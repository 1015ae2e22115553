import type { Manifest } from "../studies/manifest.js";
import { RECOMMENDED_FILES } from "../studies/optimize/result.js";
import { commandOf, type Result, type Results } from "../studies/results.js";
import { PRODUCTION_FILES } from "../studies/sweep/production.js";
import { hasFields, REGION_FILES } from "../studies/sweep/region.js";
import type { Batches, Table } from "../studies/table.js";
import { InputError } from "../tables/input-error.js";
import { csvOfBatches } from "./csv.js";
import type { Contents } from "./folder.js";
import { scenarioFiles } from "./scenarios.js";

/** A shard has none of these. */
const OF_WHOLE_SWEEP = ["envelope.csv", ...PRODUCTION_FILES];

/** Each is the result's property of that name: a table, or for YAML its text. */
export const DATA_FILES: Record<keyof Results, string[]> = {
  sweep: ["results.arrow", "results.csv", ...OF_WHOLE_SWEEP],
  run: ["results.csv", "daily.csv", "sectors.csv", "irrigations.csv"],
  calibrate: ["calibrated.yaml", "parameters.csv", "scores.csv", "predictions.csv", "daily.csv"],
  sensitivity: ["indices.csv", "samples.csv"],
  advise: ["orders.csv", "daily.csv", "irrigations.csv", "results.csv", "years.csv", "readings.csv"],
  farm: ["results.csv", "units.csv", "daily.csv", "irrigations.csv", "shares.csv", "curves.csv", "values.csv"],
  optimize: ["front.csv", "recommended.csv", ...RECOMMENDED_FILES],
  "crop-curve": "crop.yaml intervals.csv curve.csv monthly.csv seasonal.csv extraction.csv errors.csv".split(" "),
};

export const PARQUET_FILE = "results.parquet";

export function dataNames(manifest: Result["manifest"], parquet = false): string[] {
  const names = DATA_FILES[commandOf({ manifest })].filter(
    (name) => !(manifest.shard && OF_WHOLE_SWEEP.includes(name)),
  );
  if (manifest.command === "sweep" && hasFields(manifest)) names.push(...REGION_FILES);
  return parquet ? [...names, PARQUET_FILE] : names;
}

/** Arrow and Parquet are slow to import, so only those who need them wait. */
const FORMATS: Record<string, (batches: Batches, axes: Manifest["axes"]) => Promise<Contents>> = {
  csv: async (batches) => csvOfBatches(batches),
  arrow: async (batches, axes) => (await import("./arrow.js")).arrowChunks(batches, axes),
  parquet: async (batches, axes) => (await import("./parquet.js")).parquetChunks(batches, axes),
};

export async function dataFiles(result: Result, folder: string, parquet = false): Promise<Record<string, Contents>> {
  if (parquet && !("batches" in result || "results" in result))
    throw new InputError({ message: `The results of ${result.manifest.command} have no Parquet form. Leave it out.` });
  const files: Record<string, Contents> = "scenarios" in result ? scenarioFiles(result.scenarios, folder) : {};
  for (const name of dataNames(result.manifest, parquet)) {
    const [key, format] = name.split(".");
    const value: unknown = result[key as keyof Result];
    const batches = key === "results" && "batches" in result ? result.batches : value && [value as Table];
    if (batches)
      files[name] = format in FORMATS ? await FORMATS[format](batches as Batches, result.manifest.axes) : String(value);
  }
  return files;
}
