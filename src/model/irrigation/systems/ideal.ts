import type { Declaration } from "../../declaration.js";
import { depthRange, type SurfaceSystem, type System, UNEVEN } from "./system.js";

/** Any depth, everywhere at once: for replaying plots. */
export const ideal: System = {
  pattern: "constant",
  ...depthRange({ min: 0, max: Number.POSITIVE_INFINITY }, ""),
  depthIn: () => 0,
  durationDays: () => 0,
  arrival: () => 0,
  wettingDays: () => 0,
  wettingShare: () => 1,
};

/** Borders, basins or furrows: any depth, over the whole field at once. The advance of the water is not simulated. */
export const surface = ({ efficiency }: SurfaceSystem): System => ({ ...ideal, floodEfficiency: efficiency });

export const IDEAL: Declaration = {
  ignores: [{ paths: ["system.uniformity", "system.spray_loss"], because: "on an ideal system" }],
  methods: [
    {
      text: "The ideal system applies each depth evenly at the start of its day, with no spray loss, runoff or limit.",
    },
  ],
};

export const SURFACE: Declaration = {
  uses: ["system.efficiency"],
  ignores: [{ paths: ["system.spray_loss"], because: "on surface irrigation. Use system.efficiency" }],
  methods: [
    {
      text: "Surface irrigation covers the field at the start of its day. Of each pass, {system.efficiency} soaks in and the rest runs off as tail water.",
    },
    UNEVEN,
  ],
};
