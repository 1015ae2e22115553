import { type Day, evaporates, FAO56_CROP } from "../../crop/days.js";
import { adjustedStressThreshold } from "../../crop/equations.js";
import { type Layering, layeringOf } from "../../field/field.js";
import type { Pass } from "../../irrigation/pass.js";
import { WETTING_RAIN_MM } from "../equations.js";
import type { SoilLayer } from "../layer.js";
import type { SavedWater, SoilModel, SoilSetup, SoilWater } from "../soil-water.js";
import { EvaporatingLayer } from "./evaporating-layer.js";
import { HorizonWater } from "./horizon-water.js";
import { Profile } from "./profile.js";
import { effectiveRainOf } from "./rain-loss.js";

/** A daily balance on any number of horizons, after Gleason (2013) and Azhar (2001). */
export const layered: SoilModel = {
  crop: {
    ...FAO56_CROP,
    // Gleason's Eq. 7: roots deepen steadily until full cover.
    rootDepthMm: (age, { stages, roots }) => {
      const grown = Math.min(1, age / (stages.initial + stages.development));
      return Math.max(1, roots.initialMm + grown * (roots.maximumMm - roots.initialMm));
    },
  },
  carriesOver: true,
  plainOnly: true,
  prepare() {
    // Sectors are sampled afresh for each field, so they stand for it.
    const profiles = new WeakMap<object, Profile>();
    return (setup, sectors) => {
      const profile = profiles.get(sectors) ?? new Profile(setup.field, layeringOf(setup.field), sectors);
      profiles.set(sectors, profile);
      return new LayeredSoil(setup, profile);
    };
  },
};

class LayeredSoil implements SoilWater {
  /** Stays 0: the surface is part of the root zone here. */
  readonly surfaceDeficitMm: Float64Array;
  readonly rootWaterMm: Float64Array;
  readonly availableMm: Float64Array;
  readonly aboveCapacityMm: Float64Array;
  readonly canopy: Float64Array;
  readonly evaporationMm: Float64Array;
  readonly transpirationMm: Float64Array;
  readonly deepPercolationMm: Float64Array;
  readonly infiltratedMm: Float64Array;
  fieldRunoffMm = 0;
  fieldTranspirationMm = 0;

  private readonly layering: Layering;
  private readonly weight: Float64Array;
  private readonly water: HorizonWater;
  private readonly surface: EvaporatingLayer;
  private readonly effectiveRainMm: (day: Day) => number;
  /** By sector: today's irrigation, and the days without ET that are still to come. */
  private readonly irrigationMm: Float64Array;
  private readonly waterloggedDays: Float64Array;
  /** p at 5 mm/d, if it is to follow each sector's own ET. */
  private readonly adjustedP?: number;
  private rootDepthMm = 0;
  /** False under a mean coefficient, which never dries the surface. */
  private evaporating = true;

  constructor({ crop, field }: SoilSetup, profile: Profile) {
    const bySector = () => new Float64Array(profile.sectors.count);
    this.layering = layeringOf(field);
    this.weight = profile.sectors.weight;
    this.water = new HorizonWater(profile, this.layering);
    this.surface = new EvaporatingLayer(profile, field.surfaceLayerMm);
    this.effectiveRainMm = effectiveRainOf(this.layering.rainLoss);
    this.rootWaterMm = this.water.rootWaterMm;
    this.availableMm = this.water.availableMm;
    this.aboveCapacityMm = this.water.aboveCapacityMm;
    this.canopy = bySector().fill(1);
    this.surfaceDeficitMm = bySector();
    this.evaporationMm = bySector();
    this.transpirationMm = bySector();
    this.deepPercolationMm = bySector();
    this.infiltratedMm = bySector();
    this.irrigationMm = bySector();
    this.waterloggedDays = bySector();
    this.adjustedP = "p" in crop.stress && crop.stress.adjusted ? crop.stress.p : undefined;
    this.growRoots({ rootDepthMm: Math.max(1, Math.min(crop.roots.initialMm, crop.roots.maximumMm)) });
  }

  storageMm(depthMm = Number.POSITIVE_INFINITY): number {
    return this.weight.reduce((sum, weight, i) => sum + weight * this.water.storageMm(i, depthMm), 0);
  }

  layersOf(sector: number): SoilLayer[] {
    return this.water.layersOf(sector);
  }

  growRoots({ rootDepthMm }: Pick<Day, "rootDepthMm">): void {
    if (rootDepthMm <= this.rootDepthMm) return;
    this.rootDepthMm = rootDepthMm;
    this.water.growRoots(rootDepthMm);
  }

  save(): SavedWater {
    const { surface, water } = this;
    if (!this.evaporating) surface.match((i) => water.topMoisture(i));
    return [surface.depletionMm.slice(), this.waterloggedDays.slice(), ...water.save()];
  }

  restore([surfaceMm, waterloggedDays, ...horizons]: SavedWater): void {
    this.surface.depletionMm.set(surfaceMm);
    this.waterloggedDays.set(waterloggedDays);
    this.water.restore(horizons);
  }

  advance(day: Day, passes: readonly Pass[]): void {
    this.evaporating = evaporates(day);
    const rainMm = this.effectiveRainMm(day);
    this.fieldRunoffMm += day.rainMm - rainMm;
    for (const pass of passes) if (pass.overnight) this.land(pass);
    if (rainMm >= WETTING_RAIN_MM) this.surface.wetted.fill(1);
    for (const pass of passes) if (!pass.overnight) this.land(pass);
    let transpiredMm = 0;
    for (let i = 0; i < this.weight.length; i++) {
      this.balance(i, day, rainMm);
      transpiredMm += this.weight[i] * this.transpirationMm[i];
    }
    this.fieldTranspirationMm = transpiredMm;
  }

  private land(pass: Pass): void {
    this.surface.wetted.fill(pass.wetted, pass.from, pass.to);
    if (pass.floods || pass.overnight) this.soakIn(pass);
    else pass.addLanding(this.irrigationMm);
  }

  /** Puts a pass in the soil before the day's ET. If it floods or saturates, today is the first day without any. */
  private soakIn(pass: Pass): void {
    const { waterloggedDays } = this.layering;
    for (let i = pass.from; i < pass.to; i++) {
      const depthMm = pass.landingMm(i);
      if (depthMm === 0) continue;
      if (waterloggedDays > 0 && (pass.floods || this.water.saturates(i, depthMm)))
        this.waterloggedDays[i] = waterloggedDays;
      this.infiltratedMm[i] += depthMm;
      this.deepPercolationMm[i] += this.water.passBelowRoots(i, this.water.passThroughRoots(i, depthMm));
      this.surface.wet(i, 0, depthMm);
    }
  }

  /** One sector's day. ET takes the morning's state, so rain and sprinkling first show in tomorrow's. */
  private balance(i: number, day: Day, rainMm: number): void {
    const { water, surface, layering } = this;
    const inflowMm = rainMm + this.irrigationMm[i];
    let evaporationMm = 0;
    let transpirationMm = 0;
    if (this.waterloggedDays[i] > 0) this.waterloggedDays[i]--;
    else {
      if (this.evaporating) evaporationMm = surface.coefficient(i, day) * day.referenceEtMm;
      const unstressedMm = day.kcb * day.referenceEtMm;
      const p =
        this.adjustedP === undefined
          ? day.stressThreshold
          : adjustedStressThreshold(this.adjustedP, unstressedMm + evaporationMm);
      transpirationMm =
        layering.stress === "root-zone"
          ? water.drawOnRootZone(i, unstressedMm * this.canopy[i], p)
          : water.drawOnEachHorizon(i, unstressedMm * this.canopy[i], p);
    }
    if (
      layering.waterloggedDays > 0 &&
      inflowMm > 0 &&
      water.saturates(i, inflowMm - evaporationMm - transpirationMm)
    ) {
      this.waterloggedDays[i] = layering.waterloggedDays;
    }

    let leftMm = water.passThroughRoots(i, inflowMm - evaporationMm);
    if (leftMm < 0 && layering.stress === "root-zone") leftMm = water.passBackUp(i, leftMm);
    if (leftMm < 0) {
      // The soil could not give it all: transpiration gives way first.
      evaporationMm = Math.max(0, evaporationMm + Math.min(0, transpirationMm + leftMm));
      transpirationMm = Math.max(0, transpirationMm + leftMm);
    }
    this.deepPercolationMm[i] += water.passBelowRoots(i, Math.max(0, leftMm));
    this.evaporationMm[i] += evaporationMm;
    this.transpirationMm[i] += transpirationMm;
    this.infiltratedMm[i] += inflowMm;
    if (inflowMm > 0) surface.wet(i, rainMm, this.irrigationMm[i]);
    if (evaporationMm > 0) surface.dry(i, evaporationMm, day);
    this.irrigationMm[i] = 0;
  }
}
