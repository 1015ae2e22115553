/** Moves the simulated soil water to what a probe read. */

import { clamp } from "../../math/numbers.js";
import { capacityWaterMm } from "../../model/field/horizons.js";
import type { Monitoring } from "../../model/irrigation/management.js";
import type { Season } from "../../model/season.js";
import type { SoilLayer } from "../../model/soil/layer.js";

/** A layer's water: by volume, or as mm below field capacity. With no bottom, it ends at the root tips. */
export interface Measured {
  topMm: number;
  bottomMm?: number;
  /** The depth of a sensor that speaks for the layer. */
  sensorMm?: number;
  theta?: number;
  depletionMm?: number;
}

export interface Visit {
  date: number;
  /** The day at whose end the soil was as read. */
  after: number;
  layers: Measured[];
}

export interface Probe {
  stands: Monitoring;
  /** The share of a difference that is corrected. */
  weight: number;
}

/** Around a percentile. One sector alone would pass its own luck with the sprinklers on to the whole field. */
const HALF_BAND = 0.1;

/** How much of each sector the probe stands for: a band of the field's area, ranked by AWHC or by wetness. */
function probeWeights({ sectors, state }: Season, stands: Monitoring): Float64Array {
  const { weight, awhc, count } = sectors;
  const [rank, from, to] =
    "driest" in stands
      ? [weight.map((_, i) => state.rootWaterMm[i] / state.availableMm[i]), 0, stands.driest]
      : [awhc, stands.awhcPercentile - HALF_BAND, stands.awhcPercentile + HALF_BAND];
  const weights = new Float64Array(count);
  let below = 0;
  for (const i of [...weights.keys()].sort((a, b) => rank[a] - rank[b])) {
    weights[i] = Math.max(0, Math.min(to, below + weight[i]) - Math.max(from, below));
    below += weight[i];
  }
  return weights;
}

const overlapMm = (layer: SoilLayer, topMm: number, bottomMm: number) =>
  Math.max(0, Math.min(layer.bottomMm, bottomMm) - Math.max(layer.topMm, topMm));

/**
 * Every sector gains the moisture by which the reading differs from the simulation at the probe, so the field keeps its
 * spread. Returns both depletions [mm] at the probe, over the rooted soil that was read; undefined if none was.
 */
export function correct(season: Season, rootDepthMm: number, measured: readonly Measured[], probe: Probe) {
  const { setup, sectors, soil } = season;
  const profiles = Array.from({ length: sectors.count }, (_, i) => soil.layersOf(i));
  const weights = probeWeights(season, probe.stands);
  const area = weights.reduce((sum, weight) => sum + weight);

  /** Means at the probe, over as much of a depth range as is simulated. Moisture is relative to field capacity. */
  function atProbe(topMm: number, bottomMm: number) {
    let [thicknessMm, waterMm, capacityMm] = [0, 0, 0];
    profiles.forEach((layers, i) => {
      for (const layer of weights[i] > 0 ? layers : []) {
        const partMm = overlapMm(layer, topMm, bottomMm);
        if (partMm === 0) continue;
        const fromMm = Math.max(layer.topMm, topMm);
        const held = (depthMm: number) => capacityWaterMm(setup.field, sectors, i, depthMm);
        thicknessMm += weights[i] * partMm;
        waterMm += (weights[i] * layer.waterMm * partMm) / (layer.bottomMm - layer.topMm);
        capacityMm += weights[i] * (held(fromMm + partMm) - held(fromMm));
      }
    });
    return { thicknessMm: thicknessMm / area, moisture: waterMm / thicknessMm, capacity: capacityMm / thicknessMm };
  }

  let [simulatedMm, measuredMm, readMm] = [0, 0, 0];
  const shifts = measured.flatMap(({ topMm, bottomMm = rootDepthMm, sensorMm, theta, depletionMm = 0 }) => {
    const simulated = atProbe(topMm, bottomMm);
    if (simulated.thicknessMm === 0) return [];
    // A sensor is judged by the field capacity of the horizon that it is in.
    const capacity = (sensorMm && atProbe(sensorMm - 1, sensorMm).capacity) || simulated.capacity;
    const moisture = theta === undefined ? -depletionMm / simulated.thicknessMm : theta - capacity;
    const rooted = atProbe(topMm, Math.min(bottomMm, rootDepthMm));
    if (rooted.thicknessMm > 0) {
      readMm += rooted.thicknessMm;
      simulatedMm -= rooted.moisture * rooted.thicknessMm;
      measuredMm -= (moisture + simulated.capacity - rooted.capacity) * rooted.thicknessMm;
    }
    return [{ topMm, bottomMm, by: probe.weight * (moisture - simulated.moisture) }];
  });

  for (const layer of profiles.flat()) {
    const gainMm = shifts.reduce((sum, { topMm, bottomMm, by }) => sum + by * overlapMm(layer, topMm, bottomMm), 0);
    if (gainMm === 0) continue;
    const { waterMm, awhc, fieldCapacity, saturation = 1 } = layer;
    const thicknessMm = layer.bottomMm - layer.topMm;
    const leastMm = Math.min(waterMm, -awhc * thicknessMm);
    layer.set(clamp(waterMm + gainMm, leastMm, (saturation - fieldCapacity) * thicknessMm));
  }
  return readMm > 0 ? { simulatedMm, measuredMm } : undefined;
}
