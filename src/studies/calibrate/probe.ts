/** The task behind a calibration: what the model gives where something was measured. */

import { weightedMean } from "../../math/weighted.js";
import { capacityWaterMm } from "../../model/field/horizons.js";
import { seasonTotals } from "../../model/harvest.js";
import type { Season } from "../../model/season.js";
import type { Setup } from "../../model/setup.js";
import type { Simulator } from "../../model/simulator.js";

export const QUANTITY = { depletion: 0, storage: 1, moisture: 1, et: 2, yield: 3 };

/** The day of a season's total. */
export const AT_HARVEST = Number.POSITIVE_INFINITY;

/** A probe is three numbers: the day at whose end it is read, a QUANTITY and a depth in mm. */
const PROBE_SIZE = 3;

export interface ProbeTask {
  /** Each takes the next `count` probes, which are in order of day. */
  seasons: { setup: Setup; year: number; count: number }[];
  probes: Float64Array;
  replicates: number;
}

function waterAtCapacityMm({ setup, sectors }: Season, depthMm: number): number {
  let water = 0;
  for (let i = 0; i < sectors.count; i++) {
    water += sectors.weight[i] * capacityWaterMm(setup.field, sectors, i, depthMm);
  }
  return water;
}

function read(season: Season, quantity: number, depthMm: number): number {
  const { soil, state, sectors } = season;
  if (quantity === QUANTITY.depletion) return -soil.storageMm(depthMm);
  if (quantity === QUANTITY.storage) return waterAtCapacityMm(season, depthMm) + soil.storageMm(depthMm);
  if (quantity === QUANTITY.yield) return seasonTotals(season).yield_t_ha;
  return weightedMean(state.evaporationMm, sectors.weight) + weightedMean(state.transpirationMm, sectors.weight);
}

/** A value for each probe, as the mean over sampled fields. NaN for a day that the season does not reach. */
export function probeSeasons(simulator: Simulator, { seasons, probes, replicates }: ProbeTask): Float64Array {
  const values = new Float64Array(probes.length / PROBE_SIZE);
  for (let replicate = 0; replicate < replicates; replicate++) {
    let at = 0;
    for (const { setup, year, count } of seasons) {
      const season = simulator.start(setup, year, replicate);
      const { days } = season;
      let next = 0;
      for (const end = at + count; at < end; at++) {
        const day = probes[PROBE_SIZE * at];
        while (next < days.length && days[next].date <= day) season.step(days[next++]);
        const reached = day === AT_HARVEST || day === days[0].date + next - 1;
        const value = reached ? read(season, probes[PROBE_SIZE * at + 1], probes[PROBE_SIZE * at + 2]) : Number.NaN;
        values[at] += value / replicates;
      }
      season.state.giveBack();
    }
  }
  return values;
}
