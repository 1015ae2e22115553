/** The shape of a season's memory: a header of today's values, then a column for each quantity. AssemblyScript reads this too. */

/** Today's values, the same for every sector. */
export enum Header {
  ReferenceEt,
  Kcb,
  KcMax,
  /** Tp = ETref Kcb. */
  Potential,
  Cover,
  /** few, the exposed and wetted share of the surface, where all sectors have the same. */
  Exposed,
  /** p; or with Adjusting set to 1, its value at 5 mm/d. */
  StressThreshold,
  Adjusting,
  Tolerance,
  /** Set by a kernel at the end of a day: the field's mean transpiration since planting. */
  FieldTranspiration,
}

export const HEADER_LENGTH = 16;

/** The columns that every season has, as SeasonState describes them. A soil model numbers its own from 9 on. */
export enum Common {
  Weight,
  Canopy,
  SurfaceDeficit,
  RootWater,
  Available,
  Evaporation,
  Transpiration,
  DeepPercolation,
  Infiltrated,
}

/** The sectors that a fast kernel takes at once. Columns are padded to a multiple with weightless copies of the last. */
export const LANES = 2;

export const MOST_SECTORS = 100_000;

/**
 * Doubles from one column to the next in WebAssembly. A constant saves arithmetic at every access, and memory that is
 * never touched costs nothing. What it has over MOST_SECTORS spreads the columns over the cache.
 */
export const WASM_STRIDE = 100_456;
