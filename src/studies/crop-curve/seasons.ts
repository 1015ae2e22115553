/** The weather between two readings, and the crop's age on those days. */

import { InputError } from "../../base/problem.js";
import { calendarDate, dayNumber } from "../../math/calendar.js";
import { total } from "../../math/numbers.js";
import { degreeDays } from "../../model/crop/equations.js";
import type { SeasonDate } from "../../model/season-date.js";
import { ET_VARIABLE } from "../../weather/for-model.js";
import type { Prepared } from "../../weather/prepare.js";
import type { WeatherVariable } from "../../weather/record.js";
import type { CurveSettings } from "./settings.js";

/** Days `first` to `last`. Sites read on the same dates share one. Sums are NaN where the weather has a gap. */
export interface Window {
  first: number;
  last: number;
  /** Day 0 of the season of the last day. */
  start: number;
  /** For each day: days or degree days since the start, and reference ET. */
  ages: number[];
  dailyMm: number[];
  referenceEtMm: number;
  rainMm: number;
  /** The mean of the ages, weighted by reference ET. */
  age: number;
}

const inYear = (year: number, { month, day }: SeasonDate) => dayNumber(year, month, day);

export class Seasons {
  private readonly windows = new Map<string, Window>();
  private readonly heatSums = new Map<number, number[]>();

  constructor(
    private readonly weather: Pick<Prepared, "record" | "reference">,
    private readonly settings: CurveSettings,
  ) {
    const { values, source } = weather.record;
    if (settings.degree_days && !(values.tmin_c && values.tmax_c))
      throw new InputError({ file: source, message: "Degree days need temperatures. Add tmin_c and tmax_c." });
  }

  private on(variable: WeatherVariable, day: number): number {
    const { values, firstDay } = this.weather.record;
    return values[variable]?.[day - firstDay] ?? Number.NaN;
  }

  referenceEtMm(day: number): number {
    return this.on(ET_VARIABLE[this.weather.reference], day);
  }

  /** Day 0 of the season that holds a day. */
  startOf(day: number): number {
    const { start } = this.settings;
    if (start.year !== undefined) return inYear(start.year, start);
    const { year } = calendarDate(day);
    return inYear(inYear(year, start) <= day ? year : year - 1, start);
  }

  endOf(start: number): number {
    const { end } = this.settings;
    if (!end) return Number.POSITIVE_INFINITY;
    const { year } = calendarDate(start);
    return inYear(end.year ?? (inYear(year, end) >= start ? year : year + 1), end);
  }

  /** As in a scenario: 0 on the day of the start, and then the days or the heat that have gone before. */
  age(start: number, day: number): number {
    const { degree_days: given } = this.settings;
    if (!given) return day - start;
    const heat = { method: "clamped", baseC: given.base, cutoffC: given.cutoff, longestDays: 0 } as const;
    const sums = this.heatSums.get(start) ?? [0];
    this.heatSums.set(start, sums);
    for (let past = start + sums.length - 1; past < day; past++)
      sums.push(sums[past - start] + degreeDays(this.on("tmin_c", past), this.on("tmax_c", past), heat));
    return sums[day - start] ?? Number.NaN;
  }

  window(first: number, last: number): Window {
    const key = `${first} ${last}`;
    const known = this.windows.get(key);
    if (known) return known;
    const start = this.startOf(last);
    const days = Array.from({ length: last - first + 1 }, (_, i) => first + i);
    const ages = days.map((day) => this.age(start, day));
    const dailyMm = days.map((day) => this.referenceEtMm(day));
    const referenceEtMm = total(dailyMm);
    const rainMm = days.reduce((sum, day) => sum + this.on("rain_mm", day), 0);
    const age = ages.reduce((sum, age, i) => sum + age * dailyMm[i], 0) / referenceEtMm;
    const window = { first, last, start, ages, dailyMm, referenceEtMm, rainMm, age };
    this.windows.set(key, window);
    return window;
  }
}
