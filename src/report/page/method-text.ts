/** Fills a method's sentence with a study's own values. */

import { findUnit } from "../../base/units.js";
import { MONTH_NAMES } from "../../math/calendar.js";
import { isWithin, type Mapping, valueAt } from "../../scenario/paths.js";
import { readNumber } from "../../scenario/settings.js";
import { listed } from "../format.js";

/** The paths whose values the variants only bound, and those of which they have only examples. */
export interface Spans {
  ranged: readonly string[];
  byField: readonly string[];
}

const MOST_LISTED = 5;
const DATE = /^(?:(\d{4})-)?(\d\d?)-(\d\d?)$/;

function inWords(value: string): string {
  const [, year, month, day] = DATE.exec(value) ?? [];
  return month ? `${MONTH_NAMES[Number(month) - 1]} ${Number(day)}${year ? `, ${year}` : ""}` : value;
}

/** From least to greatest, whatever their units; undefined unless all are figures. */
function inOrder(values: readonly string[]): string[] | undefined {
  if (values.every((value) => DATE.test(value))) return [...values];
  const unit = values.map((value) => findUnit(value.replace(/^[-+\d.e]+\s*/, ""))).find(Boolean);
  const sizes = values.map((value) => readNumber(value, unit === "%" ? "" : unit));
  if (!sizes.every((size) => typeof size === "number")) return undefined;
  return [...values.keys()].sort((a, b) => sizes[a] - sizes[b]).map((i) => values[i]);
}

const isPlain = (value: unknown) => value !== undefined && typeof value !== "object";

function phrase(paths: readonly string[], variants: readonly Mapping[], spans: Spans): string | undefined {
  const given = variants.flatMap((variant) =>
    paths
      .map((path) => valueAt(variant, path))
      .filter(isPlain)
      .slice(0, 1),
  );
  const values = [...new Set(given.map(String))];
  if (values.length === 0) return undefined;
  const figures = inOrder(values);
  const isAmong = (some: readonly string[]) => paths.some((path) => some.some((parent) => isWithin(path, parent)));
  if (figures && isAmong(spans.byField)) return `each field's own ${DATE.test(figures[0]) ? "date" : "value"}`;
  const words = (figures ?? values).map(inWords);
  const isRange = figures && words.length > 1 && (words.length > MOST_LISTED || isAmong(spans.ranged));
  return isRange ? `${words[0]} to ${words[words.length - 1]}` : listed(words, "or");
}

/** `template` is written as Method.text describes. */
export function filledIn(template: string, variants: readonly Mapping[], spans: Spans): string {
  const holes = /\{([\w.|]+)\}/g;
  const of = (paths: string) => phrase(paths.split("|"), variants, spans);
  return template
    .replace(/\[([^\]]*)\]/g, (_, clause: string) =>
      [...clause.matchAll(holes)].every(([, paths]) => of(paths)) ? clause : "",
    )
    .replace(holes, (_, paths: string) => of(paths) ?? "the value under Inputs");
}
