import { fao33 } from "./fao33.js";
import { stages } from "./stages.js";
import { transpiration } from "./transpiration.js";
import { waterProductivity } from "./water-productivity.js";
import type { YieldModel } from "./yield-model.js";

/** By the name in `yield.model`. */
export const YIELD_MODELS: Record<string, YieldModel> = {
  fao33,
  stages,
  transpiration,
  "water-productivity": waterProductivity,
};

/** Whether the model of this name works out a maximum yield. */
export const hasOwnMaximum = (model: unknown): boolean => YIELD_MODELS[String(model)]?.ownMaximum === true;
