import { responseOn } from "./fao33.js";
import type { StartYieldModel } from "./yield-model.js";

/** FAO-33's response for each growth stage, multiplied together (Rao et al. 1988; the form is from memory). */
export const stages: StartYieldModel = ({ basis, stageKy }, { evaporationMm, transpirationMm }, days) => {
  const yields = new Float64Array(evaporationMm.length).fill(1);
  const before = { evaporationMm: new Float64Array(yields.length), transpirationMm: new Float64Array(yields.length) };
  const stage = { potentialMm: 0 };
  return {
    endDay(day) {
      stage.potentialMm += day.referenceEtMm * day.kcb;
      if (day.index + 1 < days.length && days[day.index + 1].stage === day.stage) return;
      for (let i = 0; i < yields.length; i++) {
        const evaporatedMm = evaporationMm[i] - before.evaporationMm[i];
        const transpiredMm = transpirationMm[i] - before.transpirationMm[i];
        yields[i] *= responseOn(basis, stageKy[day.stage], {
          transpiredMm,
          potentialMm: stage.potentialMm,
          evaporatedMm,
        });
      }
      before.evaporationMm.set(evaporationMm);
      before.transpirationMm.set(transpirationMm);
      stage.potentialMm = 0;
    },
    relativeYield: (sector) => yields[sector],
  };
};
