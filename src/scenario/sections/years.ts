import { InputError } from "../../base/problem.js";
import { isoDate, type Span } from "../../math/calendar.js";
import type { Crop } from "../../model/crop/crop.js";
import { develop } from "../../model/crop/span.js";
import { daysAfterPlanting, writtenDate } from "../../model/season-date.js";
import type { Weather } from "../../model/weather.js";
import { shortList } from "../../tables/text.js";
import { describeFilled } from "../../weather/fill.js";
import { ET_INPUTS, findGaps, usedVariables } from "../../weather/for-model.js";
import { calendarYears, spanOf } from "../../weather/gaps.js";
import { faultsIn } from "../../weather/prepare.js";
import type { Findings } from "../findings.js";
import { DEFAULT_SEASONS, type WeatherSettings } from "./weather.js";
import type { LoadedWeather } from "./weather-loading.js";

export const cropNeeds = ({ heat }: Crop) => (heat ? (["tmin_c", "tmax_c"] as const) : []);

const fromTo = (from: number, to: number) => Array.from({ length: Math.max(0, to - from + 1) }, (_, i) => from + i);

/** Throws for the gaps, given as messages, and for grave faults in the spans. Warns of the other faults. */
export function checkSound(loaded: LoadedWeather, spans: Span[], gaps: string[], found: Findings): void {
  const { errors, warnings } = faultsIn(loaded, spans);
  const problems = [...errors, ...gaps.map((message) => ({ file: loaded.record.source, message }))];
  if (problems.length > 0) throw new InputError(problems);
  for (const { message } of warnings) found.warn("weather.file", `may be faulty. ${message}`);
}

/** The planting years to simulate, each with complete weather. */
export function plantingYears(settings: WeatherSettings, loaded: LoadedWeather, crop: Crop, found: Findings): number[] {
  const planted = crop.planting.year;
  if (crop.heat && !(loaded.weather.minimumC && loaded.weather.maximumC)) {
    found.error(
      "crop.degree_days",
      "needs daily minimum and maximum temperature, which this weather lacks. Use crop.stages.",
    );
    return [];
  }
  if (settings.file === undefined) {
    if (planted !== undefined) found.error("crop.planting", "has a year, but generated weather has none. Write MM-DD.");
    return fromTo(1, settings.seasons ?? DEFAULT_SEASONS);
  }

  const asked = askedYears(settings.years, found) ?? (planted === undefined ? undefined : [planted]);
  if (planted !== undefined && asked?.some((year) => year !== planted)) {
    found.error("crop.planting", `is in ${planted}, but weather.years has other years. Write it as MM-DD.`);
  }
  if (planted !== undefined && settings.years === undefined) warnOfOneSeason(loaded, crop, planted, found);
  const years = asked ?? completeYears(loaded, crop, found);
  const spans = years.map((year) => develop(crop, loaded.weather, year));

  const { record, reference, etMethod, patches } = loaded;
  const gaps = spans
    .flatMap((span) => findGaps(loaded, span, cropNeeds(crop)))
    .map(({ cause, remedy }) => `${cause}. ${remedy}`);
  checkSound(loaded, spans, gaps, found);
  if (settings.fill) {
    const used = [...usedVariables(record, reference), ...(etMethod ? ET_INPUTS : [])];
    const counted = patches.filter(({ variable }) => used.includes(variable));
    found.warn("weather.fill", describeFilled(counted, spans, "in the seasons simulated"));
  }
  return years;
}

/** The planting years whose whole season lies within the record. */
function coveredYears({ record, weather }: LoadedWeather, crop: Crop): number[] {
  const held = spanOf(record);
  return calendarYears(record)
    .map(({ year }) => year)
    .filter((year) => {
      const { first, last } = develop(crop, weather, year);
      return first >= held.first && last <= held.last;
    });
}

function warnOfOneSeason(loaded: LoadedWeather, crop: Crop, planted: number, found: Findings): void {
  const harvest = crop.harvest && { ...crop.harvest, year: undefined };
  const covered = coveredYears(loaded, { ...crop, harvest });
  if (covered.length < 2 || !covered.includes(planted)) return;
  const yearly = writtenDate({ ...crop.planting, year: undefined });
  found.warn(
    "crop.planting",
    `has a year, so only ${planted} is run, of the ${covered.length} seasons in the weather file. Write ${yearly} to run them all, or set weather.years to ${planted}.`,
  );
}

const MOST_GAPS_SHOWN = 12;

/** If no season is complete, those that come nearest, so that the user hears what they lack. */
function completeYears(loaded: LoadedWeather, crop: Crop, found: Findings): number[] {
  const covered = coveredYears(loaded, crop);
  const gapsIn = (year: number) =>
    findGaps(loaded, develop(crop, loaded.weather, year), cropNeeds(crop)).map(({ cause }) => cause);
  const complete = covered.filter((year) => gapsIn(year).length === 0);
  if (complete.length === 0) return covered.length > 0 ? covered : [calendarYears(loaded.record)[0].year];
  const gapped = covered.filter((year) => !complete.includes(year));
  if (gapped.length > 0) {
    const gaps = gapped.flatMap(gapsIn);
    const more = gaps.length - MOST_GAPS_SHOWN;
    const list = [...gaps.slice(0, MOST_GAPS_SHOWN), ...(more > 0 ? [`and ${more} more`] : [])].join("; ");
    found.warn(
      "weather.file",
      `has gaps in the seasons of ${gapped.join(", ")}, which are left out: ${list}. weather.fill bridges short gaps, and catchcan weather inspect lists them all.`,
    );
  }
  return complete;
}

function askedYears(years: WeatherSettings["years"], found: Findings): number[] | undefined {
  if (years === undefined) return undefined;
  if (typeof years === "number") return [years];
  if (!Array.isArray(years)) {
    if (years.from > years.to)
      found.malformed("weather.years", `runs from ${years.from} back to ${years.to}. Swap them.`);
    return fromTo(years.from, years.to);
  }
  const twice = years.find((year, i) => years.indexOf(year) !== i);
  if (twice !== undefined) found.malformed("weather.years", `has ${twice} twice. List each year once.`);
  return years.toSorted((a, b) => a - b);
}

/** Each year's season, with a warning of those in which the crop does not get through its stages. */
export function seasonsIn(years: readonly number[], weather: Weather, crop: Crop, found: Findings) {
  const seasons = years.map((year) => develop(crop, weather, year));
  const { harvest } = crop;
  if (
    harvest &&
    seasons.some(({ first, last }) => last <= first || daysAfterPlanting(harvest, { first, last }) !== last - first)
  ) {
    const planted = isoDate(seasons[0].first);
    found.error(
      "crop.harvest",
      `${writtenDate(harvest)} is not within a year after each planting (the first is ${planted}). Write it as MM-DD.`,
    );
  }
  const short = years.filter((_, i) => !seasons[i].mature);
  if (crop.heat && short.length > 0) {
    const which = shortList(short, 10);
    found.warn(
      "crop.degree_days",
      `are not reached in ${short.length} of ${years.length} seasons (${which}). The column immature marks them; their yield counts water stress only.`,
    );
  }
  return seasons;
}
