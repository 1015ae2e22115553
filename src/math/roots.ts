/** The root of a function that changes sign once between `low` and `high`, by bisection. */
export function bisect(f: (x: number) => number, low: number, high: number, halvings = 100): number {
  const rising = f(high) > 0;
  let [left, right] = [low, high];
  for (let i = 0; i < halvings; i++) {
    const middle = (left + right) / 2;
    if (f(middle) > 0 === rising) right = middle;
    else left = middle;
  }
  return (left + right) / 2;
}

/** The root of a rising function, held between 0 and `most`. */
export function rootUpTo(f: (x: number) => number, most: number, halvings: number): number {
  if (f(0) >= 0) return 0;
  return f(most) <= 0 ? most : bisect(f, 0, most, halvings);
}

const GRID_STEPS = 48;
const NARROWINGS = 36;
const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** Where a function is least: the best point of an even grid, refined by golden section. It may have corners. */
export function minimumBetween(f: (x: number) => number, low: number, high: number): number {
  const at = (step: number) => (step >= GRID_STEPS ? high : low + ((high - low) * Math.max(0, step)) / GRID_STEPS);
  const values = Array.from({ length: GRID_STEPS + 1 }, (_, step) => f(at(step)));
  const best = values.reduce((least, value, step) => (value < values[least] ? step : least), 0);
  let [left, right] = [at(best - 1), at(best + 1)];
  let [inner, outer] = [right - GOLDEN * (right - left), left + GOLDEN * (right - left)];
  let [atInner, atOuter] = [f(inner), f(outer)];
  for (let i = 0; i < NARROWINGS; i++) {
    if (atInner <= atOuter) {
      [right, outer, atOuter] = [outer, inner, atInner];
      inner = right - GOLDEN * (right - left);
      atInner = f(inner);
    } else {
      [left, inner, atInner] = [inner, outer, atOuter];
      outer = left + GOLDEN * (right - left);
      atOuter = f(outer);
    }
  }
  return atInner < values[best] ? inner : at(best);
}
