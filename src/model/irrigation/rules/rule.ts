import { STAGE_NAMES } from "../../crop/crop.js";
import type { Day } from "../../crop/days.js";
import { type Declaration, type Method, under } from "../../declaration.js";
import type { SeasonDate } from "../../season-date.js";
import type { SeasonState } from "../../state.js";
import type { Irrigator } from "../irrigator.js";
import type { Management } from "../management.js";
import type { Monitor } from "../monitor.js";
import type { Thresholds } from "../thresholds.js";

/** What a rule may look at, in one season. */
export interface RuleContext {
  management: Management;
  thresholds: Thresholds;
  irrigator: Irrigator;
  monitor: Monitor;
  state: SeasonState;
  /** Each sector's share of the area. */
  weight: Float64Array;
  /** Days after planting of `management.start` and `management.stop`. */
  startDay: number;
  stopDay: number;
  dayOf(date: SeasonDate): number;
}

/** Says whether a pass is due, and how deep. Whether it may start is the Scheduler's business. */
export interface Schedule {
  /** The gross depth that is due, if a pass is; 0 or less gives up the turn. It may be asked again that day. */
  dueMm(day: Day): number | undefined;
  /** fw of the pass that is due, in place of the system's. */
  wetted?(): number | undefined;
  /** What was due has been dealt with. True if another pass may be due that day; without this, a day has one try. */
  settle?(day: Day): boolean;
  /** A pass from a log has taken the place of whatever was due. */
  logged?(day: Day): void;
  /** After the day's ET, and before an evening decision. */
  endDay?(day: Day): void;
}

export interface Rule extends Declaration {
  start(context: RuleContext): Schedule;
}

/** A setting of each of the four stages under `management.stages`. */
export const ofStages = (key: string): string[] => STAGE_NAMES.map((stage) => `management.stages.${stage}.${key}`);

/** What decides the depth of a refill, and what fixes a depth instead. */
export const REFILL_SETTINGS = [...under("management", "target", "efficiency", "monitor"), ...ofStages("target")];
export const DEPTH_SETTINGS = under("management", "depth", "rotation", "set_time");

/** For a rule that takes a fixed depth. */
export const FIXED_DEPTHS: Method[] = [
  { when: ["management.depth"], text: "A pass applies {management.depth} gross." },
  { when: ["management.rotation"], text: "A pass takes a rotation of {management.rotation}." },
  { when: ["management.set_time"], text: "A pass takes sets of {management.set_time}." },
];

export const REFILLS: Method = {
  unless: DEPTH_SETTINGS,
  text: "A pass with no fixed depth refills the root zone to {management.target} of its available water, at an assumed efficiency of {management.efficiency}.",
};

/** Whether the monitor reads at least this depletion. */
export const monitorReaches = ({ monitor, irrigator, management }: RuleContext, depletion: number): boolean =>
  monitor.reaches(depletion, irrigator.passes, management.efficiency);

/** The net depth [mm] that would reach the day's target, from the reading for which `monitorReaches` was true. */
export const needMm = ({ monitor, thresholds }: RuleContext, day: Day): number =>
  monitor.deficitMm - (1 - thresholds.target(day)) * monitor.availableMm;
