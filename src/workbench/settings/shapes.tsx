/** Settings that can be given in several shapes: one value, a list or a mapping. */

import { useRef, useState } from "preact/hooks";
import * as z from "zod";
import { rivalsOf, valueAt } from "../../scenario/paths.js";
import { formFor, formsOf, keysOf, unwrap } from "../../scenario/walk.js";
import { isIndex, type Keys } from "./edit.js";
import { type Form, givenAt, notesAt, useForm } from "./form.js";
import type { Schema } from "./outline.js";
import { namesFile } from "./supply.js";

export interface Place {
  schema: Schema;
  keys: Keys;
}

export function inheritedAt(form: Form, { schema, keys }: Place): unknown {
  // While there are errors, `resolved` still holds what has since been displaced or taken out.
  const displaced = rivalsOf(keys[keys.length - 1]).some(
    (rival) => givenAt(form, [...keys.slice(0, -1), rival]) !== undefined,
  );
  const missing = notesAt(form, keys).some(({ code, path }) => code === "missing" && path === keys.join("."));
  return displaced || missing ? undefined : (valueAt(form.resolved, keys) ?? unwrap(schema).fallback);
}

export const blank = (shape: Schema) => (shape instanceof z.ZodObject ? {} : shape instanceof z.ZodArray ? [] : "");

function shapeName(shape: Schema, keys: Keys): string {
  if (shape instanceof z.ZodArray) return "a list";
  if (!(shape instanceof z.ZodObject)) return namesFile(keys) ? "a file" : "one value";
  return "mean" in shape.shape ? "mean and spread" : keysOf(shape).slice(0, 2).join(" and ");
}

/** As much of a value as another shape can hold. */
function reshaped(value: unknown, shape: Schema): unknown {
  const parts = Object.values(Object(value));
  const single = typeof value === "object" ? (valueAt(value, "mean") ?? parts[0]) : value;
  const [holder, held]: [Schema, unknown] =
    shape instanceof z.ZodObject
      ? [Object.values<Schema>(shape.shape)[0], { [keysOf(shape)[0]]: single }]
      : shape instanceof z.ZodArray
        ? [shape.element, [single]]
        : [shape, single];
  if (single === undefined || typeof single === "object" || typeof single === "boolean" || !formFor(holder, single))
    return blank(shape);
  return unwrap(holder).about.kind === "flag" ? true : held;
}

/** The shape that a setting has now and, if it can take several, a way to choose another. */
export function useShape(place: Place, label: string) {
  const { schema, keys } = place;
  const form = useForm();
  const shapes = formsOf(schema);
  const given = givenAt(form, keys);
  const [chosen, setChosen] = useState<Schema>();
  // What each shape last held, so that a look at another loses nothing.
  const earlier = useRef(new Map<Schema, unknown>()).current;
  const last = useRef<Schema | undefined>(undefined);
  const value = given ?? inheritedAt(form, place);
  const editing = given === undefined && form.active.startsWith(`${keys.join(".")}.`) ? last.current : undefined;
  const shape =
    editing ??
    (given === undefined ? chosen : undefined) ??
    (value === undefined ? undefined : formFor(schema, value)) ??
    shapes[0];
  last.current = shape;
  const choose = (next: Schema) => {
    earlier.set(shape, given);
    const held = earlier.get(next) ?? reshaped(value, next);
    const empty = held === "" && !isIndex(keys.at(-1));
    setChosen(empty ? next : undefined);
    form.set(keys, empty ? null : held);
  };
  const chooser = shapes.length > 1 && (
    <select
      class="form-shape"
      aria-label={`${label}, given as`}
      value={shapes.indexOf(shape)}
      onChange={({ currentTarget }) => choose(shapes[currentTarget.selectedIndex])}
    >
      {shapes.map((option, index) => (
        <option key={index} value={index}>
          {shapeName(option, keys)}
        </option>
      ))}
    </select>
  );
  return { shape, chooser };
}
