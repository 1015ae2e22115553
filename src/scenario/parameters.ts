/** The settings that a search or an analysis varies between bounds: `over: { PATH: { from, to } }`. */

import * as z from "zod";
import type { AxisColumn } from "../base/variables.js";
import { clamp, power, tidy } from "../math/numbers.js";
import { type Findings, parse } from "./findings.js";
import { describeSetting, numericForm, type Override, settingAt } from "./grid.js";
import { isWithin, type Mapping } from "./paths.js";
import { shown } from "./wording.js";

export interface Parameter extends AxisColumn {
  /** In the stored unit. A date is a day number. */
  from: number;
  to: number;
  /** Whether only whole values are possible. */
  whole: boolean;
  /** Where its bounds were written. */
  origin: string;
  /** A value as a user would write it. */
  write(value: number): string | number;
}

const MOST_PARAMETERS = 50;

/** `holder` is the path of `over`. */
export function parametersOf(over: Mapping, holder: string, found: Findings): Parameter[] {
  const count = Object.keys(over).length;
  if (count === 0 || count > MOST_PARAMETERS) {
    found.error(
      holder,
      `has ${count} settings. Give 1 to ${MOST_PARAMETERS}, each as management.mad: { from: 20%, to: 80% }.`,
    );
  }
  return Object.entries(over).flatMap(([path, bounds]) => {
    const origin = `${holder}.${path}`;
    const schema = settingAt(path, origin, found);
    if (!schema) return [];
    const form = numericForm(schema);
    if (!form || isWithin(path, "weather") || path === "seed") {
      found.malformed(
        origin,
        "cannot vary between bounds. Name a number or a date of the crop, field, system, management or yield.",
      );
      return [];
    }
    const ends = parse(z.strictObject({ from: form.schema, to: form.schema }), bounds, origin, found);
    if (!ends) return [];
    const [from, to] = [form.read(ends.from), form.read(ends.to)];
    if (from >= to) {
      const { from: low, to: high } = bounds as Mapping;
      found.malformed(origin, `goes from ${shown(low)} to ${shown(high)}. Put the lower bound first, under the upper.`);
      return [];
    }
    const write = (value: number) => form.write(value, ends.from);
    return [{ ...describeSetting(path, schema), from, to, whole: form.whole, origin, write }];
  });
}

/** The value a share of the way between a parameter's bounds. Each whole value gets an equal stretch. */
export function valueAtShare({ from, to, whole }: Parameter, share: number): number {
  return whole ? Math.min(to, from + Math.floor(share * (to - from + 1))) : tidy(from + share * (to - from));
}

export const overridesFor = (parameters: readonly Parameter[], values: ArrayLike<number>): Override[] =>
  parameters.map(({ path, origin, write }, i) => ({ path, origin, value: write(values[i]) }));

/** Between its bounds, a rounded setting has at least this many values. */
const LEAST_STEPS = 300;

/** The values at these shares, with no more digits than a person would care to read or set. */
export const roundedValues = (parameters: readonly Parameter[], shares: readonly number[], steps = 0): number[] =>
  parameters.map((parameter, i) => {
    const { from, to, whole } = parameter;
    const value = valueAtShare(parameter, shares[i]);
    if (whole || value === from || value === to) return value;
    const step = tidy(power(10, Math.floor(Math.log10((to - from) / Math.max(steps, LEAST_STEPS)) + 1e-9)));
    return clamp(tidy(Math.round(value / step) * step), from, to);
  });

/** A value as a sweep's column has it: a number in the stored unit, or a date as text. */
export function cellOf({ unit, write }: Parameter, value: number): number | string {
  return unit === "" ? write(value) : value;
}
