import type { Weather } from "../weather.js";
import type { Crop } from "./crop.js";
import type { CropConventions, Day } from "./days.js";

/** With no crop height, Kcmax does not depend on the air (FAO-56 Eq. 72). */
const ANY_AIR = { windMetersPerSecond: 2, minimumHumidityPercent: 45 };

/** Bare soil from one harvest to the next planting. Rain wets the seedbed first, and drains from it to the soil below. */
export function fallowDays(
  crop: Crop,
  surfaceLayerMm: number,
  weather: Weather,
  conventions: CropConventions,
  [harvest, planting]: [Day, Day],
): Day[] {
  const bare = {
    ...planting,
    windMetersPerSecond: ANY_AIR.windMetersPerSecond,
    kcb: 0,
    kcMax: conventions.kcMax(crop)(0, 0, ANY_AIR, weather.reference),
    potentialMm: 0,
    cover: 0,
    rootDepthMm: Math.max(crop.roots.initialMm, surfaceLayerMm),
  };
  return Array.from({ length: planting.date - harvest.date - 1 }, (_, index) => {
    const date = harvest.date + 1 + index;
    const row = date - weather.firstDay;
    return { ...bare, index, date, referenceEtMm: weather.referenceEtMm[row], rainMm: weather.rainMm[row] };
  });
}
