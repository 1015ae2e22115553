/** The task behind all advice: one season from planting, with a log in place of the rule for as long as it is asked. */

import { tidy } from "../../math/numbers.js";
import { weightedMean } from "../../math/weighted.js";
import type { Day } from "../../model/crop/days.js";
import { type SeasonTotals, seasonTotals } from "../../model/harvest.js";
import type { Hold, Management } from "../../model/irrigation/management.js";
import { monitorReaches } from "../../model/irrigation/rules/rule.js";
import type { Observer, Season } from "../../model/season.js";
import type { Setup } from "../../model/setup.js";
import type { Simulator } from "../../model/simulator.js";
import type { Task } from "../tasks.js";
import { correct, type Probe, type Visit } from "./correction.js";

export interface FollowTask {
  setup: Setup;
  year: number;
  /** The only passes made from the day number `from`, by default planting. Without a log, the rule irrigates. */
  log?: { events: Management["events"]; from?: number };
  visits: Visit[];
  probe: Probe;
  /** The day numbers to report. The season is not run past the last. */
  first: number;
  last: number;
  /** Totals need a balance that no reading has corrected. */
  totals?: boolean;
}

/** What the manager finds when it is time to decide. */
interface Decision {
  /** The gross depth that the rule asks for, and what the machine and the allocation make of it. */
  dueMm: number;
  depthMm: number;
  hold?: Hold;
  /** From the start of this date, if a pass would have to wait for the machine. */
  busyUntilHours?: number;
  monitored: number;
  monitoredMm: number;
  mad: number;
  /** The share of the field that is depleted past the crop's stress threshold. */
  stressed: number;
}

export interface FollowedDay extends Decision, Pick<Day, "date" | "referenceEtMm" | "rainMm"> {
  /** Gross depths of the passes with this date. */
  passes: number[];
  /** The field's mean at the end of the day. */
  depletionMm: number;
}

export interface Followed {
  days: FollowedDay[];
  readings: { date: number; simulatedMm?: number; measuredMm?: number }[];
  totals?: SeasonTotals;
}

class Follower implements Observer {
  readonly days: FollowedDay[] = [];
  readonly readings: Followed["readings"] = [];
  private decision?: Decision;
  private passes = 0;
  private readonly evening: boolean;

  constructor(
    private readonly season: Season,
    private readonly task: FollowTask,
  ) {
    this.evening = task.setup.management.decideAt === "evening";
    this.visit(season.days[0].date - 1, season.days[0]);
  }

  beforeDecision(day: Day): void {
    if (this.evening) this.visit(day.date, day);
    if (day.date < this.task.first) return;
    const { scheduler, context, state, sectors, monitor, irrigator } = this.season;
    const dueMm = scheduler.dueMm(day);
    const depthMm = irrigator.depthFor(dueMm);
    monitorReaches(context, 0);
    const isStressed = (i: number) => -state.rootWaterMm[i] > day.stressThreshold * state.availableMm[i] + 1e-9;
    const stressed = sectors.weight.reduce((sum, weight, i) => sum + weight * Number(isStressed(i)), 0);
    this.decision = {
      dueMm,
      depthMm,
      hold: scheduler.hold(day) ?? (dueMm > 0 && depthMm === 0 ? "allocation" : undefined),
      busyUntilHours: irrigator.isIdleAt(day.index + Number(this.evening))
        ? undefined
        : 24 * (irrigator.freeAt - day.index),
      monitored: monitor.depletion,
      // A refill counts the room above field capacity, in a soil that has any.
      monitoredMm: state.aboveCapacityMm ? monitor.depletion * monitor.availableMm : monitor.deficitMm,
      mad: context.management.rule === "mad" ? context.thresholds.mad(day) : Number.NaN,
      stressed: tidy(stressed),
    };
  }

  afterDay(day: Day): void {
    if (!this.evening) this.visit(day.date, day);
    const { state, sectors, irrigator } = this.season;
    if (this.decision) {
      const { date, referenceEtMm, rainMm } = day;
      const passes = irrigator.passes.filter(({ number }) => number >= this.passes).map(({ depthMm }) => depthMm);
      const depletionMm = 0 - weightedMean(state.rootWaterMm, sectors.weight);
      this.days.push({ ...this.decision, date, referenceEtMm, rainMm, passes, depletionMm });
    }
    this.passes = irrigator.started;
  }

  private visit(ended: number, { rootDepthMm }: Day): void {
    for (const { date, after, layers } of this.task.visits) {
      if (after !== ended) continue;
      this.readings.push({ date, ...correct(this.season, rootDepthMm, layers, this.task.probe) });
    }
  }
}

function followSeason(simulator: Simulator, task: FollowTask): Followed {
  const { setup, year, log, last } = task;
  const season = simulator.start(setup, year, 0);
  const { days } = season;
  const follower = new Follower(season, task);
  for (const day of days) {
    if (day.date > last) break;
    if (log && day.date === (log.from ?? days[0].date)) season.scheduler.replay(log.events, days.length);
    season.step(day, follower);
  }
  const totals = season.end(() => (task.totals ? seasonTotals(season) : undefined));
  return { days: follower.days, readings: follower.readings, totals };
}

export const FOLLOW: Task<FollowTask, Followed> = {
  kind: "follow",
  run: followSeason,
  shape: ({ z, setup, year, list, part }) =>
    z.object({ setup, year, visits: list(part, 10_000), probe: part, first: z.int(), last: z.int() }),
  setups: ({ setup }) => [setup],
};
