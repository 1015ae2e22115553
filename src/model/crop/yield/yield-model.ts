import type { SoilWater } from "../../soil/soil-water.js";
import type { Day } from "../days.js";

export interface YieldSettings {
  /** A key of YIELD_MODELS. */
  model: string;
  /** The water use whose deficit ky multiplies. */
  basis: "transpiration" | "et";
  ky: number;
  /** By Day.stage. */
  stageKy: number[];
  /** Biomass for each day's worth of transpiration at the reference rate. */
  productivityTonnesPerHectare: number;
  harvestIndex: number;
  maximumTonnesPerHectare?: number;
  /** Points of (water infiltrated over ET at maximum yield, yield multiplier). */
  excess?: [number, number][];
}

/** Follows one season, then gives each sector's yield. */
export interface YieldModel {
  /** For a model that works it out, in place of the user's. */
  maximumTonnesPerHectare?: number;
  endDay?(day: Day): void;
  /** Yield over maximum yield, 0-1. */
  relativeYield(sector: number): number;
}

export type StartYieldModel = (settings: YieldSettings, soil: SoilWater, days: readonly Day[]) => YieldModel;
