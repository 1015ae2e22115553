import type { Day } from "../crop/days.js";
import { blockedDays } from "./blocked.js";
import type { Hold, Management } from "./management.js";
import { RULES } from "./rules/index.js";
import type { RuleContext, Schedule } from "./rules/rule.js";

/** Joins what a rule wants to what the calendar and the machine allow, in the same way for every rule. */
export class Scheduler {
  private readonly schedule: Schedule;
  private readonly blocked?: Uint8Array;
  /** Days from a decision to the first moment at which its pass can begin. */
  private readonly lag: number;
  private readonly lastDay: number;
  private restsUntil = 0;
  private log?: { throughDay: number; passes: { day: number; depthMm: number; wetted?: number }[] };

  constructor(
    private readonly context: RuleContext,
    private readonly days: readonly Day[],
  ) {
    const { management, stopDay } = context;
    this.schedule = RULES[management.rule].start(context);
    this.blocked =
      management.blocked && blockedDays(management.blocked, { first: days[0].date, last: days[days.length - 1].date });
    this.lag = Number(management.decideAt === "evening");
    this.lastDay = Math.min(stopDay, days.length - 1 - this.lag);
  }

  /** The gross depth that the rule wants, or 0, whatever holds it back. Ask from Observer.beforeDecision. */
  dueMm(day: Day): number {
    return Math.max(0, this.schedule.dueMm(day) ?? 0) * this.context.management.scale;
  }

  hold(day: Day): Hold | undefined {
    const { index } = day;
    const { irrigator, startDay } = this.context;
    if (index < startDay) return "before-start";
    if (index > this.lastDay) return "after-stop";
    if (irrigator.exhausted) return "allocation";
    if (this.blocked?.[index]) return "blocked";
    if (index < this.restsUntil) return "minimum-interval";
    return this.hasMachine(index) ? undefined : "busy";
  }

  /** Through a day after planting, these passes are made in place of the rule's: unscaled, on any day, and past any allocation. */
  replay(events: Management["events"], throughDay: number): void {
    const passes = events.map(({ date, ...size }) => ({ ...size, day: this.context.dayOf(date) }));
    this.log = { throughDay, passes };
  }

  decide(day: Day): void {
    const { schedule, log } = this;
    if (log && day.index <= log.throughDay) {
      for (const pass of log.passes) {
        if (pass.day === day.index && this.start(day, pass.depthMm, pass.wetted, true)) schedule.logged?.(day);
      }
      // A turn with nothing to apply lapses, as it would under the rule.
      if (schedule.settle && !this.hold(day) && (schedule.dueMm(day) ?? 1) <= 0) schedule.settle(day);
      return;
    }
    while (!this.hold(day)) {
      const grossMm = schedule.dueMm(day);
      if (grossMm === undefined) return;
      this.start(day, grossMm * this.context.management.scale, schedule.wetted?.());
      if (this.context.irrigator.supply?.waiting || !schedule.settle?.(day)) return;
    }
  }

  endDay(day: Day): void {
    this.schedule.endDay?.(day);
  }

  /** An evening's pass may wait for the machine into the next day, unless none may start on that day. */
  private hasMachine(index: number): boolean {
    const { irrigator, stopDay } = this.context;
    const next = index + this.lag;
    const closed = next > stopDay || this.blocked?.[next];
    return closed ? irrigator.isIdleAt(next) : irrigator.isFree(this.days[next]);
  }

  /** Starts a pass with this date, at a depth already scaled, whatever `hold` says. False if the irrigator cannot. */
  start(day: Day, grossMm: number, wetted?: number, logged = false): boolean {
    const { irrigator, management } = this.context;
    const first = this.days[day.index + this.lag];
    if (!first || !irrigator.start(first, grossMm, wetted, logged)) return false;
    this.restsUntil = day.index + (management.minimumIntervalDays ?? 0);
    return true;
  }
}
