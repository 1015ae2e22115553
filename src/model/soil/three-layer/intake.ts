import { positive } from "../../../math/numbers.js";
import type { Day } from "../../crop/days.js";
import { type Field, hydraulicSoils } from "../../field/field.js";
import type { Sectors } from "../../field/sampling.js";
import type { Pass } from "../../irrigation/pass.js";
import type { Kernel, Memory } from "../../kernels/kernels.js";
import { Common } from "../../kernels/layout.js";
import type { SeasonState } from "../../state.js";
import { exposedFraction, WETTING_RAIN_MM } from "../equations.js";
import { constantRateExcess, ellipseExcesses } from "./infiltration.js";
import { Parameter, Scratch, State } from "./layout.js";
import type { Loops } from "./plain-kernel.js";

/** What becomes of water that lands: it soaks in, or goes to runoff, macropores and ponds. */
export class Intake {
  private readonly kernel: Kernel<Loops>;
  /** The field's mean of what has gone to ponds today. */
  private pooledMm = 0;
  private ponded = false;
  private flowing = false;
  /** A day's rain up to this soaks in everywhere. */
  private readonly gentleRainMm: number;

  constructor(
    private readonly field: Field,
    private readonly sectors: Sectors,
    private readonly state: SeasonState<Loops>,
  ) {
    this.kernel = state.kernel;
    this.gentleRainMm =
      field.redistribution.retentionMm + Math.min(...hydraulicSoils(field).map((soil) => soil.ksatMmPerDay));
  }

  /** Sets the day's steady inflow, from rain over 24 hours and from ponds. */
  beginDay(rainMm: number): void {
    const inflow = this.kernel.columns[State.Inflow];
    if (rainMm > this.gentleRainMm) this.storm(rainMm);
    else if (rainMm > 0) {
      const infiltrated = this.kernel.columns[Common.Infiltrated];
      for (let i = 0; i < this.sectors.count; i++) {
        inflow[i] = rainMm;
        infiltrated[i] += rainMm;
      }
    } else if (this.flowing) inflow.fill(0);
    this.flowing = rainMm > 0 || this.ponded;
    if (this.ponded) this.seep();
  }

  /** Wets the sectors that a pass reaches today: Soaking starts as all that lands, and ends as what infiltrates. */
  irrigate(pass: Pass, day: number): void {
    const { columns } = this.kernel;
    pass.addLanding(columns[Scratch.Soaking]);
    pass.writeTimes(day, columns[Scratch.Until], columns[Scratch.WettingTime]);
    this.redistribute(pass.from, pass.to, pass.pattern === "ellipse");
    this.kernel.advanceToArrivals(pass.from, pass.to);
  }

  /** Puts back the water that stood in ponds when another season ended. */
  fillPonds(pondMm: Float64Array): void {
    this.kernel.columns[State.Pond].set(pondMm);
    this.ponded = true;
  }

  /** Deals the day's pool to the ponds. */
  endDay(): void {
    if (this.pooledMm === 0) return;
    const { sector, share } = this.sectors.ponds;
    const pondMm = this.kernel.columns[State.Pond];
    for (let pond = 0; pond < sector.length; pond++) pondMm[sector[pond]] += this.pooledMm * share[pond];
    this.pooledMm = 0;
    this.ponded = true;
  }

  /** What soaks in flows all day, and macropores take their part at once. */
  private storm(rainMm: number): void {
    const { columns } = this.kernel;
    const { count } = this.sectors;
    columns[Scratch.Soaking].fill(rainMm, 0, count);
    columns[Scratch.WettingTime].fill(1);
    this.redistribute(0, count, false);
    columns[State.Inflow].set(columns[Scratch.Soaking]);
    columns[Scratch.Soaking].fill(0);
    this.kernel.advanceToArrivals(0, count);
  }

  private seep(): void {
    const { columns } = this.kernel;
    const pondMm = columns[State.Pond];
    const { sector } = this.sectors.ponds;
    this.ponded = false;
    for (let pond = 0; pond < sector.length; pond++) {
      const i = sector[pond];
      const seepageMm = Math.min(pondMm[i], columns[Parameter.Ksat][i]);
      columns[State.Inflow][i] += seepageMm;
      columns[Common.Infiltrated][i] += seepageMm;
      pondMm[i] -= seepageMm;
      if (pondMm[i] > 0) this.ponded = true;
    }
  }

  /** Leaves in Excess the share of each sector's water that comes too fast to soak in. */
  private findExcess(from: number, to: number, ellipse: boolean): void {
    const { columns } = this.kernel;
    const soaking = columns[Scratch.Soaking];
    const wetting = columns[Scratch.WettingTime];
    const ksat = columns[Parameter.Ksat];
    const atFieldCapacity = columns[Parameter.SorptivitySquared];
    const perMm = columns[Parameter.SorptivitySquaredPerMm];
    const deficit = columns[State.MidnightDeficit];
    const suction = columns[Scratch.Suction];
    const gravity = columns[Scratch.Gravity];
    for (let i = from; i < to; i++) {
      const inverse = 1 / soaking[i];
      // Sp √τ / d and Ksat τ / d. Sp² grows with the surface layer's deficit.
      suction[i] = Math.sqrt((atFieldCapacity[i] + perMm[i] * deficit[i]) * wetting[i]) * inverse;
      gravity[i] = ksat[i] * wetting[i] * inverse;
    }
    const excess = columns[Scratch.Excess];
    if (ellipse) ellipseExcesses(suction, gravity, excess, from, to);
    else for (let i = from; i < to; i++) excess[i] = constantRateExcess(suction[i], gravity[i]);
  }

  /** Takes out of Soaking what can neither soak in nor be held. The `ideal` system wets in no time, with no excess. */
  private redistribute(from: number, to: number, ellipse: boolean): void {
    const { retentionMm, macropores, runoff, ponds } = this.field.redistribution;
    const { weight } = this.sectors;
    const { columns } = this.kernel;
    const soaking = columns[Scratch.Soaking];
    const bypassing = columns[Scratch.Bypassing];
    const infiltrated = columns[Common.Infiltrated];
    const excess = columns[Scratch.Excess];
    if (columns[Scratch.WettingTime][from] > 0) this.findExcess(from, to, ellipse);
    else excess.fill(0);
    let fieldMm = 0;
    for (let i = from; i < to; i++) {
      const movedMm = positive(soaking[i] * excess[i] - retentionMm);
      const soakingMm = soaking[i] - movedMm;
      soaking[i] = soakingMm;
      bypassing[i] = movedMm * macropores;
      infiltrated[i] += soakingMm + movedMm * macropores;
      fieldMm += weight[i] * movedMm;
    }
    this.state.fieldRunoffMm += fieldMm * runoff;
    this.pooledMm += fieldMm * ponds;
  }
}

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
