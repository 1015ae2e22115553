/** What the nearest known points say about a new one. */

import { cholesky, solveLower } from "./cholesky.js";

export interface Neighbor<Known> {
  known: Known;
  /** The square of the distance. */
  square: number;
}

/** Nearest first. */
export function nearestTo<Known extends { point: number[] }>(
  point: readonly number[],
  among: readonly Known[],
  count: number,
): Neighbor<Known>[] {
  const nearest: Neighbor<Known>[] = [];
  let reach = Number.POSITIVE_INFINITY;
  for (const known of among) {
    let square = 0;
    for (let i = 0; i < point.length && square < reach; i++) {
      const step = point[i] - known.point[i];
      square += step * step;
    }
    if (square >= reach) continue;
    let at = Math.min(nearest.length, count - 1);
    for (; at > 0 && nearest[at - 1].square > square; at--) nearest[at] = nearest[at - 1];
    nearest[at] = { known, square };
    if (nearest.length === count) reach = nearest[count - 1].square;
  }
  return nearest;
}

/** Holds down a slope along which the neighbors do not spread. */
const RIDGE = 0.05;

/** The value and slopes at a point, by least squares on its neighbors, of which the nearer count for more. */
export function planeAt<Known extends { point: number[] }>(
  point: readonly number[],
  neighbors: readonly Neighbor<Known>[],
  valueFor: (known: Known) => number,
): { value: number; slopes: number[] } | undefined {
  const reach = neighbors[neighbors.length - 1].square;
  const size = point.length + 1;
  const solution: number[] = Array(size).fill(0);
  const normal = solution.map((_, i) => solution.map((_, j) => (i === j && i > 0 ? RIDGE * reach : 0)));
  const terms: number[] = Array(size).fill(1);
  for (const { known, square } of neighbors) {
    const weight = 1 / (square / reach + 0.1);
    for (let i = 1; i < size; i++) terms[i] = known.point[i - 1] - point[i - 1];
    for (let i = 0; i < size; i++) {
      solution[i] += weight * terms[i] * valueFor(known);
      for (let j = 0; j < size; j++) normal[i][j] += weight * terms[i] * terms[j];
    }
  }
  const lower = reach > 0 ? cholesky(normal) : undefined;
  if (!lower) return undefined;
  solveLower(lower, solution);
  for (let i = size - 1; i >= 0; i--) {
    for (let j = i + 1; j < size; j++) solution[i] -= lower[j][i] * solution[j];
    solution[i] /= lower[i][i];
  }
  return { value: solution[0], slopes: solution.slice(1) };
}
