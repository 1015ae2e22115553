import type { Manifest } from "../../base/manifest.js";
import type { Table } from "../../base/table.js";
import { declareVariables, textVariable, variable } from "../../base/variables.js";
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

export const CURVE_VARIABLES = declareVariables({
  group: textVariable("Group", "Group of the readings; empty for the curve through them all"),
  site: textVariable("Site", "Where the readings were taken"),
  from_date: textVariable("From", "Date of the earlier reading, or first day of a period"),
  to_date: textVariable("To", "Date of the later reading, or last day of a period"),
  days: variable("Days", "", "Days counted"),
  month: variable("Month", "", "Calendar month, 1 to 12"),
  crop_age: variable("Age", "", "Days since the start, or °C·d when the curve goes by degree days"),
  irrigation_mm: variable("Irrigation", "mm", "Irrigation between two readings, over the whole ground"),
  bottom_flux_mm: variable("Bottom flux", "mm", "The greatest downward flux at any reading, times the days"),
  measured_kc: variable("Kc", "", "ET by water balance over reference ET"),
  fitted_kc: variable("Fitted Kc", "", "Mean crop coefficient by the fitted curve"),
  screened: textVariable("Left out for", "Why an interval was left out of the fit; empty if it was kept"),
  kc_low: variable("Kc, low", "", "Lower edge of the confidence band of the curve"),
  kc_high: variable("Kc, high", "", "Upper edge of the confidence band of the curve"),
  prediction_low: variable("Prediction, low", "", "Lower edge of the band for one more interval's Kc"),
  prediction_high: variable("Prediction, high", "", "Upper edge of the band for one more interval's Kc"),
  extraction_depth_mm: variable("Depth of extraction", "mm", "The shallowest depth whose balance gives 90% of ET"),
  intervals: variable("Intervals", "", "Kept intervals behind the row"),
  et_se_mm: variable("SE of ET", "mm", "Standard error of ET: from the fit, or in errors.csv from the parts known"),
  calibration_se_mm: variable("SE from calibration", "mm", "Standard error of mean ET from the probe's line"),
  site_se_mm: variable("SE from sites", "mm", "Standard error of mean ET from differences between sites"),
});
