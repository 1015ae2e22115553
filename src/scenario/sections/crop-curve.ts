/** `crop.curve`: the coefficient, or the canopy's cover, by date. */

import * as z from "zod";
import { calendarDate } from "../../math/calendar.js";
import type { DatedCurve } from "../../model/crop/crop.js";
import { readCropCurve } from "../../tables/crop-curves.js";
import type { LogOptions } from "../../tables/treatments.js";
import type { Findings } from "../findings.js";
import { about, date, fraction, number, text } from "../settings.js";
import type { ReadInput } from "./weather-loading.js";

export const curveSchema = about(
  z.union([
    text("the path of a table with date and kcb, kc or cover"),
    z
      .array(
        z.strictObject({
          date: about(date, "The day it was measured, or on which its step begins"),
          kcb: about(number(0, 2), "Basal crop coefficient").optional(),
          kc: about(number(0, 2), "Mean crop coefficient, in place of kcb").optional(),
          cover: about(fraction(), "Share of the ground under the canopy, in place of kcb").optional(),
        }),
      )
      .min(2, "needs at least two dates."),
  ]),
  "Your own dated Kcb, Kc or canopy cover, level beyond the ends. Stages, if given, still set the season, roots and height",
  "Crop curve",
);

export interface DatedValues {
  of: "kcb" | "kc" | "cover";
  points: DatedCurve["points"];
}

export async function loadCurve(path: string, options: LogOptions, read: ReadInput): Promise<DatedValues> {
  const { bytes, name } = await read(path, "crop.curve");
  const { of, points } = await readCropCurve(bytes, name, options);
  return { of, points: points.map(({ day, value }) => ({ date: calendarDate(day), value })) };
}

export function listedCurve(points: Exclude<z.output<typeof curveSchema>, string>, found: Findings): DatedValues {
  const of = (["cover", "kc"] as const).find((key) => points[0][key] !== undefined) ?? "kcb";
  const dates = points.map((point) => JSON.stringify(point.date));
  points.forEach((point, index) => {
    const path = `crop.curve.${index}`;
    if (point[of] === undefined)
      found.malformed(path, `has no ${of}. Give all points the same one of kcb, kc and cover.`);
    if (dates.indexOf(dates[index]) < index) found.malformed(path, "repeats a date. Keep one point for each.");
  });
  return { of, points: points.map((point) => ({ date: point.date, value: point[of] ?? 0 })) };
}
