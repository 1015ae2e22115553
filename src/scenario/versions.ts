/** The versions of a scenario differ only in their defaults. Nothing below this folder knows of them. */

import { isMapping, type Mapping, overPreset, valueAt } from "./paths.js";
import { cropPreset } from "./sections/crop-preset.js";

export const CURRENT_VERSION = 2;

/** A scenario that names no version is of the first. */
export const versionOf = ({ version }: Mapping): number => Number(version ?? 1);

const SPRINKLERS: unknown[] = ["pivot", "wheel-line", "hand-line", "solid-set"];

/** By section, the defaults of version 1 that are no longer the defaults, for what the user gave. */
const FIRST_DEFAULTS: Record<string, (given: unknown) => Mapping> = {
  crop(given) {
    const group = cropPreset(given)?.stressGroup;
    return { kc_max: "thesis", ...(group && { stress_group: group, adjust_p: false }) };
  },
  field: () => ({ newly_rooted: "field-capacity" }),
  system: (given) => (SPRINKLERS.includes(valueAt(given, "type")) ? { uniformity: { persistence: "0%" } } : {}),
  yield: (given) => ({ basis: "et", ...(isMapping(valueAt(given, "stage_ky")) && { stage_ky: { initial: 0 } }) }),
  envelope: () => ({ by: [] }),
};

/** Sections that a scenario may leave out. The absence of any other is a fault, which a default must not hide. */
const OPTIONAL = ["yield", "envelope"];

/**
 * The migration: a section as the current version would have to write it to mean the same. It comes after a strategy's
 * overrides, since a case may replace a whole section, and before presets.
 */
export function migrated(scenario: Mapping, section: string, given: unknown): unknown {
  const defaults = versionOf(scenario) === 1 ? FIRST_DEFAULTS[section]?.(given) : undefined;
  return defaults && (given !== undefined || OPTIONAL.includes(section)) ? overPreset(given, defaults) : given;
}

export const versionNotice = (scenario: Mapping): string | undefined =>
  versionOf(scenario) === 1
    ? "This scenario is version 1 and keeps its defaults, which overstate soil evaporation and count it as yield. Version 2 corrects these and the presets' stress thresholds and sprinkler patterns. catchcan upgrade FILE rewrites it, and says what changes."
    : undefined;
