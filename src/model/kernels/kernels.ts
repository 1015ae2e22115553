/** A soil model's inner loops exist twice: in plain TypeScript, and in WebAssembly SIMD. Both work on the same columns. */

import { Common, HEADER_LENGTH, WASM_STRIDE } from "./layout.js";

export type KernelName = "wasm" | "plain";

export interface Memory {
  readonly header: Float64Array;
  /** Each is padded to a multiple of LANES. */
  readonly columns: readonly Float64Array[];
}

/** A memory, and the loops that work on it. */
export type Kernel<Loops> = Memory & Loops;

export interface Kernels<Loops> {
  /** From `countColumns`. */
  columns: number;
  plain(memory: Memory): Loops;
  wasm?: WasmModule;
}

/** The common columns and those of a soil model's own enums, which must be numbered on from them with no gap. */
export function countColumns(...enums: Record<string, string | number>[]): number {
  const indexes = [Common, ...enums].flatMap(Object.values).filter((index) => typeof index === "number");
  if (indexes.some((index, place) => index !== place)) throw new Error(`Columns are misnumbered: ${indexes}`);
  return indexes.length;
}

/** Compiled when first asked for. Undefined where the engine or the processor has no WebAssembly SIMD. */
type WasmModule = () => WebAssembly.Module | undefined;

export function wasmModule(base64: string): WasmModule {
  let compiled: WebAssembly.Module | undefined;
  return () => {
    if (compiled || typeof WebAssembly === "undefined") return compiled;
    const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
    if (WebAssembly.validate(bytes)) compiled = new WebAssembly.Module(bytes);
    return compiled;
  };
}

const PAGE_BYTES = 65_536;

interface Exports {
  memory: WebAssembly.Memory;
  BASE: WebAssembly.Global;
  configure(sectors: number): void;
}

function layOut(all: Float64Array, columns: number, stride: number, length: number): Memory {
  return {
    header: all.subarray(0, HEADER_LENGTH),
    columns: Array.from({ length: columns }, (_, c) => all.subarray(HEADER_LENGTH + c * stride).subarray(0, length)),
  };
}

/** Gives a kernel with columns of any length. Each takes the place of the one before, whose memory it may use. */
export type KernelSource<Loops> = (length: number) => Kernel<Loops>;

export function kernelSource<Loops>({ columns, plain, wasm }: Kernels<Loops>, name: KernelName): KernelSource<Loops> {
  if (name === "plain" || !wasm) {
    return (length) => {
      const memory = layOut(new Float64Array(HEADER_LENGTH + columns * length), columns, length, length);
      return { ...memory, ...plain(memory) };
    };
  }
  const compiled = wasm();
  if (!compiled) throw new Error("WebAssembly SIMD is not available here");
  const instance = new WebAssembly.Instance(compiled).exports as unknown as Exports & Loops;
  const base: number = instance.BASE.value;
  const doubles = HEADER_LENGTH + columns * WASM_STRIDE;
  instance.memory.grow(Math.ceil((base + 8 * doubles - instance.memory.buffer.byteLength) / PAGE_BYTES));
  const all = new Float64Array(instance.memory.buffer, base, doubles);
  return (length) => {
    instance.configure(length);
    return { ...instance, ...layOut(all, columns, WASM_STRIDE, length) };
  };
}
