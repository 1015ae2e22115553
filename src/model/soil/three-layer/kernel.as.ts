/** plain-kernel.ts in AssemblyScript, for two sectors at a time. */

import {
  accumulate,
  BASE,
  FIRST_PAIR,
  lastPair,
  read,
  setSectors,
  setToday,
  startOf,
  write,
} from "../../kernels/columns.as";
import { add, div, most, mul, sub, total, zero } from "../../kernels/lanes.as";
import { Common, Header } from "../../kernels/layout";
import { Constant, constant, define, defineArithmetic } from "./constants.as";
import {
  EVAPORATION_WEIGHT,
  MOST_GROWTH,
  MOST_SHRINK,
  Parameter,
  SAFETY,
  Scratch,
  SMOOTH_WEIGHT,
  State,
  THINNEST_LAYER_MM,
  TRICKLE_MM,
} from "./layout";
import { deepDrains, readHeader, resize, rootDrains, spill, stepPairs } from "./step.as";

export { BASE };

export function configure(sectors: i32): void {
  setSectors(sectors);
  defineArithmetic();
  define(Constant.Safety, SAFETY);
  define(Constant.MostShrink, MOST_SHRINK);
  define(Constant.MostGrowth, MOST_GROWTH);
  define(Constant.Thinnest, THINNEST_LAYER_MM);
  define(Constant.Trickle, TRICKLE_MM);
  define(Constant.EvaporationWeight, EVAPORATION_WEIGHT);
  define(Constant.SmoothWeight, SMOOTH_WEIGHT);
}

export function growRoots(depthMm: f64): void {
  const reached = most(constant(Constant.Thinnest), f64x2.splat(depthMm));
  for (let pair = FIRST_PAIR; pair <= lastPair; pair += 16) {
    const subsoil = read(pair, Parameter.Subsoil);
    const split = f64x2.ge(sub(subsoil, reached), constant(Constant.Thinnest));
    const rootLayer = v128.bitselect(reached, subsoil, split);
    const unrooted = sub(subsoil, rootLayer);
    const deep = read(pair, State.DeepWater);
    const staying = v128.and(split, mul(deep, div(unrooted, read(pair, State.DeepLayer))));
    accumulate(pair, Common.RootWater, sub(deep, staying));
    write(pair, State.DeepWater, staying);
    write(pair, State.RootLayer, rootLayer);
    write(pair, State.DeepLayer, unrooted);

    // The divisions that every step would otherwise repeat. The exponents are to base 2.
    const available = mul(read(pair, Parameter.Awhc), rootLayer);
    const alpha = mul(read(pair, Parameter.Alpha), f64x2.splat(Math.LOG2E));
    const slope = div(
      constant(Constant.One),
      sub(read(pair, Parameter.TotalEvaporable), read(pair, Parameter.ReadilyEvaporable)),
    );
    write(pair, Common.Available, available);
    write(pair, State.InverseAvailable, div(constant(Constant.One), available));
    write(pair, State.RootExponent, div(alpha, rootLayer));
    write(pair, State.DeepExponent, v128.and(split, div(alpha, unrooted)));
    write(pair, State.EvaporationSlope, slope);
    write(pair, State.EvaporationIntercept, mul(slope, read(pair, Parameter.TotalEvaporable)));
  }
}

/**
 * Takes the pairs to their Until time, in rounds of one step each. A round first sorts them by how many layers can
 * drain, so that each takes the cheapest step that is exact for it and no branch has to guess.
 */
function integrate(first: usize, last: usize): void {
  readHeader();
  const queue = startOf(Scratch.Queues);
  const length = (lastPair + 16 - FIRST_PAIR) >> 2;
  const dry = queue + length;
  const shallow = dry + length;
  const deep = shallow + length;
  let end = queue;
  for (let pair = first; pair <= last; pair += 16, end += 4) {
    const rest = sub(read(pair, Scratch.Until), read(pair, Scratch.Clock));
    write(pair, Scratch.Rest, rest);
    write(pair, Scratch.Step, rest);
    store<usize>(end, pair);
  }
  while (end > queue) {
    let dryEnd = dry;
    let shallowEnd = shallow;
    let deepEnd = deep;
    for (let at = queue; at < end; at += 4) {
      const pair = load<usize>(at);
      const two = usize(v128.any_true(deepDrains(pair)));
      const some = usize(v128.any_true(rootDrains(pair))) | two;
      store<usize>(dryEnd, pair);
      store<usize>(shallowEnd, pair);
      store<usize>(deepEnd, pair);
      dryEnd += 4 * (1 - some);
      shallowEnd += 4 * (some - two);
      deepEnd += 4 * two;
    }
    end = stepPairs(dry, dryEnd, queue, 0);
    end = stepPairs(shallow, shallowEnd, end, 1);
    end = stepPairs(deep, deepEnd, end, 2);
    for (let at = queue; at < end; at += 4) resize(load<usize>(at));
  }
}

export function advanceToArrivals(from: i32, to: i32): void {
  const first: usize = FIRST_PAIR + (from >> 1) * 16;
  const last: usize = FIRST_PAIR + ((to - 1) >> 1) * 16;
  integrate(first, last);
  for (let pair = first; pair <= last; pair += 16) {
    const surface = sub(read(pair, Common.SurfaceDeficit), read(pair, Scratch.Soaking));
    const root = add(read(pair, Common.RootWater), read(pair, Scratch.Bypassing));
    spill(pair, surface, root, read(pair, State.DeepWater), zero());
    write(pair, Scratch.Clock, read(pair, Scratch.Until));
    // The range may end inside a pair, whose other sector must then get nothing.
    write(pair, Scratch.Soaking, zero());
    write(pair, Scratch.Bypassing, zero());
  }
}

export function finishDay(): void {
  for (let pair = FIRST_PAIR; pair <= lastPair; pair += 16) write(pair, Scratch.Until, constant(Constant.One));
  integrate(FIRST_PAIR, lastPair);
  let transpired = zero();
  for (let pair = FIRST_PAIR; pair <= lastPair; pair += 16) {
    write(pair, Scratch.Clock, zero());
    write(pair, Scratch.Until, zero());
    write(pair, State.MidnightDeficit, read(pair, Common.SurfaceDeficit));
    transpired = add(transpired, mul(read(pair, Common.Weight), read(pair, Common.Transpiration)));
  }
  setToday(Header.FieldTranspiration, total(transpired));
}
