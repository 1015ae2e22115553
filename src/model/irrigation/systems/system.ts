import { type Method, ZERO } from "../../declaration.js";
import type { SprayLoss } from "../spray-loss.js";
import type { Uniformity } from "../uniformity.js";

export interface Range {
  min: number;
  max: number;
}

export interface Pivot {
  kind: "pivot";
  radiusM: number;
  flowLitersPerSecond: number;
  rotationDays: Range;
  wettedWidthM: { center: number; end: number };
}

/** A wheel line, a hand line, a solid set or the zones of a drip system. */
export interface SetSystem {
  kind: "sets";
  rateMmPerDay: number;
  sets: number;
  moveDays: number;
  /** A list is sorted. */
  setDays: Range | number[];
}

/** Borders, basins or furrows. */
export interface SurfaceSystem {
  kind: "surface";
  efficiency: number;
}

export type Machine = Pivot | SetSystem | SurfaceSystem | { kind: "ideal" };

export interface SystemSettings {
  machine: Machine;
  uniformity: Uniformity;
  sprayLoss: SprayLoss;
  /** fw, the share of the surface that it wets. */
  wetted: number;
}

/** How a machine delivers a pass of some gross depth. */
export interface System {
  /** How the rate at a point changes while it is wetted. */
  readonly pattern: "ellipse" | "constant";
  /** Of a system that floods the field: the share of a pass that soaks in. The rest leaves as tail water. */
  readonly floodEfficiency?: number;
  /** The depth the machine applies when asked for this one. */
  nearestDepth(depthMm: number): number;
  /** Why nearestDepth differs from the depth asked for. */
  limit(depthMm: number): string;
  /** The greatest depth it can apply within a cap, or 0. */
  deepestWithin(capMm: number): number;
  /** The depth of a pass given as a rotation or a set time. */
  depthIn(days: number): number;
  durationDays(depthMm: number): number;
  /** When water reaches a position φ, as a fraction of the duration. It never falls as φ rises. */
  arrival(position: number): number;
  /** A point at r/R is wetted for wettingDays times wettingShare. With no time at all, nothing runs off. */
  wettingDays(depthMm: number): number;
  wettingShare(radius: number): number;
}

/** For any system that waters unevenly. */
export const UNEVEN: Method = {
  when: ["field.lumped", "false"],
  each: "system.type",
  text: "Under the {system.type} system, each sector's share of a pass is random, with[ a Christiansen uniformity of {system.uniformity.uc}][ an emission uniformity of {system.uniformity.eu}][ a low-quarter uniformity of {system.uniformity.du}], and {system.uniformity.persistence} of its variance repeats from pass to pass.",
};

/** For any system that sprays. */
export const SPRAYS: Method[] = [
  {
    when: ["system.spray_loss.pressure"],
    text: "Spray loss follows a regression on reference ET, wind, pressure ({system.spray_loss.pressure}) and nozzle size ({system.spray_loss.nozzle}), some of whose coefficients are from memory and have not been confirmed in print.",
    cites: ["Keller, J. and Bliesner, R.D. (1990). Sprinkle and Trickle Irrigation. Van Nostrand Reinhold, New York."],
  },
  {
    when: ["system.spray_loss.fraction"],
    off: ZERO,
    text: "A fixed {system.spray_loss.fraction} of each pass is lost as spray.",
  },
];

/** Lets a depth that is on a limit but for rounding pass as it is. */
export const SLACK = 1e-9;

/** The depth limits of a machine that can apply anything between two depths. */
export function depthRange(
  { min, max }: Range,
  what: string,
): Pick<System, "nearestDepth" | "limit" | "deepestWithin"> {
  const [least, most] = [min - SLACK, max + SLACK];
  return {
    nearestDepth: (depthMm) => (depthMm < least ? min : depthMm > most ? max : depthMm),
    limit: (depthMm) => `${depthMm < min ? "shortest" : "longest"} ${what}`,
    deepestWithin: (capMm) => (capMm < least ? 0 : Math.min(capMm, max)),
  };
}
