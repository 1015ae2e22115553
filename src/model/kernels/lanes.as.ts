/** Arithmetic on two doubles at once. The build inlines every function here. */

export function add(a: v128, b: v128): v128 {
  return f64x2.add(a, b);
}
export function sub(a: v128, b: v128): v128 {
  return f64x2.sub(a, b);
}
export function mul(a: v128, b: v128): v128 {
  return f64x2.mul(a, b);
}
export function div(a: v128, b: v128): v128 {
  return f64x2.div(a, b);
}
// pmin and pmax are one instruction each; min and max spend several more on NaN.
export function least(a: v128, b: v128): v128 {
  return f64x2.pmin(a, b);
}
export function most(a: v128, b: v128): v128 {
  return f64x2.pmax(a, b);
}
export function zero(): v128 {
  return f64x2.splat(0);
}

export function both(value: f64): v128 {
  return f64x2.splat(value);
}
export function within(value: v128, low: v128, high: v128): v128 {
  return least(high, most(low, value));
}
export function total(a: v128): f64 {
  return f64x2.extract_lane(a, 0) + f64x2.extract_lane(a, 1);
}
