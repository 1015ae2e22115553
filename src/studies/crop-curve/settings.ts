/** The settings of `crop-curve`. They stand alone, as it needs no scenario. */

import * as z from "zod";
import { InputError } from "../../base/problem.js";
import type { Document } from "../../scenario/document.js";
import { type Findings, needed, parse } from "../../scenario/findings.js";
import { Notes } from "../../scenario/notes.js";
import { valueAt } from "../../scenario/paths.js";
import { tableKeys } from "../../scenario/sections/tables.js";
import { weatherSchema } from "../../scenario/sections/weather.js";
import { about, choice, date, flag, fraction, number, quantity, text, whole } from "../../scenario/settings.js";

const probeSchema = z.strictObject({
  name: about(text("a name"), "As in the probe column, if there are several").optional(),
  intercept: about(number(-1, 1), "Moisture by volume at a count ratio of 0").optional(),
  slope: about(number(0.001, 10), "Moisture by volume for each unit of count ratio").optional(),
  slope_se: about(number(0, 10), "The slope's standard error").optional(),
  pairs: about(
    z
      .array(z.strictObject({ count_ratio: number(0, 10), moisture: fraction() }))
      .min(3, "needs at least three pairs, for a line and its error."),
    "Samples to fit the line to, in place of the three values",
  ).optional(),
});

const { sheet, date_order } = tableKeys("readings");

const schema = z.strictObject({
  name: about(text(), "The report's title").optional(),
  start: about(date, "Day 0 of each season"),
  end: about(date, "The last day to use in each season").optional(),
  shape: about(choice(["polynomial", "stages"]), "What to fit").prefault("polynomial"),
  degree: about(whole(0, 8), "Of the polynomial").optional(),
  degree_days: z
    .strictObject({ base: quantity("C", -10, 30), cutoff: quantity("C", 5, 60).prefault("30 C") })
    .optional(),
  group: about(text("a heading"), "The column whose values each get a curve").optional(),
  weights: about(choice(["equal", "reference-et"]), "What each interval counts for in the fit").prefault("equal"),
  level: about(fraction(0.5, 0.999), "Of the bands").prefault("95%"),
  weather: weatherSchema.omit({ file: true, years: true, climate: true, seasons: true }).prefault({}),
  readings: z
    .strictObject({
      sheet,
      date_order,
      time: about(choice(["morning", "evening"]), "Before or after the day's water and ET").prefault("evening"),
      irrigated_area: about(fraction(0.01, 1), "The share of the ground that irrigation is stated over").prefault(1),
      shortest: about(whole(1, 366, "d"), "Closer readings are joined into one interval").prefault("5 d"),
      depth: about(quantity("mm", 10, 20_000), "The bottom of the water balance").optional(),
    })
    .prefault({}),
  probe: z.union([probeSchema, z.array(probeSchema).min(1, "is empty. List each probe.")]).optional(),
  soil: z
    .strictObject({
      saturation: fraction(0.05, 1),
      residual: fraction(0, 0.5),
      ksat: quantity("mm/d", 0.001, 100_000),
      alpha_per_cm: number(0.0001, 1),
      n: number(1.01, 10),
    })
    .optional(),
  screen: z
    .strictObject({
      drainage: about(fraction(0.001, 1), "Of the water that left; 10% by default").optional(),
      rain: about(quantity("mm", 1, 10_000), "In one interval").prefault("50 mm"),
      longest: about(whole(1, 366, "d"), "Between two readings").prefault("35 d"),
      outliers: about(flag, "Leave out intervals far above the rest").prefault(true),
    })
    .prefault({}),
  output: z.strictObject({ units: choice(["metric", "us"]).prefault("metric") }).prefault({}),
});

export type CurveSettings = z.output<typeof schema>;
export type ProbeSettings = z.output<typeof probeSchema>;

function checkProbes({ probe }: CurveSettings, found: Findings): void {
  const probes = [probe ?? []].flat();
  probes.forEach(({ name, pairs, ...line }, index) => {
    const path = Array.isArray(probe) ? `probe.${index}` : "probe";
    if (pairs && Object.keys(line).length > 0) found.error(path, "has both pairs and a line. Keep one of them.");
    for (const key of pairs ? [] : (["intercept", "slope"] as const))
      needed(line[key], `${path}.${key}`, "Give the line's intercept and slope, or pairs to fit it to.", found);
    if (probes.length > 1 && (name === undefined || probes.findIndex((other) => other.name === name) < index))
      found.error(`${path}.name`, "must tell this probe from the others. Give its name in the probe column.");
  });
}

function checkTogether(settings: CurveSettings, found: Findings): void {
  const { shape, degree, degree_days: heat, soil, screen } = settings;
  if (shape === "stages" && degree !== undefined) found.unused("degree", "on the four stages");
  if (heat && heat.cutoff <= heat.base) found.error("degree_days.cutoff", "is not above the base. Raise it.");
  if (soil && soil.residual >= soil.saturation) found.error("soil.residual", "is not under soil.saturation. Lower it.");
  if (!soil && screen.drainage !== undefined) found.unused("screen.drainage", "without soil");
  if (settings.readings.shortest > screen.longest)
    found.error("readings.shortest", "is over screen.longest. Lower it.");
  checkProbes(settings, found);
}

export function checkCurveSettings(document: Document) {
  const notes = new Notes(document);
  const found = notes.findings();
  const given = (path: string) => valueAt(document.data, path);
  const settings = parse(schema, document.data, "", found);
  needed(given("weather.reference"), "weather.reference", "Give --reference alfalfa or --reference grass.", found);
  if (given("shape") !== "stages") needed(given("degree"), "degree", "Give one, as in --degree 3, or --stages.", found);
  if (settings) checkTogether(settings, found);
  if (!settings || notes.faults > 0) throw new InputError(notes.problems);
  return { settings, warnings: notes.warnings };
}
