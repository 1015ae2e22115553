import { canopyUnderStress } from "./crop/canopy.js";
import type { Day } from "./crop/days.js";
import { YIELD_MODELS } from "./crop/yield/index.js";
import type { YieldModel } from "./crop/yield/yield-model.js";
import type { Sectors } from "./field/sampling.js";
import type { Irrigator } from "./irrigation/irrigator.js";
import type { Monitor } from "./irrigation/monitor.js";
import type { RuleContext } from "./irrigation/rules/rule.js";
import { Scheduler } from "./irrigation/scheduler.js";
import { Thresholds } from "./irrigation/thresholds.js";
import { daysAfterPlanting, type SeasonDate } from "./season-date.js";
import type { Setup } from "./setup.js";
import type { SoilWater } from "./soil/soil-water.js";

/** A day on which the field transpires less than this share of its potential is a stress day. */
export const UNSTRESSED = 0.95;

export interface SeasonParts {
  setup: Setup;
  days: readonly Day[];
  mature: boolean;
  sectors: Sectors;
  soil: SoilWater;
  irrigator: Irrigator;
  monitor: Monitor;
  /** What the excess-water curve measures infiltration against. Absent with no curve. */
  fullYieldEtMm?: number;
}

/** Looks on without changing anything. */
export interface Observer {
  beforeDecision?(day: Day): void;
  afterDay(day: Day): void;
}

/** One strategy on one sampled field, from planting to harvest. A fallow is a season of bare days. */
export class Season {
  /** Field totals since planting. */
  rainMm = 0;
  potentialTranspirationMm = 0;
  stressDays = 0;
  /** The same by Day.stage. */
  readonly byStage = { transpirationMm: new Float64Array(4), potentialMm: new Float64Array(4) };
  readonly initialStorageMm: number;
  readonly yieldModel: YieldModel;
  readonly context: RuleContext;
  readonly scheduler: Scheduler;
  private readonly evening: boolean;
  private readonly loseCanopy?: (day: Day) => void;

  constructor(readonly parts: SeasonParts) {
    const { setup, days, sectors, soil, irrigator, monitor } = parts;
    const { management } = setup;
    const dayOf = (date: SeasonDate) =>
      daysAfterPlanting(date, { first: days[0].date, last: days[days.length - 1].date });
    const startDay = management.start ? dayOf(management.start) : 0;
    const stopDay = management.stop ? dayOf(management.stop) : days.length - 1;
    const thresholds = new Thresholds(management, dayOf);
    this.context = {
      management,
      thresholds,
      irrigator,
      monitor,
      soil,
      weight: sectors.weight,
      startDay,
      stopDay,
      dayOf,
    };
    this.scheduler = new Scheduler(this.context, days);
    this.evening = management.decideAt === "evening";
    this.yieldModel = YIELD_MODELS[setup.yield.model](setup.yield, soil, days);
    this.loseCanopy = setup.crop.canopyLoss > 0 ? canopyUnderStress(setup.crop.canopyLoss, soil) : undefined;
    this.initialStorageMm = soil.storageMm();
  }

  run(observer?: Observer): this {
    for (const day of this.parts.days) this.step(day, observer);
    return this;
  }

  /** The order of the day. */
  step(day: Day, observer?: Observer): void {
    const { soil, irrigator } = this.parts;
    const transpiredMm = soil.fieldTranspirationMm;

    soil.growRoots(day);
    if (!this.evening) this.decide(day, observer);
    irrigator.deliver(day);
    soil.advance(day, irrigator.passes);
    this.yieldModel.endDay?.(day);
    this.loseCanopy?.(day);
    this.scheduler.endDay(day);
    if (this.evening) this.decide(day, observer);

    const potentialMm = day.referenceEtMm * day.kcb;
    this.rainMm += day.rainMm;
    this.potentialTranspirationMm += potentialMm;
    const todayMm = soil.fieldTranspirationMm - transpiredMm;
    this.byStage.transpirationMm[day.stage] += todayMm;
    this.byStage.potentialMm[day.stage] += potentialMm;
    if (todayMm < UNSTRESSED * potentialMm) this.stressDays++;
    observer?.afterDay(day);
    irrigator.clearFinished();
  }

  private decide(day: Day, observer?: Observer): void {
    observer?.beforeDecision?.(day);
    this.scheduler.decide(day);
  }
}
