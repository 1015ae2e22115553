import * as z from "zod";
import type { Field } from "../../model/field/field.js";
import { MOST_SECTORS } from "../../model/kernels/layout.js";
import { SOIL_MODELS } from "../../model/soil/index.js";
import { type Findings, wholeShares } from "../findings.js";
import { isMapping, overPreset, valueAt } from "../paths.js";
import { about, choice, flag, fraction, quantity, whole } from "../settings.js";
import { fillFromHorizons, fillHorizons } from "./horizons.js";
import { layeredSchema, toLayeredSoil, toLayering } from "./layered.js";
import { fillSoil, soilSchema, toHydraulics, toSoil, warnOfClipping } from "./soil.js";

const MOST_SOILS = 100;
const USUAL_SPLIT = { runoff: "30%", macropores: "30%", ponds: "40%" };

export const fieldSchema = z.strictObject({
  soil_model: about(
    choice(Object.keys(SOIL_MODELS)),
    "How soil water is computed: in continuous time, by the daily bucket of FAO-56, or daily in each horizon",
    "Soil model",
  ).prefault("three-layer"),
  area: about(quantity("ha", 1e-6, 1e6), "Turns depths into volumes; by default a pivot's circle", "Area").optional(),
  sectors: about(whole(1, MOST_SECTORS), "Points at which the field is sampled", "Sectors").prefault(100),
  sampling: about(choice(["latin-hypercube", "random"]), "How they are drawn", "Sampling").prefault("latin-hypercube"),
  lumped: about(flag, "Run one mean sector for each soil, evenly watered", "Lumped").prefault(false),
  initial_depletion: about(fraction(), "Share of AWHC that is used up at planting", "Initial depletion").prefault("0%"),
  carry_over: about(flag, "Start each year with the water left by the last and a bare fallow", "Carry-over").prefault(
    false,
  ),
  newly_rooted: about(
    choice(["field-capacity", "initial-depletion"]),
    "In the fao56 model, how wet soil is when roots first reach it",
    "Newly rooted soil",
  ).prefault("initial-depletion"),
  surface_layer: about(quantity("mm", 20, 300), "The layer that dries by evaporation", "Surface layer").prefault(
    "10 cm",
  ),
  soils: about(
    z
      .array(soilSchema)
      .min(1, "is empty. List at least one soil, such as { texture: loam }.")
      .max(MOST_SOILS, `has over ${MOST_SOILS} soils, which is the limit. Merge like ones.`),
    "The field's soils",
  ),
  layered: about(layeredSchema, "How the layered soil model works").prefault({}),
  redistribution: about(
    z.strictObject({
      retention: about(quantity("mm", 0, 500), "Held on the surface until it soaks in", "Retention").prefault("5 mm"),
      runoff: about(fraction(), "Share that leaves the field", "Runoff share").prefault("0%"),
      macropores: about(fraction(), "Share that goes at once to the root layer", "Macropore share").prefault("0%"),
      ponds: about(fraction(), "Share that gathers in low places", "Pond share").prefault("0%"),
      pond_area: about(fraction(), "Share of the sectors that are low places", "Pond area").prefault("20%"),
    }),
    "Where water goes that is applied faster than it soaks in. The three shares sum to 100%; with none given they are 30%, 30% and 40%",
  ).prefault({}),
});

export function fillField(given: unknown): unknown {
  if (!isMapping(given)) return given;
  const split = Object.keys(USUAL_SPLIT).some((key) => valueAt(given.redistribution, key) !== undefined);
  const fill = (soil: unknown) => {
    if (!isMapping(soil) || soil.horizons === undefined) return fillSoil(soil);
    const filled = fillHorizons(soil);
    return soilModelUses(given.soil_model, "field.soils.*.horizons") ? fillFromHorizons(filled) : fillSoil(filled);
  };
  const soils = Array.isArray(given.soils) ? given.soils.map(fill) : given.soils;
  return { ...given, soils, redistribution: overPreset(given.redistribution, split ? {} : USUAL_SPLIT) };
}

/** `inSeason` says whether the crop's coefficients leave soil evaporation to the soil model. */
export function toField(settings: z.output<typeof fieldSchema>, found: Findings, inSeason = true): Field {
  // A fallow evaporates under any crop.
  const evaporates = inSeason || settings.carry_over;
  const { redistribution: split, sectors, lumped, surface_layer: surfaceLayerMm } = settings;
  const uses = (path: string) => soilModelUses(settings.soil_model, path);
  const shares = wholeShares(
    settings.soils.map(({ share }) => share),
    "field.soils",
    found,
  );
  const layering = uses("field.layered") ? toLayering(settings.layered, found) : undefined;
  const soils = settings.soils.map((written, index) => {
    const path = `field.soils.${index}`;
    const given = { ...written, share: shares[index] };
    const soil = layering
      ? toLayeredSoil(given, { layering, surfaceLayerMm, evaporates }, path, found)
      : toSoil(given, { surfaceLayerMm, evaporates }, path, found);
    if (!lumped) warnOfClipping(soil, surfaceLayerMm, path, found);
    return uses("field.soils.*.ksat") ? { ...soil, ...toHydraulics(given, path, found) } : soil;
  });
  const present = shares.filter((share) => share > 0).length;
  if (sectors < present && !lumped)
    found.error("field.sectors", `is ${sectors}. Give at least one for each of the ${present} soils.`);
  const [runoff, macropores, ponds] = wholeShares(
    [split.runoff, split.macropores, split.ponds],
    "field.redistribution",
    found,
  );
  return {
    soilModel: settings.soil_model,
    sectors,
    sampling: settings.sampling,
    lumped,
    initialDepletion: settings.initial_depletion,
    carryOver: settings.carry_over,
    newlyRooted: settings.newly_rooted,
    surfaceLayerMm,
    soils,
    redistribution: { retentionMm: split.retention, runoff, macropores, ponds, pondArea: split.pond_area },
    layering,
  };
}

const soilModelUses = (model: unknown, path: string) => SOIL_MODELS[String(model)]?.uses?.includes(path);
