/** plain-kernel.ts in AssemblyScript, for two sectors at a time. */

import {
  accumulate,
  BASE,
  FIRST_PAIR,
  lastPair,
  read,
  setSectors,
  setToday,
  today,
  write,
} from "../../kernels/columns.as";
import { add, both, div, least, most, mul, sub, total, within, zero } from "../../kernels/lanes.as";
import { Common, Header } from "../../kernels/layout";
import { Parameter, Scratch, State } from "./layout";

export { BASE };

export function configure(sectors: i32): void {
  setSectors(sectors);
}

export function growRoots(depthMm: f64, depletion: f64): void {
  const last = lastPair;
  for (let pair = FIRST_PAIR; pair <= last; pair += 16) {
    const grown = mul(read(pair, Parameter.Awhc), least(both(depthMm), read(pair, Parameter.Profile)));
    accumulate(pair, Common.RootWater, mul(both(depletion), sub(read(pair, Common.Available), grown)));
    write(pair, Common.Available, grown);
  }
}

export function balance(): void {
  const one = both(1);
  const et = both(today(Header.ReferenceEt));
  const potential = both(today(Header.Potential));
  const demand = both(today(Header.ReferenceEt) * (today(Header.KcMax) - today(Header.Kcb)));
  const limit = mul(et, both(today(Header.KcMax)));
  const bare = both(1 - today(Header.Cover));
  const threshold = both(today(Header.StressThreshold));
  const adjusting = today(Header.Adjusting) !== 0;
  const last = lastPair;
  let transpired = zero();
  for (let pair = FIRST_PAIR; pair <= last; pair += 16) {
    const surface = read(pair, State.SurfaceDepletion);
    const root = read(pair, Common.RootWater);
    const available = read(pair, Common.Available);
    const evaporable = read(pair, Parameter.TotalEvaporable);
    const wetted = read(pair, State.Wetted);
    const rain = read(pair, Scratch.Rain);
    const irrigation = read(pair, Scratch.Irrigation);

    // Cover is at most 0.99 and fw at least 0.01, so few needs no floor.
    const exposed = least(bare, wetted);
    const kr = least(one, div(sub(evaporable, surface), sub(evaporable, read(pair, Parameter.ReadilyEvaporable))));
    const wanted = least(mul(kr, demand), mul(exposed, limit));
    const p = adjusting
      ? within(add(threshold, mul(both(0.04), sub(both(5), add(potential, wanted)))), both(0.1), both(0.8))
      : threshold;
    const ks = within(div(add(available, root), mul(available, sub(one, p))), zero(), one);

    const inflow = add(rain, irrigation);
    const water = add(root, inflow);
    const left = most(zero(), add(available, water));
    const evaporation = least(wanted, left);
    const transpiration = least(mul(ks, mul(potential, read(pair, Common.Canopy))), sub(left, evaporation));
    const after = sub(sub(water, evaporation), transpiration);
    write(pair, Common.RootWater, least(zero(), after));

    const refilled = most(zero(), sub(sub(surface, rain), div(irrigation, wetted)));
    write(pair, State.SurfaceDepletion, least(add(refilled, div(evaporation, exposed)), evaporable));

    accumulate(pair, Common.Evaporation, evaporation);
    accumulate(pair, Common.Transpiration, transpiration);
    accumulate(pair, Common.DeepPercolation, most(zero(), after));
    accumulate(pair, Common.Infiltrated, inflow);
    write(pair, Scratch.Rain, zero());
    write(pair, Scratch.Irrigation, zero());
    transpired = add(transpired, mul(read(pair, Common.Weight), read(pair, Common.Transpiration)));
  }
  setToday(Header.FieldTranspiration, total(transpired));
}
