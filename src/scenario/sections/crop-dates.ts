/** Whether a crop's dates and curves fit each of its seasons. */

import { isoDate, type Span } from "../../math/calendar.js";
import type { Crop, DatedCurve } from "../../model/crop/crop.js";
import { curveIn, elapsed, stretchesOf } from "../../model/crop/curve.js";
import { stageOf } from "../../model/crop/equations.js";
import { type Development, LONGEST_SEASON_DAYS } from "../../model/crop/span.js";
import { daysAfterPlanting, type SeasonDate, writtenDate } from "../../model/season-date.js";
import type { Findings } from "../findings.js";

/** How far into a season a curve may start, or a dated one stop before its end, without a warning. */
const MOST_LEVEL_DAYS = 21;

const period = ({ first, last }: Span) => `${isoDate(first)} to ${isoDate(last)}`;

export function checkCropDates(crop: Crop, seasons: readonly Development[], found: Findings): void {
  const { curve, emergence } = crop;
  const key = crop.coefficient === "mean" ? "kc" : "kcb";
  /** Refuses a date that is not from `least` days after the crop's start up to the eve of the season's last day. */
  const within = (date: SeasonDate, path: string, least: number) => {
    const missed = seasons.find((season) => {
      const day = daysAfterPlanting(date, season);
      return day < season.emergence + least || day >= season.last - season.first;
    });
    if (missed) found.error(path, `${writtenDate(date)} is not inside the crop's growth (${period(missed)}). Move it.`);
    return !missed;
  };
  if (emergence && !within(emergence, "crop.emergence", 0)) return;
  if (curve.shape === "agrimet") within(curve.fullCover, `crop.${key}.agrimet.full_cover`, 1);
  if (crop.harvest) checkHarvest(crop, crop.harvest, seasons, found);
  if (curve.shape === "dated") checkPoints(curve, seasons, found);
  if (crop.cuts.length > 0) checkCuts(crop.cuts, seasons, found);
  if ([crop, ...crop.regrowth].some((cycle) => cycle.curve.shape === "polynomial"))
    checkValid(crop, key, seasons, found);
}

/** A harvest before full cover is most likely meant for the next year, and would pass for a whole crop. */
function checkHarvest({ stages }: Crop, harvest: SeasonDate, seasons: readonly Development[], found: Findings): void {
  const stageAtEnd = ({ age }: Development) => (stages && age.length > 0 ? stageOf(age[age.length - 1], stages) : 3);
  const early = seasons.find((season) => stageAtEnd(season) < 2);
  if (!early) return;
  found.warn(
    "crop.harvest",
    `${writtenDate(harvest)} ends the season after ${early.age.length} days, in the ${stageAtEnd(early) === 0 ? "initial" : "development"} stage, and yield counts water stress only. A yearly harvest is the first such date after planting, since a season lasts at most ${LONGEST_SEASON_DAYS} days. Move it, or shorten the stages.`,
  );
}

function checkPoints(curve: DatedCurve, seasons: readonly Span[], found: Findings): void {
  for (const season of seasons) {
    const points = curveIn(curve, season);
    if (points.length < 2) {
      found.error(
        "crop.curve",
        `has under two dates in the season of ${period(season)}. Add some, or write them as MM-DD.`,
      );
      return;
    }
    const afterDays = curve.steps ? 0 : season.last - season.first - points[points.length - 1][0];
    const levelDays = Math.max(points[0][0], afterDays);
    if (levelDays > MOST_LEVEL_DAYS) {
      found.warn(
        "crop.curve",
        `misses ${levelDays} days at one end of the season (${period(season)}), and is held level there.`,
      );
      return;
    }
  }
}

function checkCuts(cuts: readonly SeasonDate[], seasons: readonly Development[], found: Findings): void {
  cuts.forEach((cut, index) => {
    const path = `crop.cuts.${index}`;
    const inside = seasons.filter((season) => season.cuts.includes(daysAfterPlanting(cut, season)));
    const repeats = (season: Span) =>
      cuts.slice(0, index).some((other) => daysAfterPlanting(other, season) === daysAfterPlanting(cut, season));
    if (inside.some(repeats)) found.malformed(path, "repeats a date. List each cut once.");
    if (inside.length === 0 && seasons.length > 0)
      found.warn(
        path,
        `${writtenDate(cut)} has no effect, as it is in no season (the first is ${period(seasons[0])}).`,
      );
  });
  const uncut = seasons.find((season) => season.cuts.length === 0);
  if (uncut) found.warn("crop.cuts", `has no date in the season of ${period(uncut)}, which grows uncut.`);
}

function checkValid(crop: Crop, key: string, seasons: readonly Development[], found: Findings): void {
  for (const season of seasons) {
    for (const stretch of stretchesOf(crop, season)) {
      const { curve, indexes, start } = stretch;
      if (curve.shape !== "polynomial") continue;
      const ages = indexes.filter((day) => day >= start).map((day) => elapsed(stretch, season, day, !curve.inHeat));
      const early = ages.filter((age) => age < curve.from).length;
      const late = ages.filter((age) => age > curve.to).length;
      if (early <= MOST_LEVEL_DAYS && late === 0) continue;
      const later = crop.regrowth.findIndex((cycle) => cycle.curve === curve);
      found.warn(
        `crop${curve === crop.curve ? "" : `.regrowth.${later}`}.${key}.valid`,
        `misses ${early + late} days of the season (${period(season)}). The polynomial is held level there, not extrapolated.`,
      );
      return;
    }
  }
}
