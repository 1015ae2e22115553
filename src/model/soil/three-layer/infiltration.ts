/** Philip's infiltration capacity, i(t) = Sp / (2 √t) + Ksat, and the water applied faster than that. */

import { bisect } from "../../../math/roots.js";
import type { Hydraulics } from "../../field/field.js";

/** Sp [mm/√d] of a soil whose moisture is `belowSaturation` under θs: Sp² = (θs - θ0) Ksat ψae (2b + 3)/(b + 3). */
export function sorptivity(soil: Hydraulics, belowSaturation: number): number {
  const b = soil.poreIndex;
  return Math.sqrt((belowSaturation * soil.ksatMmPerDay * soil.airEntryMm * (2 * b + 3)) / (b + 3));
}

/*
 * For a depth d applied over a time τ, the share in excess depends on two numbers alone:
 * suction a = Sp √τ / d and gravity k = Ksat τ / d. With s = t/τ, the capacity over the mean rate is a / (2 √s) + k.
 */

/** At a constant rate, which passes the capacity at √s = a / (2 (1 - k)). */
export function constantRateExcess(suction: number, gravity: number): number {
  const spare = 1 - gravity;
  if (!(2 * spare > suction)) return 0;
  return spare - suction + (suction * suction) / (4 * spare);
}

/** Under a half ellipse, whose rate is (8/π) √(s (1 - s)). */
export function exactEllipseExcess(suction: number, gravity: number): number {
  const gap = (s: number) => (8 / Math.PI) * Math.sqrt(s * (1 - s)) - suction / (2 * Math.sqrt(s)) - gravity;
  const slope = (s: number) =>
    ((4 / Math.PI) * (1 - 2 * s)) / Math.sqrt(s * (1 - s)) + suction / (4 * s * Math.sqrt(s));
  // The gap is concave, so it is positive on one interval around its peak, or nowhere.
  const edge = 1e-12;
  const peak = bisect(slope, edge, 1 - edge, 30);
  if (gap(peak) <= 0) return 0;
  const crossing = (end: number) => (gap(end) >= 0 ? end : bisect(gap, end, peak, 30));
  const area = (s: number) => {
    const x = 2 * s - 1;
    return (x * Math.sqrt(1 - x * x) + Math.asin(x)) / Math.PI - suction * Math.sqrt(s) - gravity * s;
  };
  return area(crossing(1 - edge)) - area(crossing(edge));
}

// No excess is left past a = 1.96 or k = 4/π.
const MOST_SUCTION = 2;
const MOST_GRAVITY = 1.28;
const CELLS = 256;
const ROW = CELLS + 1;
/** Filled as it is needed. Each entry is a pure function of its place, so the order of filling cannot matter. */
const TABLE = new Float64Array(ROW * ROW).fill(Number.NaN);
const READY = new Uint8Array(ROW * ROW);

/** Fills `excess` with exactEllipseExcess, interpolated in a table. */
export function ellipseExcesses(
  suction: Float64Array,
  gravity: Float64Array,
  excess: Float64Array,
  from: number,
  to: number,
): void {
  const table = TABLE;
  const ready = READY;
  for (let i = from; i < to; i++) {
    const x = suction[i] * (CELLS / MOST_SUCTION);
    const y = gravity[i] * (CELLS / MOST_GRAVITY);
    excess[i] = 0;
    if (!(x < CELLS && y < CELLS)) continue;
    const column = x | 0;
    const row = y | 0;
    const at = row * ROW + column;
    if (ready[at] === 0) fillCell(at);
    const near = table[at] + (x - column) * (table[at + 1] - table[at]);
    const far = table[at + ROW] + (x - column) * (table[at + ROW + 1] - table[at + ROW]);
    excess[i] = near + (y - row) * (far - near);
  }
}

function fillCell(corner: number): void {
  READY[corner] = 1;
  for (const at of [corner, corner + 1, corner + ROW, corner + ROW + 1]) {
    if (!Number.isNaN(TABLE[at])) continue;
    TABLE[at] = exactEllipseExcess(((at % ROW) * MOST_SUCTION) / CELLS, (Math.floor(at / ROW) * MOST_GRAVITY) / CELLS);
  }
}
