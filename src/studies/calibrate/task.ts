/** The task behind a calibration: what the model gives where something was measured. */

import { weightedMean } from "../../math/weighted.js";
import { capacityWaterMm } from "../../model/field/horizons.js";
import { seasonTotals } from "../../model/harvest.js";
import type { Season } from "../../model/season.js";
import type { Setup } from "../../model/setup.js";
import type { Simulator } from "../../model/simulator.js";
import { MOST_SEASONS_PER_TASK, type Task } from "../tasks.js";

export const QUANTITY = { depletion: 0, storage: 1, moisture: 1, et: 2, yield: 3 };

/** The day of a season's total. */
export const AT_HARVEST = Number.POSITIVE_INFINITY;

/** A measure is three numbers: the day at whose end it is read, a QUANTITY and a depth in mm. */
const MEASURE_SIZE = 3;

export interface MeasureTask {
  /** Each takes the next `count` measures, which are in order of day. */
  seasons: { setup: Setup; year: number; count: number }[];
  measures: Float64Array;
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

/** A value for each measure, as the mean over sampled fields. NaN for a day that the season does not reach. */
function measureSeasons(simulator: Simulator, { seasons, measures, replicates }: MeasureTask): Float64Array {
  const values = new Float64Array(measures.length / MEASURE_SIZE);
  for (let replicate = 0; replicate < replicates; replicate++) {
    let at = 0;
    for (const { setup, year, count } of seasons) {
      const season = simulator.start(setup, year, replicate);
      const { days } = season;
      let next = 0;
      for (const end = at + count; at < end; at++) {
        const day = measures[MEASURE_SIZE * at];
        while (next < days.length && days[next].date <= day) season.step(days[next++]);
        const reached = day === AT_HARVEST || day === days[0].date + next - 1;
        const value = reached
          ? read(season, measures[MEASURE_SIZE * at + 1], measures[MEASURE_SIZE * at + 2])
          : Number.NaN;
        values[at] += value / replicates;
      }
      season.state.giveBack();
    }
  }
  return values;
}

export const MEASURE: Task<MeasureTask, Float64Array> = {
  kind: "measure",
  run: measureSeasons,
  shape: ({ z, setup, year, whole }) =>
    z
      .object({
        seasons: z.array(z.object({ setup, year, count: whole() })),
        measures: z.instanceof(Float64Array),
        replicates: whole(MOST_SEASONS_PER_TASK),
      })
      .refine(({ seasons, measures }) => seasons.reduce((sum, { count }) => sum + count, 0) <= measures.length, {
        message: "too few measures",
      }),
  setups: ({ seasons }) => seasons.map(({ setup }) => setup),
};
