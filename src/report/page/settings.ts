/** Reads the scenario in a manifest as a flat list, without knowing its schema. */

import type { Manifest } from "../../base/manifest.js";
import { valueAt } from "../../scenario/paths.js";
import { variantsOf } from "../../scenario/variants.js";

export interface Setting {
  /** Dotted, as `sweep` and `--set` write it. */
  path: string;
  value: string;
}

const isPlain = (value: unknown): boolean => typeof value !== "object" || value === null;

export function flatten(value: unknown, path = ""): Setting[] {
  if (value === undefined) return [];
  if (isPlain(value)) return [{ path, value: String(value) }];
  if (Array.isArray(value) && value.every(isPlain)) return [{ path, value: value.join(", ") || "none" }];
  return Object.entries(value as object).flatMap(([key, inner]) => flatten(inner, path ? `${path}.${key}` : key));
}

/** What the cases of a sweep override. Each path begins with whatever names its case. */
export function caseSettings({ command, scenario }: Manifest): Setting[] {
  return command === "sweep" ? flatten(scenario.cases, "cases") : [];
}

/** Whether any strategy loses days of ET to waterlogging. */
export const waterlogs = (manifest: Manifest): boolean =>
  variantsOf(manifest).some(
    (variant) =>
      valueAt(variant, "field.soil_model") === "layered" &&
      Number.parseFloat(String(valueAt(variant, "field.layered.waterlogging"))) > 0,
  );
