import { SECONDS_PER_DAY } from "../../../math/calendar.js";
import { type Declaration, under } from "../../declaration.js";
import { depthRange, type Pivot, SPRAYS, type System, UNEVEN } from "./system.js";

export function pivot({ radiusM, flowLitersPerSecond, rotationDays, wettedWidthM }: Pivot): System {
  // A liter on a square meter is a millimeter.
  const mmPerDay = (flowLitersPerSecond * SECONDS_PER_DAY) / (Math.PI * radiusM * radiusM);
  const rotation = (depthMm: number) => depthMm / mmPerDay;
  return {
    pattern: "ellipse",
    ...depthRange({ min: rotationDays.min * mmPerDay, max: rotationDays.max * mmPerDay }, "rotation"),
    depthIn: (days) => days * mmPerDay,
    durationDays: rotation,
    arrival: (position) => position,
    wettingDays: rotation,
    wettingShare(radius) {
      const widthM = wettedWidthM.center + (wettedWidthM.end - wettedWidthM.center) * radius;
      return Math.min(1, widthM / (2 * Math.PI * radius * radiusM));
    },
  };
}

export const PIVOT: Declaration = {
  uses: under("system", "radius", "flow", "rotation", "wetted_width"),
  methods: [
    {
      text: "A center pivot (radius {system.radius}, flow {system.flow}) reaches each sector in turn, at a rate that rises and falls as a half ellipse. Its rotation limits of {system.rotation.min} and {system.rotation.max} bound the depth of a pass.",
    },
    UNEVEN,
    ...SPRAYS,
  ],
};
