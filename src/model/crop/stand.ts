import { Header } from "../kernels/layout.js";
import type { Setup } from "../setup.js";
import type { SeasonState } from "../state.js";
import type { Day } from "./days.js";
import { canopyAfterStress } from "./equations.js";
import { YIELD_MODELS } from "./yield/index.js";
import type { Harvest } from "./yield/yield-model.js";

/** A day on which the field transpires less than this share of its potential is a stress day. */
export const UNSTRESSED = 0.95;

/** The crop as it stands in the field through one season: its demand, cover and roots, and what stress does to it. */
export class Stand {
  /** Field totals since planting, and the same by Day.stage. */
  potentialMm = 0;
  stressDays = 0;
  readonly byStage = { transpirationMm: [0, 0, 0, 0], potentialMm: [0, 0, 0, 0] };
  readonly harvest: Harvest;
  private readonly canopyLoss: number;
  private readonly transpiredMm?: Float64Array;

  constructor(
    { crop, yield: yields }: Setup,
    private readonly state: SeasonState,
    days: readonly Day[],
  ) {
    this.harvest = YIELD_MODELS[yields.model].start(yields, state, days);
    this.canopyLoss = crop.canopyLoss;
    if (crop.canopyLoss > 0) this.transpiredMm = state.daily("transpirationMm");
  }

  /** Tells the kernels the day's demand and cover. A sector's own demand is that times its canopy. */
  beginDay(day: Day): void {
    const { header } = this.state.kernel;
    header[Header.ReferenceEt] = day.referenceEtMm;
    header[Header.Kcb] = day.kcb;
    header[Header.KcMax] = day.kcMax;
    header[Header.Potential] = day.potentialMm;
    header[Header.Cover] = day.cover;
    header[Header.StressThreshold] = day.stressThreshold;
  }

  endDay(day: Day): void {
    const { canopy, fieldTranspiredTodayMm } = this.state;
    const { transpiredMm, byStage } = this;
    this.harvest.endDay?.(day);
    if (transpiredMm && day.potentialMm !== 0) {
      for (let i = 0; i < canopy.length; i++)
        canopy[i] = canopyAfterStress(canopy[i], transpiredMm[i] / day.potentialMm, this.canopyLoss);
    }
    this.potentialMm += day.potentialMm;
    byStage.transpirationMm[day.stage] += fieldTranspiredTodayMm;
    byStage.potentialMm[day.stage] += day.potentialMm;
    if (fieldTranspiredTodayMm < UNSTRESSED * day.potentialMm) this.stressDays++;
  }
}
