/** A checked crop section becomes the model's crop. */

import type { Crop } from "../../model/crop/crop.js";
import { type Findings, needed } from "../findings.js";
import { valueAt } from "../paths.js";
import type { CropSettings } from "./crop.js";
import { type CropTables, toCycles } from "./crop-cycles.js";
import { cropPreset, replacesCurve } from "./crop-preset.js";
import { referenceRatio, warnOfReference } from "./crop-reference.js";
import type { LoadedWeather } from "./weather-loading.js";
import { withPlacedCurve } from "./yearly-dates.js";

function checkSizes({ degree_days: heat, roots, height, initial_height }: CropSettings, found: Findings): void {
  if (heat?.cutoff !== undefined && heat.cutoff <= heat.base) {
    found.error("crop.degree_days.cutoff", `is ${heat.cutoff} C, not above the base of ${heat.base} C. Raise it.`);
  }
  if (height !== undefined && initial_height > height) {
    found.error("crop.initial_height", `is ${initial_height} m, over the full ${height} m. Lower it.`);
  }
  if (roots.initial > roots.maximum) {
    found.error(
      "crop.roots.initial",
      `is ${roots.initial} mm, deeper than the maximum of ${roots.maximum} mm. Swap them?`,
    );
  }
}

/** `given` is the section as the user wrote it. The weather is absent when it has a fault of its own. */
export function toCrop(
  settings: CropSettings,
  { given, tables, weather }: { given: unknown; tables: CropTables; weather?: LoadedWeather },
  found: Findings,
): Crop | undefined {
  const { degree_days: heat, roots, p, emergence } = settings;
  const cycles = toCycles(settings, tables, found);
  checkSizes(settings, found);
  const stress =
    p === undefined
      ? { group: needed(settings.stress_group, "crop.stress_group", "Give 1 to 4, or a fixed p such as 55%.", found) }
      : { p, adjusted: settings.adjust_p };
  if (!cycles) return undefined;

  const basal = cycles.coefficient === "basal";
  if (basal && weather?.reference === "pan")
    found.error("weather.reference", "is pan, which takes mean crop factors. Give them as crop.kc, in place of Kcb.");
  const named = cropPreset(given);
  const preset = named && !replacesCurve(given, named) ? named : undefined;
  if (preset?.fromEmergence && !emergence && valueAt(given, "planting") !== undefined)
    found.warn(
      "crop.planting",
      "is also taken as the day of emergence, from which this preset counts. Give crop.emergence.",
    );
  const crop: Crop = {
    ...cycles,
    referenceRatio: weather ? referenceRatio(settings.reference, preset, weather, found) : 1,
    bareKcb: settings.kcb?.initial,
    planting: settings.planting,
    emergence,
    harvest: settings.harvest,
    heat: heat && { method: heat.method, baseC: heat.base, cutoffC: heat.cutoff, longestDays: heat.longest },
    kcMaxForm: settings.kc_max,
    canopyLoss: settings.canopy_loss,
    initialHeightM: settings.initial_height,
    heightM: basal ? needed(settings.height, "crop.height", "Give the full height, such as 2 m.", found) : 0,
    roots: { initialMm: roots.initial, maximumMm: roots.maximum, growth: roots.growth },
    stress,
  };
  if (weather && !settings.reference) warnOfReference(weather, given, crop, found);
  return withPlacedCurve(crop);
}
