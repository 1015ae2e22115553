import { positive } from "../../math/numbers.js";
import { weightedMean } from "../../math/weighted.js";
import type { Day } from "../crop/days.js";
import type { Sectors } from "../field/sampling.js";
import { shareKept } from "./spray-loss.js";
import { systemOf } from "./systems/index.js";
import type { System, SystemSettings } from "./systems/system.js";
import { uniformityInWind } from "./uniformity.js";

/** A time within a rounding error of midnight belongs to the next day. */
export const DAY_END = 1 - 1e-9;

/** A machine on one sampled field. */
export interface Installation {
  settings: SystemSettings;
  system: System;
  weight: Float64Array;
  /** By sector: System.arrival and System.wettingShare. */
  arrival: Float64Array;
  wettingShare: Float64Array;
  /** Passes that have ended, for use again. */
  spare: Pass[];
}

export function install(settings: SystemSettings, sectors: Sectors): Installation {
  const system = systemOf(settings.machine);
  return {
    settings,
    system,
    weight: sectors.weight,
    arrival: sectors.position.map(system.arrival),
    wettingShare: sectors.radius.map(system.wettingShare),
    spare: [],
  };
}

/** One pass over the field. Times are in days since planting. */
export class Pass {
  /** Counted from 0 in each season. */
  number = 0;
  requestedMm = 0;
  depthMm = 0;
  start = 0;
  durationDays = 0;
  /** Today it reaches the sectors `from` to `to` - 1. */
  from = 0;
  to = 0;
  /** The share of today's water that is not lost as spray or, if it floods, as tail water. */
  kept = 1;
  /** fw, the share of the surface that it wets. */
  wetted = 1;
  /** Decided the evening before and over at midnight: a soil takes its water before the day's ET. */
  overnight = false;
  readonly pattern: System["pattern"];
  readonly floods: boolean;

  private wetting = 0;
  private mmPerShare = 0;
  private readonly share: Float64Array;

  constructor(private readonly on: Installation) {
    this.pattern = on.system.pattern;
    this.floods = on.system.floodEfficiency !== undefined;
    this.share = new Float64Array(on.weight.length);
  }

  get finished(): boolean {
    return this.to === this.share.length;
  }

  private arrival(sector: number): number {
    return this.start + this.durationDays * this.on.arrival[sector];
  }

  landingMm(sector: number): number {
    return this.share[sector] * (this.mmPerShare * this.kept);
  }

  /** Adds landingMm for each sector reached today. */
  addLanding(depthsMm: Float64Array): void {
    const { share, to } = this;
    const perShare = this.mmPerShare * this.kept;
    for (let i = this.from; i < to; i++) depthsMm[i] += share[i] * perShare;
  }

  /** For each sector reached today: the time of day at which that is, and for how many days it is wetted. */
  writeTimes(day: number, arrivals: Float64Array, wettingDays: Float64Array): void {
    const { to, start, durationDays, wetting } = this;
    const { arrival, wettingShare } = this.on;
    for (let i = this.from; i < to; i++) {
      arrivals[i] = positive(start + durationDays * arrival[i] - day);
      wettingDays[i] = wetting * wettingShare[i];
    }
  }

  /** Deals the depth among the sectors, each by the wind on the day it is reached. With no deviates or rates, evenly. */
  begin(start: number, depthMm: number, days: readonly Day[], deviates?: Float64Array, rates?: Float64Array): void {
    const { system, settings, weight } = this.on;
    const { share } = this;
    this.start = start;
    this.depthMm = depthMm;
    this.durationDays = system.durationDays(depthMm);
    this.wetting = system.wettingDays(depthMm);
    this.from = this.to = 0;

    let total = 0;
    for (let i = 0, day = Math.floor(start); deviates && i < share.length; day++) {
      const last = day >= days.length - 1;
      const spread = 1 - uniformityInWind(settings.uniformity, days[day].windMetersPerSecond);
      for (const end = last ? share.length : this.reachedBy(day); i < end; i++) {
        share[i] = positive(1 + spread * deviates[i]);
        total += weight[i] * share[i];
      }
    }
    if (total === 0) share.fill(1);
    if (rates) {
      for (let i = 0; i < share.length; i++) share[i] *= rates[i];
      total = weightedMean(share, weight);
      if (total === 0) throw new Error("The rates of a pass leave no sector any water");
    }
    this.mmPerShare = total === 0 ? depthMm : depthMm / total;
  }

  /** Moves on to the sectors reached on this day, and returns their gross water as a depth over the field. */
  advance(day: Day): number {
    const { system, settings, weight } = this.on;
    this.from = this.to;
    this.to = this.reachedBy(day.index);
    this.kept = system.floodEfficiency ?? shareKept(settings.sprayLoss, day);
    let delivered = 0;
    const { share, to } = this;
    for (let i = this.from; i < to; i++) delivered += weight[i] * share[i];
    return delivered * this.mmPerShare;
  }

  /** How many sectors have had their water by the end of a day. */
  private reachedBy(day: number): number {
    let low = this.from;
    let high = this.share.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.arrival(middle) < day + DAY_END) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
