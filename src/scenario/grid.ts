/** A scenario's `fields`, `cases`, `sweep` and `sample`, as the axes of a grid. */

import * as z from "zod";
import type { AxisColumn } from "../base/variables.js";
import { calendarDate, dayNumber } from "../math/calendar.js";
import { tidy } from "../math/numbers.js";
import { type SeasonDate, writtenDate } from "../model/season-date.js";
import { fileName, mapFilePaths } from "./file-paths.js";
import { type Findings, parse } from "./findings.js";
import { isMapping, isWithin, type Mapping } from "./paths.js";
import { type StudySettings, scenarioSchema, strategySchema } from "./schema.js";
import { MISSING, Refusal, readNumber, written } from "./settings.js";
import { childOf, formFor, keysOf, unwrap } from "./walk.js";
import { shown, unknownKey } from "./wording.js";

export const MOST_STRATEGIES = 2_500_000;

/** A value laid over the scenario. `origin` is the path at which the user wrote it. */
export interface Override {
  path: string;
  value: unknown;
  origin: string;
}

/** The axis of a table of fields. Its path is not `field`, which is a section. */
export const FIELD_AXIS: AxisColumn = { path: "fields", column: "field", label: "Field", unit: "" };

export interface Axis extends AxisColumn {
  /** What each step along the axis changes, and what the results say for it. */
  steps: Override[][];
  values: number[] | string[];
  /** It takes the same step as the axis before it. */
  tied?: boolean;
}

/** Values that move together under one name: a case, or a row of a table of fields. */
export interface NamedSet {
  name: string;
  overrides: Override[];
}

/** The schema of the setting at a dotted path. */
export function settingAt(path: string, origin: string, found: Findings): z.core.$ZodType | undefined {
  let schema: z.core.$ZodType = strategySchema;
  for (const key of path.split(".")) {
    const child = childOf(schema, key);
    if (!child) {
      const valid = keysOf(schema);
      if (schema === strategySchema && childOf(scenarioSchema, key))
        found.malformed(origin, "is the same for a whole study, so it cannot vary. Remove it here.");
      else if (valid.length > 0) found.malformed(origin, `has ${shown(key)}, which ${unknownKey(key, valid)}`);
      else
        found.malformed(
          origin,
          `cannot go on to ${shown(key)}. End the path before it, or give an index into the list, from 0.`,
        );
      return undefined;
    }
    schema = child;
  }
  return schema;
}

/** Whether a swept path, which may be `case` or `fields`, can have numbers for its values. */
export function takesNumbers(path: string): boolean {
  const schema = path
    .split(".")
    .reduce<z.core.$ZodType | undefined>((parent, key) => parent && childOf(parent, key), strategySchema);
  return schema !== undefined && numericForm(schema)?.isDate === false;
}

export function describeSetting(path: string, schema: z.core.$ZodType): AxisColumn {
  const { unit = "", label } = { ...unwrap(schema).about, ...unwrap(formFor(schema, 0) ?? schema).about };
  const suffix = unit === "" || unit === "fraction" ? "" : `_${unit.toLowerCase().replace("/", "_")}`;
  const soil = /^field\.soils\.(\d+)/.exec(path)?.[1];
  return { path, column: `${path}${suffix}`, unit, label: label ? `${label}${soil ? `, soil ${soil}` : ""}` : path };
}

/** How many values a sweep entry has, and a way to list them once that is known to be within the limit. */
type Values = { count: number; list(): unknown[] };

/** A setting as a point on a line, if it is a number or a date. A date is a day number. */
export function numericForm(setting: z.core.$ZodType) {
  const schema = formFor(setting, 0);
  const { kind, unit } = schema ? unwrap(schema).about : {};
  if (!(schema instanceof z.ZodType) || (unit === undefined && kind !== "date")) return undefined;
  return {
    schema,
    /** Of a distance along the line. */
    unit: unit ?? "d",
    whole: kind === "whole" || kind === "date",
    isDate: kind === "date",
    read(parsed: unknown): number {
      const date = parsed as SeasonDate;
      return kind === "date" ? dayNumber(date.year ?? 2001, date.month, date.day) : (parsed as number);
    },
    /** In the user's notation. A date has a year if `like` has one. */
    write(value: number, like: unknown): string | number {
      if (kind !== "date") return written(value, unit);
      const date = calendarDate(value);
      return writtenDate((like as SeasonDate).year === undefined ? { ...date, year: undefined } : date);
    },
  };
}

/** A step of 9 F is 5 C, whatever the zero of the scale. */
function readStep(step: unknown, unit: string): number | Refusal {
  const [size, zero] = [step, String(step).replace(/^\s*[-+\d.]+/, "0")].map((value) => readNumber(value, unit));
  return typeof size === "number" && typeof zero === "number" ? tidy(size - zero) : size;
}

function rangeValues(range: Mapping, schema: z.core.$ZodType, origin: string, found: Findings): Values | undefined {
  const form = numericForm(schema);
  if (!form) {
    found.malformed(origin, "is not a number or a date, so it has no range. Give a list, as in [a, b].");
    return undefined;
  }
  const ends = parse(
    z.strictObject({ from: form.schema, to: form.schema, step: z.unknown().optional() }),
    range,
    origin,
    found,
  );
  const stride = range.step ?? (form.whole && !form.isDate ? written(1, form.unit) : undefined);
  const step =
    stride === undefined ? new Refusal(`${MISSING} Give the distance between values.`) : readStep(stride, form.unit);
  if (step instanceof Refusal) found.malformed(`${origin}.step`, step.message);
  if (!ends || step instanceof Refusal) return undefined;

  const [from, to] = [form.read(ends.from), form.read(ends.to)];
  if (step <= 0 || to < from || (form.isDate && !Number.isInteger(step))) {
    found.malformed(
      origin,
      `cannot go from ${shown(range.from)} to ${shown(range.to)} by ${shown(stride)}. Go upward, by a positive step.`,
    );
    return undefined;
  }
  const count = Math.floor((to - from) / step + 1e-9) + 1;
  return { count, list: () => Array.from({ length: count }, (_, i) => form.write(tidy(from + i * step), ends.from)) };
}

function toAxis(path: string, schema: z.core.$ZodType, given: unknown[]): Axis {
  const steps = given.map((value, i) => [{ path, value, origin: `sweep.${path}.${i}` }]);
  const described = describeSetting(path, schema);
  const numeric = unwrap(formFor(schema, 0) ?? schema).about.unit !== undefined;
  if (numeric && given.every((value) => typeof value !== "object" || value === null)) {
    const values = given.map((value) => (typeof value === "number" ? value : readNumber(value, described.unit)));
    return { ...described, steps, values: values.map((value) => (value instanceof Refusal ? Number.NaN : value)) };
  }
  const labels = (shorten: (path: string) => string) =>
    (mapFilePaths({ [path]: given }, shorten)[path] as unknown[]).map((value) =>
      typeof value === "string" ? value : JSON.stringify(value),
    );
  const short = labels(fileName);
  return {
    ...described,
    column: path,
    unit: "",
    steps,
    values: new Set(short).size === short.length ? short : labels(String),
  };
}

const namedAxis = (column: AxisColumn, sets: readonly NamedSet[]): Axis[] =>
  sets.length === 0
    ? []
    : [{ ...column, steps: sets.map(({ overrides }) => overrides), values: sets.map(({ name }) => name) }];

function caseSets(cases: StudySettings["cases"], found: Findings): NamedSet[] {
  const names = cases.map(({ name }) => name);
  return cases.map(({ name, set }, index) => {
    if (names.indexOf(name) < index)
      found.malformed(`cases.${index}.name`, `${shown(name)} is taken. Give each case its own name.`);
    const overrides = Object.entries(set).map(([path, value]) => ({
      path,
      value,
      origin: `cases.${index}.set.${path}`,
    }));
    return { name, overrides: overrides.filter(({ path, origin }) => settingAt(path, origin, found)) };
  });
}

/** Refuses a setting that two parts of the design would both decide. */
function checkOverlaps(
  swept: string[],
  sampled: string[],
  cases: NamedSet[],
  fields: readonly NamedSet[],
  found: Findings,
): void {
  const ofCases = cases.flatMap(({ overrides }) => overrides);
  const check = (path: string, origin: string, paths: string[], part: string) => {
    const other = paths.find((parent) => isWithin(path, parent));
    if (other) found.malformed(origin, `would be overwritten by the ${part} of ${other}. Remove one of the two.`);
  };
  const columns = new Set(fields.flatMap(({ overrides }) => overrides.map(({ path }) => path)));
  for (const { path, origin } of [...ofCases, ...[...columns].map((path) => ({ path, origin: `fields.${path}` }))]) {
    check(path, origin, swept, "sweep");
    check(path, origin, sampled, "sample");
  }
  for (const path of swept) check(path, `sweep.${path}`, sampled, "sample");
  for (const { path, origin } of ofCases) {
    if (columns.has(path)) found.malformed(origin, "is a column of the table of fields too. Remove one of the two.");
  }
}

/** The first axis varies slowest. Past the limit, nothing is built. */
export function axesOf(
  { sweep, cases }: Pick<StudySettings, "sweep" | "cases">,
  found: Findings,
  { fields = [], sampled = [] }: { fields?: readonly NamedSet[]; sampled?: Axis[] } = {},
): Axis[] {
  const entries = Object.entries(sweep).flatMap(([path, given]) => {
    const origin = `sweep.${path}`;
    const schema = settingAt(path, origin, found);
    if (!schema) return [];
    if (Array.isArray(given) && given.length > 0) {
      const seen = new Set<string>();
      const twice = given.find((value) => seen.size === seen.add(JSON.stringify(value)).size);
      if (twice !== undefined) found.warn(origin, `has ${shown(twice)} twice, which repeats strategies. List it once.`);
      return [{ path, schema, count: given.length, list: () => given }];
    }
    const isRange = isMapping(given) && ["from", "to", "step"].some((key) => key in given);
    if (!isRange)
      found.malformed(
        origin,
        `${shown(given)} cannot be swept. Give a setting's whole dotted path, and a list of values or {from, to, step}.`,
      );
    const values = isRange && rangeValues(given, schema, origin, found);
    return values ? [{ path, schema, ...values }] : [];
  });

  const sets = caseSets(cases, found);
  checkOverlaps(
    Object.keys(sweep),
    sampled.map(({ path }) => path),
    sets,
    fields,
    found,
  );
  const named = [
    ...namedAxis(FIELD_AXIS, fields),
    ...namedAxis({ path: "case", column: "case", label: "Case", unit: "" }, sets),
  ];
  const sizes = (axes: Axis[]) => axes.filter(({ tied }) => !tied).map(({ steps }) => steps.length);
  const counts = [...sizes(named), ...entries.map(({ count }) => count), ...sizes(sampled)];
  const total = counts.reduce((product, count) => product * count, 1);
  if (total > MOST_STRATEGIES) {
    found.malformed(
      entries.length === 0 && sampled.length > 0 ? "sample" : "sweep",
      `has ${counts.join(" x ")} = ${total} strategies, over the limit of ${MOST_STRATEGIES}. Use longer steps or fewer axes.`,
    );
    return [];
  }
  return [...named, ...entries.map(({ path, schema, list }) => toAxis(path, schema, list())), ...sampled];
}

export const strategyCount = (axes: readonly Axis[]): number =>
  axes.reduce((count, { steps, tied }) => (tied ? count : count * steps.length), 1);

/** A strategy's step along each axis. */
export function stepsOf(axes: readonly Axis[], strategy: number): number[] {
  const steps: number[] = [];
  for (let axis = axes.length - 1, rest = strategy; axis >= 0; axis--) {
    steps[axis] = rest % axes[axis].steps.length;
    if (!axes[axis].tied) rest = Math.floor(rest / axes[axis].steps.length);
  }
  return steps;
}

export const overridesOf = (axes: readonly Axis[], strategy: number): Override[] =>
  stepsOf(axes, strategy).flatMap((step, axis) => axes[axis].steps[step]);
