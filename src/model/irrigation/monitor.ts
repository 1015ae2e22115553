import { positive } from "../../math/numbers.js";
import type { Sectors } from "../field/sampling.js";
import type { SeasonState } from "../state.js";
import type { Monitoring } from "./management.js";
import type { Pass } from "./pass.js";

/** What the manager sees of the field. */
export class Monitor {
  /** The last reading: depletion as a share of TAW, the depth that would refill the soil, and TAW. */
  depletion = 0;
  deficitMm = 0;
  availableMm = 0;

  private readonly weight: Float64Array;
  private readonly share: number;
  /** How far the last reading stood above the wettest sector in it. A guess that saves time and changes no result. */
  private margin = 0;

  constructor(
    monitoring: Monitoring,
    sectors: Sectors,
    private readonly state: SeasonState,
  ) {
    if ("driest" in monitoring) {
      // A lumped field is run once for strategies that differ only in their monitor, so all must read it alike.
      this.share = sectors.count > 1 ? monitoring.driest : 1;
      this.weight = sectors.weight;
    } else {
      const awhc = state.selector.fromTop(sectors.awhc, sectors.weight, 1 - monitoring.awhcPercentile);
      this.share = 1;
      this.weight = new Float64Array(sectors.count);
      this.weight[sectors.awhc.indexOf(awhc)] = 1;
    }
  }

  /**
   * Takes a reading, unless it is sure to be under `threshold`, and says whether it reached that. Sectors that a pass
   * has yet to reach count its depth times `efficiency`.
   */
  reaches(threshold: number, passes: readonly Pass[], efficiency: number): boolean {
    if (this.staysUnder(threshold, passes, efficiency)) return false;
    this.survey(passes, efficiency);
    const { state, weight, share } = this;
    const cut = share < 1 ? state.selector.fromTop(state.scratch[0], weight, share) : 0;
    this.average(cut);
    this.margin = this.depletion - cut;
    return this.depletion >= threshold - 1e-12;
  }

  /**
   * A shortcut that saves ranking the sectors on most days. For any t, the mean of the driest share is at most
   * t + mean(max(0, x - t)) / share (Rockafellar and Uryasev 2000).
   */
  private staysUnder(threshold: number, passes: readonly Pass[], efficiency: number): boolean {
    const { surfaceDeficitMm, rootWaterMm, availableMm } = this.state;
    const { weight, share } = this;
    // Leaving out any older pass only raises the bound.
    const newest = passes.length > 0 ? passes[passes.length - 1] : undefined;
    const reached = newest ? newest.to : weight.length;
    const comingMm = newest ? newest.depthMm * efficiency : 0;
    const guess = positive(threshold - this.margin);
    let beyond = 0;
    for (let i = 0; i < reached; i++) beyond += weight[i] * positive(-rootWaterMm[i] / availableMm[i] - guess);
    for (let i = reached; i < weight.length; i++) {
      beyond +=
        weight[i] * positive((-rootWaterMm[i] - positive(comingMm - surfaceDeficitMm[i])) / availableMm[i] - guess);
    }
    return guess + beyond / share < threshold - 1e-9;
  }

  /** Leaves in the two scratch columns each sector's depletion and deficit, counting the water on its way. */
  private survey(passes: readonly Pass[], efficiency: number): void {
    const { surfaceDeficitMm, rootWaterMm, availableMm, aboveCapacityMm, scratch } = this.state;
    const sectorDepletion = scratch[0];
    const sectorDeficitMm = scratch[1];
    let comingMm = 0;
    // Older passes have got further, so what is on its way grows from one stretch of sectors to the next.
    for (let i = 0, pass = passes.length - 1; pass >= -1; pass--) {
      for (const end = pass < 0 ? sectorDepletion.length : passes[pass].to; i < end; i++) {
        const surfaceMm = positive(surfaceDeficitMm[i] - comingMm);
        const belowCapacityMm = -rootWaterMm[i] - positive(comingMm - surfaceDeficitMm[i]);
        const rootMm = positive(belowCapacityMm);
        sectorDeficitMm[i] = surfaceMm + (aboveCapacityMm ? positive(belowCapacityMm + aboveCapacityMm[i]) : rootMm);
        sectorDepletion[i] = rootMm / availableMm[i];
      }
      if (pass >= 0) comingMm += passes[pass].depthMm * efficiency;
    }
  }

  /** Averages the sectors drier than `cut`, and those at it in the part that makes up the share. */
  private average(cut: number): void {
    const { weight, share } = this;
    const { availableMm, scratch } = this.state;
    const sectorDepletion = scratch[0];
    const sectorDeficitMm = scratch[1];
    let area = 0;
    let depletion = 0;
    let deficit = 0;
    let available = 0;
    let tiedArea = 0;
    let tiedDeficit = 0;
    let tiedAvailable = 0;
    for (let i = 0; i < weight.length; i++) {
      const counted = weight[i] * +(sectorDepletion[i] > cut);
      area += counted;
      depletion += counted * sectorDepletion[i];
      deficit += counted * sectorDeficitMm[i];
      available += counted * availableMm[i];
      if (sectorDepletion[i] !== cut) continue;
      tiedArea += weight[i];
      tiedDeficit += weight[i] * sectorDeficitMm[i];
      tiedAvailable += weight[i] * availableMm[i];
    }
    const part = tiedArea > 0 ? (share - area) / tiedArea : 0;
    this.depletion = (depletion + part * tiedArea * cut) / share;
    this.deficitMm = (deficit + part * tiedDeficit) / share;
    this.availableMm = (available + part * tiedAvailable) / share;
  }
}
