import type { CropSeason, Day } from "./crop/days.js";
import { Stand } from "./crop/stand.js";
import type { Sectors } from "./field/sampling.js";
import { Irrigator } from "./irrigation/irrigator.js";
import { Monitor } from "./irrigation/monitor.js";
import type { Installation } from "./irrigation/pass.js";
import type { RuleContext } from "./irrigation/rules/rule.js";
import { Scheduler } from "./irrigation/scheduler.js";
import { Thresholds } from "./irrigation/thresholds.js";
import type { Deviates } from "./irrigation/uniformity.js";
import { daysAfterPlanting, type SeasonDate } from "./season-date.js";
import type { Setup } from "./setup.js";
import { SOIL_MODELS } from "./soil/index.js";
import type { SavedWater, SoilWater } from "./soil/soil-water.js";
import { SeasonState } from "./state.js";

/** What a season starts from. Other seasons may share all of it, so none of it is changed. */
export interface Beginning extends CropSeason {
  sectors: Sectors;
  /** The columns of the state before the first day. */
  columns: readonly Float64Array[];
  installation: Installation;
  /** Absent if the field is watered evenly. */
  deviates?: Deviates;
  /** With carry-over, what was left in the soil. */
  water?: SavedWater;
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
  readonly days: readonly Day[];
  readonly sectors: Sectors;
  readonly state: SeasonState;
  readonly stand: Stand;
  readonly soil: SoilWater;
  readonly irrigator: Irrigator;
  readonly monitor: Monitor;
  readonly scheduler: Scheduler;
  readonly context: RuleContext;
  readonly initialStorageMm: number;
  /** Since planting. */
  rainMm = 0;
  private readonly evening: boolean;

  constructor(
    readonly setup: Setup,
    readonly beginning: Beginning,
  ) {
    const { days, sectors, columns, installation, deviates, water } = beginning;
    const { field, management, solver } = setup;
    const soilModel = SOIL_MODELS[field.soilModel];
    this.days = days;
    this.sectors = sectors;
    this.state = SeasonState.take(soilModel.kernels, solver.kernel, sectors.count, columns);
    this.soil = soilModel.start(setup, sectors, this.state);
    if (water) this.soil.restore?.(water);
    this.initialStorageMm = this.soil.storageMm();
    this.stand = new Stand(setup, this.state, days);
    this.irrigator = new Irrigator(installation, management, deviates, days);
    this.monitor = new Monitor(management.monitor, sectors, this.state);

    const span = { first: days[0].date, last: days[days.length - 1].date };
    const dayOf = (date: SeasonDate) => daysAfterPlanting(date, span);
    this.context = {
      management,
      thresholds: new Thresholds(management, dayOf),
      irrigator: this.irrigator,
      monitor: this.monitor,
      state: this.state,
      weight: sectors.weight,
      startDay: management.start ? dayOf(management.start) : 0,
      stopDay: management.stop ? dayOf(management.stop) : days.length - 1,
      dayOf,
    };
    this.scheduler = new Scheduler(this.context, days);
    this.evening = management.decideAt === "evening";
  }

  run(observer?: Observer): this {
    for (const day of this.days) this.step(day, observer);
    return this;
  }

  /** The order of the day. */
  step(day: Day, observer?: Observer): void {
    const { stand, soil, state, irrigator, scheduler } = this;
    stand.beginDay(day);
    soil.followRoots(day.rootDepthMm);
    if (!this.evening) this.decide(day, observer);
    irrigator.deliver(day);
    const transpiredMm = soil.advance(day, irrigator.passes);
    state.endDay(transpiredMm);
    stand.endDay(day);
    scheduler.endDay(day);
    if (this.evening) this.decide(day, observer);

    this.rainMm += day.rainMm;
    observer?.afterDay(day);
    irrigator.clearFinished();
  }

  /** Takes what is wanted from a season that is over, and lets a later one have its memory. */
  end<Value>(take: (season: this) => Value): Value {
    const value = take(this);
    this.state.giveBack();
    return value;
  }

  private decide(day: Day, observer?: Observer): void {
    observer?.beforeDecision?.(day);
    this.scheduler.decide(day);
  }
}
