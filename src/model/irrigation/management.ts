import type { SeasonDate } from "../season-date.js";
import type { Blocked } from "./blocked.js";

/** The driest share of the field, picked afresh each day; or the one sector at a percentile of AWHC. */
export type Monitoring = { driest: number } | { awhcPercentile: number };

/** Why no pass can start on a day. */
export type Hold = "before-start" | "after-stop" | "allocation" | "blocked" | "minimum-interval" | "busy";

export interface Management {
  /** A key of RULES. */
  rule: string;
  mad: number;
  /** In place of `mad`: each value holds from its date. */
  madSteps?: { date: SeasonDate; value: number }[];
  /** By Day.stage. What is absent is the season's. */
  stages?: { mad?: number; target?: number; depthMm?: number }[];
  /** By Day.cycle. The last repeats. */
  cycles?: { mad: number }[];
  /** The share of TAW to refill to. */
  target: number;
  efficiency: number;
  monitor: Monitoring;
  /** The gross depth of every pass. Without it, a pass refills to the target. */
  depthMm?: number;
  scale: number;
  intervalDays?: number;
  /** The share of crop ET that the et rule replaces. */
  etShare?: number;
  /** From the date of one pass to that of the next. */
  minimumIntervalDays?: number;
  blocked?: Blocked[];
  /** Morning if absent. */
  decideAt?: "morning" | "evening";
  /** The first and last date that a pass may have. */
  start?: SeasonDate;
  stop?: SeasonDate;
  events: { date: SeasonDate; depthMm: number; wetted?: number }[];
  allocationMm?: number;
}
