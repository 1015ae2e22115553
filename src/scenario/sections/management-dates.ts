import { InputError, type Problem } from "../../base/problem.js";
import { isoDate, monthAndDay, type Span } from "../../math/calendar.js";
import type { Management } from "../../model/irrigation/management.js";
import { daysAfterPlanting, type SeasonDate, writtenDate } from "../../model/season-date.js";
import type { Findings } from "../findings.js";
import type { Event } from "./management.js";
import { checkBlocked } from "./management-blocked.js";

const isAfter = (date: SeasonDate, span: Span) => daysAfterPlanting(date, span) > span.last - span.first;
const during = (date: SeasonDate, span: Span) => daysAfterPlanting(date, span) >= 0 && !isAfter(date, span);

/** Refuses dates that would never take effect. */
export function checkDates(management: Management, seasons: readonly Span[], found: Findings): void {
  if (seasons.length === 0) return;
  const { events, start, stop, blocked, madSteps } = management;
  if (blocked) checkBlocked(blocked, seasons, found);
  madSteps?.forEach(({ date }, index) => {
    if (seasons.every((span) => isAfter(date, span)))
      found.warn(`management.mad.${index}.date`, `${writtenDate(date)} is after the season.`);
  });
  if (events.length === 0 && !start && !stop) return;
  const [season] = seasons;
  const period = `${isoDate(season.first)} to ${isoDate(season.last)}${seasons.length > 1 ? `, and ${seasons.length - 1} more` : ""}`;

  const logged: Problem[] = [];
  events.forEach(({ date, place }: Event, index) => {
    if (seasons.some((span) => during(date, span))) return;
    const message = `${writtenDate(date)} is outside the season (${period}). Correct or remove it, or change the season.`;
    if (place) logged.push({ ...place, message });
    else found.error(`management.events.${index}.date`, message);
  });

  for (const [key, date] of Object.entries({ start, stop })) {
    if (date?.year !== undefined && seasons.length > 1) {
      found.error(`management.${key}`, `has a year, but there are ${seasons.length} seasons. Write it as MM-DD.`);
    }
  }
  checkPeriod(management, seasons, period, found);
  const skipped = events.filter(({ date }) =>
    seasons.some((span) => {
      const day = daysAfterPlanting(date, span);
      const outside = (start && day < daysAfterPlanting(start, span)) || (stop && day > daysAfterPlanting(stop, span));
      return during(date, span) && outside;
    }),
  );
  if (skipped.length > 0) {
    found.warn("management.events", `has ${skipped.length} outside management.start to stop, which are left out.`);
  }
  const onLastDay = ({ date }: Event) =>
    seasons.some((span) => daysAfterPlanting(date, span) === span.last - span.first);
  if (management.decideAt === "evening" && events.some(onLastDay)) {
    found.warn("management.events", "has a pass on the season's last evening, which is left out.");
  }
  if (logged.length > 0) throw new InputError(logged);
}

/** `period` names the seasons in a message. */
function checkPeriod(
  { start, stop, intervalDays }: Management,
  seasons: readonly Span[],
  period: string,
  found: Findings,
): void {
  const [season] = seasons;
  const first = start ? daysAfterPlanting(start, season) : 0;
  const missed = start ? seasons.filter((span) => isAfter(start, span)).length : 0;
  if (start && missed === seasons.length) {
    found.error("management.start", `${writtenDate(start)} is after the season (${period}). Move it earlier.`);
  } else if (stop && daysAfterPlanting(stop, season) < Math.max(0, first)) {
    found.error(
      "management.stop",
      `${writtenDate(stop)} is before ${first > 0 ? "management.start" : `the season (${period})`}. Move it later.`,
    );
  } else if (start && missed > 0) {
    found.warn(
      "management.start",
      `${writtenDate(start)} is after the end of ${missed} of the ${seasons.length} seasons, which get no irrigation. Move it earlier.`,
    );
  } else if (start && first < 0) {
    const turns = intervalDays ? " The interval's turns still count from it." : "";
    found.warn(
      "management.start",
      `${writtenDate(start)} is before planting on ${monthAndDay(season.first)}, and no pass is made before planting.${turns} To start with a wetter soil, lower field.initial_depletion.`,
    );
  }
}
