/**
 * Which side of the season a yearly date is on. Seasons differ in length, so this is chosen once, from the crop's
 * settings alone: the date then means the same in every year, whichever years are run.
 */

import { COMMON_YEAR, calendarDate, dayNumber } from "../../math/calendar.js";
import type { Crop } from "../../model/crop/crop.js";
import { longestSeason } from "../../model/crop/span.js";
import type { Management } from "../../model/irrigation/management.js";
import { daysAfterPlanting, type SeasonDate } from "../../model/season-date.js";

/** A date opens a period, closes one, or only marks a point. */
type Role = "opens" | "closes" | "marks";

/**
 * Outside the longest season that the crop can have, a date takes the nearer side. But one that opens is before the
 * season if it is earlier in the year than planting, and one that closes is after it if it is later in the year than
 * the season's end. With planting on 04-25, a start on 01-01 is before and a stop on 12-31 is after.
 */
export function placed(date: SeasonDate, role: Role, crop: Crop): SeasonDate {
  if (date.year !== undefined) return date;
  const season = longestSeason(crop, COMMON_YEAR);
  const nearest = season.first + daysAfterPlanting(date, season);
  const inYear = (year: number) => dayNumber(year, date.month, date.day);
  const [opening, closing] = [inYear(COMMON_YEAR), inYear(calendarDate(season.last).year)];
  let day = nearest;
  if (role === "opens" && nearest > season.last && opening < season.first) day = opening;
  if (role === "closes" && nearest < season.first && closing > season.last) day = closing;
  return { ...date, yearsOn: calendarDate(day).year - COMMON_YEAR };
}

/** The first of the dated MADs opens the season. Each later one closes the period before it. */
export function withPlacedDates(management: Management, crop: Crop): Management {
  const { start, stop, madSteps } = management;
  return {
    ...management,
    start: start && placed(start, "opens", crop),
    stop: stop && placed(stop, "closes", crop),
    madSteps: madSteps?.map((step, i) => ({ ...step, date: placed(step.date, i === 0 ? "opens" : "closes", crop) })),
  };
}

/** A curve of steps comes round each year, and so has no side. */
export function withPlacedCurve(crop: Crop): Crop {
  const { curve } = crop;
  if (curve.shape !== "dated" || curve.steps) return crop;
  const points = curve.points.map((point) => ({ ...point, date: placed(point.date, "marks", crop) }));
  return { ...crop, curve: { ...curve, points } };
}
