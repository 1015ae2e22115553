/** Picks the rows of the logs that belong to a season so far, and says what it leaves out. */

import { calendarDate, isoDate, type Span } from "../../math/calendar.js";
import { tidy } from "../../math/numbers.js";
import { systemOf } from "../../model/irrigation/systems/index.js";
import { daysAfterPlanting, type SeasonDate } from "../../model/season-date.js";
import type { Entry, Question } from "./inputs.js";

export const dayIn = (date: SeasonDate, season: Span): number => season.first + daysAfterPlanting(date, season);

/** The entries from `season.first` to `last`, in order of date. `ahead` says why later ones are left out. */
export function within<Row>(
  { notes }: Question,
  key: string,
  entries: readonly Entry<Row>[],
  season: Span,
  { last, ahead }: { last: number; ahead: string },
): (Entry<Row> & { day: number })[] {
  const dated = entries.map((entry) => ({ ...entry, day: dayIn(entry.date, season) })).sort((a, b) => a.day - b.day);
  const leaveOut = (isOut: (day: number) => boolean, why: string) => {
    const some = dated.filter(({ day }) => isOut(day));
    const dates = [...new Set(some.map(({ day }) => isoDate(day)))];
    const which = dates.length > 1 ? `${dates.length} dates, ${dates[0]} to ${dates.at(-1)}` : dates[0];
    if (which)
      notes.caution({ ...some[0].at, path: `advise.${key}`, message: `advise.${key}: left out ${which}, ${why}.` });
  };
  leaveOut((day) => day < season.first, `before the season began on ${isoDate(season.first)}`);
  leaveOut((day) => day > last, ahead);
  return dated.filter(({ day }) => day >= season.first && day <= last);
}

/** The same for depths of water, of which two on one day both count. */
export function waterWithin(question: Question, key: "irrigations" | "rain", season: Span, until: Until) {
  const entries = within(question, key, question[key], season, until);
  entries.forEach(({ day, depthMm, at }, i) => {
    const before = entries[i - 1];
    if (before?.day !== day) return;
    const depths = `${tidy(before.depthMm)} and ${tidy(depthMm)} mm`;
    const message = `advise.${key} has two entries on ${isoDate(day)} (${depths}), and both count. Remove one if it is a repeat.`;
    question.notes.caution({ ...at, message });
  });
  return entries;
}

export type Until = Parameters<typeof within>[4];

/** The passes to replay, with a warning of any that the simulated system cannot make as logged. */
export function loggedPasses(question: Question, season: Span, until: Until) {
  const { setup, notes } = question;
  const entries = waterWithin(question, "irrigations", season, until).filter(({ depthMm }) => depthMm > 0);
  const system = systemOf(setup.system.machine);
  const changed = entries.filter(({ depthMm }) => Math.abs(system.nearestDepth(depthMm) - depthMm) > 0.05);
  if (changed.length > 0) {
    const [{ day, depthMm, at }] = changed;
    const others = changed.length > 1 ? ` So it is with ${changed.length - 1} more.` : "";
    const message = `The ${tidy(depthMm)} mm of ${isoDate(day)} is replayed as ${system.nearestDepth(depthMm).toFixed(1)} mm, the system's ${system.limit(depthMm)}.${others} Correct the log, or the system's limits.`;
    notes.caution({ ...at, message });
  }
  const loggedMm = entries.reduce((sum, { depthMm }) => sum + depthMm, 0);
  if (loggedMm > (setup.management.allocationMm ?? loggedMm) + 0.05) {
    const message = `is less than the ${loggedMm.toFixed(1)} mm in the log, all of which is replayed. It leaves nothing for later passes: raise it if there is more water.`;
    notes.findings().warn("management.allocation", message);
  }
  return entries.map(({ day, depthMm, wetted }) => ({ date: calendarDate(day), depthMm, wetted }));
}
