import { calendarDate, dayNumber, isoDate, type Span } from "../math/calendar.js";
import type { WeatherRecord, WeatherVariable } from "./record.js";

export interface Gap extends Span {
  variables: WeatherVariable[];
}

export const spanOf = ({ firstDay, days }: WeatherRecord): Span => ({ first: firstDay, last: firstDay + days - 1 });

/** Each day's ISO date. */
export const datesOf = ({ firstDay, days }: WeatherRecord): string[] =>
  Array.from({ length: days }, (_, i) => isoDate(firstDay + i));

export const lengthOf = ({ first, last }: Span): number => last - first + 1;

export const overlaps = (a: Span, b: Span): boolean => a.first <= b.last && b.first <= a.last;

export const describePeriod = ({ first, last }: Span): string => `from ${isoDate(first)} to ${isoDate(last)}`;

export const describeDays = (span: Span): string =>
  span.first === span.last ? `on ${isoDate(span.first)}` : `${describePeriod(span)} (${lengthOf(span)} days)`;

/** Each run of days on which `holds` is true of the day's index in the record. */
export function runsOf(record: WeatherRecord, holds: (index: number) => boolean, within = spanOf(record)): Span[] {
  const { first, last } = spanOf(record);
  const runs: Span[] = [];
  for (let day = Math.max(first, within.first); day <= Math.min(last, within.last); day++) {
    if (!holds(day - first)) continue;
    const run = runs.at(-1);
    if (run?.last === day - 1) run.last = day;
    else runs.push({ first: day, last: day });
  }
  return runs;
}

/** In order of date. Variables that lack the same days share a gap. */
export function gapsOf(record: WeatherRecord, variables: readonly WeatherVariable[], within?: Span): Gap[] {
  const gaps = new Map<string, Gap>();
  for (const variable of variables) {
    const series = record.values[variable];
    if (!series) continue;
    for (const run of runsOf(record, (index) => Number.isNaN(series[index]), within)) {
      const key = `${run.first} ${run.last}`;
      gaps.set(key, { ...run, variables: [...(gaps.get(key)?.variables ?? []), variable] });
    }
  }
  return [...gaps.values()].sort((a, b) => a.first - b.first);
}

export const describeGap = (gap: Gap): string =>
  `${gap.variables.join(", ")} ${gap.variables.length === 1 ? "is" : "are"} missing ${describeDays(gap)}`;

/** The part of each calendar year that the record covers. */
export function calendarYears(record: WeatherRecord): (Span & { year: number })[] {
  const { first, last } = spanOf(record);
  const from = calendarDate(first).year;
  return Array.from({ length: calendarDate(last).year - from + 1 }, (_, i) => ({
    year: from + i,
    first: Math.max(first, dayNumber(from + i, 1, 1)),
    last: Math.min(last, dayNumber(from + i, 12, 31)),
  }));
}

/** The values that one of the record's series has within a span, without its gaps. */
export function valuesIn({ firstDay }: WeatherRecord, series: Float64Array, { first, last }: Span): Float64Array {
  return series.subarray(first - firstDay, last - firstDay + 1).filter((value) => !Number.isNaN(value));
}
