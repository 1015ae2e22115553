import { clamp } from "../../../math/numbers.js";
import { potentialTranspiration } from "../days.js";
import type { StartYieldModel, YieldSettings } from "./yield-model.js";

/** Doorenbos and Kassam (1979), FAO-33: Y/Ym = 1 - ky (1 - ETa/ETm). */
export const yieldResponse = (ky: number, actualEtMm: number, maximumEtMm: number): number =>
  maximumEtMm > 0 ? clamp(1 - ky * (1 - actualEtMm / maximumEtMm), 0, 1) : 1;

/** Water use over some days [mm]. */
interface WaterUse {
  transpiredMm: number;
  potentialMm: number;
  evaporatedMm: number;
}

/**
 * On transpiration, ETa/ETm is T/Tp. On ET it is (T + E)/(Tp + E), where evaporation dilutes the deficit: water that
 * only wets the surface then raises yield.
 */
export function responseOn(basis: YieldSettings["basis"], ky: number, use: WaterUse): number {
  const countedMm = basis === "et" ? use.evaporatedMm : 0;
  return yieldResponse(ky, countedMm + use.transpiredMm, countedMm + use.potentialMm);
}

export const fao33: StartYieldModel = ({ basis, ky }, soil, days) => {
  const potentialMm = potentialTranspiration(days);
  return {
    relativeYield: (sector) =>
      responseOn(basis, ky, {
        transpiredMm: soil.transpirationMm[sector],
        potentialMm,
        evaporatedMm: soil.evaporationMm[sector],
      }),
  };
};
