import type { Override } from "../grid.js";
import type { Notes } from "../notes.js";
import { isWithin, valueAt } from "../paths.js";
import type { StrategySettings } from "../schema.js";
import type { Strategy } from "../strategy.js";
import { generalPath, UNUSED } from "./index.js";

const UNUSED_PATHS = [...new Set(UNUSED.flatMap(({ paths }) => paths))].map((path) => {
  const [section, ...keys] = path.split(".");
  return {
    path,
    section: section as keyof StrategySettings,
    keys,
    rules: UNUSED.filter(({ paths }) => paths.includes(path)),
  };
});

/** Finds the settings that the user gave and that no strategy uses. */
export class UnusedSettings {
  private readonly used = new Set<string>();
  private readonly unused = new Map<string, { at: string; because: string; overrides: readonly Override[] }>();

  /** By section, the paths that it gives and that no strategy had used when it was first seen. */
  private readonly open = new WeakMap<object, ((typeof UNUSED_PATHS)[number] & { at: string })[]>();

  see({ sections }: Strategy, overrides: readonly Override[]): void {
    let settings: unknown;
    for (const [name, section] of Object.entries(sections)) {
      for (const { path, at, rules } of this.openIn(name, section)) {
        if (this.used.has(path)) continue;
        settings ??= Object.fromEntries(Object.entries(sections).map(([name, { settings }]) => [name, settings]));
        const because = rules.find((rule) => rule.when(settings as StrategySettings))?.because;
        if (!because) this.used.add(path);
        else if (!this.unused.has(path)) this.unused.set(path, { at, because, overrides });
      }
    }
  }

  private openIn(name: string, section: { given: unknown }) {
    let open = this.open.get(section);
    if (!open) {
      open = [];
      for (const entry of UNUSED_PATHS) {
        const at = entry.section === name && !this.used.has(entry.path) && firstGiven(section.given, entry.keys, name);
        if (at) open.push({ ...entry, at });
      }
      this.open.set(section, open);
    }
    return open;
  }

  warn(notes: Notes): void {
    for (const [path, { at, because, overrides }] of this.unused) {
      if (!this.used.has(path)) notes.findings(overrides).unused(at, `${because}`);
    }
  }
}

/** The first real path that matches keys in which `*` stands for any index. */
function firstGiven(value: unknown, [key, ...rest]: readonly string[], path: string): string | undefined {
  if (value === undefined) return undefined;
  if (key === undefined) return path;
  if (key !== "*" && valueAt(value, [key]) === undefined) return undefined;
  const keys = key === "*" && Array.isArray(value) ? Object.keys(value) : [key];
  return keys.map((name) => firstGiven(valueAt(value, [name]), rest, `${path}.${name}`)).find(Boolean);
}

/** Completes "... has no effect", if varying this setting would change nothing in the strategy. */
export function whyUnused(path: string, { sections }: Strategy): string | undefined {
  const settings = Object.fromEntries(Object.entries(sections).map(([name, section]) => [name, section.settings]));
  const general = generalPath(path);
  return UNUSED.find(
    ({ paths, when }) => paths.some((unused) => isWithin(general, unused)) && when(settings as StrategySettings),
  )?.because;
}
