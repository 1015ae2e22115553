import { clamp } from "../../../math/numbers.js";
import { FAO_33 } from "../../declaration.js";
import { potentialTranspiration } from "../days.js";
import type { YieldModel, YieldSettings } from "./yield-model.js";

/** Doorenbos and Kassam (1979), FAO-33: Y/Ym = 1 - ky (1 - ETa/ETm). */
const yieldResponse = (ky: number, actualEtMm: number, maximumEtMm: number): number =>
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

/** By `yield.basis`: the ratio of actual to maximum water use, and what its terms are. */
export const DEFICITS = Object.entries({
  transpiration: ["T/Tp", "T and Tp are actual and potential transpiration"],
  et: ["ETa/ETm", "ETm is potential transpiration plus the sector's own soil evaporation"],
});

export const fao33: YieldModel = {
  start({ basis, ky }, { transpirationMm, evaporationMm }, days) {
    const potentialMm = potentialTranspiration(days);
    return {
      relativeYield: (i) =>
        responseOn(basis, ky, { transpiredMm: transpirationMm[i], potentialMm, evaporatedMm: evaporationMm[i] }),
    };
  },
  uses: ["yield.ky", "yield.basis"],
  methods: DEFICITS.map(([basis, [ratio, meaning]]) => ({
    when: ["yield.basis", basis],
    text: `Relative yield is 1 − ky (1 − ${ratio}), where ky is {yield.ky} and ${meaning}.`,
    ofMean: "Relative yield is 1 − ky (1 − ETa/ETm), where ky is {yield.ky} and ETm is the ET of an unstressed crop.",
    cites: [FAO_33],
  })),
};
