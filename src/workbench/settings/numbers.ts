/** Between a setting as it is written and what its box and slider show. */

import { convert, findUnit, unitsLike } from "../../base/units.js";
import { tidy } from "../../math/numbers.js";
import { displayUnit } from "../../report/format.js";
import { type About, readNumber } from "../../scenario/settings.js";

export type Units = "metric" | "us";

/** Units that settings have and results do not. */
const US_SETTING_UNITS: Record<string, string> = { C: "F", Cd: "Fd", kg: "lb", "g/m2": "lb/acre" };
const CUSTOMARY = /^(?:in|ft|mi|gpm|cfs|psi|acre|lb|cwt|ton|Fd?)\b/;
const PLAIN_NUMBER = /^[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?$/i;

/** The unit beside a box: the one that the value is written in, unless that is of the other system. */
export function unitShown({ unit: stored = "" }: About, value: unknown, units: Units): string {
  const usual = (system: Units) => (system === "us" && US_SETTING_UNITS[stored]) || displayUnit(stored, system);
  const own = findUnit(String(value).replace(/^[-+\d.\s]+/, ""));
  if (!own || !unitsLike(stored).includes(own)) return usual(units);
  return usual("us") === usual("metric") || CUSTOMARY.test(own) === (units === "us") ? own : usual(units);
}

const fromStored = (value: number, stored: string, unit: string) =>
  stored === "fraction" ? tidy(100 * value) : convert(value, stored, unit);

/** What a box holds. A value that is not a number of its kind stands as it was written. */
export function boxText({ unit: stored }: About, value: unknown, unit: string): string {
  if (value === undefined || value === null) return "";
  const number = stored === undefined ? undefined : readNumber(value, stored);
  if (stored === undefined || typeof number !== "number")
    return typeof value === "object" ? JSON.stringify(value) : String(value);
  const shown = fromStored(number, stored, unit);
  const asWritten = Number.parseFloat(String(value));
  if (Math.abs(shown - asWritten) <= 1e-9 * Math.abs(shown)) return String(asWritten);
  return String(stored === "fraction" ? shown : Number(shown.toPrecision(4)));
}

/** What typing means. A bare number is in the unit beside the box, and anything else is left to the scenario's check. */
export function typedValue(about: About, typed: string, unit: string): unknown {
  const text = typed.trim();
  if (text === "") return null;
  if (about.unit === undefined || !PLAIN_NUMBER.test(text)) return text;
  return unit === "" ? Number(text) : `${Number(text)}${unit === "%" ? "" : " "}${unit}`;
}

export interface Track {
  min: number;
  max: number;
  step: number;
}

const decade = (size: number) => Number(`1e${Math.floor(Math.log10(size))}`);

/** A slider's track, in the unit shown. Limits are far wider than anyone explores, so it spans a few times the value. */
export function trackFor({ limits, unit: stored = "", kind }: About, value: number, unit: string): Track | undefined {
  // Whole numbers without a unit are names and counts: years, seeds, sectors.
  if (!limits || (kind === "whole" && stored === "")) return undefined;
  const [least, most] = limits.map((limit) => fromStored(limit, stored, unit));
  const narrow = kind === "fraction" || most - least <= 5;
  if (!narrow && !Number.isFinite(value)) return undefined;
  const reach = narrow ? Number.POSITIVE_INFINITY : 3 * Math.abs(value) || (most - least) / 20;
  const [low, high] = [Math.max(least, value < 0 || narrow ? -reach : 0), Math.min(most, reach)];
  if (!(high > low)) return undefined;
  const step = Math.max(decade((high - low) / 25), kind === "whole" ? 1 : 0);
  return { min: tidy(Math.ceil(tidy(low / step)) * step), max: tidy(Math.floor(tidy(high / step)) * step), step };
}
