import { UNUSED } from "../../scenario/declared/index.js";
import { isMapping, type Mapping, overPreset, valueAt, withValue } from "../../scenario/paths.js";
import { SECTIONS, strategySchema } from "../../scenario/schema.js";
import type { Keys } from "./edit.js";
import { patternOf } from "./outline.js";

/** Of each axis, and of the cases: the test is made again at every edit. */
const MOST_VARIANTS = 8;

/**
 * Each section as it last made sense. `resolved` lags for as long as anything is wrong, which is just when a new
 * weather file needs the settings that generated weather has no use for.
 */
export function soundSections(data: Mapping, resolved: Mapping | undefined, before: Mapping): Mapping {
  const sections = Object.entries(SECTIONS).map(([name, schema]) => {
    const candidates = [overPreset(data[name] ?? undefined, resolved?.[name]), before[name], resolved?.[name]];
    return [name, candidates.find((candidate) => schema.safeParse(candidate).success)];
  });
  return Object.fromEntries(sections);
}

/** Whether a setting has no effect, under the scenario and under each value that its sweep and cases give. */
export function unusedTest(sections: Mapping, { sweep, cases }: Mapping): (keys: Keys) => boolean {
  const entries = (value: unknown) => (isMapping(value) ? Object.entries(value) : []);
  const some = (list: unknown): unknown[] => (Array.isArray(list) ? list.slice(0, MOST_VARIANTS) : []);
  const swept = entries(sweep).flatMap(([path, values]) => some(values).map((value) => entries({ [path]: value })));
  const sets = some(cases).map((item) => entries(valueAt(item, "set")));
  const put = (data: unknown, [path, value]: [string, unknown]) => withValue(data, path.split("."), value, () => false);
  const [first = [], ...others] = [[], ...swept, ...sets]
    .flatMap((changes) => strategySchema.safeParse(changes.reduce(put, sections)).data ?? [])
    .map((settings) => UNUSED.flatMap(({ paths, when }) => (when(settings) ? paths : [])));
  const unused = new Set(first.filter((path) => others.every((paths) => paths.includes(path))));
  return (keys) => unused.has(patternOf(keys));
}
