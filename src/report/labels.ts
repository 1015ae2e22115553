/** What columns are called for a reader. Under mean coefficients, the ones named for transpiration hold all of ET. */

import type { Manifest } from "../base/manifest.js";
import type { Variable } from "../base/variables.js";
import { describeColumn } from "../base/variables.js";

type Labeling = Pick<Manifest, "axes" | "coefficients">;

const LABELS: Record<string, Partial<Record<NonNullable<Manifest["coefficients"]>, string>>> = {
  transpiration_mm: { mean: "Crop ET", both: "Transpiration or ET" },
  potential_transpiration_mm: { mean: "Potential ET", both: "Potential transpiration or ET" },
  kcb: { mean: "Kc", both: "Kcb or Kc" },
};

export function describeShown(name: string, { axes, coefficients = "basal" }: Labeling): Variable {
  const variable = describeColumn(name, axes);
  return { ...variable, label: LABELS[name]?.[coefficients] ?? variable.label };
}

/** The water use that stress cuts, in a sentence. */
export const cropUse = ({ coefficients }: Labeling): string => (coefficients === "mean" ? "ET" : "transpiration");

/** A mean coefficient takes in soil evaporation, so to show it as 0 would mislead. */
export const isShown = (name: string, { coefficients }: Labeling): boolean =>
  name !== "evaporation_mm" || coefficients !== "mean";
