import { convert } from "../base/units.js";
import { flowOf } from "../model/farm/unit.js";
import type { Setup } from "../model/setup.js";

/** A pivot's area may be rounded by this share without remark. */
const AREA_ROUNDING = 0.05;

export function describeFlow(litersPerSecond: number, units: string): string {
  const unit = units === "us" ? "gpm" : "L/s";
  return `${Number(convert(litersPerSecond, "L/s", unit).toPrecision(5))} ${unit}`;
}

/** Completes "The area ...", if the volume on it and the speed of its pivot disagree. */
export function offCircle({ system: { machine }, areaM2 }: Setup, units: string): string | undefined {
  if (machine.kind !== "pivot" || areaM2 === undefined) return undefined;
  const [drawn = 0, own] = [flowOf(machine, areaM2), machine.flowLitersPerSecond];
  if (Math.abs(drawn / own - 1) <= AREA_ROUNDING) return undefined;
  return `is not its pivot's circle, so it draws ${describeFlow(drawn, units)} where system.flow is ${describeFlow(own, units)}. Leave out the area, or set system.radius to match.`;
}
