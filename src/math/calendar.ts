/** Dates are day numbers, whole days since 1970-01-01, so that no time zone or locale can touch them. */

export const SECONDS_PER_DAY = 86_400;
export const MS_PER_DAY = 1000 * SECONDS_PER_DAY;
/** Any year that has no February 29. */
export const COMMON_YEAR = 2001;

export const MONTH_NAMES =
  "January February March April May June July August September October November December".split(" ");

export const SHORT_MONTHS = MONTH_NAMES.map((name) => name.slice(0, 3));

export interface CalendarDate {
  year: number;
  /** 1 to 12. */
  month: number;
  day: number;
}

/** A day past the month's end rolls over, so 29 February is 1 March in a common year. */
export function dayNumber(year: number, month: number, day: number): number {
  // Date.UTC would read the years 0-99, which generated weather uses, as 1900-1999.
  return new Date(0).setUTCFullYear(year, month - 1, day) / MS_PER_DAY;
}

export function calendarDate(day: number): CalendarDate {
  const date = new Date(day * MS_PER_DAY);
  return { year: date.getUTCFullYear(), month: date.getUTCMonth() + 1, day: date.getUTCDate() };
}

export function isRealDate(year: number, month: number, day: number): boolean {
  const date = calendarDate(dayNumber(year, month, day));
  return date.year === year && date.month === month && date.day === day;
}

export function isoDate(day: number): string {
  return new Date(day * MS_PER_DAY).toISOString().slice(0, 10);
}

/** MM-DD. */
export const monthAndDay = (day: number): string => isoDate(day).slice(5);

/** 1 on 1 January. */
export function dayOfYear(day: number): number {
  return day - dayNumber(calendarDate(day).year, 1, 1) + 1;
}

/** Consecutive days by their day numbers, both ends included. */
export interface Span {
  first: number;
  last: number;
}
