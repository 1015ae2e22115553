/** A fitted curve as the `crop:` section of a scenario. */

import { writtenDate } from "../../model/season-date.js";
import { type Curve, MOST_KC } from "./fit.js";
import type { CurveSettings } from "./settings.js";

/** The longest stretch of the fitted span on which Kc is possible. */
export function usableSpan({ from, to, at }: Curve): { from: number; to: number } {
  let best = { from, to: from };
  let first = from;
  for (let age = from; age <= to; age++) {
    if (!(at(age) >= 0 && at(age) <= MOST_KC)) first = age + 1;
    else if (age - first > best.to - best.from) best = { from: first, to: age };
  }
  return best;
}

const flow = (values: object, unit = "") =>
  Object.entries(values)
    .map(([key, value]) => `${key}: ${value}${unit && ` ${unit}`}`)
    .join(", ");

interface Known {
  reference: string;
  /** If reference ET was computed. */
  method?: string;
  /** The depth of the water balance, if the readings tell. */
  depthMm?: number;
  longestDays: number;
}

export function cropBlock(curve: Curve, { start, degree_days: heat }: CurveSettings, known: Known): string {
  const { stages, coefficients = [] } = curve;
  const unit = heat ? "Cd" : "d";
  const lengths = stages && flow(stages.lengths, unit);
  const depthMm = Math.round(known.depthMm ?? 1000);
  const timing = heat && [flow(heat, "C"), lengths, known.longestDays > 200 && `longest: ${known.longestDays} d`];
  const lines = [
    `planting: ${writtenDate({ month: start.month, day: start.day })}`,
    `reference: { surface: ${known.reference}${known.method ? `, method: ${known.method}` : ""} }`,
    timing ? `degree_days: { ${timing.filter(Boolean).join(", ")} }` : lengths && `stages: { ${lengths} }`,
    ...(stages
      ? [`kc: { ${flow(stages.kc)} }`]
      : ["kc:", `  polynomial: [${coefficients.join(", ")}]`, `  valid: { ${flow(usableSpan(curve), unit)} }`]),
    `roots: { initial: ${Math.min(200, depthMm)} mm, maximum: ${depthMm} mm } # not fitted: put in your crop's`,
  ];
  return `crop:\n${lines.flatMap((line) => (line ? `  ${line}\n` : [])).join("")}`;
}
