import { remembering } from "../../../base/remembering.js";
import { calendarDate, dayNumber } from "../../../math/calendar.js";
import { type Day, evaporates, FAO56_CROP, ROOT_GROWTH } from "../../crop/days.js";
import { adjustedStressThreshold } from "../../crop/equations.js";
import { type Field, type Layering, layeringOf } from "../../field/field.js";
import type { Sectors } from "../../field/sampling.js";
import type { Pass } from "../../irrigation/pass.js";
import type { SeasonState } from "../../state.js";
import { WETTING_RAIN_MM } from "../equations.js";
import type { SoilLayer } from "../layer.js";
import { NO_KERNELS, type SavedWater, type SoilModel, type SoilSetup, type SoilWater } from "../soil-water.js";
import { LAYERED } from "./declaration.js";
import { EvaporatingLayer } from "./evaporating-layer.js";
import { HorizonWater } from "./horizon-water.js";
import { Profile } from "./profile.js";

/** Effective rain [mm] after Azhar (2001), who takes off either a depth or a share. */
const effectiveRain = (rainMm: number, lostMm: number, lostShare: number): number =>
  Math.max(0, rainMm - lostMm) * (1 - lostShare);

/** Gives each day's effective rain. Days must come in order. */
function effectiveRainOf({ depthMm, share }: Layering["rainLoss"]): (day: Day) => number {
  let month = 0;
  let nextMonthBegins = Number.NEGATIVE_INFINITY;
  return ({ date, rainMm }) => {
    if (rainMm === 0) return 0;
    if (date >= nextMonthBegins) {
      const today = calendarDate(date);
      month = today.month - 1;
      nextMonthBegins = dayNumber(today.year, today.month + 1, 1);
    }
    return effectiveRain(rainMm, depthMm[month], share[month]);
  };
}

/** A daily balance on any number of horizons, after Gleason (2013) and Azhar (2001). */
export const layered: SoilModel = {
  ...LAYERED,
  // Gleason's Eq. 7: roots deepen steadily until full cover.
  crop: { ...FAO56_CROP, rootDepthMm: ROOT_GROWTH.linear },
  carriesOver: true,
  kernels: NO_KERNELS,
  start: (setup, sectors, state) => new LayeredSoil(setup, profileOf(setup.field, sectors), state),
};

const profileOf = remembering((field: Field, sectors: Sectors) => new Profile(field, layeringOf(field), sectors), 4);

/** The surface is part of the root zone here, so its deficit in the state stays 0. */
class LayeredSoil implements SoilWater {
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

  constructor(
    { crop, field }: SoilSetup,
    profile: Profile,
    private readonly state: SeasonState,
  ) {
    const bySector = () => new Float64Array(profile.sectors.count);
    this.layering = layeringOf(field);
    this.weight = profile.sectors.weight;
    this.water = new HorizonWater(profile, this.layering, state);
    this.surface = new EvaporatingLayer(profile, field.surfaceLayerMm);
    this.effectiveRainMm = effectiveRainOf(this.layering.rainLoss);
    state.aboveCapacityMm = this.water.aboveCapacityMm;
    this.irrigationMm = bySector();
    this.waterloggedDays = bySector();
    this.adjustedP = "p" in crop.stress && crop.stress.adjusted ? crop.stress.p : undefined;
    this.followRoots(Math.max(1, Math.min(crop.roots.initialMm, crop.roots.maximumMm)));
  }

  storageMm(depthMm = Number.POSITIVE_INFINITY): number {
    return this.weight.reduce((sum, weight, i) => sum + weight * this.water.storageMm(i, depthMm), 0);
  }

  layersOf(sector: number): SoilLayer[] {
    return this.water.layersOf(sector);
  }

  followRoots(rootDepthMm: number): void {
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

  advance(day: Day, passes: readonly Pass[]): number {
    this.evaporating = evaporates(day);
    const rainMm = this.effectiveRainMm(day);
    this.state.fieldRunoffMm += day.rainMm - rainMm;
    for (const pass of passes) if (pass.overnight) this.land(pass);
    if (rainMm >= WETTING_RAIN_MM) this.surface.wetted.fill(1);
    for (const pass of passes) if (!pass.overnight) this.land(pass);
    let transpiredMm = 0;
    for (let i = 0; i < this.weight.length; i++) {
      this.balance(i, day, rainMm);
      transpiredMm += this.weight[i] * this.state.transpirationMm[i];
    }
    return transpiredMm;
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
      this.state.infiltratedMm[i] += depthMm;
      this.state.deepPercolationMm[i] += this.water.passBelowRoots(i, this.water.passThroughRoots(i, depthMm));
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
      const p =
        this.adjustedP === undefined
          ? day.stressThreshold
          : adjustedStressThreshold(this.adjustedP, day.potentialMm + evaporationMm);
      transpirationMm =
        layering.stress === "root-zone"
          ? water.drawOnRootZone(i, day.potentialMm * this.state.canopy[i], p)
          : water.drawOnEachHorizon(i, day.potentialMm * this.state.canopy[i], p);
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
    this.state.deepPercolationMm[i] += water.passBelowRoots(i, Math.max(0, leftMm));
    this.state.evaporationMm[i] += evaporationMm;
    this.state.transpirationMm[i] += transpirationMm;
    this.state.infiltratedMm[i] += inflowMm;
    if (inflowMm > 0) surface.wet(i, rainMm, this.irrigationMm[i]);
    if (evaporationMm > 0) surface.dry(i, evaporationMm, day);
    this.irrigationMm[i] = 0;
  }
}
