/**
 * The columns that both kernels work on beside the common ones, of which SurfaceDeficit is S and RootWater is x1.
 * Water is in mm and time in days. AssemblyScript reads this file too.
 */

/** Fixed for a season. */
export enum Parameter {
  Awhc = 9,
  /** θs - θfc. */
  Drainable,
  /** From under the surface layer to the end of the profile. */
  Subsoil,
  TotalEvaporable,
  ReadilyEvaporable,
  Alpha,
  ConductivityAtCapacity,
  Ksat,
  /** Sp² is linear in S, so it is kept at field capacity and per mm of S. */
  SorptivitySquared,
  SorptivitySquaredPerMm,
}

/** What lasts from one day to the next. */
export enum State {
  /** x2. */
  DeepWater = 19,
  /** S as it was at midnight. */
  MidnightDeficit,
  /** The deficit of the surface that drip leaves dry. */
  DryAreaDeficit,
  Pond,
  /** Rain and pond seepage, steady over the day. */
  Inflow,
  /** L1 and L2, which follow the roots. */
  RootLayer,
  DeepLayer,
  /** What the fast kernel works out from those, to save dividing in every step. */
  EvaporationIntercept,
  EvaporationSlope,
  InverseAvailable,
  RootExponent,
  DeepExponent,
}

/** What has a meaning only within a day. */
export enum Scratch {
  /** The time of day that the sector has reached, and the time to take it to. */
  Clock = 31,
  Until,
  /** What arrives at that time, through the surface and through macropores. */
  Soaking,
  Bypassing,
  /** How long that takes to land, the two numbers of infiltration.ts, and the share that comes too fast. */
  WettingTime,
  Suction,
  Gravity,
  Excess,
  /** The fast kernel's: the time left, the next step, its error, and four lists of pairs. */
  Rest,
  Step,
  Error,
  Queues,
}

/** The thinnest root layer, and the thinnest layer left under it. */
export const THINNEST_LAYER_MM = 50.0;

/** The step controller: h grows or shrinks by SAFETY (tolerance / error)^(1/4), within these bounds. */
export const SAFETY = 0.7;
export const MOST_SHRINK = 0.2;
export const MOST_GROWTH = 5.0;

/** An error in E counts for less than others, since a surface left too wet makes up for it by drying faster. */
export const EVAPORATION_WEIGHT = 1.0 / 3;

/** While a layer drains all through a step its rate has no corner, and the bend far overstates the error. */
export const SMOOTH_WEIGHT = 0.1;

/** Drainage never quite ends. A layer with less than this above field capacity counts as drained, which saves steps. */
export const TRICKLE_MM = 1e-4;
