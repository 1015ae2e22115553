export const clamp = (value: number, low: number, high: number): number => Math.min(high, Math.max(low, value));

/** For base >= 0. Math.pow and ** differ in the last bit between Node versions; exp and log do not. */
export const power = (base: number, exponent: number): number => (base > 0 ? Math.exp(exponent * Math.log(base)) : 0);

/** Drops the binary noise of a conversion or a sum, so that 0.1 + 0.2 is 0.3. */
export const tidy = (value: number): number => Number(value.toPrecision(12));

/** Straight lines through points sorted by x, level beyond the ends. */
export function interpolate(points: readonly (readonly [number, number])[], x: number): number {
  const next = points.findIndex((point) => point[0] > x);
  if (next === 0) return points[0][1];
  if (next < 0) return points[points.length - 1][1];
  const [x0, y0] = points[next - 1];
  const [x1, y1] = points[next];
  return y0 + ((y1 - y0) * (x - x0)) / (x1 - x0);
}

/** max(0, x), with no branch to mispredict. */
export const positive = (x: number): number => 0.5 * (x + Math.abs(x));

/** Adding zero turns -0 into 0. */
export const rounded = (value: number, decimals: number): number => Number(value.toFixed(decimals)) + 0;

/** From first to last. The compensated `sum` of simple-statistics may differ from it in the last bit. */
export function total(values: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i];
  return sum;
}

/** A series in which nothing is known yet. */
export const allMissing = (length: number): Float64Array => new Float64Array(length).fill(Number.NaN);

export function dot(a: readonly number[], b: readonly number[]): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

/** 1, 2 or 5 times a power of ten, and no less than `least`. */
export function roundStep(least: number): number {
  const decade = tidy(power(10, Math.floor(Math.log10(least))));
  return tidy(decade * ([1, 2, 5].find((multiple) => multiple * decade >= least) ?? 10));
}

/** The multiples of a round step that lie between two values: at most one more than `most`. */
export function roundValuesBetween(from: number, to: number, most: number): number[] {
  if (!(to > from)) return [];
  const step = roundStep((to - from) / most);
  const [first, last] = [Math.ceil(tidy(from / step)), Math.floor(tidy(to / step))];
  return Array.from({ length: last - first + 1 }, (_, i) => tidy((first + i) * step) + 0);
}
