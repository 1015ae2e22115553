import { FAO_33 } from "../../declaration.js";
import { Meter } from "../../state.js";
import { DEFICITS, responseOn } from "./fao33.js";
import type { YieldModel } from "./yield-model.js";

const STAGE_KY =
  "the stages' ky are {yield.stage_ky.initial}, {yield.stage_ky.development}, {yield.stage_ky.mid} and {yield.stage_ky.late}";

/** FAO-33's response for each growth stage, multiplied together (Rao et al. 1988; the form is from memory). */
export const stages: YieldModel = {
  start({ basis, stageKy }, state, days) {
    const yields = new Float64Array(state.count).fill(1);
    const [transpiration, evaporation] = [new Meter(state.transpirationMm), new Meter(state.evaporationMm)];
    let potentialMm = 0;
    return {
      endDay(day) {
        potentialMm += day.potentialMm;
        if (day.index + 1 < days.length && days[day.index + 1].stage === day.stage) return;
        const [transpiredMm, evaporatedMm] = [transpiration.read(), evaporation.read()];
        for (let i = 0; i < yields.length; i++) {
          const use = { transpiredMm: transpiredMm[i], potentialMm, evaporatedMm: evaporatedMm[i] };
          yields[i] *= responseOn(basis, stageKy[day.stage], use);
        }
        potentialMm = 0;
      },
      relativeYield: (sector) => yields[sector],
    };
  },
  uses: ["yield.stage_ky", "yield.basis"],
  methods: DEFICITS.map(([basis, [ratio, meaning]]) => ({
    when: ["yield.basis", basis],
    each: "crop.preset",
    text: `Relative yield is the product, over the four growth stages, of 1 − ky (1 − ${ratio}), where ${STAGE_KY} and ${meaning}.`,
    ofMean: `Relative yield is the product, over the four growth stages, of 1 − ky (1 − ETa/ETm), where ${STAGE_KY}.`,
    cites: [
      FAO_33,
      "Rao, N.H., Sarma, P.B.S. and Chander, S. (1988). A simple dated water-production function for use in irrigated agriculture. Agricultural Water Management 13, 25-32.",
    ],
  })),
};
