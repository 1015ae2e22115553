import type { Declaration } from "../../declaration.js";
import type { SeasonState } from "../../state.js";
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
export interface Harvest {
  /** For a model that works it out, in place of the user's. */
  maximumTonnesPerHectare?: number;
  endDay?(day: Day): void;
  /** Yield over maximum yield, 0-1. */
  relativeYield(sector: number): number;
}

export interface YieldModel extends Declaration {
  /** Whether its harvests give a maximum yield, so that it needs no `yield.maximum`. */
  ownMaximum?: boolean;
  start(settings: YieldSettings, state: SeasonState, days: readonly Day[]): Harvest;
}
