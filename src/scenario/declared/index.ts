/** Gathers what the models and the parts of a scenario declare. */

import type { Method } from "../../model/declaration.js";
import { isWithin, type Mapping, valueAt } from "../paths.js";
import type { StrategySettings } from "../schema.js";
import { CROP, YIELD } from "./crop.js";
import { FIELD, SOIL, WEATHER } from "./field.js";
import { MANAGEMENT, SYSTEM } from "./irrigation.js";
import type { Choice, UnusedRule } from "./part.js";

/** In the order in which a report tells of them. */
const PARTS = [WEATHER, FIELD, CROP, SOIL, SYSTEM, MANAGEMENT, YIELD];

function valuesAt(value: unknown, [key, ...rest]: readonly string[]): unknown[] {
  if (key === undefined) return [value];
  if (key !== "*") return valuesAt(valueAt(value, [key]), rest);
  return Array.isArray(value) ? value.flatMap((item) => valuesAt(item, rest)) : [undefined];
}

/** Each setting that only some of the models use, with their names. */
function usersOf({ models }: Choice): [path: string, users: string[]][] {
  const paths = new Set(Object.values(models).flatMap(({ uses = [] }) => uses));
  return [...paths].map((path) => [path, Object.keys(models).filter((name) => models[name].uses?.includes(path))]);
}

function unusedBy(choice: Choice): UnusedRule[] {
  const { path, models, called = path } = choice;
  const keys = path.split(".");
  const ofOthers = usersOf(choice).map(([setting, users]) => ({
    paths: [setting],
    when: (settings: StrategySettings) => !users.includes(valueAt(settings, keys) as string),
    because: `unless ${called} is ${users.length > 2 ? `one of ${users.join(", ")}` : users.join(" or ")}`,
  }));
  const ignored = Object.entries(models).flatMap(([name, { ignores = [] }]) =>
    ignores.map(({ when = () => true, ...rule }) => ({
      ...rule,
      when: (settings: StrategySettings) =>
        valueAt(settings, keys) === name && when((at) => valuesAt(settings, at.split("."))),
    })),
  );
  return [...ofOthers, ...ignored];
}

/** Where several hold for a setting, the first gives the reason. */
export const UNUSED: UnusedRule[] = PARTS.flatMap(({ choice, unused = [] }) => [
  ...(choice ? unusedBy(choice) : []),
  ...unused,
]);

/** A real path with `*` for each index. */
export const generalPath = (path: string): string => path.replace(/\.\d+(?=\.|$)/g, ".*");

/** Whether a setting belongs only to models that none of these strategies picks. */
export function isOfOtherModels(strategies: readonly Mapping[]): (path: string) => boolean {
  const paths = PARTS.flatMap(({ choice }) => {
    const picked = strategies.map((settings) => choice && valueAt(settings, choice.path));
    return choice ? usersOf(choice).filter(([, users]) => !users.some((name) => picked.includes(name))) : [];
  });
  return (path) => paths.some(([parent]) => isWithin(generalPath(path), parent));
}

/** A model's method has `model`: the setting that picks it, then the names of all the models that share it. */
export const METHODS: (Method & { model?: Method["when"] })[] = PARTS.flatMap(({ choice, methods = [] }) => {
  if (!choice) return methods;
  const { path, models } = choice;
  // From the last mention, so that what models share is told after what is their own.
  const all = Object.values(models).flatMap((model) => model.methods);
  const ofModels = [...new Set(all.toReversed())].toReversed().map((method) => {
    const names = Object.keys(models).filter((name) => models[name].methods.includes(method));
    return { ...method, model: [path, ...names] as Method["when"] };
  });
  return [...ofModels, ...methods];
});
