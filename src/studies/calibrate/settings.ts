import * as z from "zod";
import { tableKeys } from "../../scenario/sections/tables.js";
import { about, byPath, choice, number, quantity, text, whole } from "../../scenario/settings.js";
import { OBSERVED_VARIABLES } from "../../tables/observations.js";

const observationSchema = z.strictObject({
  file: about(text("a path"), "A table of measurements"),
  variable: about(choice(OBSERVED_VARIABLES), "What was measured"),
  column: about(text("a heading"), "The column of values, if the header leaves that open").optional(),
  unit: about(text("a unit"), "Their unit, if the heading has none").optional(),
  depth: about(
    quantity("mm", 10, 100_000),
    "How far down soil water is counted; by default the heading's depth, or else the deepest roots",
  ).optional(),
  time: about(
    choice(["evening", "morning"]),
    "When readings were taken: `evening`, the default, or `morning`, the end of the day before",
  ).optional(),
  weight: about(number(0, 1000), "How much the table counts in the fit; 0 only scores it").prefault(1),
  sheet: tableKeys("").sheet,
  date_order: tableKeys("").date_order,
  outside_season: about(choice(["refuse", "skip"]), "What to do with rows outside the season").optional(),
});

export const calibrateSchema = z.strictObject({
  over: byPath("The settings to fit: each path takes `{from, to}`"),
  observations: about(
    z.array(observationSchema).min(1, "is empty. List a table, such as { file: yield.csv, variable: yield }."),
    "One entry for each table",
  ),
  treatments: about(
    z.array(text("a name")).min(1, "is empty. List some, or remove it to use them all."),
    "Use only these treatments",
  ).optional(),
  evaluations: about(whole(10, 1_000_000), "Trials in one fit; by default 300 for each fitted setting").optional(),
  folds: about(
    whole(0, 1000),
    "Folds of the cross-validation, by treatment or else by year; 0 for none, and by default at most 5",
  ).optional(),
  outside_season: about(choice(["refuse", "skip"]), "The same, for every table that does not say").prefault("refuse"),
});

export type CalibrateSettings = z.output<typeof calibrateSchema>;
