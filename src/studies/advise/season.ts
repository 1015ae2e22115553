/** What advice, a plan and a review have in common. */

import { calendarDate, dayNumber, isoDate, type Span } from "../../math/calendar.js";
import { type Development, develop, LONGEST_SEASON_DAYS } from "../../model/crop/span.js";
import type { Weather } from "../../model/weather.js";
import { checkCropDates } from "../../scenario/sections/crop-dates.js";
import { checkDates } from "../../scenario/sections/management-dates.js";
import { type Until, waterWithin } from "./entries.js";
import type { ForecastDay } from "./forecast.js";
import type { Question } from "./inputs.js";
import type { AdviseResult } from "./result.js";
import type { Followed, FollowTask } from "./task.js";
import { listed } from "./weather.js";

export interface Outlook {
  /** Each run has its own weather. */
  runs: (Pick<FollowTask, "log" | "first" | "last" | "totals"> & Partial<FollowTask> & { weather: Weather })[];
  year: number;
  reduce(followed: Followed[]): Omit<AdviseResult, "manifest" | "job">;
}

const plantingIn = ({ setup: { crop } }: Question, year: number): number =>
  dayNumber(year, crop.planting.month, crop.planting.day);

/** The year of the last planting on or before a day. */
export function seasonOf(question: Question, day: number): number {
  const { year } = calendarDate(day);
  return question.setup.crop.planting.year ?? (plantingIn(question, year) <= day ? year : year - 1);
}

/** For placing dates before the season's end is known: a crop that goes by degree days is given all the time it may take. */
export function widestSeason(question: Question, year: number): Span {
  const { crop } = question.setup;
  const unknown = { ...question.loaded.weather, minimumC: undefined, maximumC: undefined };
  const { first, last } = develop(crop, unknown, year);
  return { first, last: Math.min(last, first + LONGEST_SEASON_DAYS - 1) };
}

/** The season on this weather, with the scenario's dates checked against it. */
export function checkedSeason(question: Question, weather: Weather, year: number): Development {
  const { setup, notes } = question;
  const season = develop(setup.crop, weather, year);
  const found = notes.findings();
  // Where heat sets the end, it is only a guess as yet.
  if (!setup.crop.heat) checkCropDates(setup.crop, [season], found);
  const events = setup.management.events.filter(({ date }) => date.year === undefined);
  checkDates({ ...setup.management, events }, [widestSeason(question, year)], found);
  if (setup.field.carryOver) found.unused("field.carry_over", "on advice, which starts from field.initial_depletion");
  return season;
}

export function fieldRain(question: Question, season: Span, until: Until) {
  const days = new Map<number, ForecastDay>();
  for (const { day, depthMm } of waterWithin(question, "rain", season, until))
    days.set(day, { rainMm: depthMm + (days.get(day)?.rainMm ?? 0) });
  return listed(days);
}

export const datesOf = ({ first, last }: Span, through = last): AdviseResult["season"] => ({
  first: isoDate(first),
  last: isoDate(last),
  through: isoDate(through),
});
