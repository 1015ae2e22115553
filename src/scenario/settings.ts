/** The kinds of value that a scenario holds, as zod schemas that explain what they refuse. */

import * as z from "zod";
import { convert, findUnit, unitsLike } from "../base/units.js";
import { isRealDate } from "../math/calendar.js";
import { tidy } from "../math/numbers.js";
import type { SeasonDate } from "../model/season-date.js";
import { nearest, shown } from "./wording.js";

export interface About {
  description?: string;
  /** For charts and tables, when the setting is swept. */
  label?: string;
  kind?: "quantity" | "fraction" | "number" | "whole" | "date" | "choice" | "flag" | "text";
  /** The unit in which it is stored. */
  unit?: string;
  /** The least and the most, in the stored unit. */
  limits?: readonly [number, number];
  /** What to write, in words. */
  expects?: string;
  choices?: readonly string[];
}

export const ABOUT = z.registry<About>();

export function about<Schema extends z.ZodType>(schema: Schema, description: string, label?: string): Schema {
  const copy = schema.clone();
  ABOUT.add(copy as z.ZodType, { ...ABOUT.get(schema), description, ...(label && { label }) });
  return copy;
}

/** A value that cannot be used, and why. */
export class Refusal {
  constructor(readonly message: string) {}
}

export const MISSING = "is missing.";

export function setting<Value>(facts: About, read: (value: unknown) => Value | Refusal) {
  const schema = z.unknown().transform((value, context) => {
    const result = value === undefined ? new Refusal(`${MISSING} Give ${facts.expects}.`) : read(value);
    if (!(result instanceof Refusal)) return result;
    context.addIssue({ code: "custom", message: result.message });
    return z.NEVER;
  });
  ABOUT.add(schema, facts);
  return schema;
}

const NUMBER_AND_UNIT = /^([-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)\s*(.*)$/i;

function split(value: unknown): { number: number; unit: string } | undefined {
  if (typeof value === "number") return Number.isFinite(value) ? { number: value, unit: "" } : undefined;
  const parts = typeof value === "string" ? NUMBER_AND_UNIT.exec(value.trim()) : null;
  return parts && Number.isFinite(Number(parts[1])) ? { number: Number(parts[1]), unit: parts[2] } : undefined;
}

/** A number in a stored unit, as a user would write it. */
export function written(value: number, unit = ""): string | number {
  return unit === "fraction" ? `${tidy(100 * value)}%` : unit ? `${value} ${unit}` : value;
}

/** A user's number in a stored unit, whatever its size. */
export function readNumber(value: unknown, unit = ""): number | Refusal {
  const given = split(value);
  if (!given)
    return new Refusal(
      `${shown(value)} is not a number. Write one such as ${written(unit === "fraction" ? 0.5 : 2, unit)}.`,
    );
  if (/^,\d/.test(given.unit))
    return new Refusal(`${shown(value)} has a comma. Use a decimal point, and no thousands separator.`);
  if (unit === "" || unit === "fraction") {
    if (given.unit === "%") return tidy(given.number / 100);
    return given.unit
      ? new Refusal(`${shown(value)} takes no unit. Write a plain number or a percentage.`)
      : given.number;
  }
  const units = unitsLike(unit);
  if (given.unit === "") {
    if (given.number === 0) return 0;
    return new Refusal(`${shown(value)} has no unit. Add one, as in ${given.number} ${unit}: ${units.join(", ")}.`);
  }
  const from = findUnit(given.unit);
  if (from && units.includes(from)) return convert(given.number, from, unit);
  return new Refusal(`${shown(value)} is not in a unit that fits here. Use ${units.join(", ")}.`);
}

function numeric(kind: About["kind"], unit: string, min: number, max: number) {
  const noun = kind === "whole" && !unit ? "a whole number " : kind === "number" ? "a number " : "";
  const expects =
    min === max ? `${written(min, unit)}` : `${noun}${noun && "from "}${written(min, unit)} to ${written(max, unit)}`;
  return setting({ kind, unit, limits: [min, max], expects }, (value) => {
    const number = readNumber(value, unit);
    if (number instanceof Refusal) return number;
    if (kind === "fraction" && number > max && number <= 100 * max && !String(value).includes("%")) {
      return new Refusal(`${shown(value)} is too large for a fraction. Write ${number}% or ${tidy(number / 100)}.`);
    }
    if (number < min || number > max) return new Refusal(`${shown(value)} is out of range. Give ${expects}.`);
    if (kind === "whole" && !Number.isInteger(number)) return new Refusal(`${shown(value)} is not whole. Round it.`);
    return number;
  });
}

export const quantity = (unit: string, min: number, max: number) => numeric("quantity", unit, min, max);
export const fraction = (min = 0, max = 1) => numeric("fraction", "fraction", min, max);
export const number = (min: number, max: number) => numeric("number", "", min, max);
export const whole = (min: number, max: number, unit = "") => numeric("whole", unit, min, max);

export function choice<const Choice extends string>(choices: readonly Choice[]) {
  const expects = `one of ${choices.join(", ")}`;
  return setting({ kind: "choice", choices, expects }, (value) => {
    const match = choices.find((name) => name === value);
    if (match !== undefined) return match;
    const guess = nearest(String(value), choices);
    return new Refusal(`${shown(value)} is not known. ${guess ? `Did you mean ${guess}? ` : ""}Give ${expects}.`);
  });
}

export const flag = setting({ kind: "flag", expects: "true or false" }, (value) =>
  typeof value === "boolean" ? value : new Refusal(`${shown(value)} is neither true nor false. Give one of those.`),
);

export const text = (expects = "text") =>
  setting({ kind: "text", expects }, (value) =>
    (typeof value === "string" && value !== "") || typeof value === "number"
      ? String(value)
      : new Refusal(`${shown(value)} cannot be used. Give ${expects}.`),
  );

export const date = setting({ kind: "date", expects: "a date, MM-DD or YYYY-MM-DD" }, (value): SeasonDate | Refusal => {
  const parts = typeof value === "string" ? /^(?:(\d{4})-)?(\d\d?)-(\d\d?)$/.exec(value.trim()) : null;
  const [year, month, day] = parts?.slice(1).map((part) => (part === undefined ? undefined : Number(part))) ?? [];
  // A yearly date must exist in a common year.
  if (month !== undefined && day !== undefined && isRealDate(year ?? 2001, month, day)) return { year, month, day };
  return new Refusal(`${shown(value)} is not a date we can use. Write month then day, as in 04-15 or 2004-04-15.`);
});

/** One value, or a mean with an `sd` or a `cv`. */
export function spread(mean: z.ZodType<number>, sd: z.ZodType<number>, label: string) {
  return z.union([
    about(mean, "The same everywhere", label),
    z.strictObject({
      mean: about(mean, "Mean", `Mean ${label}`),
      sd: about(sd, "Standard deviation, in the mean's own terms", `SD of ${label}`).optional(),
      cv: about(fraction(), "Standard deviation as a share of the mean", `CV of ${label}`).optional(),
    }),
  ]);
}

export const range = (value: z.ZodType<number>) =>
  z.strictObject({ min: about(value, "Shortest"), max: about(value, "Longest") });

export const byPath = (description: string) =>
  z.record(z.string(), z.unknown()).register(ABOUT, { description, expects: "settings by their dotted paths" });
