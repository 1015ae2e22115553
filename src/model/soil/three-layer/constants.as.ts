import { add, mul, sub } from "../../kernels/lanes.as";

export enum Constant {
  One,
  Half,
  Sixth,
  HalfLn2,
  Safety,
  MostShrink,
  MostGrowth,
  Thinnest,
  Trickle,
  EvaporationWeight,
  SmoothWeight,
  Rounder,
  /** ln(2)^n / n! for n = 1 to 7 follow. */
  Series,
  Length = 19,
}

// V8 rebuilds a vector literal from integer registers at each use, so a load is cheaper.
const CONSTANTS = memory.data(Constant.Length * 16, 16);

export function constant(name: i32): v128 {
  return v128.load(CONSTANTS + name * 16);
}
export function define(name: i32, value: f64): void {
  v128.store(CONSTANTS + name * 16, f64x2.splat(value));
}

export function defineArithmetic(): void {
  define(Constant.One, 1);
  define(Constant.Half, 0.5);
  define(Constant.Sixth, 1.0 / 6);
  define(Constant.HalfLn2, Math.LN2 / 2);
  // Adding 2^52 rounds to a whole number, and 1023 is the bias of a double's exponent.
  define(Constant.Rounder, 4503599627370496.0 + 1023);
  let term = 1.0;
  for (let n = 1; n <= 7; n++) {
    term *= Math.LN2 / n;
    define(Constant.Series + n - 1, term);
  }
}

/** Terms n and n + 1 of the series, over r^n. */
function twoTerms(n: i32, r: v128): v128 {
  return add(constant(Constant.Series + n - 1), mul(constant(Constant.Series + n), r));
}

/** 2^y for 0 <= y < 1000, within 1e-8 of itself, and exactly 1 at 0. */
export function exp2(y: v128): v128 {
  const rounded = add(y, constant(Constant.Rounder));
  const r = sub(y, sub(rounded, constant(Constant.Rounder)));
  const r2 = mul(r, r);
  const r4 = mul(r2, r2);
  const low = add(add(constant(Constant.One), mul(constant(Constant.Series), r)), mul(r2, twoTerms(2, r)));
  const high = add(twoTerms(4, r), mul(r2, twoTerms(6, r)));
  return mul(add(low, mul(r4, high)), i64x2.shl(rounded, 52));
}
