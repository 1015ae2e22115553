import { GAUGES } from "./gauges.js";
import { ET_METHODS } from "./index.js";
import type { EtConstants } from "./method.js";

export const constantsReadBy = (methods: readonly string[]): string[] =>
  methods.flatMap((method) => ET_METHODS[method].constants ?? []);

const settingOf = (key: string) =>
  key in GAUGES ? key : `et_constants.${key.replace(/[A-Z]/g, (capital) => `_${capital.toLowerCase()}`)}`;

/** The settings, by their paths under `weather`, that are given and that none of the methods reads. */
export function unusedConstants(given: EtConstants = {}, methods: readonly string[]): string[] {
  const read = constantsReadBy(methods);
  const unused = Object.entries(given).flatMap(([key, value]) =>
    value === undefined || read.includes(key) ? [] : settingOf(key),
  );
  if (read.includes("pan") && !methods.includes("fao24-pan")) {
    if (given.pan?.fetchM) unused.push("pan.fetch");
    if (given.pan?.surroundings) unused.push("pan.surroundings");
  }
  return unused;
}
