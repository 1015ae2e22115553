import type { CropConventions, Day } from "./crop/days.js";
import type { Setup } from "./setup.js";
import type { Weather } from "./weather.js";

/** With no crop height, Kcmax does not depend on the air (FAO-56 Eq. 72). */
const ANY_AIR = { windMetersPerSecond: 2, minimumHumidityPercent: 45 };

/** Bare soil from one harvest to the next planting. Rain wets the seedbed first, and drains from it to the soil below. */
export function fallowDays(
  { crop, field }: Setup,
  weather: Weather,
  conventions: CropConventions,
  [harvest, planting]: [Day, Day],
): Day[] {
  const bare = {
    ...planting,
    windMetersPerSecond: ANY_AIR.windMetersPerSecond,
    kcb: 0,
    kcMax: conventions.kcMax(crop)(0, 0, ANY_AIR, weather.reference),
    cover: 0,
    rootDepthMm: Math.max(crop.roots.initialMm, field.surfaceLayerMm),
  };
  return Array.from({ length: planting.date - harvest.date - 1 }, (_, index) => {
    const date = harvest.date + 1 + index;
    const row = date - weather.firstDay;
    return { ...bare, index, date, referenceEtMm: weather.referenceEtMm[row], rainMm: weather.rainMm[row] };
  });
}
