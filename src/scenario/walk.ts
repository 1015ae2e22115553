/** Reading the scenario's zod schema as a tree. */

import * as z from "zod";
import { isMapping } from "./paths.js";
import { ABOUT, type About } from "./settings.js";

type Schema = z.core.$ZodType;

/** The schema under any optional or default, with what is said about it. */
export function unwrap(schema: Schema): { inner: Schema; about: About; fallback?: unknown; optional: boolean } {
  if (!(schema instanceof z.ZodOptional || schema instanceof z.ZodPrefault)) {
    return { inner: schema, about: ABOUT.get(schema) ?? {}, optional: false };
  }
  const fallback = schema instanceof z.ZodPrefault ? schema.def.defaultValue : undefined;
  return { ...unwrap(schema.unwrap()), fallback, optional: true };
}

/** The forms that a setting can take. In a union, no two have the same shape. */
export function formsOf(schema: Schema): readonly Schema[] {
  const { inner } = unwrap(schema);
  return inner instanceof z.ZodUnion ? inner.options : [inner];
}

/** The form with the shape of a value: mapping, list or single. */
export function formFor(schema: Schema, value: unknown): Schema | undefined {
  return formsOf(schema).find(
    (form) => form instanceof z.ZodObject === isMapping(value) && form instanceof z.ZodArray === Array.isArray(value),
  );
}

export function keysOf(schema: Schema): string[] {
  return formsOf(schema).flatMap((form) => (form instanceof z.ZodObject ? Object.keys(form.shape) : []));
}

export function childOf(schema: Schema, key: string): Schema | undefined {
  for (const form of formsOf(schema)) {
    if (form instanceof z.ZodObject && Object.hasOwn(form.shape, key)) return form.shape[key];
    if (form instanceof z.ZodArray && /^\d+$/.test(key)) return form.element;
  }
  return undefined;
}

/** The value with every default written in, in the user's notation. */
export function withDefaults(schema: Schema, given: unknown): unknown {
  const value = given === undefined ? unwrap(schema).fallback : given;
  const form = formFor(schema, value);
  if (form instanceof z.ZodArray && Array.isArray(value)) return value.map((item) => withDefaults(form.element, item));
  if (!(form instanceof z.ZodObject && isMapping(value))) return value;
  const entries = Object.keys(form.shape).map((key) => [key, withDefaults(form.shape[key], value[key])]);
  return Object.fromEntries(entries.filter(([, filled]) => filled !== undefined));
}
