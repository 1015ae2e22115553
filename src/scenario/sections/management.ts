import * as z from "zod";
import type { Problem } from "../../base/problem.js";
import { calendarDate } from "../../math/calendar.js";
import { tidy } from "../../math/numbers.js";
import { STAGE_NAMES } from "../../model/crop/crop.js";
import type { Management } from "../../model/irrigation/management.js";
import { RULES } from "../../model/irrigation/rules/index.js";
import { systemOf } from "../../model/irrigation/systems/index.js";
import type { Machine } from "../../model/irrigation/systems/system.js";
import { readIrrigationLog } from "../../tables/logs.js";
import type { LogOptions } from "../../tables/treatments.js";
import { type Findings, needed } from "../findings.js";
import { overPreset, valueAt } from "../paths.js";
import type { CropPreset } from "../presets/crops.js";
import { about, choice, date, fraction, quantity, text, whole } from "../settings.js";
import { blockedSchema, toBlocked } from "./management-blocked.js";
import {
  cyclesSchema,
  madSchema,
  passDepthSetting,
  stagesSchema,
  targetSetting,
  toThresholds,
} from "./management-thresholds.js";
import { hours } from "./system.js";
import { tableKeys } from "./tables.js";
import type { ReadInput } from "./weather-loading.js";

const passSize = {
  depth: about(passDepthSetting, "Gross depth of a pass", "Depth").optional(),
  rotation: about(hours, "A pivot's time for a turn, in place of a depth", "Rotation").optional(),
  set_time: about(hours, "A set system's set time, in place of a depth", "Set time").optional(),
};

export const managementSchema = z.strictObject({
  rule: about(
    choice(Object.keys(RULES)),
    "When to irrigate. By default `calendar` with events, `et` with an ET share, `interval` with an interval, and else `mad`",
    "Rule",
  ),
  mad: about(
    madSchema,
    "Management allowable depletion: irrigate at this share of TAW. A list changes it by date",
    "MAD",
  ).prefault("50%"),
  ...passSize,
  target: about(targetSetting, "With no depth, refill to this share of TAW", "Refill target").prefault("100%"),
  stages: about(stagesSchema, "Values for a growth stage, in place of the season's").optional(),
  cycles: about(cyclesSchema, "Values for each cycle of a forage crop; the last repeats").optional(),
  et_share: about(fraction(0, 2), "Share of crop ET that the et rule replaces; 100% by default", "ET share").optional(),
  efficiency: about(fraction(0.1, 1), "What the manager expects to reach the roots", "Assumed efficiency").prefault(
    "85%",
  ),
  monitor: z.strictObject({
    driest: about(
      fraction(0.001, 1),
      "Read the driest share of the field; 25% by default",
      "Driest share monitored",
    ).optional(),
    awhc_percentile: about(fraction(), "Read the one sector at this percentile of AWHC", "AWHC percentile").optional(),
  }),
  interval: about(quantity("d", 1, 366), "Period of the interval rule, or of the et rule", "Interval").optional(),
  events: about(
    z.union([
      text("the path of a table with date and depth_mm"),
      z.array(
        z.strictObject({
          date: about(date, "The day it is due"),
          ...passSize,
          wetted_fraction: about(fraction(0.01, 1), "In place of the system's").optional(),
        }),
      ),
    ]),
    "Passes of the calendar rule",
    "Events",
  ).optional(),
  ...tableKeys("events"),
  start: about(date, "First date of a pass; by default planting", "Start").optional(),
  stop: about(date, "Last irrigation date: no pass starts later, even one that was waiting", "Stop").optional(),
  minimum_interval: about(
    whole(0, 366, "d"),
    "Fewest days from the date of one pass to that of the next",
    "Minimum interval",
  ).optional(),
  blocked: about(
    blockedSchema,
    "Dates, ranges and weekdays on which no pass starts; one that is due waits",
    "Blocked days",
  ).optional(),
  decide_at: about(
    choice(["morning", "evening"]),
    "When the rule is tested. An evening's pass has that day's date, and begins at midnight",
    "Decision time",
  ).prefault("morning"),
  scale: about(fraction(0, 5), "Multiplies every depth", "Depth scale").prefault("100%"),
  allocation: about(quantity("mm", 0, 100_000), "Gross water allowed in a season", "Allocation").optional(),
});

type Settings = z.output<typeof managementSchema>;

/** A crop preset's MAD gives way, whole, to either of the user's ways to give one. */
export function fillManagement(given: unknown, ofCrop?: CropPreset["management"]): unknown {
  const has = (key: string) => valueAt(given, key) !== undefined;
  const rule = has("events") ? "calendar" : has("et_share") ? "et" : has("interval") ? "interval" : "mad";
  const wantsMad = (valueAt(given, "rule") ?? rule) === "mad" && !has("mad") && !has("cycles");
  return overPreset(given, { rule, ...(wantsMad && ofCrop), monitor: { driest: "25%" } });
}

/** An event, with the way to report a fault in it. */
export type Event = Management["events"][number] & { place?: Omit<Problem, "message"> };

export async function loadEvents(path: string, options: LogOptions, read: ReadInput): Promise<Event[]> {
  const { bytes, name } = await read(path, "management.events");
  const log = await readIrrigationLog(bytes, name, options);
  return log.map(({ day, line, ...size }) => ({ date: calendarDate(day), ...size, place: { file: name, line } }));
}

function passDepth(size: Pick<Settings, keyof typeof passSize>, machine: Machine, path: string, found: Findings) {
  const [key, kind] = size.rotation === undefined ? (["set_time", "sets"] as const) : (["rotation", "pivot"] as const);
  const time = size[key];
  if (time === undefined) return size.depth;
  if (machine.kind !== kind) found.error(`${path}.${key}`, "means nothing to this type of system. Give a depth.");
  return systemOf(machine).depthIn(time / 24);
}

export function toManagement(settings: Settings, machine: Machine, logged: Event[], found: Findings): Management {
  const { rule, monitor } = settings;
  if (rule === "interval") needed(settings.interval, "management.interval", "Give the period, such as 6 d.", found);
  if (rule === "calendar")
    needed(settings.events, "management.events", "List dates and depths, or name a table.", found);
  const listed = (Array.isArray(settings.events) ? settings.events : []).map((event, index) => {
    const path = `management.events.${index}`;
    const depthMm = needed(passDepth(event, machine, path, found), `${path}.depth`, "Give one such as 25 mm.", found);
    return { date: event.date, depthMm, wetted: event.wetted_fraction };
  });
  const depthMm = passDepth(settings, machine, "management", found);
  const sized = STAGE_NAMES.every((name) => (settings.stages?.[name]?.depth ?? depthMm) !== undefined);
  if (rule === "et" && !sized && settings.interval === undefined) {
    found.error(
      "management.depth",
      "is missing. The et rule needs a depth, such as 25 mm, or a management.interval.",
      "missing",
    );
  }
  if (machine.kind === "surface" && settings.efficiency > machine.efficiency + 1e-9) {
    const [expected, soaks] = [settings.efficiency, machine.efficiency].map((share) => `${tidy(100 * share)}%`);
    found.warn(
      "management.efficiency",
      `is ${expected}, but only ${soaks} of a pass soaks in (system.efficiency), so net depths are overstated and refills fall short. Lower it, or leave it out.`,
    );
  }
  return {
    rule,
    ...toThresholds(settings, found),
    target: settings.target,
    efficiency: settings.efficiency,
    monitor:
      monitor.driest === undefined ? { awhcPercentile: monitor.awhc_percentile ?? 0 } : { driest: monitor.driest },
    depthMm,
    scale: settings.scale,
    intervalDays: settings.interval,
    etShare: settings.et_share,
    minimumIntervalDays: settings.minimum_interval,
    blocked: settings.blocked && toBlocked(settings.blocked, found),
    decideAt: settings.decide_at,
    start: settings.start,
    stop: settings.stop,
    events: rule !== "calendar" ? [] : listed.length > 0 ? listed : logged,
    allocationMm: settings.allocation,
  };
}
