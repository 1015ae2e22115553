import * as z from "zod";
import { tidy } from "../../math/numbers.js";
import { YIELD_MODELS } from "../../model/crop/yield/index.js";
import type { YieldSettings } from "../../model/crop/yield/yield-model.js";
import { bushelsPerHectare } from "../bushels.js";
import { type Findings, needed } from "../findings.js";
import { isMapping, overPreset, valueAt } from "../paths.js";
import type { CropPreset } from "../presets/crops.js";
import { ABOUT, about, choice, fraction, number, quantity, Refusal, setting, written } from "../settings.js";
import { shown } from "../wording.js";

const byWeight = quantity("t/ha", 0.001, 1000);

/** `fillYield` has turned bushels into a weight wherever it could. */
const maximumYield = setting({ ...ABOUT.get(byWeight) }, (value) => {
  if (bushelsPerHectare(value) !== undefined) {
    return new Refusal(
      `${shown(value)} needs the weight of a bushel, which is not known here. Give it in lb/acre or t/ha; outside a {from, to} range, economics.bushel or a grain's crop.preset will also do.`,
    );
  }
  const { data, error } = byWeight.safeParse(value);
  return data ?? new Refusal(error.issues[0].message);
});

export const yieldSchema = z.strictObject({
  model: about(choice(Object.keys(YIELD_MODELS)), "How yield follows water use", "Yield model").prefault("fao33"),
  basis: about(
    choice(["transpiration", "et"]),
    "For the fao33 and stages models: the deficit that ky multiplies. On `et`, soil evaporation raises yield too",
    "Yield basis",
  ).prefault("transpiration"),
  ky: about(number(0, 5), "Yield response factor; a crop preset has its own", "ky").prefault(1),
  stage_ky: about(
    z.strictObject({
      initial: about(number(0, 5), "Before the crop develops", "ky, initial").prefault(0),
      development: about(number(0, 5), "Up to full cover", "ky, development"),
      mid: about(number(0, 5), "In mid-season", "ky, mid-season"),
      late: about(number(0, 5), "While it ripens", "ky, late"),
    }),
    "For the stages model: ky in each of the crop's stages; most crop presets have their own",
  ).optional(),
  water_productivity: about(
    quantity("g/m2", 0.1, 200),
    "For the water-productivity model: biomass for each unit of Σ(T / ETref), on the weather's reference",
    "Water productivity",
  ).optional(),
  harvest_index: about(fraction(0.01, 1), "For that model: yield over biomass", "Harvest index").optional(),
  maximum: about(
    maximumYield,
    "Yield with no stress, also in bu/acre or bu/ha; adds yield_t_ha",
    "Maximum yield",
  ).optional(),
  excess: about(
    z
      .array(
        z
          .array(number(0, 100))
          .length(2, "is not a pair. Write [water over ET, yield multiplier], such as [1.5, 0.9]."),
      )
      .min(2, "needs at least two points, such as [[1.2, 1], [2, 0.8]].")
      .register(ABOUT, { expects: "a list of pairs, such as [[1.2, 1], [2, 0.8]]" }),
    "Loss to excess water: pairs of (water infiltrated over ET at maximum yield, yield multiplier), joined by straight lines and level beyond the ends",
  ).optional(),
});

export function fillYield(given: unknown, crop?: CropPreset, bushelKg?: number): unknown {
  const byStage = crop?.stageKy && valueAt(given, "model") === "stages";
  const filled = overPreset(given, { ...(crop && { ky: crop.ky }), ...(byStage && { stage_ky: crop.stageKy }) });
  const bushels = bushelsPerHectare(valueAt(filled, "maximum"));
  if (!isMapping(filled) || bushels === undefined || bushelKg === undefined) return filled;
  return { ...filled, maximum: written(tidy((bushels * bushelKg) / 1000), "t/ha") };
}

export function toYield(settings: z.output<typeof yieldSchema>, found: Findings): YieldSettings {
  const excess = settings.excess?.map(([water, kept], index, points): [number, number] => {
    const path = `yield.excess.${index}`;
    if (kept > 1) found.malformed(path, `has a multiplier of ${kept}. Give 0 to 1, or a percentage.`);
    if (index > 0 && water <= points[index - 1][0])
      found.malformed(path, "is out of order. List the points by rising water.");
    return [water, kept];
  });
  const { model, stage_ky: stageKy } = settings;
  if (model === "stages") needed(stageKy, "yield.stage_ky", "Give ky for development, mid and late.", found);
  if (model === "water-productivity") {
    needed(settings.water_productivity, "yield.water_productivity", "Give one such as 20 g/m2.", found);
    needed(settings.harvest_index, "yield.harvest_index", "Give one such as 48%.", found);
  }
  return {
    model,
    basis: settings.basis,
    ky: settings.ky,
    stageKy: stageKy ? [stageKy.initial, stageKy.development, stageKy.mid, stageKy.late] : [],
    productivityTonnesPerHectare: (settings.water_productivity ?? 0) / 100,
    harvestIndex: settings.harvest_index ?? 0,
    maximumTonnesPerHectare: settings.maximum,
    excess,
  };
}
