import * as z from "zod";
import { LONGEST_SEASON_DAYS } from "../../model/crop/span.js";
import { about, choice, date, flag, fraction, quantity, whole } from "../settings.js";
import { coefficient, coefficientsSchema, cycleShapes, MOST_HEAT_SUM } from "./crop-coefficients.js";
import { curveSchema } from "./crop-curve.js";
import { CROP_PRESETS } from "./crop-preset.js";
import { referenceSchema } from "./crop-reference.js";
import { tableKeys } from "./tables.js";

const stage = (least: number, description: string) => about(whole(least, LONGEST_SEASON_DAYS, "d"), description);
const heatSum = (least: number, description: string) =>
  about(quantity("Cd", least, MOST_HEAT_SUM), description).optional();

const stagesSchema = z.strictObject({
  initial: stage(0, "The coefficient is level"),
  development: stage(1, "It rises, and the crop grows to full height"),
  mid: stage(0, "It is level"),
  late: stage(1, "It falls"),
});

const HEAT_STAGES = {
  initial: heatSum(0, "Length of the initial stage"),
  development: heatSum(1, "Of the development stage"),
  mid: heatSum(0, "Of mid-season"),
  late: heatSum(1, "Of the late stage"),
};

export const cropSchema = z.strictObject({
  preset: about(
    choice(Object.keys(CROP_PRESETS)),
    "Fills what is not given here, and yield.ky and yield.stage_ky",
    "Crop",
  ).optional(),
  planting: about(date, "Day 0 of the season; green-up for a perennial", "Planting"),
  emergence: about(date, "Stages, curves and roots count from here, in place of planting", "Emergence").optional(),
  stages: about(stagesSchema, "Lengths of the four FAO-56 stages, which together are the season").optional(),
  degree_days: about(
    z.strictObject({
      method: about(
        choice(["clamped", "plain"]),
        "Hold both temperatures between base and cutoff, or take the plain mean less the base",
        "Degree-day method",
      ).prefault("clamped"),
      base: about(quantity("C", -10, 30), "No development below this", "Base temperature"),
      cutoff: about(
        quantity("C", 5, 60),
        "No faster development above this; by default 30 C, or none with the plain method",
        "Cutoff temperature",
      ).optional(),
      ...HEAT_STAGES,
      longest: about(
        whole(10, LONGEST_SEASON_DAYS, "d"),
        "A crop still short of maturity is given up after this",
      ).prefault("200 d"),
    }),
    "The stages in growing degree days (Cd or Fd), in place of days; or just the base, for a polynomial in degree days",
  ).optional(),
  harvest: about(date, "The season's last day, in place of the end of the stages", "Harvest").optional(),
  kcb: about(
    coefficientsSchema("Kcb"),
    "Basal crop coefficients, in one of [these shapes](coefficients.md)",
  ).optional(),
  kc: about(
    coefficientsSchema("Kc"),
    "Mean crop coefficients, which take in soil evaporation, in place of kcb",
  ).optional(),
  kc_max: about(
    choice(["standard", "thesis"]),
    "The limit of Kcb + Ke on alfalfa reference. `thesis` adds a wind and humidity term, in the three-layer model",
    "Kcmax",
  ).prefault("standard"),
  reference: referenceSchema.optional(),
  curve: curveSchema.optional(),
  interpolation: about(
    choice(["linear", "step"]),
    "Whether the curve's points are joined by straight lines, as by default, or each holds until the next",
    "Interpolation",
  ).optional(),
  ...tableKeys("the curve"),
  cuts: about(z.array(date), "The dates on which a forage is cut; a new cycle starts the day after").optional(),
  regrowth: about(
    z
      .array(
        z.strictObject({
          kcb: about(z.strictObject(cycleShapes("regrowth Kcb")), "The cycle's basal coefficients").optional(),
          kc: about(z.strictObject(cycleShapes("regrowth Kc")), "The cycle's mean coefficients").optional(),
          stages: about(stagesSchema, "Its stages in days").optional(),
          degree_days: about(z.strictObject(HEAT_STAGES), "Its stages in degree days").optional(),
        }),
      )
      .min(1, "is empty. List the cycle after the first cut, or remove it."),
    "The cycle after each cut. What one leaves out is as in the cycle before, and the last repeats",
  ).optional(),
  cut_recovery: about(
    z.strictObject({
      from: about(coefficient, "The coefficient on the day after a cut", "Coefficient after a cut"),
      over: about(whole(1, 120, "d"), "The time to regain the curve", "Recovery from a cut"),
    }),
    "In place of regrowth: one curve runs through the season, and each cut dents it",
  ).optional(),
  height: about(quantity("m", 0, 30), "Full height; not needed with mean coefficients", "Crop height").optional(),
  initial_height: about(quantity("m", 0, 30), "Height at planting", "Initial height").prefault("0 m"),
  roots: z.strictObject({
    initial: about(quantity("mm", 0, 10_000), "Depth at planting", "Initial root depth"),
    maximum: about(quantity("mm", 50, 10_000), "Depth from full cover on", "Root depth"),
    growth: about(
      choice(["linear", "sigmoid", "with-canopy"]),
      "How roots deepen up to full cover; by default as the soil model has it",
      "Root growth",
    ).optional(),
  }),
  stress_group: about(
    whole(1, 4),
    "In place of p: a crop group of the thesis's table, which is flatter than FAO's",
    "Stress group",
  ).optional(),
  p: about(
    fraction(0, 0.95),
    "The depletion at which stress begins; by default the preset's, or 50% with kc",
    "p",
  ).optional(),
  adjust_p: about(
    flag,
    "Move p by 0.04 for each mm of crop ET under 5 mm/d, as in FAO-56. Presets with FAO-56's p turn it on",
    "Adjust p",
  ).prefault(false),
  canopy_loss: about(
    fraction(0, 0.5),
    "Share of the canopy lost for good in a day of full stress",
    "Canopy loss",
  ).prefault("0%"),
});

export type CropSettings = z.output<typeof cropSchema>;
