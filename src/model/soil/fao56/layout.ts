/** The columns that both kernels work on beside the common ones. Water is in mm. AssemblyScript reads this file too. */

/** Fixed for a season. */
export enum Parameter {
  Awhc = 9,
  Profile,
  TotalEvaporable,
  ReadilyEvaporable,
}

/** De and fw. The surface layer is part of the root zone here, so Common.SurfaceDeficit stays 0. */
export enum State {
  SurfaceDepletion = 13,
  Wetted,
}

/** Today's rain after runoff, and today's irrigation. */
export enum Scratch {
  Rain = 15,
  Irrigation,
}
