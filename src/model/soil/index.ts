import type { Field } from "../field/field.js";
import type { Sectors } from "../field/sampling.js";
import { Common } from "../kernels/layout.js";
import { paddedLength } from "../state.js";
import { fao56 } from "./fao56/fao56.js";
import { layered } from "./layered/layered.js";
import type { SoilModel } from "./soil-water.js";
import { threeLayer } from "./three-layer/three-layer.js";

/** By the name in `field.soil_model`. */
export const SOIL_MODELS: Record<string, SoilModel> = { "three-layer": threeLayer, fao56, layered };

/** The columns of a season's state before its first day. */
export function firstColumns(field: Field, sectors: Sectors): Float64Array[] {
  const model = SOIL_MODELS[field.soilModel];
  const columns = Array.from({ length: model.kernels.columns }, () => new Float64Array(paddedLength(sectors.count)));
  columns[Common.Weight].set(sectors.weight);
  columns[Common.Canopy].fill(1);
  model.plant?.(columns, field, sectors);
  return columns;
}
