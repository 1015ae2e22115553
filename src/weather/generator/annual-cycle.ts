/** Annual cycles are tables over the 366 dates of a leap year; a common year skips 29 February. */

import { calendarDate, dayNumber, isRealDate } from "../../math/calendar.js";
import { interpolate } from "../../math/numbers.js";
import { fillNormal, type Random } from "../../math/random.js";

const DATES = 366;
const LEAP_DATE = 59;
const LEAP_NEW_YEAR = dayNumber(2000, 1, 1);

export const MONTHS = Array.from({ length: 12 }, (_, month) => month);

/** 0 for January. */
export const MONTH_OF_DATE = Uint8Array.from({ length: DATES }, (_, i) => calendarDate(LEAP_NEW_YEAR + i).month - 1);

const SPANS = MONTHS.map((month) => [MONTH_OF_DATE.indexOf(month), MONTH_OF_DATE.lastIndexOf(month) + 1]);
const MIDDLES = SPANS.map(([start, end]) => (start + end - 1) / 2);

/** Each day's place in an annual cycle. */
export function cycleDates(firstDay: number, days: number): Uint16Array {
  const dates = new Uint16Array(days);
  let { year } = calendarDate(firstDay);
  for (let i = dayNumber(year, 1, 1) - firstDay; i < days; year++) {
    const leap = isRealDate(year, 2, 29);
    for (let date = 0; date < DATES && i < days; date++) {
      if (date === LEAP_DATE && !leap) continue;
      if (i >= 0) dates[i] = date;
      i++;
    }
  }
  return dates;
}

/** Straight lines between mid-months, with the corners moved until each month's average is the given one. */
export function smoothCycle(monthly: readonly number[]): Float64Array {
  let corners = monthly;
  // A month's average takes 3/4 from its own corner and 1/8 from each neighbor's, so a pass halves the error.
  for (let pass = 0; pass < 20; pass++)
    corners = corners.map(
      (corner, month, all) => monthly[month] + corner / 4 - (all[(month + 11) % 12] + all[(month + 1) % 12]) / 8,
    );
  const points: [number, number][] = MONTHS.map((month) => [MIDDLES[month], corners[month]]);
  points.unshift([MIDDLES[11] - DATES, corners[11]]);
  points.push([MIDDLES[0] + DATES, corners[0]]);
  return new Float64Array(DATES).map((_, date) => interpolate(points, date));
}

/** Slow components: the drifts over months that make one season differ from the next. */

const MEMORY_DAYS = 90;

/** The correlation of a slow component from one day to the next. */
export const SLOW_PERSISTENCE = Math.exp(-1 / MEMORY_DAYS);

/** A first-order autoregression whose every day is standard normal. */
export function slowSeries(days: number, random: Random): Float64Array {
  const series = fillNormal(new Float64Array(days), random);
  const renewal = Math.sqrt(1 - SLOW_PERSISTENCE * SLOW_PERSISTENCE);
  for (let i = 1; i < days; i++) series[i] = SLOW_PERSISTENCE * series[i - 1] + renewal * series[i];
  return series;
}
