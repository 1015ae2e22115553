/** What the forms make of the schema: names, order, and what is worth showing. */

import * as z from "zod";
import { isWithin, valueAt } from "../../scenario/paths.js";
import { strategySchema } from "../../scenario/schema.js";
import type { About } from "../../scenario/settings.js";
import { childOf, formFor, formsOf, unwrap } from "../../scenario/walk.js";
import { isIndex, type Keys } from "./edit.js";
import { boxText, typedValue, type Units, unitShown } from "./numbers.js";

export type Schema = z.core.$ZodType;

/** Shown even when they are not given. Any other setting waits behind "More". */
const COMMON = [
  "name seed replicates",
  "weather.years weather.climate weather.seasons",
  "crop.preset crop.planting crop.roots.maximum",
  "field.soil_model field.sectors field.lumped field.initial_depletion",
  "field.soils.*.texture field.soils.*.share field.soils.*.depth",
  "system.type system.radius system.flow system.rate system.sets system.uniformity.uc",
  "management.rule management.mad management.depth management.interval management.events management.et_share",
  "management.allocation yield.model yield.ky yield.maximum",
  "economics.crop_price economics.fixed_cost economics.water_price",
].flatMap((line) => line.split(" "));

export const patternOf = (keys: Keys) => keys.map((key) => (isIndex(key) ? "*" : key)).join(".");

export const isCommon = (keys: Keys): boolean => COMMON.some((path) => isWithin(path, patternOf(keys)));

const ABBREVIATIONS = /\b(?:awhc|cv|sd|et|mad)\b/g;
const capitalized = (text: string) => text.charAt(0).toUpperCase() + text.slice(1);

export function inWords(key: string): string {
  return capitalized(key.replaceAll("_", " ").replace(ABBREVIATIONS, (word) => word.toUpperCase()));
}

export function labelOf(keys: Keys, { label }: About): string {
  const [parent = "", key] = ["", ...keys].slice(-2);
  if (isIndex(key)) return `${isIndex(parent) ? "Value" : itemName(parent)} ${Number(key) + 1}`;
  return label ? (/^[a-z]{3}/.test(label) ? capitalized(label) : label) : inWords(key);
}

export const itemName = (list: string): string => (/[^s]s$/.test(list) ? inWords(list.slice(0, -1)) : "Item");

/** A description without the Markdown that it has for the manual. */
export const plain = (description = ""): string =>
  description.replace(/\[([^\]]*)\]\([^)]*\)/g, "$1").replaceAll("`", "");

const GIST_VALUES = 4;

/** A few of the values under a branch, to stand for it while it is closed. */
export function gistOf(schema: Schema, value: unknown, units: Units): string {
  const words = (parent: Schema | undefined, part: unknown): string[] => {
    if (!parent || part === undefined || typeof part === "boolean") return [];
    if (typeof part === "object")
      return Object.entries(part ?? {})
        .slice(0, GIST_VALUES)
        .flatMap(([key, child]) => words(childOf(parent, key), child));
    const { about } = unwrap(formFor(parent, part) ?? parent);
    const unit = unitShown(about, part, units);
    return [String(typedValue(about, boxText(about, part, unit), unit) ?? "")];
  };
  return words(schema, value).slice(0, GIST_VALUES).join(" · ");
}

interface Sweepable {
  keys: Keys;
  about: About;
}

/** The single values that a sweep can vary, in the lists that this scenario has too. */
export function sweepable(value: unknown, schema: Schema = strategySchema, keys: Keys = []): Sweepable[] {
  return formsOf(schema).flatMap((form) => {
    const under = (key: string, child: Schema) => sweepable(valueAt(value, [key]), child, [...keys, key]);
    if (form instanceof z.ZodObject)
      return Object.entries<Schema>(form.shape).flatMap(([key, child]) => under(key, child));
    if (form instanceof z.ZodArray)
      return Array.isArray(value) ? value.flatMap((_, at) => under(String(at), form.element)) : [];
    return [{ keys, about: unwrap(form).about }];
  });
}
