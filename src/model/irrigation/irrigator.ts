import type { Day } from "../crop/days.js";
import type { Management } from "./management.js";
import { DAY_END, type Installation, Pass } from "./pass.js";
import type { Deviates } from "./uniformity.js";

/** A pass that the machine is ready for. Times are in days since planting. */
export interface Order {
  start: number;
  depthMm: number;
}

/** Water that a field shares with others. Without one, a field has all the flow and volume that it asks for. */
export interface Supply {
  /** Whether today's last order found no flow. The pass then stays due. */
  readonly waiting: boolean;
  /** The order as it can be filled on its day, perhaps later or shallower; undefined if it cannot. */
  fill(order: Order, day: Day): Order | undefined;
}

/** Less than this is rounding, not water. */
const NOTHING_MM = 1e-9;

/** Runs the machine through one season: starts the passes that the scheduler asks for, and counts their water. */
export class Irrigator {
  /** The passes under way today, oldest first. */
  readonly passes: Pass[] = [];
  started = 0;
  /** Field means since planting. */
  appliedMm = 0;
  sprayLossMm = 0;
  tailWaterMm = 0;
  /** The whole depth of every pass started, delivered yet or not. */
  committedMm = 0;
  /** On a farm, what must agree to each pass. */
  supply?: Supply;
  /** By sector, its depth relative to the others' in the passes that start from now on. The field's mean is kept. */
  rates?: Float64Array;
  /** When the last pass ends, in days since planting. */
  freeAt = 0;
  private allocationLeftMm: number;

  constructor(
    private readonly installation: Installation,
    private readonly management: Management,
    private readonly deviates: Deviates | undefined,
    private readonly days: readonly Day[],
  ) {
    this.allocationLeftMm = management.allocationMm ?? Number.POSITIVE_INFINITY;
  }

  get exhausted(): boolean {
    return this.allocationLeftMm <= NOTHING_MM;
  }

  /** Whether the machine has finished by a time, in days since planting. */
  isIdleAt(time: number): boolean {
    return this.freeAt <= time + (1 - DAY_END);
  }

  /** Whether a pass could begin before midnight. */
  isFree(day: Day): boolean {
    return this.freeAt < day.index + DAY_END && !this.exhausted;
  }

  /** As near to a gross depth as the machine and the allocation allow, or 0. */
  depthFor(requestedMm: number, leftMm = this.allocationLeftMm): number {
    const { system } = this.installation;
    if (requestedMm <= NOTHING_MM) return 0;
    const depthMm = system.nearestDepth(requestedMm);
    return depthMm > leftMm + NOTHING_MM ? system.deepestWithin(Math.max(0, leftMm)) : depthMm;
  }

  /** Starts a pass as soon as the machine is free, at the depth that `depthFor` gives. No allocation cuts a logged one. */
  start(day: Day, requestedMm: number, wetted = this.installation.settings.wetted, logged = false): boolean {
    const { spare } = this.installation;
    let depthMm = this.depthFor(requestedMm, logged ? Number.POSITIVE_INFINITY : this.allocationLeftMm);
    if (depthMm <= 0) return false;
    let start = Math.max(day.index, this.freeAt);
    if (this.supply) {
      const filled = this.supply.fill({ start, depthMm }, day);
      if (!filled) return false;
      ({ start, depthMm } = filled);
    }

    const pass = spare.pop() ?? new Pass(this.installation);
    pass.number = this.started++;
    pass.requestedMm = requestedMm;
    pass.wetted = wetted;
    pass.begin(start, depthMm, this.days, this.deviates?.(pass.number), this.rates);
    pass.overnight = this.management.decideAt === "evening" && pass.durationDays === 0 && start === day.index;
    this.passes.push(pass);
    this.freeAt = pass.start + pass.durationDays;
    this.allocationLeftMm -= depthMm;
    this.committedMm += depthMm;
    return true;
  }

  /** What made a pass's depth differ from the one asked for. */
  limitOf({ requestedMm, depthMm }: Pass): string {
    const { system } = this.installation;
    if (depthMm === requestedMm) return "none";
    return depthMm === system.nearestDepth(requestedMm) ? system.limit(requestedMm) : "allocation";
  }

  /** Moves each pass on, and books its water. The soil takes that water through `Pass.addLanding`. */
  deliver(day: Day): void {
    for (const pass of this.passes) {
      const grossMm = pass.advance(day);
      this.appliedMm += grossMm;
      if (pass.floods) this.tailWaterMm += grossMm * (1 - pass.kept);
      else this.sprayLossMm += grossMm * (1 - pass.kept);
    }
  }

  /** Puts away the passes that have reached every sector. */
  clearFinished(): void {
    while (this.passes.length > 0 && this.passes[0].finished) this.installation.spare.push(this.passes.shift() as Pass);
  }
}
