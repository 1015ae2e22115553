import { dayNumber, type Span } from "../../math/calendar.js";
import { daysAfterPlanting } from "../season-date.js";
import type { Weather } from "../weather.js";
import type { Crop, Stages } from "./crop.js";
import { degreeDays } from "./equations.js";

export const LONGEST_SEASON_DAYS = 366;

/** So that a sum converted from °F reaches maturity on the day that it does by hand. */
const ROUNDING = 1e-6;

export const totalOf = ({ initial, development, mid, late }: Stages): number => initial + development + mid + late;

/** The age at which the crop is through its stages, or else its polynomial. */
function maturityOf({ stages, curve }: Crop): number {
  if (stages) return totalOf(stages);
  return curve.shape !== "polynomial" ? 0 : curve.inHeat ? curve.to : Math.floor(curve.to) + 1;
}

/** About how many days a season has, for sharing out work. */
export const usualDays = (crop: Crop): number =>
  crop.heat?.longestDays ?? (maturityOf(crop) || LONGEST_SEASON_DAYS / 2);

export interface Development extends Span {
  /** The crop's age at the start of each day, in the unit of its stages. */
  age: number[];
  /** Days from planting to the start of aging, and to each cut of this season. */
  emergence: number;
  cuts: number[];
  /** False if the season ended before the stages did. */
  mature: boolean;
}

/** Days from planting to the start of aging. */
function emergenceOf({ emergence }: Crop, first: number): number {
  // Half a year's span, so that a yearly date just before planting is not taken for next year's.
  return emergence ? Math.max(0, daysAfterPlanting(emergence, { first, last: first + 180 })) : 0;
}

/** The most that the season of a planting year can last, whatever its weather. */
export function longestSeason(crop: Crop, year: number): Span {
  const { planting, harvest, heat } = crop;
  const first = dayNumber(year, planting.month, planting.day);
  const days = harvest
    ? daysAfterPlanting({ ...harvest, year: undefined }, { first, last: first + LONGEST_SEASON_DAYS }) + 1
    : (heat?.longestDays ?? emergenceOf(crop, first) + maturityOf(crop));
  return { first, last: first + Math.min(days, LONGEST_SEASON_DAYS) - 1 };
}

/**
 * How a crop ages through the season of a planting year. A day with no temperature counts as the day before. Such a
 * season is never simulated, but its span then shows which gaps matter.
 */
export function develop(crop: Crop, weather: Weather, year: number): Development {
  const { planting, harvest, heat } = crop;
  const first = dayNumber(year, planting.month, planting.day);
  const longest = { first, last: first + LONGEST_SEASON_DAYS };
  const mostDays = harvest ? daysAfterPlanting(harvest, longest) + 1 : (heat?.longestDays ?? LONGEST_SEASON_DAYS);
  const emergence = emergenceOf(crop, first);
  const maturity = maturityOf(crop) - ROUNDING;
  const age: number[] = [];
  let sum = 0;
  let step = heat ? 0 : 1;
  while (age.length < Math.min(mostDays, LONGEST_SEASON_DAYS) && (harvest || sum < maturity)) {
    const row = first + age.length - weather.firstDay;
    age.push(sum);
    const today =
      heat && degreeDays(weather.minimumC?.[row] ?? Number.NaN, weather.maximumC?.[row] ?? Number.NaN, heat);
    if (today !== undefined && !Number.isNaN(today)) step = today;
    if (age.length > emergence) sum += step;
  }
  const span = { first, last: first + age.length - 1 };
  const cuts = crop.cuts
    .map((cut) => daysAfterPlanting(cut, span))
    .filter((day) => day >= emergence && day < age.length)
    .sort((a, b) => a - b);
  return { ...span, age, emergence, cuts, mature: sum >= maturity };
}
