import { IDEAL, ideal, SURFACE, surface } from "./ideal.js";
import { PIVOT, pivot } from "./pivot.js";
import { DRIP, SPRINKLER_SETS, sets } from "./sets.js";
import type { Machine, System } from "./system.js";

/** By the name in `system.type`. */
export const SYSTEM_TYPES = {
  pivot: PIVOT,
  "wheel-line": SPRINKLER_SETS,
  "hand-line": SPRINKLER_SETS,
  "solid-set": SPRINKLER_SETS,
  drip: DRIP,
  surface: SURFACE,
  ideal: IDEAL,
};

export function systemOf(machine: Machine): System {
  switch (machine.kind) {
    case "pivot":
      return pivot(machine);
    case "sets":
      return sets(machine);
    case "surface":
      return surface(machine);
    case "ideal":
      return ideal;
  }
}
