import type { SeasonDate } from "../season-date.js";

/** By Day.stage. */
export const STAGE_NAMES = ["initial", "development", "mid", "late"] as const;

export interface Stages {
  initial: number;
  development: number;
  mid: number;
  late: number;
}

export interface StageCoefficients {
  initial: number;
  mid: number;
  end: number;
}

export interface Heat {
  method: "clamped" | "plain";
  baseC: number;
  cutoffC?: number;
  /** A crop that has not matured by then is given up. */
  longestDays: number;
}

export interface Polynomial {
  shape: "polynomial";
  /** In ascending powers of the days, or with `inHeat` the degree days, since the cycle's start. */
  coefficients: number[];
  inHeat: boolean;
  from: number;
  to: number;
}

export interface DatedCurve {
  shape: "dated";
  points: { date: SeasonDate; value: number }[];
  /** Each value holds until the next date. */
  steps: boolean;
  /** If the values are canopy cover: Kcb with none, and with full cover. */
  ofCover?: Omit<StageCoefficients, "end">;
}

/** The course of the crop coefficient. */
export type Curve =
  | ({ shape: "stages" } & StageCoefficients)
  | Polynomial
  | DatedCurve
  | { shape: "agrimet"; values: number[]; fullCover: SeasonDate };

/** The growth from emergence, or from a cut, to the next cut or the season's end. */
export interface Cycle {
  curve: Curve;
  /** In days, or with `Crop.heat` in degree days. Without them, they are read off the curve. */
  stages?: Stages;
}

export interface Roots {
  initialMm: number;
  maximumMm: number;
  /** In place of the soil model's own convention. */
  growth?: "linear" | "sigmoid" | "with-canopy";
}

/** A crop is its own first cycle. */
export interface Crop extends Cycle {
  /** A mean coefficient takes in soil evaporation, so none is computed beside it. */
  coefficient: "basal" | "mean";
  /** The weather's reference ET over the one that the curves were made for. */
  referenceRatio: number;
  /** Kcb of bare soil, for the cover fraction; by default the curve's lowest. */
  bareKcb?: number;
  planting: SeasonDate;
  /** The crop starts to age on this day, in place of planting. */
  emergence?: SeasonDate;
  /** The season's last day, in place of the end of the stages. */
  harvest?: SeasonDate;
  heat?: Heat;
  /** Each is the last day of a cycle. */
  cuts: SeasonDate[];
  /** The cycles after the first, of which the last repeats. With none, the first runs on through the cuts. */
  regrowth: Cycle[];
  /** A cut drops the coefficient to this, and it regains its curve in so many days. */
  cutRecovery?: { from: number; days: number };
  /** Whether Kcmax on alfalfa reference has the wind and humidity term, in a soil model that offers the choice. */
  kcMaxForm: "standard" | "thesis";
  /** The share of its canopy that the crop loses for good in a day of full stress. */
  canopyLoss: number;
  initialHeightM: number;
  heightM: number;
  roots: Roots;
  /** The depletion at which stress begins: fixed, or by FAO-33 crop group (1-4) and the day's demand. */
  stress: { p: number; adjusted: boolean } | { group: number };
}
