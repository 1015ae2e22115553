/** The settings that can change through a season. */

import * as z from "zod";
import { STAGE_NAMES } from "../../model/crop/crop.js";
import type { Management } from "../../model/irrigation/management.js";
import type { Findings } from "../findings.js";
import { about, date, fraction, quantity } from "../settings.js";

export const passDepthSetting = quantity("mm", 0, 2000);
export const targetSetting = fraction(0, 1.5);

export const madSchema = z.union([
  about(fraction(), "The same all season", "MAD"),
  z
    .array(z.strictObject({ date: about(date, "The day from which it holds"), value: about(fraction(), "The MAD") }))
    .min(1, "is empty. Give a share such as 50%, or list dates and values."),
]);

const stage = (name: string) =>
  z
    .strictObject({
      mad: about(fraction(), `MAD in the ${name} stage`, `MAD, ${name} stage`).optional(),
      target: about(targetSetting, `Refill target in the ${name} stage`, `Refill target, ${name} stage`).optional(),
      depth: about(passDepthSetting, `Gross depth in the ${name} stage`, `Depth, ${name} stage`).optional(),
    })
    .optional();

export const stagesSchema = z.strictObject({
  initial: stage("initial"),
  development: stage("development"),
  mid: stage("mid"),
  late: stage("late"),
});

export const cyclesSchema = z
  .array(z.strictObject({ mad: about(fraction(), "MAD in this cycle") }))
  .min(1, "is empty. List at least one cycle, such as { mad: 50% }.");

interface Given {
  mad: z.output<typeof madSchema>;
  stages?: z.output<typeof stagesSchema>;
  cycles?: z.output<typeof cyclesSchema>;
}

export function toThresholds(
  { mad, stages, cycles }: Given,
  found: Findings,
): Pick<Management, "mad" | "madSteps" | "stages" | "cycles"> {
  const madSteps = Array.isArray(mad) ? mad : undefined;
  const dates = madSteps?.map(({ date }) => JSON.stringify(date)) ?? [];
  const twice = dates.findIndex((day, index) => dates.indexOf(day) < index);
  if (twice >= 0) found.error(`management.mad.${twice}.date`, "is listed twice. Give each date one value.");
  return {
    mad: Array.isArray(mad) ? mad[0].value : mad,
    madSteps,
    stages:
      stages &&
      STAGE_NAMES.map((name) => ({
        mad: stages[name]?.mad,
        target: stages[name]?.target,
        depthMm: stages[name]?.depth,
      })),
    cycles,
  };
}

/** A refill that stops at or short of the trigger is due again at once. */
export function checkTargets(management: Management, found: Findings): void {
  const { rule, stages, cycles, madSteps } = management;
  if (rule !== "mad") return;
  const ofSeason = cycles?.map(({ mad }) => mad) ?? madSteps?.map(({ value }) => value) ?? [management.mad];
  STAGE_NAMES.forEach((name, index) => {
    const { mad = Math.min(...ofSeason), target, depthMm = management.depthMm } = stages?.[index] ?? {};
    if (depthMm !== undefined || (target ?? management.target) > 1 - mad + 1e-9 || mad === 0) return;
    found.warn(
      target === undefined ? "management.target" : `management.stages.${name}.target`,
      "is no wetter than the point at which the MAD calls for water, so passes are tiny and come almost daily. Keep it above 100% less the MAD: with a MAD of 30%, above 70%.",
    );
  });
}
