import type { Manifest } from "../../base/manifest.js";
import type { Table } from "../../base/table.js";
import { declareVariables, textVariable, variable } from "../../base/variables.js";
import type { Hold } from "../../model/irrigation/management.js";

export interface AdviseOptions {
  /** YYYY-MM-DD. It picks the season, and is by default the local date. */
  today?: string;
  /** In place of advice: the season's schedule on long-term ET. */
  plan?: boolean;
  /** In place of advice: the log beside what the rule would have done. */
  review?: boolean;
}

/** One irrigation. Null is "does not apply": no area, no pivot, no sets, or nothing due. */
export interface Order {
  /** What should reach the roots, after any expected rain: `gross_mm` times management.efficiency. */
  net_mm: number;
  /** What to apply, within the limits of the machine and the allocation. */
  gross_mm: number;
  /** How far the monitored soil is below field capacity by then. */
  deficit_mm: number | null;
  expected_rain_mm: number | null;
  volume_m3: number | null;
  order_by: string | null;
  rotation_h: number | null;
  /** The pivot's share of its top speed. */
  speed: number | null;
  set_time_h: number | null;
}

export interface Advice extends Order {
  today: string;
  /** The last day looked at. */
  horizon: string;
  status: "nothing-due" | "due" | "overdue" | "deferred";
  next_irrigation: string | null;
  /** When the rule first asked for it, and what held it back since. */
  due_since: string | null;
  held_by: Hold | null;
  /** When a pass under way ends, in hours from the start of the advised day. Null if it is not in the way. */
  busy_until_h: number | null;
  /** The field's mean root-zone depletion at the end of yesterday. Null on the day of planting. */
  depletion_mm: number | null;
  /** Days ahead that have a forecast, and the reference ET taken for the others. */
  forecast_days: number;
  recent_et_mm: number;
  /** Of those others, the days that have a forecast of rain. */
  rain_only_days: number;
  /** The dates by which 10%, 50% and 90% of earlier years need water; null if past the horizon. */
  likely: { years: number; earliest: string | null; median: string | null; latest: string | null } | null;
  /** The share of the field under stress if irrigation waits: in the forecast, and the other years' mean and 90th percentile. */
  waiting: { days: number; date: string; stressed: number; mean: number | null; high: number | null }[];
}

export interface AdviseResult {
  manifest: Manifest;
  job: "advice" | "plan" | "review";
  /** The season's first and last day, and the last of them that the tables cover. */
  season: { first: string; last: string; through: string };
  /** Absent from a plan and a review. */
  advice?: Advice;
  /** In advice, a row for each day from the advised one, if irrigation waits for it. In a plan, one per irrigation. */
  orders: Table;
  /** A row per schedule and day. */
  daily: Table;
  /** A row per schedule and pass. */
  irrigations: Table;
  /** In a plan or review, a row of totals per schedule. */
  results: Table;
  /** In advice, a row per earlier year whose weather was tried. */
  years: Table;
  /** A row per date of readings, beside the simulation before they corrected it. */
  readings: Table;
}

export const ADVISE_VARIABLES = declareVariables({
  schedule: textVariable("Schedule", "What is followed: log, rule or plan"),
  net_mm: variable("Net", "mm", "Gross depth times management.efficiency"),
  gross_mm: variable("Gross", "mm", "Depth to apply, after any expected rain and within the limits"),
  deficit_mm: variable("Deficit", "mm", "Water below field capacity in the monitored soil, at the day's decision"),
  expected_rain_mm: variable("Expected rain", "mm", "Rain taken off the net depth"),
  volume_m3: variable("Volume", "m3", "Gross depth over the field's area, when that is known"),
  order_by: textVariable("Order by", "The date less advise.lead_time"),
  rotation_h: variable("Rotation", "h", "A pivot's time for a turn"),
  speed: variable("Speed", "fraction", "A pivot's share of its top speed"),
  set_time_h: variable("Set time", "h", "How long each set runs"),
  held_by: textVariable("Held by", "Why no pass can start on the day, if none can"),
  stressed: variable("Stressed", "fraction", "Share of the field depleted past the stress threshold, at the decision"),
  next_irrigation: textVariable("Next irrigation", "The date with that year's weather; empty if past the horizon"),
  simulated_mm: variable("Simulated", "mm", "Depletion of the rooted soil that was read, before the correction"),
  measured_mm: variable("Measured", "mm", "Depletion of the same soil by the readings"),
});
