/** What a caller of the library passes, which no compiler may have checked. */

import { fileURLToPath } from "node:url";
import { InputError } from "../base/problem.js";
import { isMapping } from "../scenario/paths.js";
import { shown } from "../scenario/wording.js";

const refusal = (what: string, value: unknown, wanted: string) =>
  new InputError({ message: `${what} is ${value == null ? "missing" : shown(value)}. Give ${wanted}.` });

export function asPath(given: unknown, what: string): string {
  if (typeof given === "string") return given;
  if (given instanceof URL && given.protocol === "file:") return fileURLToPath(given);
  throw refusal(what, given, "a path, or a file: URL");
}

const OPTIONS: Record<string, [holds: (value: unknown) => boolean, wanted: string]> = {
  strategy: [Number.isInteger, "a whole number, such as 0, with no quotation marks"],
  shard: [isMapping, "one such as { index: 2, count: 8 }"],
  set: [isMapping, 'values by dotted path, such as { "management.mad": "40%" }'],
  queue: [(value) => typeof value === "string", "text such as redis://HOST:PORT"],
  signal: [(value) => typeof Object(value).throwIfAborted === "function", "the signal of an AbortController"],
  onProgress: [(value) => typeof value === "function", "a function"],
};

/** With null taken as not given. */
export function checkedOptions<Options extends object>(given: Options | undefined): Partial<Options> {
  if (given != null && !isMapping(given)) throw refusal("The options argument", given, "an object, or leave it out");
  const options = Object.fromEntries(Object.entries(given ?? {}).filter(([, value]) => value != null));
  for (const [name, [holds, wanted]] of Object.entries(OPTIONS))
    if (name in options && !holds(options[name])) throw refusal(name, options[name], wanted);
  return options as Partial<Options>;
}

export function checkedResult<Result>(given: Result): Result {
  if (typeof Object(given).manifest?.command === "string") return given;
  throw new InputError({ message: "These are not results. Pass what a study gives, such as `await sweep(scenario)`." });
}
