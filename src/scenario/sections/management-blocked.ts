import * as z from "zod";
import type { Span } from "../../math/calendar.js";
import { type Blocked, blockedDays, endsBeforeItBegins } from "../../model/irrigation/blocked.js";
import { daysAfterPlanting } from "../../model/season-date.js";
import type { Findings } from "../findings.js";
import { about, date, text } from "../settings.js";
import { nearest, shown } from "../wording.js";

const WEEKDAYS = ["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"];

export const blockedSchema = z.array(
  z.union([
    text("a date, or a weekday such as sunday"),
    z.strictObject({
      from: about(date, "First blocked day", "First blocked day"),
      to: about(date, "Last blocked day", "Last blocked day"),
    }),
  ]),
);

export function toBlocked(entries: z.output<typeof blockedSchema>, found: Findings): Blocked[] {
  return entries.map((entry, index) => {
    const path = `management.blocked.${index}`;
    if (typeof entry !== "string") {
      const { from, to } = entry;
      if ((from.year === undefined) !== (to.year === undefined))
        found.error(path, "has a year at one end only. Give both a year, or neither.");
      else if (from.year !== undefined && endsBeforeItBegins(from, to))
        found.error(path, "ends before it begins. Swap from and to.");
      return entry;
    }
    const day = date.safeParse(entry).data;
    if (day) return { from: day, to: day };
    const word = entry.trim().toLowerCase();
    const weekday = WEEKDAYS.findIndex((name) => name === word || name.slice(0, 3) === word);
    if (weekday < 0) {
      const guess = nearest(word, WEEKDAYS);
      found.malformed(
        path,
        `${shown(entry)} is neither a date nor a weekday. ${guess ? `Did you mean ${guess}? ` : ""}Write one such as 07-04, 2004-07-04 or sunday.`,
      );
    }
    return { weekday };
  });
}

/** Warns of entries that block nothing, or far more than they seem to. */
export function checkBlocked(entries: readonly Blocked[], seasons: readonly Span[], found: Findings): void {
  const [season] = seasons;
  entries.forEach((entry, index) => {
    if ("weekday" in entry) return;
    const path = `management.blocked.${index}`;
    const [from, to] = [entry.from, entry.to].map((end) => daysAfterPlanting(end, season));
    if (!seasons.some((span) => blockedDays([entry], span).includes(1)))
      found.unused(path, ", since it is outside every season");
    else if (to >= 0 && to < from && from <= season.last - season.first)
      found.warn(path, "ends before it begins, so it blocks both ends of the season. If not meant, swap from and to.");
  });
  if (seasons.every((span) => !blockedDays(entries, span).includes(0)))
    found.warn("management.blocked", "covers every day of the season, so nothing is irrigated.");
}
