import type { SeasonState } from "../../state.js";

/** The soil under the roots, when water is carried over. Drainage refills it before any leaves the profile. */
export class Subsoil {
  /** θfc - θ, by sector. */
  readonly dryness: Float64Array;
  private readonly drainedMm: Float64Array;

  constructor(
    private readonly profileMm: Float64Array,
    private readonly bucket: SeasonState,
  ) {
    this.dryness = new Float64Array(profileMm.length);
    this.drainedMm = new Float64Array(profileMm.length);
  }

  /** Hands the bucket the deficit of the soil between two root depths. */
  giveUp(fromMm: number, toMm: number): void {
    const { profileMm, dryness } = this;
    for (let i = 0; i < dryness.length; i++) {
      this.bucket.rootWaterMm[i] -= dryness[i] * Math.max(0, Math.min(toMm, profileMm[i]) - fromMm);
    }
  }

  takeDrainage(rootDepthMm: number): void {
    const { profileMm, dryness, drainedMm } = this;
    const { deepPercolationMm } = this.bucket;
    for (let i = 0; i < dryness.length; i++) {
      const thicknessMm = profileMm[i] - rootDepthMm;
      const heldMm = Math.min(deepPercolationMm[i] - drainedMm[i], dryness[i] * thicknessMm);
      if (thicknessMm > 0 && heldMm > 0) {
        dryness[i] -= heldMm / thicknessMm;
        deepPercolationMm[i] -= heldMm;
      }
      drainedMm[i] = deepPercolationMm[i];
    }
  }
}
