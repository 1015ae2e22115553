/** A depth range of one sector that has a state of its own. Moisture is in volume fractions. */
export interface SoilLayer {
  readonly topMm: number;
  readonly bottomMm: number;
  readonly fieldCapacity: number;
  readonly awhc: number;
  readonly saturation?: number;
  /** Water above (+) or below (-) field capacity, as it is now. */
  readonly waterMm: number;
  /** Replaces that water. No total accounts for the change, so the caller must. */
  set(waterMm: number): void;
}

export const soilLayer = (facts: Omit<SoilLayer, "waterMm">, read: () => number): SoilLayer => ({
  ...facts,
  get waterMm() {
    return read();
  },
});

/** A layer whose water is one number of a column. */
export function storedLayer(facts: Omit<SoilLayer, "waterMm" | "set">, column: Float64Array, at: number): SoilLayer {
  const set = (waterMm: number) => {
    column[at] = waterMm;
  };
  return soilLayer({ ...facts, set }, () => column[at]);
}

export const hasThickness = ({ topMm, bottomMm }: SoilLayer): boolean => bottomMm > topMm;

/** One sector's water in two layers, each evenly wet [mm]. */
interface TwoLayers {
  upperMm: number;
  upperWaterMm: number;
  lowerMm: number;
  lowerWaterMm: number;
}

/** The water that lies above a depth, counted from the top of the upper layer [mm]. */
export function waterAbove(depthMm: number, { upperMm, upperWaterMm, lowerMm, lowerWaterMm }: TwoLayers): number {
  if (depthMm <= upperMm) return upperWaterMm * (depthMm / upperMm);
  return upperWaterMm + lowerWaterMm * ((depthMm - upperMm) / lowerMm);
}
