/**
 * One Runge-Kutta step for many pairs. A step is a long chain of dependent operations, so each stage is done for a
 * batch of pairs before the next begins, and the processor overlaps them.
 *
 * `layers` is how many layers can drain. It is a literal at each call, so exponentials that cannot matter are compiled away.
 */

import { accumulate, read, today, write } from "../../kernels/columns.as";
import { add, div, least, most, mul, sub, within, zero } from "../../kernels/lanes.as";
import { Common, Header } from "../../kernels/layout";
import { Constant, constant, exp2 } from "./constants.as";
import { Parameter, Scratch, State } from "./layout";

/** What a step keeps for each pair between its stages. */
enum Slot {
  Surface,
  Root,
  Deep,
  Inflow,
  WetRate,
  Drying,
  Wilting,
  Gain,
  Potential,
  Conductivity,
  RootExponent,
  DeepExponent,
  RootRoom,
  DeepRoom,
  StepLength,
  /** E, T, J1 and J2 at each stage. */
  K1,
  K2 = 19,
  K3 = 23,
  K4 = 27,
  Length = 31,
}
const E = 0;
const T = 1;
const J1 = 2;
const J2 = 3;

const BATCH = 32;
const RECORD: usize = Slot.Length * 16;
const RECORDS = memory.data(BATCH * Slot.Length * 16, 16);

function get(record: usize, slot: i32): v128 {
  return v128.load(record + slot * 16);
}
function put(record: usize, slot: i32, value: v128): void {
  v128.store(record + slot * 16, value);
}

// Today's terms: E = (intercept - slope S / few) demand within 0 and its limit; T = (1 + x1/TAW) gain within 0 and Tp.
let evaporationDemand = zero();
let evaporationPerMm = zero();
let evaporationLimit = zero();
let transpirationGain = zero();
let potentialTranspiration = zero();
let tolerance = zero();

export function readHeader(): void {
  const et = today(Header.ReferenceEt);
  const demand = et * (today(Header.KcMax) - today(Header.Kcb));
  evaporationDemand = f64x2.splat(demand);
  evaporationPerMm = f64x2.splat(demand / today(Header.Exposed));
  evaporationLimit = f64x2.splat(min(demand, et * today(Header.Exposed) * today(Header.KcMax)));
  potentialTranspiration = f64x2.splat(today(Header.Potential));
  transpirationGain = f64x2.splat(today(Header.Potential) / (1 - today(Header.StressThreshold)));
  tolerance = f64x2.splat(today(Header.Tolerance));
}

/** Stores the state, passing down what each layer cannot hold. */
export function spill(pair: usize, s: v128, x1: v128, x2: v128, drained: v128): void {
  const drainable = read(pair, Parameter.Drainable);
  const rootTotal = sub(x1, least(zero(), s));
  const root = least(rootTotal, mul(drainable, read(pair, State.RootLayer)));
  const deepTotal = add(x2, sub(rootTotal, root));
  const deep = least(deepTotal, mul(drainable, read(pair, State.DeepLayer)));
  write(pair, Common.SurfaceDeficit, most(zero(), s));
  write(pair, Common.RootWater, root);
  write(pair, State.DeepWater, deep);
  accumulate(pair, Common.DeepPercolation, add(drained, sub(deepTotal, deep)));
}

/** The most water that the root layer could come to hold in this step, and the deep layer with it. */
function mostRoot(pair: usize): v128 {
  const passing = sub(mul(read(pair, State.Inflow), read(pair, Scratch.Step)), read(pair, Common.SurfaceDeficit));
  return add(read(pair, Common.RootWater), most(zero(), passing));
}
export function rootDrains(pair: usize): v128 {
  return f64x2.gt(mostRoot(pair), constant(Constant.Trickle));
}
export function deepDrains(pair: usize): v128 {
  const mostDeep = add(read(pair, State.DeepWater), most(zero(), mostRoot(pair)));
  return v128.and(f64x2.gt(mostDeep, constant(Constant.Trickle)), f64x2.gt(read(pair, State.DeepLayer), zero()));
}

function evaporation(record: usize, s: v128): v128 {
  return least(evaporationLimit, most(zero(), sub(get(record, Slot.WetRate), mul(get(record, Slot.Drying), s))));
}

function transpiration(record: usize, x1: v128): v128 {
  return least(
    get(record, Slot.Potential),
    most(zero(), add(get(record, Slot.Gain), mul(get(record, Slot.Wilting), x1))),
  );
}

/** J of a layer that holds x, or as much of x as it has room for. */
function percolation(record: usize, x: v128, room: i32, exponent: i32): v128 {
  const held = least(get(record, room), most(zero(), x));
  return mul(get(record, Slot.Conductivity), sub(exp2(mul(get(record, exponent), held)), constant(Constant.One)));
}

/** Gathers a pair's terms, and finds the first stage's rates and the step's length. */
function begin(record: usize, pair: usize, layers: i32): void {
  const s = read(pair, Common.SurfaceDeficit);
  const x1 = read(pair, Common.RootWater);
  const drying = mul(evaporationPerMm, read(pair, State.EvaporationSlope));
  const gain = mul(transpirationGain, read(pair, Common.Canopy));
  const wilting = mul(gain, read(pair, State.InverseAvailable));
  put(record, Slot.Surface, s);
  put(record, Slot.Root, x1);
  put(record, Slot.Inflow, read(pair, State.Inflow));
  put(record, Slot.WetRate, mul(evaporationDemand, read(pair, State.EvaporationIntercept)));
  put(record, Slot.Drying, drying);
  put(record, Slot.Wilting, wilting);
  put(record, Slot.Gain, gain);
  put(record, Slot.Potential, mul(potentialTranspiration, read(pair, Common.Canopy)));
  put(record, Slot.K1 + E, evaporation(record, s));
  put(record, Slot.K1 + T, transpiration(record, x1));

  let stiffness = most(drying, wilting);
  if (layers > 0) {
    put(record, Slot.Conductivity, read(pair, Parameter.ConductivityAtCapacity));
    put(record, Slot.RootRoom, mul(read(pair, Parameter.Drainable), read(pair, State.RootLayer)));
    put(record, Slot.RootExponent, v128.and(rootDrains(pair), read(pair, State.RootExponent)));
    stiffness = most(stiffness, beginDrainage(record, J1, x1, Slot.RootRoom, Slot.RootExponent));
  }
  if (layers > 1) {
    put(record, Slot.Deep, read(pair, State.DeepWater));
    put(record, Slot.DeepRoom, mul(read(pair, Parameter.Drainable), read(pair, State.DeepLayer)));
    put(record, Slot.DeepExponent, v128.and(deepDrains(pair), read(pair, State.DeepExponent)));
    stiffness = most(stiffness, beginDrainage(record, J2, get(record, Slot.Deep), Slot.DeepRoom, Slot.DeepExponent));
  }
  put(record, Slot.StepLength, least(read(pair, Scratch.Step), div(constant(Constant.One), stiffness)));
}

/** Returns half the slope of J against x: one over the longest step that is stable. */
function beginDrainage(record: usize, rate: i32, x: v128, room: i32, exponent: i32): v128 {
  const j = percolation(record, x, room, exponent);
  put(record, Slot.K1 + rate, j);
  return mul(mul(constant(Constant.HalfLn2), get(record, exponent)), add(j, get(record, Slot.Conductivity)));
}

/** S after following an evaporation for dt. */
function surfaceAfter(record: usize, dt: v128, e: v128): v128 {
  return add(get(record, Slot.Surface), mul(dt, sub(e, get(record, Slot.Inflow))));
}

/** x1 after dt, with the inflow that has passed through the surface layer. */
function rootAfter(record: usize, dt: v128, t: v128, j1: v128, s: v128, layers: i32): v128 {
  return sub(sub(get(record, Slot.Root), least(zero(), s)), mul(dt, layers > 0 ? add(t, j1) : t));
}

/** J2 after dt, counting in x2 what the root layer has no room for. */
function deepDrainageAfter(record: usize, dt: v128, j1: v128, j2: v128, x1: v128): v128 {
  const x2 = add(add(get(record, Slot.Deep), most(zero(), sub(x1, get(record, Slot.RootRoom)))), mul(dt, sub(j1, j2)));
  return percolation(record, x2, Slot.DeepRoom, Slot.DeepExponent);
}

/** The rates after following those of the stage before for half the step, or in the last stage for all of it. */
function stage(record: usize, layers: i32, before: i32, into: i32): void {
  const h = get(record, Slot.StepLength);
  const dt = into === Slot.K4 ? h : mul(constant(Constant.Half), h);
  const j1 = get(record, before + J1);
  const s = surfaceAfter(record, dt, get(record, before + E));
  const x1 = rootAfter(record, dt, get(record, before + T), j1, s, layers);
  put(record, into + E, evaporation(record, s));
  put(record, into + T, transpiration(record, x1));
  if (layers > 0) put(record, into + J1, percolation(record, x1, Slot.RootRoom, Slot.RootExponent));
  if (layers > 1) put(record, into + J2, deepDrainageAfter(record, dt, j1, get(record, before + J2), x1));
}

/** k1 + 2 k2 + 2 k3 + k4. */
function rungeKutta(record: usize, rate: i32): v128 {
  const middle = add(get(record, Slot.K2 + rate), get(record, Slot.K3 + rate));
  return add(add(get(record, Slot.K1 + rate), get(record, Slot.K4 + rate)), add(middle, middle));
}

/** |k1 - 2 k3 + k4|. */
function bend(record: usize, rate: i32): v128 {
  const k3 = get(record, Slot.K3 + rate);
  return f64x2.abs(sub(add(get(record, Slot.K1 + rate), get(record, Slot.K4 + rate)), add(k3, k3)));
}

function drainageBend(record: usize, rate: i32): v128 {
  const smooth = f64x2.gt(least(get(record, Slot.K1 + rate), get(record, Slot.K4 + rate)), zero());
  return mul(bend(record, rate), v128.bitselect(constant(Constant.SmoothWeight), constant(Constant.One), smooth));
}

/** Takes the step where its error allows, and says whether either sector has further to go. */
function finish(record: usize, pair: usize, layers: i32): bool {
  const h = get(record, Slot.StepLength);
  const sixth = mul(constant(Constant.Sixth), h);
  let largest = most(mul(constant(Constant.EvaporationWeight), bend(record, E)), bend(record, T));
  if (layers > 0) largest = most(largest, drainageBend(record, J1));
  if (layers > 1) largest = most(largest, drainageBend(record, J2));
  const error = mul(sixth, largest);

  // A rejected step is taken with a length of zero.
  const accepted = f64x2.le(error, tolerance);
  const taken = v128.and(accepted, h);
  const weight = v128.and(accepted, sixth);
  const evaporated = mul(weight, rungeKutta(record, E));
  const transpired = mul(weight, rungeKutta(record, T));
  accumulate(pair, Common.Evaporation, evaporated);
  accumulate(pair, Common.Transpiration, transpired);
  const surface = add(get(record, Slot.Surface), sub(evaporated, mul(taken, get(record, Slot.Inflow))));
  const root = sub(get(record, Slot.Root), transpired);
  if (layers > 0) {
    const passed = mul(weight, rungeKutta(record, J1));
    const drained = layers > 1 ? mul(weight, rungeKutta(record, J2)) : zero();
    spill(pair, surface, sub(root, passed), add(read(pair, State.DeepWater), sub(passed, drained)), drained);
  } else {
    write(pair, Common.SurfaceDeficit, most(zero(), surface));
    write(pair, Common.RootWater, sub(root, least(zero(), surface)));
  }

  const rest = sub(read(pair, Scratch.Rest), taken);
  write(pair, Scratch.Rest, rest);
  write(pair, Scratch.Step, h);
  write(pair, Scratch.Error, error);
  return v128.any_true(rest);
}

/** The length of an unfinished pair's next step, from its last one and that one's error. */
export function resize(pair: usize): void {
  const change = mul(constant(Constant.Safety), f64x2.sqrt(f64x2.sqrt(div(tolerance, read(pair, Scratch.Error)))));
  const step = mul(
    read(pair, Scratch.Step),
    within(change, constant(Constant.MostShrink), constant(Constant.MostGrowth)),
  );
  write(pair, Scratch.Step, least(read(pair, Scratch.Rest), step));
}

/** Steps the pairs listed from `list` to `end`, lists the unfinished ones at `kept`, and returns where those end. */
export function stepPairs(list: usize, end: usize, kept: usize, layers: i32): usize {
  let listed = kept;
  for (let batch = list; batch < end; batch += 4 * BATCH) {
    const last = RECORDS + (min<usize>(BATCH, (end - batch) >> 2) - 1) * RECORD;
    for (let record = RECORDS, at = batch; record <= last; record += RECORD, at += 4)
      begin(record, load<usize>(at), layers);
    for (let record = RECORDS; record <= last; record += RECORD) stage(record, layers, Slot.K1, Slot.K2);
    for (let record = RECORDS; record <= last; record += RECORD) stage(record, layers, Slot.K2, Slot.K3);
    for (let record = RECORDS; record <= last; record += RECORD) stage(record, layers, Slot.K3, Slot.K4);
    for (let record = RECORDS, at = batch; record <= last; record += RECORD, at += 4) {
      const pair = load<usize>(at);
      store<usize>(listed, pair);
      listed += 4 * usize(finish(record, pair, layers));
    }
  }
  return listed;
}
