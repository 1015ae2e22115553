import type { Day } from "../crop/days.js";
import { blockedDays } from "../irrigation/blocked.js";
import type { Order, Supply } from "../irrigation/irrigator.js";
import { DAY_END } from "../irrigation/pass.js";
import { monitorReaches } from "../irrigation/rules/rule.js";
import { systemOf } from "../irrigation/systems/index.js";
import { SLACK, type System } from "../irrigation/systems/system.js";
import type { Observer, Season } from "../season.js";
import type { Draw, Source } from "./source.js";
import { depthMm, type FarmField, isInstant, M3_PER_LITER_PER_SECOND_DAY, volumeM3 } from "./unit.js";

/** A pass as the source sees it. */
export interface Delivery extends Draw {
  depthMm: number;
  delayDays: number;
}

/** The part of one day that a field spent waiting for flow. */
export interface Wait {
  date: number;
  days: number;
  flowLitersPerSecond: number;
}

/** Where one field takes water from its unit's source, for one season. */
export class Turnout implements Supply, Observer {
  readonly deliveries: Delivery[] = [];
  readonly waits: Wait[] = [];
  /** The days on which the unit's allocation shortened or refused a pass. */
  readonly shortDates: number[] = [];
  /** How long the pass now wanted has waited. */
  waitedDays = 0;
  waiting = false;
  private readonly system: System;
  private readonly planting: number;
  private readonly blocked?: Uint8Array;

  constructor(
    private readonly source: Source,
    readonly field: FarmField,
    readonly season: Season,
  ) {
    this.system = systemOf(field.setup.system.machine);
    const { days } = season;
    const { blocked } = field.setup.management;
    this.planting = days[0].date;
    this.blocked = blocked && blockedDays(blocked, { first: this.planting, last: days[days.length - 1].date });
    season.irrigator.supply = this;
  }

  dayOn(date: number): Day | undefined {
    return this.season.days[date - this.planting];
  }

  /** What the field's monitor read last night. */
  depletion(date: number): number {
    if (date === this.planting) return this.field.setup.field.initialDepletion;
    monitorReaches(this.season.context, 0);
    return this.season.monitor.depletion;
  }

  beforeDecision(): void {
    this.waiting = false;
  }

  afterDay(): void {
    if (!this.waiting) this.waitedDays = 0;
  }

  fill(order: Order, day: Day): Order | undefined {
    const { source, field } = this;
    const waterYear = source.waterYearOf(day.date);
    const leftMm = depthMm(source.leftM3(waterYear), field.setup.areaM2);
    const isShort = order.depthMm > leftMm + SLACK;
    if (isShort) this.shortDates.push(day.date);
    const allowedMm = isShort ? this.system.deepestWithin(leftMm) : order.depthMm;
    if (allowedMm <= SLACK) return undefined;

    const { ready, days, ...claim } = this.claim(this.planting + order.start, allowedMm);
    // A day number has fewer digits to spare for the time of day, so a pass that is on time keeps its own start.
    const isLate = (time: number) => time - (this.planting + order.start) > SLACK;
    let start = source.firstFit(ready, days, claim.flowLitersPerSecond);
    if (isLate(start) && this.isClosed(day))
      start = source.firstFit(Math.max(ready, day.date + 1), days, claim.flowLitersPerSecond);
    const draw = { ...claim, start, end: start + days, waterYear };
    const isToday = start === this.planting + order.start || start < day.date + DAY_END;
    const waited = (isToday ? start : day.date + 1) - ready;
    if (waited > SLACK) {
      this.waits.push({ date: day.date, days: waited, flowLitersPerSecond: claim.flowLitersPerSecond });
      this.waitedDays += waited;
    }
    if (!isToday) {
      source.keep(draw);
      this.waiting = true;
      return undefined;
    }
    const delivery = { ...draw, depthMm: allowedMm, delayDays: this.waitedDays };
    source.book(delivery);
    this.deliveries.push(delivery);
    this.waitedDays = 0;
    return { depthMm: allowedMm, start: isLate(start) ? start - this.planting : order.start };
  }

  /** An evening's pass may begin at the midnight that opens such a day, and not later in it. */
  private isClosed({ index }: Day): boolean {
    return index > this.season.context.stopDay || this.blocked?.[index] === 1;
  }

  /** What a pass needs of the source, and when the field is ready for it. */
  private claim(wanted: number, passMm: number) {
    const { flowLitersPerSecond: flow, setup } = this.field;
    const m3 = volumeM3(passMm, setup.areaM2);
    const flowDays = m3 / M3_PER_LITER_PER_SECOND_DAY;
    // An ideal or surface system takes no time. Its water is drawn at the flow that it was given, or else over the day.
    if (flow === undefined) return { ready: wanted, days: 1, flowLitersPerSecond: flowDays, volumeM3: m3 };
    const claim = { flowLitersPerSecond: flow, volumeM3: m3 };
    if (!isInstant(setup.system.machine)) return { ...claim, ready: wanted, days: this.system.durationDays(passMm) };
    return { ...claim, ready: Math.max(wanted, this.deliveries.at(-1)?.end ?? wanted), days: flowDays / flow };
  }

  /** At harvest, a pass under way frees its flow, and is charged for what reached the field. */
  close(): void {
    const { irrigator, days } = this.season;
    const last = this.deliveries.at(-1);
    if (!last) return;
    const unappliedMm = this.deliveries.reduce((sum, pass) => sum + pass.depthMm, 0) - irrigator.appliedMm;
    const appliedMm = irrigator.passes.length > 0 ? Math.max(0, last.depthMm - unappliedMm) : last.depthMm;
    this.source.cut(last, this.planting + days.length, volumeM3(appliedMm, this.field.setup.areaM2));
  }
}
