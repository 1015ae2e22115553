import type { Day } from "../../crop/days.js";
import type { Pass } from "../../irrigation/pass.js";
import type { Memory } from "../../kernels/kernels.js";
import { Common } from "../../kernels/layout.js";
import { exposedFraction, WETTING_RAIN_MM } from "../equations.js";
import { State } from "./layout.js";

/**
 * fw, the share of the surface that was last wetted. When drip narrows it, the deficit of the part left dry is set
 * aside until rain. Otherwise drip would refill the whole surface layer, and the next shower would evaporate that.
 */
export class WettedArea {
  private wetted = 1;

  constructor(private readonly columns: Memory["columns"]) {}

  /** few for the day. */
  exposed(day: Day, passes: readonly Pass[]): number {
    const last = passes.length > 0 ? passes[passes.length - 1].wetted : this.wetted;
    const wetted = day.rainMm >= WETTING_RAIN_MM ? 1 : last;
    if (wetted !== this.wetted) {
      const [before, after] = [exposedFraction(day.cover, this.wetted), exposedFraction(day.cover, wetted)];
      const returning = (wetted - this.wetted) / (1 - this.wetted);
      const active = this.columns[Common.SurfaceDeficit];
      const aside = this.columns[State.DryAreaDeficit];
      for (let i = 0; i < active.length; i++) {
        const movedMm = wetted < this.wetted ? active[i] * (1 - after / before) : -aside[i] * returning;
        active[i] -= movedMm;
        aside[i] += movedMm;
      }
      this.wetted = wetted;
    }
    return exposedFraction(day.cover, wetted);
  }
}
