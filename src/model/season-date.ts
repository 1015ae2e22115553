import { calendarDate, dayNumber, type Span } from "../math/calendar.js";

/** With no year, a date that comes round each season. */
export interface SeasonDate {
  year?: number;
  month: number;
  day: number;
  /** For a yearly date: calendar years after the planting year, where that is fixed for all seasons. */
  yearsOn?: number;
}

/** Days from planting to a date. A yearly one that misses the season, and has no `yearsOn`, takes the nearer side. */
export function daysAfterPlanting(date: SeasonDate, { first, last }: Span): number {
  if (date.year !== undefined) return dayNumber(date.year, date.month, date.day) - first;
  const { year } = calendarDate(first);
  if (date.yearsOn !== undefined) return dayNumber(year + date.yearsOn, date.month, date.day) - first;
  const thisYear = dayNumber(year, date.month, date.day);
  const after = thisYear >= first ? thisYear : dayNumber(year + 1, date.month, date.day);
  const before = thisYear >= first ? dayNumber(year - 1, date.month, date.day) : thisYear;
  return (after - last <= first - before ? after : before) - first;
}

const twoDigits = (part: number) => String(part).padStart(2, "0");
export const writtenDate = ({ year, month, day }: SeasonDate): string =>
  `${year === undefined ? "" : `${String(year).padStart(4, "0")}-`}${twoDigits(month)}-${twoDigits(day)}`;
