import { tidy } from "../../../math/numbers.js";
import { type Declaration, under } from "../../declaration.js";
import { depthRange, type SetSystem, SLACK, SPRAYS, type System, UNEVEN } from "./system.js";

/** A lateral that waters the field one strip, or set, after another. */
export function sets({ rateMmPerDay, sets, moveDays, setDays }: SetSystem): System {
  const depthIn = (days: number) => days * rateMmPerDay;
  return {
    pattern: "constant",
    ...(Array.isArray(setDays)
      ? depthList(setDays.map((days) => tidy(depthIn(days))))
      : depthRange({ min: depthIn(setDays.min), max: depthIn(setDays.max) }, "set")),
    depthIn: (days) => tidy(depthIn(days)),
    durationDays: (depthMm) => sets * (depthMm / rateMmPerDay + moveDays),
    arrival: (position) => (Math.floor(position * sets) + 0.5) / sets,
    wettingDays: (depthMm) => depthMm / rateMmPerDay,
    wettingShare: () => 1,
  };
}

function depthList(depths: readonly number[]): ReturnType<typeof depthRange> {
  const deepest = depths[depths.length - 1];
  return {
    nearestDepth(depthMm) {
      let nearest = depths[0];
      for (const depth of depths) if (Math.abs(depth - depthMm) <= Math.abs(nearest - depthMm)) nearest = depth;
      return nearest;
    },
    limit: (depthMm) => `${depthMm < depths[0] ? "shortest" : depthMm > deepest ? "longest" : "nearest"} set`,
    deepestWithin: (capMm) => depths.findLast((depth) => depth <= capMm + SLACK) ?? 0,
  };
}

export const SPRINKLER_SETS: Declaration = {
  uses: under("system", "rate", "sets", "move_time", "set_times"),
  methods: [
    {
      each: "system.type",
      text: "Sprinklers ({system.type}) cover the field set by set, in {system.sets} sets at {system.rate}. The allowed set times bound the depth of a pass.",
    },
    UNEVEN,
    ...SPRAYS,
  ],
};

export const DRIP: Declaration = {
  uses: SPRINKLER_SETS.uses,
  methods: [{ text: "Drip waters the field at {system.rate}." }, UNEVEN, ...SPRAYS],
};
