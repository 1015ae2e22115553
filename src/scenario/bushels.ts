/** A bushel is a weight that depends on the crop, so it is not in the table of units. */

import { convert, findUnit, unitsLike } from "../base/units.js";
import { valueAt } from "./paths.js";
import { readNumber } from "./settings.js";

/** The customary US weights, in pounds, by crop preset. */
const BUSHEL_POUNDS = new Map([
  ["spring-wheat", 60],
  ["winter-wheat", 60],
  ["corn", 56],
  ["soybean", 60],
  ["dry-bean", 60],
  ["potato", 60],
]);

/** In kg: the `bushel` of an economics section as the user wrote it, or else that of the crop's preset. */
export function bushelWeight(preset: unknown, economics?: unknown): number | undefined {
  const given = readNumber(valueAt(economics, "bushel"), "kg");
  if (typeof given === "number" && given > 0) return given;
  const pounds = BUSHEL_POUNDS.get(String(preset));
  return pounds && convert(pounds, "lb", "kg");
}

/** Bushels on a hectare, if a yield is written in bushels. */
export function bushelsPerHectare(value: unknown): number | undefined {
  const [, count, per = ""] = /^\s*(\d+\.?\d*|\.\d+)\s*(?:bu|bushels?)\s*(?:\/|per\s)(.+)$/i.exec(String(value)) ?? [];
  const area = findUnit(per);
  if (typeof value !== "string" || !area || !unitsLike("ha").includes(area)) return undefined;
  return Number(count) / convert(1, area, "ha");
}
