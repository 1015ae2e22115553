/** A kernel's memory, two sectors at a time. A pair is named by its address in the first column. */

import { add } from "./lanes.as";
import { HEADER_LENGTH, WASM_STRIDE } from "./layout";

/** Where the header starts, clear of the static data. */
export const BASE: usize = 32_768;
export const FIRST_PAIR: usize = BASE + HEADER_LENGTH * 8;

const STRIDE_BYTES: usize = WASM_STRIDE * 8;

export let lastPair: usize = 0;

export function setSectors(count: i32): void {
  lastPair = FIRST_PAIR + (count - 2) * 8;
}
export function startOf(column: i32): usize {
  return FIRST_PAIR + column * STRIDE_BYTES;
}
export function read(pair: usize, column: i32): v128 {
  return v128.load(pair + column * STRIDE_BYTES);
}
export function write(pair: usize, column: i32, value: v128): void {
  v128.store(pair + column * STRIDE_BYTES, value);
}
export function accumulate(pair: usize, column: i32, value: v128): void {
  write(pair, column, add(read(pair, column), value));
}
export function today(name: i32): f64 {
  return load<f64>(BASE + name * 8);
}
export function setToday(name: i32, value: f64): void {
  store<f64>(BASE + name * 8, value);
}
