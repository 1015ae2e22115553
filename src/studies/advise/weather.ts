/** The weather that a season in progress is run on: what has been measured, and then what may come. */

import { mean } from "simple-statistics";
import { InputError } from "../../base/problem.js";
import { calendarDate, dayNumber, dayOfYear, isoDate, type Span } from "../../math/calendar.js";
import { LONGEST_SEASON_DAYS } from "../../model/crop/span.js";
import type { Weather } from "../../model/weather.js";
import { checkSound, cropNeeds } from "../../scenario/sections/years.js";
import { describeFilled } from "../../weather/fill.js";
import { findGaps } from "../../weather/for-model.js";
import { describeDays, describePeriod, spanOf } from "../../weather/gaps.js";
import { faultsIn } from "../../weather/prepare.js";
import { type SeasonalCurve, seasonalEt } from "../../weather/seasonal-curve.js";
import { type ForecastDay, SERIES, type Series } from "./forecast.js";
import type { Question } from "./inputs.js";

/** The days behind the mean that stands in for a forecast (Azhar 2001), and the most that it may bridge. */
const RECENT_DAYS = 14;
const MOST_OTHER_YEARS = 30;

/** NaN for what it does not know. */
type Source = (name: Series, day: number) => number;

const daysOf = ({ first, last }: Span) => Array.from({ length: Math.max(0, last - first + 1) }, (_, i) => first + i);
const meanOr = (values: number[], otherwise = Number.NaN) => (values.length > 0 ? mean(values) : otherwise);

export const measuredBefore =
  (weather: Weather, today: number): Source =>
  (name, day) =>
    (day < today ? weather[name]?.[day - weather.firstDay] : undefined) ?? Number.NaN;

export const listed =
  (days: ReadonlyMap<number, ForecastDay>): Source =>
  (name, day) =>
    days.get(day)?.[name] ?? Number.NaN;

const seriesOf = ({ setup }: Question) => SERIES.filter((name) => setup.crop.heat || !name.endsWith("C"));

/** The longest season from a planting, with each value from the first source that has it. */
export function composite(question: Question, firstDay: number, sources: readonly Source[]): Weather {
  const series = (name: Series) =>
    Float64Array.from({ length: LONGEST_SEASON_DAYS }, (_, i) => {
      let value = Number.NaN;
      for (let s = 0; s < sources.length && Number.isNaN(value); s++) value = sources[s](name, firstDay + i);
      return value;
    });
  const columns = Object.fromEntries(seriesOf(question).map((name) => [name, series(name)]));
  return { ...(columns as Record<Series, Float64Array>), firstDay, reference: question.loaded.reference };
}

const isWhole = (question: Question, source: Source, day: number) =>
  seriesOf(question).every((name) => !Number.isNaN(source(name, day)));

/** The last day before today with every series, or else the day before the record. */
export function lastMeasured(question: Question, today: number): number {
  const held = spanOf(question.loaded.record);
  const measured = measuredBefore(question.loaded.weather, today);
  let day = Math.min(today - 1, held.last);
  while (day >= held.first && !isWhole(question, measured, day)) day--;
  return day;
}

/** The means of the days up to `last`, and no rain. */
export function recentMeans({ loaded, settings }: Question, last: number): Source {
  const measured = measuredBefore(loaded.weather, last + 1);
  const days = daysOf({ first: last - RECENT_DAYS + 1, last });
  const meanOf = (name: Series) => meanOr(days.map((day) => measured(name, day)).filter(Number.isFinite));
  const means = Object.fromEntries(SERIES.map((name) => [name, meanOf(name)]));
  return (name) => (name === "rainMm" ? 0 : means[name] * (name === "referenceEtMm" ? settings.et_scale : 1));
}

/** Refuses gaps and grave faults in the measured part of a season. The field's gauge covers for the station's. */
export function checkMeasured({ loaded, setup, notes }: Question, span: Span, gauge: Source): void {
  if (span.last < span.first) return;
  const { record, patches } = loaded;
  const rain_mm = record.values.rain_mm?.map((mm, i) => (Number.isNaN(mm) ? gauge("rainMm", record.firstDay + i) : mm));
  const mended = { ...loaded, record: { ...record, values: { ...record.values, rain_mm } } };
  const remedy = "Advice needs every day since planting: add them from a nearby station, or see weather.fill.";
  const gaps = findGaps(mended, span, cropNeeds(setup.crop)).map(({ cause }) => `${cause}. ${remedy}`);
  checkSound(loaded, [span], gaps, notes.findings());
  const filled = patches.filter(({ first, last }) => first <= span.last && last >= span.first);
  if (filled.length > 0) notes.findings().warn("weather.fill", describeFilled(filled, [span], "in this season"));
}

/** Weather that stops a little before yesterday is bridged, with a warning. */
export function checkRecent({ loaded, notes, plan }: Question, last: number, today: number): void {
  const held = spanOf(loaded.record);
  const missing = { first: last + 1, last: today - 1 };
  const file = loaded.record.source;
  if (last < held.first || today - missing.first > RECENT_DAYS) {
    if (plan.strategies[0].sections.weather.settings.file === undefined)
      throw new InputError({ message: "The weather is generated. Give this season's in weather.file, or use --plan." });
    const cause = last < held.first ? `runs ${describePeriod(held)}` : `stops on ${isoDate(last)}`;
    const message = `The weather ${cause}, and advice for ${isoDate(today)} needs it up to the day before. Bring it up to date, or give another day with --today.`;
    throw new InputError({ file, message });
  }
  if (missing.first < today) {
    const message = `The weather stops on ${isoDate(last)}. What it lacks ${describeDays(missing)} is taken from any forecast and field rain, or else as the mean of its last ${RECENT_DAYS} days with no rain. Bring it up to date.`;
    notes.caution({ file, message });
  }
}

/** The same dates in the latest earlier years that have them whole and sound. */
export function otherYears(question: Question, { first: today, last }: Span): { year: number; source: Source }[] {
  const { loaded } = question;
  const measured = measuredBefore(loaded.weather, today);
  const { year: thisYear, month, day } = calendarDate(today);
  const years = daysOf({ first: calendarDate(loaded.record.firstDay).year, last: thisYear - 1 }).flatMap((year) => {
    const shift = dayNumber(year, month, day) - today;
    const span = { first: today + shift, last: last + shift };
    const sound = faultsIn(loaded, [span]).errors.length === 0;
    const source: Source = (name, date) => (date < today ? Number.NaN : measured(name, date + shift));
    return sound && daysOf(span).every((date) => isWhole(question, measured, date)) ? [{ year, source }] : [];
  });
  return years.slice(-MOST_OTHER_YEARS);
}

/** ET on its curve and no rain. The rest is the record's mean for the day of the year, or failing that for all days. */
export function longTerm({ loaded: { weather } }: Question, curve: SeasonalCurve): Source {
  const usual = (name: Series) => {
    const byDay = Array.from({ length: 367 }, (): number[] => []);
    weather[name]?.forEach((value, i) => {
      if (!Number.isNaN(value)) byDay[dayOfYear(weather.firstDay + i)].push(value);
    });
    const overall = meanOr(byDay.flat());
    return byDay.map((values) => meanOr(values, overall));
  };
  const means: Partial<Record<Series, number[]>> = {};
  return (name, day) => {
    if (name === "rainMm") return 0;
    if (name === "referenceEtMm") return seasonalEt(curve, day);
    means[name] ??= usual(name);
    return means[name][dayOfYear(day)];
  };
}
