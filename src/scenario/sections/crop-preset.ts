/** Lays what the user says of a crop over its preset. */

import type { ReferenceSurface } from "../../model/weather.js";
import type { Findings } from "../findings.js";
import { isMapping, isWithin, type Mapping, overPreset, valueAt } from "../paths.js";
import { CROPS, type CropPreset } from "../presets/crops.js";
import { REGIONAL_CROPS } from "../presets/regional-crops.js";

export const CROP_PRESETS: Record<string, CropPreset> = { ...CROPS, ...REGIONAL_CROPS };

export function cropPreset(crop: unknown): CropPreset | undefined {
  return valueAt(CROP_PRESETS, [String(valueAt(crop, "preset"))]) as CropPreset | undefined;
}

const has = (value: unknown, ...paths: string[]) => paths.some((path) => valueAt(value, path) !== undefined);

/** Whether the user's coefficients take the place of the preset's, and do not just adjust them. */
export const replacesCurve = (given: unknown, { settings }: CropPreset): boolean =>
  has(given, "curve", "kcb", "kc.polynomial", "kc.agrimet") ||
  (has(given, "kc") && !has(settings, has(given, "kc.valid") ? "kc.valid" : "kc.mid"));

/** What belongs to a preset's own curve, and goes when that does. */
const OF_THE_CURVE = ["kc", "curve", "interpolation", "reference", "regrowth"];

function withPreset(given: Mapping, preset: CropPreset, surface: ReferenceSurface): unknown {
  const { settings, kcb } = preset;
  if (kcb) return overPreset(given, { ...settings, kcb: kcb[surface === "pan" ? "grass" : surface] });
  const rest = Object.entries(settings).filter(([key]) => !OF_THE_CURVE.includes(key));
  if (replacesCurve(given, preset)) return overPreset(given, Object.fromEntries(rest));
  const [own, usual] = [given.regrowth, settings.regrowth];
  if (!(Array.isArray(own) && Array.isArray(usual))) return overPreset(given, settings);
  const regrowth = own.map((cycle, index) => overPreset(cycle, usual[Math.min(index, usual.length - 1)]));
  return overPreset({ ...given, regrowth }, settings);
}

/** The preset, then the defaults that depend on other settings. */
export function fillCrop(given: unknown, surface: ReferenceSurface): unknown {
  if (!isMapping(given)) return given;
  const preset = cropPreset(given);
  // A stress group displaces the preset's p, and so leaves nothing to adjust.
  const own = has(given, "stress_group") ? { adjust_p: false, ...given } : given;
  const crop = preset ? withPreset(own, preset, surface) : given;
  const clamped = has(crop, "degree_days") && valueAt(crop, "degree_days.method") !== "plain";
  const ownReference = has(crop, "reference.surface");
  return overPreset(crop, {
    ...(clamped && { degree_days: { cutoff: "30 C" } }),
    ...(has(crop, "kc", "curve.0.kc") && { p: "50%" }),
    ...(has(crop, "kc.agrimet", "kcb.agrimet") &&
      !ownReference && { reference: { surface: "alfalfa", method: "kimberly-penman" } }),
  });
}

const CURVE_PATHS = ["crop.kcb", "crop.kc", "crop.curve", "crop.cover"];

/** A preset that is set over a crop with its own curve is meant to change the crop, and cannot. */
export function checkPresetFills(given: unknown, filled: unknown, set: readonly string[], found: Findings): void {
  const preset = valueAt(given, "preset");
  const setsCurve = (path: string) => CURVE_PATHS.some((curve) => isWithin(path, curve) || isWithin(curve, path));
  if (preset === undefined || !set.includes("crop.preset") || set.some(setsCurve)) return;
  const isOwn = (path: string) => {
    const [own, whole] = [given, filled].map((crop) => valueAt({ crop }, path));
    return own !== undefined && JSON.stringify(own) === JSON.stringify(whole);
  };
  const own = CURVE_PATHS.find(isOwn);
  if (!own) return;
  found.warn(
    "crop.preset",
    `is set to ${preset}, but fills nothing of the crop's curve, which stays the scenario's ${own}. To change the crop, set the whole section, as crop: { preset: ${preset} }.`,
  );
}
