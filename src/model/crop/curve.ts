import { calendarDate, dayNumber, type Span } from "../../math/calendar.js";
import { clamp, interpolate } from "../../math/numbers.js";
import { daysAfterPlanting } from "../season-date.js";
import type { Crop, Cycle, DatedCurve, Stages } from "./crop.js";
import { agrimetCoefficient, basalCoefficient, growthPercent, polynomial } from "./equations.js";
import type { Development } from "./span.js";

/** Points dated this far outside a season still shape its ends. Any further off are another season's. */
const CURVE_REACH_DAYS = 60;

/** A dated curve as (days after planting, value), for one season. */
export function curveIn({ points, steps }: DatedCurve, span: Span): [number, number][] {
  const { year } = calendarDate(span.first);
  return points
    .flatMap(({ date, value }): [number, number][] => {
      // A yearly step holds until the next, however long before the season it began.
      if (steps && date.year === undefined)
        return [year - 1, year, year + 1].map((each) => [dayNumber(each, date.month, date.day) - span.first, value]);
      const day = daysAfterPlanting(date, span);
      return day >= -CURVE_REACH_DAYS && day <= span.last - span.first + CURVE_REACH_DAYS ? [[day, value]] : [];
    })
    .sort((a, b) => a[0] - b[0]);
}

/** The days of a season that follow one curve, counted from planting. */
export interface Stretch extends Cycle {
  indexes: number[];
  /** The day on which its age is 0. */
  start: number;
}

export function stretchesOf(crop: Crop, { age, emergence, cuts }: Development): Stretch[] {
  const { regrowth } = crop;
  const firsts = [0, ...(regrowth.length > 0 ? cuts.map((cut) => cut + 1) : []).filter((day) => day < age.length)];
  return firsts.map((first, cycle) => {
    const { curve, stages } = cycle === 0 ? crop : regrowth[Math.min(cycle, regrowth.length) - 1];
    const indexes = age.slice(first, firsts[cycle + 1]).map((_, day) => first + day);
    return { curve, stages, indexes, start: cycle === 0 ? emergence : first };
  });
}

/** Days since a stretch's start on a day of the season, or else the age in the unit of the crop's stages. */
export function elapsed({ start }: Stretch, { age }: Development, index: number, inDays: boolean): number {
  return index <= start ? 0 : inDays ? index - start : age[index] - age[start];
}

/** The curve's value on each day of a stretch. */
export function valuesOf(stretch: Stretch, season: Development): number[] {
  const { curve, stages, indexes, start } = stretch;
  switch (curve.shape) {
    case "stages":
      return indexes.map((index) => basalCoefficient(elapsed(stretch, season, index, false), stages as Stages, curve));
    case "polynomial":
      return indexes.map((index) =>
        polynomial(curve.coefficients, clamp(elapsed(stretch, season, index, !curve.inHeat), curve.from, curve.to)),
      );
    case "agrimet": {
      const fullCover = daysAfterPlanting(curve.fullCover, season);
      const last = season.last - season.first;
      return indexes.map((index) => agrimetCoefficient(curve.values, growthPercent(index, start, fullCover, last)));
    }
    case "dated": {
      const points = curveIn(curve, season);
      return indexes.map((index) =>
        curve.steps ? (points.findLast(([day]) => day <= index) ?? points[0])[1] : interpolate(points, index),
      );
    }
  }
}

/**
 * Stages in days for a curve that comes with none, from its daily values. Our own rule: development runs from 10% to
 * 90% of the rise to the peak, and mid-season lasts while the curve is above that.
 */
export function stagesOfCurve(values: readonly number[]): Stages {
  const peak = Math.max(...values);
  const reaches = (share: number) => (value: number) => value >= peak - (1 - share) * (peak - values[0]);
  const initial = values.findIndex(reaches(0.1));
  const development = Math.max(1, values.findIndex(reaches(0.9)) - initial);
  const mid = Math.max(0, values.findLastIndex(reaches(0.9)) + 1 - initial - development);
  return { initial, development, mid, late: Math.max(1, values.length - initial - development - mid) };
}
