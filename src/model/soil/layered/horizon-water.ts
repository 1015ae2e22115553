import { clamp } from "../../../math/numbers.js";
import type { Layering } from "../../field/field.js";
import type { SeasonState } from "../../state.js";
import { stressCoefficient } from "../equations.js";
import { hasThickness, type SoilLayer, soilLayer, waterAbove } from "../layer.js";
import type { SavedWater } from "../soil-water.js";
import { type Profile, type Uptake, uptakeOf } from "./profile.js";

/** A refill that is short by no more than rounding still saturates. */
const ROUNDING_MM = 1e-9;

/**
 * The water in each horizon, in mm above (+) or below (-) field capacity. A horizon has a rooted part and a part not
 * yet rooted, either of which may have no thickness.
 */
export class HorizonWater {
  /** By sector, summed over the rooted parts: the water, TAW, and the room above field capacity. */
  private readonly rootWaterMm: Float64Array;
  private readonly availableMm: Float64Array;
  readonly aboveCapacityMm: Float64Array;

  /** By horizon. */
  private readonly rootedMm: Float64Array;
  private readonly rootedWaterMm: Float64Array;
  private readonly unrootedWaterMm: Float64Array;
  private readonly uptakeShare: Float64Array;
  /** What today is yet to take from it. */
  private readonly demandMm: Float64Array;

  private readonly uptake: Uptake;
  private readonly mixed: boolean;

  constructor(
    private readonly profile: Profile,
    layering: Layering,
    state: SeasonState,
  ) {
    const { initial, thicknessMm, sectors } = profile;
    this.rootWaterMm = state.rootWaterMm;
    this.availableMm = state.availableMm;
    this.aboveCapacityMm = new Float64Array(sectors.count);
    this.rootedMm = new Float64Array(initial.length);
    this.rootedWaterMm = new Float64Array(initial.length);
    this.unrootedWaterMm = initial.map((moisture, h) => moisture * thicknessMm[h]);
    this.uptakeShare = new Float64Array(initial.length);
    this.demandMm = new Float64Array(initial.length);
    this.uptake = uptakeOf(layering.uptake);
    this.mixed = layering.partlyRooted === "mixed";
  }

  /** Soil that the roots reach brings its water with it. */
  growRoots(depthMm: number): void {
    const { first, topMm, thicknessMm, awhc, extra, sectors } = this.profile;
    const { rootedMm, rootedWaterMm, unrootedWaterMm } = this;
    for (let i = 0; i < sectors.count; i++) {
      const rootDepthMm = Math.min(depthMm, sectors.profileMm[i]);
      let drawnAbove = 0;
      this.availableMm[i] = this.aboveCapacityMm[i] = 0;
      for (let h = first[i]; h < first[i + 1] && topMm[h] < rootDepthMm; h++) {
        const reachedMm = Math.min(rootDepthMm - topMm[h], thicknessMm[h]);
        if (reachedMm > rootedMm[h]) {
          const joiningMm = unrootedWaterMm[h] * ((reachedMm - rootedMm[h]) / (thicknessMm[h] - rootedMm[h]));
          rootedWaterMm[h] += joiningMm;
          unrootedWaterMm[h] -= joiningMm;
          rootedMm[h] = reachedMm;
        }
        const drawn = this.uptake((topMm[h] + reachedMm) / rootDepthMm);
        this.uptakeShare[h] = drawn - drawnAbove;
        drawnAbove = drawn;
        this.availableMm[i] += awhc[h] * reachedMm;
        this.aboveCapacityMm[i] += extra[h] * reachedMm;
      }
      this.sumRootZone(i);
    }
  }

  /** Deals transpiration among a sector's horizons, cut by the stress of the whole root zone, and returns its sum. */
  drawOnRootZone(i: number, potentialMm: number, threshold: number): number {
    const { first } = this.profile;
    const transpirationMm = potentialMm * stressCoefficient(this.rootWaterMm[i], this.availableMm[i], threshold);
    for (let h = first[i]; h < first[i + 1]; h++) this.demandMm[h] = transpirationMm * this.uptakeShare[h];
    return transpirationMm;
  }

  /** The same, but each horizon's share is cut by its own stress, and no other makes up for it. */
  drawOnEachHorizon(i: number, potentialMm: number, threshold: number): number {
    const { first, awhc } = this.profile;
    let transpirationMm = 0;
    for (let h = first[i]; h < first[i + 1] && this.rootedMm[h] > 0; h++) {
      const capacityMm = awhc[h] * this.rootedMm[h];
      const ks = stressCoefficient(this.rootedWaterMm[h], capacityMm, threshold);
      this.demandMm[h] = clamp(capacityMm + this.rootedWaterMm[h], 0, potentialMm * this.uptakeShare[h] * ks);
      transpirationMm += this.demandMm[h];
    }
    return transpirationMm;
  }

  /**
   * Goes down the root zone, taking what was drawn and refilling. `netMm` is what enters at the top, less evaporation.
   * A full horizon passes water on, and one at wilting point passes demand on. Returns what is left at the root tips:
   * water (+), or demand that was not met (-).
   */
  passThroughRoots(i: number, netMm: number): number {
    const { first, awhc, extra } = this.profile;
    const { rootedMm, rootedWaterMm, demandMm } = this;
    let passingMm = netMm;
    let sumMm = 0;
    for (let h = first[i]; h < first[i + 1] && rootedMm[h] > 0; h++) {
      const waterMm = rootedWaterMm[h] + passingMm - demandMm[h];
      // A horizon measured below wilting point stays there: raising it would create water.
      const leastMm = Math.min(rootedWaterMm[h], -awhc[h] * rootedMm[h]);
      rootedWaterMm[h] = clamp(waterMm, leastMm, extra[h] * rootedMm[h]);
      passingMm = waterMm - rootedWaterMm[h];
      sumMm += rootedWaterMm[h];
      demandMm[h] = 0;
    }
    this.rootWaterMm[i] = sumMm;
    return passingMm;
  }

  /**
   * Demand that has passed the root tips goes back up, to whichever horizons are still above wilting point. Otherwise
   * a soil would give less water for being cut into more horizons. Returns the demand (-) that is still not met.
   */
  passBackUp(i: number, unmetMm: number): number {
    const { first, awhc } = this.profile;
    const { rootedMm, rootedWaterMm } = this;
    let passingMm = unmetMm;
    for (let h = first[i + 1] - 1; h >= first[i]; h--) {
      const givenMm = clamp(rootedWaterMm[h] + awhc[h] * rootedMm[h], 0, -passingMm);
      rootedWaterMm[h] -= givenMm;
      passingMm += givenMm;
    }
    this.sumRootZone(i);
    return passingMm;
  }

  /** Refills the soil under the roots, and returns what leaves the profile. */
  passBelowRoots(i: number, enteringMm: number): number {
    const { first, thicknessMm, extra } = this.profile;
    const { rootedMm, rootedWaterMm, unrootedWaterMm } = this;
    let passingMm = enteringMm;
    for (let h = first[i]; h < first[i + 1]; h++) {
      const unrootedMm = thicknessMm[h] - rootedMm[h];
      if (unrootedMm === 0) continue;
      const mixing = this.mixed && rootedMm[h] > 0;
      if (!this.mixed && passingMm > 0 && this.profile.likeUntil[h] > h + 1) {
        passingMm = this.refillTogether(h, this.profile.likeUntil[h], passingMm);
      }
      const waterMm = unrootedWaterMm[h] + passingMm;
      unrootedWaterMm[h] = Math.min(waterMm, mixing ? extra[h] * unrootedMm : 0);
      passingMm = waterMm - unrootedWaterMm[h];
      if (!mixing) continue;
      const wholeMm = rootedWaterMm[h] + unrootedWaterMm[h];
      rootedWaterMm[h] = wholeMm * (rootedMm[h] / thicknessMm[h]);
      unrootedWaterMm[h] = wholeMm - rootedWaterMm[h];
      this.sumRootZone(i);
    }
    return passingMm;
  }

  /** Whether this much more water would saturate a sector's root zone. */
  saturates(i: number, addedMm: number): boolean {
    const { first, saturation, fieldCapacity } = this.profile;
    let roomMm = -this.rootWaterMm[i];
    for (let h = first[i]; h < first[i + 1] && this.rootedMm[h] > 0; h++) {
      roomMm += (saturation[h] - fieldCapacity[h]) * this.rootedMm[h];
    }
    return addedMm >= roomMm - ROUNDING_MM;
  }

  /** A sector's water down to a depth. */
  storageMm(i: number, depthMm: number): number {
    const { first, topMm, thicknessMm } = this.profile;
    const within = (fromMm: number, partMm: number) => (partMm > 0 ? clamp((depthMm - fromMm) / partMm, 0, 1) : 0);
    let storage = 0;
    for (let h = first[i]; h < first[i + 1]; h++) {
      const rootedMm = this.rootedMm[h];
      storage +=
        this.rootedWaterMm[h] * within(topMm[h], rootedMm) +
        this.unrootedWaterMm[h] * within(topMm[h] + rootedMm, thicknessMm[h] - rootedMm);
    }
    return storage;
  }

  /** The horizon in which the roots end makes two layers. */
  layersOf(i: number): SoilLayer[] {
    const { first, topMm, thicknessMm, fieldCapacity, awhc, saturation } = this.profile;
    const layers: SoilLayer[] = [];
    for (let h = first[i]; h < first[i + 1]; h++) {
      const part = (fromMm: number, toMm: number, waterMm: Float64Array) =>
        soilLayer(
          {
            topMm: topMm[h] + fromMm,
            bottomMm: topMm[h] + toMm,
            fieldCapacity: fieldCapacity[h],
            awhc: awhc[h],
            saturation: Number.isFinite(saturation[h]) ? saturation[h] : undefined,
            set: (mm) => {
              waterMm[h] = mm;
              this.sumRootZone(i);
            },
          },
          () => waterMm[h],
        );
      const rootedMm = this.rootedMm[h];
      layers.push(part(0, rootedMm, this.rootedWaterMm), part(rootedMm, thicknessMm[h], this.unrootedWaterMm));
    }
    return layers.filter(hasThickness);
  }

  /** Moisture less field capacity at the top of a sector. */
  topMoisture(i: number): number {
    const top = this.profile.first[i];
    return this.rootedWaterMm[top] / this.rootedMm[top];
  }

  save(): SavedWater {
    return [this.rootedMm.slice(), this.rootedWaterMm.slice(), this.unrootedWaterMm.slice()];
  }

  /** The roots keep the depth that they have now, and the water stays at the depth where it was. */
  restore([wasRootedMm, rootedWaterMm, unrootedWaterMm]: SavedWater): void {
    const { thicknessMm, sectors } = this.profile;
    this.rootedMm.forEach((rootedMm, h) => {
      const [upperMm, upperWaterMm, lowerWaterMm] = [wasRootedMm[h], rootedWaterMm[h], unrootedWaterMm[h]];
      const was = { upperMm, upperWaterMm, lowerMm: thicknessMm[h] - upperMm, lowerWaterMm };
      this.rootedWaterMm[h] = rootedMm > 0 ? waterAbove(rootedMm, was) : 0;
      this.unrootedWaterMm[h] = upperWaterMm + lowerWaterMm - this.rootedWaterMm[h];
    });
    for (let i = 0; i < sectors.count; i++) this.sumRootZone(i);
  }

  /**
   * Under the roots, one horizon is evenly wet. So neighbors of the same soil share water by their deficits, as the
   * parts of one would. Returns what they do not take.
   */
  private refillTogether(from: number, to: number, enteringMm: number): number {
    const { unrootedWaterMm } = this;
    let deficitMm = 0;
    for (let h = from; h < to; h++) deficitMm += Math.max(0, -unrootedWaterMm[h]);
    const takenMm = Math.min(enteringMm, deficitMm);
    for (let h = from; h < to; h++) if (unrootedWaterMm[h] < 0) unrootedWaterMm[h] *= 1 - takenMm / deficitMm;
    return enteringMm - takenMm;
  }

  private sumRootZone(i: number): void {
    const { first } = this.profile;
    let sumMm = 0;
    for (let h = first[i]; h < first[i + 1]; h++) sumMm += this.rootedWaterMm[h];
    this.rootWaterMm[i] = sumMm;
  }
}
