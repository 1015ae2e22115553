import type { AdviseResult } from "./advise/result.js";
import type { CropCurveResult } from "./crop-curve/result.js";
import type { FarmResult } from "./farm/result.js";
import type { Manifest } from "./manifest.js";
import type { OptimizeResult } from "./optimize/result.js";
import type { ProductionTables } from "./sweep/production.js";
import type { RegionTables } from "./sweep/region.js";
import type { Batches, Table } from "./table.js";

export interface SweepResult extends RegionTables, ProductionTables {
  manifest: Manifest;
  /** A row per strategy, year and replicate. */
  results: Table;
  /** A row per strategy: its means, and whether it is on the upper edge. */
  envelope: Table;
}

/** A sweep of any size: its `results` come in batches of whole strategies. */
export interface StreamedSweep extends Omit<SweepResult, "results"> {
  batches: Batches;
}

export interface RunResult {
  manifest: Manifest;
  /** A row per year and replicate. */
  results: Table;
  /** Field means and spread for each day of each season. */
  daily: Table;
  /** Season totals for each sector of each season. */
  sectors: Table;
  /** A row per pass. */
  irrigations: Table;
}

export interface CalibrateResult {
  manifest: Manifest;
  /** The scenario with the fitted values, as YAML. */
  calibrated: string;
  /** A row per fitted setting. */
  parameters: Table;
  /** A row per variable and stage: before, after and cross-validated. */
  scores: Table;
  /** A row per measurement. */
  predictions: Table;
  /** Simulated soil water for each day of each season in which it was measured. */
  daily: Table;
  search: { evaluations: number; infeasible: number; folds: number; groups: number; groupedBy: "treatment" | "year" };
  /** What a reader should know before trusting the fit. */
  cautions: string[];
}

export interface SensitivityResult {
  manifest: Manifest;
  method: "sobol" | "morris";
  /** Behind each output: years times replicates. */
  seasons: number;
  /** A row per output and setting. */
  indices: Table;
  /** A row per combination of values, with its outputs. */
  samples: Table;
}

/** By the command that gives them. */
export interface Results {
  sweep: StreamedSweep;
  run: RunResult;
  calibrate: CalibrateResult;
  sensitivity: SensitivityResult;
  farm: FarmResult;
  advise: AdviseResult;
  optimize: OptimizeResult;
  "crop-curve": CropCurveResult;
}

export type Result = Results[keyof Results];

export const commandOf = ({ manifest }: Pick<Result, "manifest">) => manifest.command as keyof Results;
