/** The library. Whatever is exported here is promised for good. */

import type { Shard } from "./base/manifest.js";
import type { JobOptions, LoadOptions } from "./base/options.js";
import { describeProblem, InputError } from "./base/problem.js";
import type { Table, Typed } from "./base/table.js";
import type { VARIABLES } from "./base/variables.js";
import { execute } from "./execution/execute.js";
import { asPath, checkedOptions, checkedResult } from "./files/arguments.js";
import { type WriteOptions as FolderOptions, writeFolder } from "./files/folder.js";
import { loadForAnyJob, sourcesAt, sourcesWith } from "./files/load-scenario.js";
import { dataFiles, manifestToStore } from "./files/results.js";
import { readResults, readShards } from "./files/stored.js";
import type { Scenario as Checked } from "./scenario/scenario.js";
import type { ADVISE_VARIABLES, AdviseResult as Advised, AdviseOptions } from "./studies/advise/result.js";
import { ADVISE } from "./studies/advise/study.js";
import type { CalibrateResult as Calibrated } from "./studies/calibrate/result.js";
import { CALIBRATE } from "./studies/calibrate/study.js";
import type { CropCurveOptions, CURVE_VARIABLES, CropCurveResult as Curved } from "./studies/crop-curve/result.js";
import { CROP_CURVE } from "./studies/crop-curve/study.js";
import { repriced } from "./studies/economics/reprice.js";
import type { ECONOMIC_VARIABLES } from "./studies/economics/variables.js";
import type { FARM_VARIABLES, FarmResult as Farmed } from "./studies/farm/result.js";
import { FARM } from "./studies/farm/study.js";
import { pagesOf } from "./studies/index.js";
import type { OPTIMIZE_VARIABLES, OptimizeResult as Optimized } from "./studies/optimize/result.js";
import { OPTIMIZE } from "./studies/optimize/study.js";
import type { RunResult as Ran } from "./studies/run/result.js";
import { RUN } from "./studies/run/study.js";
import type { SensitivityResult as Ranked } from "./studies/sensitivity/result.js";
import { SENSITIVITY } from "./studies/sensitivity/study.js";
import type { Result, Study } from "./studies/study.js";
import { collected, streamed } from "./studies/sweep/batches.js";
import { planSweep } from "./studies/sweep/plan.js";
import type { StreamedSweep, SweepResult as Swept } from "./studies/sweep/result.js";
import type { FIT_VARIABLES } from "./studies/sweep/variables.js";

export type { Progress } from "./base/options.js";
export type { AdviseOptions, CropCurveOptions, JobOptions, LoadOptions, Table };
export { InputError };

type Seasonal = typeof VARIABLES & typeof ECONOMIC_VARIABLES;

export type SweepResult = Typed<Swept, Seasonal & typeof FIT_VARIABLES>;
export type RunResult = Typed<Ran, Seasonal>;
export type OptimizeResult = Typed<Optimized, Seasonal & typeof OPTIMIZE_VARIABLES>;
export type CalibrateResult = Typed<Calibrated, typeof VARIABLES>;
export type SensitivityResult = Typed<Ranked, typeof VARIABLES>;
export type FarmResult = Typed<Farmed, Seasonal & typeof FARM_VARIABLES>;
export type AdviseResult = Typed<Advised, Seasonal & typeof ADVISE_VARIABLES>;
export type CropCurveResult = Typed<Curved, typeof VARIABLES & typeof CURVE_VARIABLES>;

/** A scenario that has passed every check, with its files read. */
export interface Scenario {
  readonly name: string;
  /** How many strategies its sweep has. */
  readonly strategies: number;
  readonly warnings: readonly string[];
}

/** Out of callers' reach, so that it is free to change. */
const CHECKED = new WeakMap<Scenario, Awaited<ReturnType<typeof loadForAnyJob>>>();

function checked(scenario: Scenario, { inProgress = false } = {}): Checked {
  const found = CHECKED.get(scenario);
  if (!found)
    throw new TypeError("Pass what `await loadScenario(path)` gives. To change a setting, use its `set` option.");
  if (found.unfinished && !inProgress) throw found.unfinished;
  return found.scenario;
}

/** Plans a study and runs it. `Answer` is its result with the known columns typed. */
async function answered<Answer>(study: Study, scenario: Scenario, given?: JobOptions): Promise<Answer> {
  const options = checkedOptions(given);
  const sources = sourcesWith(checked(scenario, { inProgress: study === ADVISE }));
  return (await execute(await study.plan(sources, options), options)) as Answer;
}

/** Reads and checks a scenario file or a manifest; with no path, the bundled study. Bad input is an InputError. */
export async function loadScenario(path?: string | URL, options?: LoadOptions): Promise<Scenario> {
  const found = await loadForAnyJob(path == null ? undefined : asPath(path, "The scenario"), checkedOptions(options));
  const { name, grid } = found.scenario;
  const scenario = Object.freeze({
    name,
    strategies: grid.strategies.length,
    warnings: grid.warnings.map(describeProblem),
  });
  CHECKED.set(scenario, found);
  return scenario;
}

export interface SweepOptions extends JobOptions {
  /** Runs only this part, for `merge`. */
  shard?: Shard;
}

/** Every strategy of the scenario's sweep, and their envelope. */
export async function sweep(scenario: Scenario, given?: SweepOptions): Promise<SweepResult> {
  const options = checkedOptions(given);
  return (await execute(planSweep(checked(scenario), options.shard), options)) as SweepResult;
}

/** The sweep whose shards were written to these folders. */
export async function merge(folders: readonly (string | URL)[]): Promise<SweepResult> {
  const paths = [folders].flat().map((folder) => asPath(folder, "A shard's folder"));
  return (await collected(await readShards(paths))) as SweepResult;
}

export interface RunOptions extends JobOptions {
  /** A strategy of the sweep, from 0. Without it, the scenario runs as written, with no sweep. */
  strategy?: number;
}

/** One strategy, by day, by sector and by pass. */
export const run = (scenario: Scenario, options?: RunOptions) => answered<RunResult>(RUN, scenario, options);

/** Searches the settings of the scenario's `optimize` section. If aborted, it gives its best so far, when it has one. */
export const optimize = (scenario: Scenario, options?: JobOptions) =>
  answered<OptimizeResult>(OPTIMIZE, scenario, options);

/** Fits the settings of the scenario's `calibrate` section to its measurements. */
export const calibrate = (scenario: Scenario, options?: JobOptions) =>
  answered<CalibrateResult>(CALIBRATE, scenario, options);

/** How much each setting of the scenario's `sensitivity` section moves each output. */
export const sensitivity = (scenario: Scenario, options?: JobOptions) =>
  answered<SensitivityResult>(SENSITIVITY, scenario, options);

/** The fields of the scenario's `farm` section, sharing the water of their units. */
export const farm = (scenario: Scenario, options?: JobOptions) => answered<FarmResult>(FARM, scenario, options);

/** When to irrigate next and how much; or, with `plan` or `review`, the season before it begins or after it ends. */
export const advise = (scenario: Scenario, options?: AdviseOptions & JobOptions) =>
  answered<AdviseResult>(ADVISE, scenario, options);

/** Fits a crop curve to a table of soil water readings. Bad input is an InputError. */
export async function cropCurve(readings: string | URL, given: CropCurveOptions): Promise<CropCurveResult> {
  const options = checkedOptions(given);
  const paths = {
    readings: asPath(readings, "The table of readings"),
    weather: asPath(options.weather, "weather"),
    settings: options.settings && asPath(options.settings, "settings"),
  };
  return (await execute(await CROP_CURVE.plan(sourcesAt(undefined, {}), { ...options, ...paths }))) as CropCurveResult;
}

/** A sweep is repriced and written a batch at a time. */
function inBatches(given: Result): Result {
  const result = checkedResult(given);
  return "envelope" in result ? streamed(result as Swept) : result;
}

/** A sweep or run, or the folder that holds one, at other prices: `set` takes dotted paths. Nothing is simulated. */
export async function reprice<Stored extends Swept | Ran = SweepResult | RunResult>(
  results: Stored | string | URL,
  set: Record<string, unknown>,
): Promise<Stored> {
  const isFolder = typeof results === "string" || results instanceof URL;
  const stored = isFolder ? await readResults(asPath(results, "The folder")) : inBatches(results);
  const result = await repriced(stored, checkedOptions({ set }).set ?? {}, "set");
  return ("batches" in result ? await collected(result as StreamedSweep) : result) as Stored;
}

export interface WriteOptions extends FolderOptions {
  /** True by default. */
  report?: boolean;
  /** Also writes `results.parquet`. */
  parquet?: boolean;
}

/** Writes the same folder as the command of the same name. */
export async function writeResults(
  given: Swept | Ran | Optimized | Calibrated | Ranked | Farmed | Advised | Curved,
  out: string | URL,
  writing?: WriteOptions,
): Promise<void> {
  const [result, folder, options] = [inBatches(given), asPath(out, "The folder"), checkedOptions(writing)];
  const pages = options.report === false ? {} : await pagesOf(result);
  const files = { ...(await dataFiles(result, folder, options.parquet)), ...pages };
  await writeFolder(folder, manifestToStore(result), files, options);
}
