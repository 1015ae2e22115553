import * as z from "zod";
import type { ProblemCode } from "../base/problem.js";
import { tidy } from "../math/numbers.js";
import { isMapping, isWithin, rivalsOf, valueAt } from "./paths.js";
import { MISSING } from "./settings.js";
import { childOf, formFor, formsOf, keysOf, unwrap } from "./walk.js";
import { shown, unknownKey } from "./wording.js";

/** Where a section reports what it finds. Paths are dotted, from the top of the scenario. */
export interface Findings {
  /** A value that could never be right. */
  malformed(path: string, message: string): void;
  /** A value that does not fit the others, or with the code `missing` is not there. */
  error(path: string, message: string, code?: ProblemCode): void;
  warn(path: string, message: string): void;
  /** `because` completes "... has no effect". */
  unused(path: string, because: string): void;
}

/** Findings that are kept, for work that is done once on behalf of several callers: each of them must hear. */
export function recordedFindings(): { found: Findings; tell(to: Findings): void } {
  const said: [keyof Findings, ...Parameters<Findings["error"]>][] = [];
  const keep =
    (kind: keyof Findings): Findings["error"] =>
    (...finding) =>
      void said.push([kind, ...finding]);
  return {
    found: { malformed: keep("malformed"), error: keep("error"), warn: keep("warn"), unused: keep("unused") },
    tell(to) {
      for (const [kind, path, message, code] of said) to[kind](path, message, code);
    },
  };
}

type Schema = z.core.$ZodType;

/** Parses a value that stands at `path`, reporting every fault in it. */
export function parse<Value>(
  schema: z.ZodType<Value>,
  value: unknown,
  path: string,
  found: Findings,
): Value | undefined {
  const result = schema.safeParse(value);
  if (result.success) return hasRivals(value, path, found) ? undefined : result.data;
  report(result.error.issues, schema, value, path, found);
  return undefined;
}

const PRESET_KEYS = ["preset", "texture"];

const join = (path: string, ...keys: PropertyKey[]) => [path, ...keys].filter((key) => key !== "").join(".");

function report(
  issues: readonly z.core.$ZodIssue[],
  root: Schema,
  given: unknown,
  base: string,
  found: Findings,
): void {
  // What a misspelled preset would have filled is not worth listing as missing.
  const unfilled = issues
    .filter(({ path }) => PRESET_KEYS.includes(String(path.at(-1))) && valueAt(given, path) !== undefined)
    .map(({ path }) => join(base, ...path.slice(0, -1)));
  for (const issue of issues) {
    const schema = issue.path.reduce<Schema>((parent, key) => childOf(parent, String(key)) ?? parent, root);
    const value = valueAt(given, issue.path);
    const path = join(base, ...issue.path);
    const form = formFor(schema, value);
    if (value === undefined && unfilled.some((parent) => isWithin(path, parent))) continue;
    if (value === undefined) found.error(path, `${MISSING} Give ${expected(schema)}.`, "missing");
    else if (issue.code === "unrecognized_keys") {
      for (const key of issue.keys) found.malformed(join(path, key), unknownKey(key, keysOf(schema)));
    } else if (issue.code === "invalid_union" && form) {
      report(issue.errors[formsOf(schema).indexOf(form)], form, value, path, found);
    } else if (issue.code === "invalid_type" || issue.code === "invalid_union") {
      found.malformed(path, `${shown(value)} cannot be used. Give ${expected(schema)}.`);
    } else found.malformed(path, issue.message);
  }
}

/** What a setting takes, in words. */
export function expected(schema: Schema): string {
  const inWords = (form: Schema) =>
    unwrap(form).about.expects ?? (form instanceof z.ZodArray ? "a list" : `settings: ${keysOf(form).join(", ")}`);
  return formsOf(schema).map(inWords).join(", or ");
}

function hasRivals(value: unknown, path: string, found: Findings): boolean {
  if (typeof value !== "object" || value === null) return false;
  const keys = Object.keys(value);
  const second = isMapping(value) && keys.findLast((key) => rivalsOf(key).some((rival) => rival in value));
  if (second) {
    const first = rivalsOf(second).find((rival) => rival in value);
    found.malformed(join(path, second), `and ${first} say the same thing in two ways. Keep one of them.`);
  }
  return keys.map((key) => hasRivals(valueAt(value, [key]), join(path, key), found)).includes(true) || Boolean(second);
}

/** The value of a setting that the schema leaves optional but this scenario needs. */
export function needed<Value>(value: Value | undefined, path: string, remedy: string, found: Findings): Value {
  if (value === undefined) found.error(path, `${MISSING} ${remedy}`, "missing");
  return value as Value;
}

/** Shares scaled to sum to exactly 1. Three times 33.3% is near enough. */
export function wholeShares(shares: number[], path: string, found: Findings): number[] {
  const total = tidy(shares.reduce((sum, share) => sum + share));
  if (Math.abs(total - 1) > 0.00101) {
    const terms = shares.map((share) => `${tidy(100 * share)}%`).join(" + ");
    found.error(path, `has shares of ${terms} = ${tidy(100 * total)}%. Make them sum to 100%.`);
  }
  return shares.map((share) => share / total);
}
