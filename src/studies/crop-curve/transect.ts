/** A grid of moisture readings, at one tube or along a transect: its water, and the flux out of its bottom. */

import { clamp, interpolate, power } from "../../math/numbers.js";
import type { CurveSettings } from "./settings.js";

type Soil = NonNullable<CurveSettings["soil"]>;

/** Ascending, in mm. */
export interface Layout {
  positions: number[];
  depths: number[];
  /** Of the slice of soil that each depth stands for. */
  bottoms: number[];
}

/** Moisture by volume: a list for each tube, by depth. */
export type Grid = readonly (readonly number[])[];

/** The grid of Gochis (1998), and the rows at its bottom that give the flux. */
const CELLS = { columns: 61, rows: 41, bottomRows: 5 };
/** Drier than this, the suction has no finite value. */
const LEAST_SATURATION = 1e-6;

/** Each reading stands for the soil halfway to the next, which integrates straight lines between them exactly. */
export const halfwayEdges = (places: readonly number[], last: number): number[] =>
  places.map((place, i) => (i + 1 < places.length ? (place + places[i + 1]) / 2 : last));

/** The water in each slice [mm], averaged across the transect. Their sum is the storage of Gochis (1998), Eq. 110. */
export function sliceWater(grid: Grid, { positions, bottoms }: Layout): number[] {
  const [first, last] = [positions[0], positions[positions.length - 1]];
  const shares = halfwayEdges(positions, last).map((edge, i, edges) =>
    last > first ? (edge - (edges[i - 1] ?? first)) / (last - first) : 1,
  );
  return bottoms.map(
    (bottom, j) => (bottom - (bottoms[j - 1] ?? 0)) * grid.reduce((sum, tube, i) => sum + shares[i] * tube[j], 0),
  );
}

const effectiveSaturation = (moisture: number, { saturation, residual }: Soil) =>
  clamp((moisture - residual) / (saturation - residual), LEAST_SATURATION, 1);

/** van Genuchten's suction [mm]: |h| = (Se^(-1/m) - 1)^(1/n) / α, with m = 1 - 1/n. Gochis (1998), Eqs. 60-61. */
export function suctionMm(moisture: number, soil: Soil): number {
  const m = 1 - 1 / soil.n;
  return (10 * power(power(effectiveSaturation(moisture, soil), -1 / m) - 1, 1 / soil.n)) / soil.alpha_per_cm;
}

/** Mualem's conductivity [mm/d]: K = Ks √Se [1 - (1 - Se^(1/m))^m]². Gochis (1998), Eq. 62. */
export function conductivity(moisture: number, soil: Soil): number {
  const [se, m] = [effectiveSaturation(moisture, soil), 1 - 1 / soil.n];
  const filled = 1 - power(1 - power(se, 1 / m), m);
  return soil.ksat * Math.sqrt(se) * filled * filled;
}

/** The greatest downward flux under any column of the grid [mm/d]: q = K dH/dz. Gochis (1998), Eq. 112. */
export function bottomFlux(grid: Grid, { positions, depths, bottoms }: Layout, soil: Soil): number {
  // Below the deepest reading the gradient is unknown.
  const floor = Math.min(depths[depths.length - 1], bottoms[bottoms.length - 1]);
  const rowMm = floor / CELLS.rows;
  const tubes = grid.map((tube) => tube.map((moisture, j) => [depths[j], moisture] as const));
  const rows = Array.from({ length: CELLS.bottomRows }, (_, up) =>
    tubes.map((tube, i) => [positions[i], interpolate(tube, floor - (up + 0.5) * rowMm)] as const),
  );
  const columns = positions.length > 1 ? CELLS.columns : 1;
  const columnMm = (positions[positions.length - 1] - positions[0]) / columns;
  const riseMm = (CELLS.bottomRows - 1) * rowMm;
  let most = Number.NEGATIVE_INFINITY;
  for (let column = 0; column < columns; column++) {
    const cells = rows.map((row) => interpolate(row, positions[0] + (column + 0.5) * columnMm));
    const meanK = cells.reduce((sum, moisture) => sum + conductivity(moisture, soil), 0) / cells.length;
    const headMm = riseMm + suctionMm(cells[0], soil) - suctionMm(cells[cells.length - 1], soil);
    most = Math.max(most, (meanK * headMm) / riseMm);
  }
  return most;
}
