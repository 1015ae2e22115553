import { calendarDate, dayNumber, type Span } from "../../math/calendar.js";
import type { SeasonDate } from "../season-date.js";

/** A weekday, 0 for Monday; or a run of dates, both ends included and either both or neither with a year. */
export type Blocked = { weekday: number } | { from: SeasonDate; to: SeasonDate };

/** Day 0 was a Thursday. */
const weekdayOf = (day: number): number => (((day + 3) % 7) + 7) % 7;

export const endsBeforeItBegins = (from: SeasonDate, to: SeasonDate): boolean =>
  ((to.year ?? 0) - (from.year ?? 0) || to.month - from.month || to.day - from.day) < 0;

/** By day after planting, 1 if no pass may start. A yearly range that ends before it begins runs across New Year. */
export function blockedDays(entries: readonly Blocked[], { first, last }: Span): Uint8Array {
  const blocked = new Uint8Array(last - first + 1);
  const planted = calendarDate(first).year;
  for (const entry of entries) {
    if ("weekday" in entry) {
      for (let day = first; day <= last; day++) if (weekdayOf(day) === entry.weekday) blocked[day - first] = 1;
      continue;
    }
    const { from, to } = entry;
    for (const year of from.year === undefined ? [planted - 1, planted, planted + 1] : [from.year]) {
      const begin = dayNumber(year, from.month, from.day) - first;
      const end = dayNumber(to.year ?? year + Number(endsBeforeItBegins(from, to)), to.month, to.day) - first;
      if (end >= 0) blocked.fill(1, Math.max(0, begin), end + 1);
    }
  }
  return blocked;
}
