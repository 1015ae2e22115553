import { clamp, interpolate, rounded, tidy } from "../math/numbers.js";
import { weightedMean, weightedSd } from "../math/weighted.js";
import { type Stand, UNSTRESSED } from "./crop/stand.js";
import type { Season } from "./season.js";

/** A balance that is out by more than this is a fault in the program, and no result is given. */
const MOST_BALANCE_ERROR_MM = 1e-3;

/** Each sector's yield over maximum yield, after any loss to excess water. */
export function sectorYields({ setup, state, stand, beginning }: Season, yields: Float64Array): Float64Array {
  const { fullYieldEtMm } = beginning;
  const { excess } = setup.yield;
  for (let i = 0; i < yields.length; i++) {
    const kept = excess && fullYieldEtMm ? interpolate(excess, state.infiltratedMm[i] / fullYieldEtMm) : 1;
    yields[i] = stand.harvest.relativeYield(i) * kept;
  }
  return yields;
}

/** 1 - T/Tp over a growth stage, by Day.stage. */
function stageDeficit({ byStage: { transpirationMm, potentialMm } }: Stand, stage: number): number {
  return potentialMm[stage] > 0 ? Math.max(0, rounded(1 - transpirationMm[stage] / potentialMm[stage], 9)) : 0;
}

/** A finished season's field figures, named as in the results. NaN means that one does not apply. */
export function seasonTotals(season: Season) {
  const { setup, days, sectors, state, soil, stand, irrigator } = season;
  const [scratch] = state.scratch;
  const { weight } = sectors;
  const { appliedMm, sprayLossMm, tailWaterMm } = irrigator;
  const evaporationMm = weightedMean(state.evaporationMm, weight);
  const transpirationMm = weightedMean(state.transpirationMm, weight);
  const deepPercolationMm = weightedMean(state.deepPercolationMm, weight);
  const storageChangeMm = soil.storageMm() - season.initialStorageMm;
  const landedMm = appliedMm - sprayLossMm - tailWaterMm;
  const shedMm = state.fieldRunoffMm + deepPercolationMm;
  const balanceErrorMm = landedMm + season.rainMm - shedMm - evaporationMm - transpirationMm - storageChangeMm;
  if (!(Math.abs(balanceErrorMm) < MOST_BALANCE_ERROR_MM)) {
    throw new Error(
      `The water balance is out by ${balanceErrorMm} mm. This is a fault in catchcan, not in your input.`,
    );
  }

  let adequacy = 0;
  for (let i = 0; i < sectors.count; i++) {
    scratch[i] = state.evaporationMm[i] + state.transpirationMm[i];
    if (state.transpirationMm[i] >= UNSTRESSED * stand.potentialMm) adequacy += weight[i];
  }
  const etSdMm = weightedSd(scratch, weight);
  const yields = sectorYields(season, scratch);
  const relativeYield = Math.min(1, weightedMean(yields, weight));

  return {
    irrigations: irrigator.started,
    // Tidied, so that two strategies with the same passes have the same water to the last digit.
    applied_mm: tidy(appliedMm),
    rain_mm: tidy(season.rainMm),
    spray_loss_mm: sprayLossMm,
    runoff_mm: state.fieldRunoffMm + tailWaterMm,
    deep_percolation_mm: deepPercolationMm,
    evaporation_mm: evaporationMm,
    transpiration_mm: transpirationMm,
    potential_transpiration_mm: stand.potentialMm,
    et_mm: evaporationMm + transpirationMm,
    et_sd_mm: etSdMm,
    storage_change_mm: storageChangeMm,
    balance_error_mm: balanceErrorMm,
    relative_yield: relativeYield,
    relative_yield_sd: weightedSd(yields, weight),
    application_efficiency: clamp((landedMm / appliedMm) * (1 - shedMm / (landedMm + season.rainMm)), 0, 1),
    adequacy: Math.min(1, adequacy),
    stress_days: stand.stressDays,
    stage_deficit: Math.max(stageDeficit(stand, 1), stageDeficit(stand, 2)),
    applied_m3: (appliedMm / 1000) * (setup.areaM2 ?? Number.NaN),
    yield_t_ha:
      relativeYield * (stand.harvest.maximumTonnesPerHectare ?? setup.yield.maximumTonnesPerHectare ?? Number.NaN),
    season_days: setup.crop.heat ? days.length : Number.NaN,
    immature: setup.crop.heat ? Number(!season.beginning.mature) : Number.NaN,
  };
}

export type SeasonTotals = ReturnType<typeof seasonTotals>;
