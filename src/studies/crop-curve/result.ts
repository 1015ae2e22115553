import type { Manifest } from "../../base/manifest.js";
import type { Table } from "../../base/table.js";
import type { Stages } from "../../model/crop/crop.js";

export interface CropCurveOptions {
  /** The path of the weather file. */
  weather: string;
  reference?: string;
  /** MM-DD, or an ISO date. */
  start?: string;
  degree?: number;
  /** Fit the four FAO stages, in place of a polynomial. */
  stages?: boolean;
  /** The column whose values each get a curve. */
  group?: string;
  /** The path of a YAML file of settings, or of an earlier manifest. */
  settings?: string;
  /** Settings by dotted path, as with `--set`. */
  set?: Record<string, unknown>;
}

/** Nothing is simulated, so there is no seed, kernel or scenario. */
export interface CurveManifest
  extends Omit<Manifest, "command" | "model_version" | "seed" | "kernel" | "scenario" | "strategy"> {
  command: "crop-curve";
  /** As they were given. `resolved` has the defaults too, in stored units. */
  settings: Record<string, unknown>;
}

export interface FittedCurve {
  /** Empty for the curve through all the groups. */
  group: string;
  /** In ascending powers of the age; null for stages. */
  coefficients: number[] | null;
  stages: { lengths: Stages; kc: { initial: number; mid: number; end: number } } | null;
  /** The ages that the kept intervals cover. */
  valid: { from: number; to: number };
  intervals: number;
  kept: number;
  r2: number;
  adjusted_r2: number;
  f: number;
  se: number;
  /** The section of a scenario, as YAML. */
  crop: string;
}

/** The curve at the top level goes through all the readings. */
export interface CropCurveResult extends Pick<FittedCurve, "coefficients"> {
  manifest: CurveManifest;
  reference: string;
  /** What ages are counted in. */
  unit: "d" | "Cd";
  /** Of the bands. */
  level: number;
  /** The curve through all the readings, then each group's. */
  fits: FittedCurve[];
  /** The `crop:` section to paste; with groups, a YAML document for each. */
  crop: string;
  /** A row per interval between two readings, kept or not. */
  intervals: Table;
  /** Each curve and its bands, by age. */
  curve: Table;
  /** Water use by the curve, for each month and each season that was read. */
  monthly: Table;
  seasonal: Table;
  /** The depth of extraction, by age. */
  extraction: Table;
  /** The mean ET of the sites read on the same dates, and its standard errors. */
  errors: Table;
}
