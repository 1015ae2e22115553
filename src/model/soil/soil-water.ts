import type { Crop } from "../crop/crop.js";
import type { CropConventions, Day } from "../crop/days.js";
import type { Declaration } from "../declaration.js";
import type { Field } from "../field/field.js";
import type { Sectors } from "../field/sampling.js";
import type { Pass } from "../irrigation/pass.js";
import { countColumns, type KernelName, type Kernels, type Memory } from "../kernels/kernels.js";
import type { SeasonState } from "../state.js";
import type { SoilLayer } from "./layer.js";

export interface Solver {
  /** The largest estimated error of one step. */
  toleranceMm: number;
  kernel: KernelName;
}

export interface SoilSetup {
  crop: Crop;
  field: Field;
  solver: Solver;
}

/** A copy of a soil's water, in a form that only its own model reads. */
export type SavedWater = readonly Float64Array[];

/** The water of every sector through one season. It keeps the soil's columns of the SeasonState up to date. */
export interface SoilWater {
  /** The field's mean water relative to field capacity, ponds included; or that in the soil down to a depth. */
  storageMm(depthMm?: number): number;
  /**
   * A sector's layers from the top, to read or correct between days. Their bounds hold until the roots next grow.
   * It allocates, so it is not for the hot path.
   */
  layersOf(sector: number): SoilLayer[];
  /** The root zone takes in the soil that the crop has reached. */
  followRoots(depthMm: number): void;
  /** Moves every sector to midnight, with the rain and the passes. Gives the field's mean transpiration since planting. */
  advance(day: Day, passes: readonly Pass[]): number;

  /** For `field.carry_over`. The copy shares no memory with the soil. */
  save?(): SavedWater;
  /** Before the first day, takes the water saved on the same sectors. storageMm() is then what it was when saved. */
  restore?(saved: SavedWater): void;
}

export interface SoilModel<Loops = unknown> extends Declaration {
  crop: CropConventions;
  /** Whether its soils have `save` and `restore`, and evaporate on a day with no crop. */
  carriesOver?: boolean;
  kernels: Kernels<Loops>;
  /** Fills its own columns, which are zeroed and padded, with what a season on these sectors starts from. */
  plant?(columns: Memory["columns"], field: Field, sectors: Sectors): void;
  start(setup: SoilSetup, sectors: Sectors, state: SeasonState<Loops>): SoilWater;
}

/** For a model that has only the common columns, and loops over them itself. */
export const NO_KERNELS: Kernels<object> = { columns: countColumns(), plain: () => ({}) };
