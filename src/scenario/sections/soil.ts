import * as z from "zod";
import { normalCdf } from "../../math/distributions.js";
import { tidy } from "../../math/numbers.js";
import { type Hydraulics, LEAST_AWHC, mostAwhcOf, type Soil, type Spread } from "../../model/field/field.js";
import { drainageExponent, totalEvaporable } from "../../model/soil/equations.js";
import { THINNEST_LAYER_MM } from "../../model/soil/three-layer/layout.js";
import { expected, type Findings, needed } from "../findings.js";
import { overPreset, valueAt } from "../paths.js";
import { TEXTURES } from "../presets/textures.js";
import { about, choice, fraction, number, quantity, spread } from "../settings.js";
import { checkSaturation, horizonsSchema } from "./horizons.js";

export const soilSchema = z.strictObject({
  texture: about(choice(Object.keys(TEXTURES)), "Fills what is not given here", "Texture").optional(),
  share: about(fraction(), "Share of the field's area; the shares sum to 100%", "Soil share").prefault("100%"),
  depth: about(
    spread(quantity("mm", 50, 100_000), quantity("mm", 0, 100_000), "soil depth"),
    "Depth to what stops roots",
  ).prefault("3 m"),
  awhc: about(
    spread(fraction(LEAST_AWHC, 0.7), fraction(0, 0.5), "AWHC"),
    "Available water holding capacity, by volume",
  ),
  field_capacity: about(fraction(0.02, 0.9), "Moisture by volume", "Field capacity").optional(),
  saturation: about(fraction(0.05, 0.95), "Moisture by volume", "Saturation").optional(),
  residual: about(fraction(0, 0.5), "Moisture to which the surface can dry", "Residual moisture").optional(),
  rew: about(quantity("mm", 0, 50), "Readily evaporable water", "REW").optional(),
  ksat: about(quantity("mm/d", 0.1, 50_000), "Saturated hydraulic conductivity", "Ksat").optional(),
  air_entry: about(quantity("mm", 0, 10_000), "Air-entry suction, as a head of water", "Air entry").optional(),
  pore_index: about(number(0.5, 50), "Campbell's b", "Pore index").optional(),
  drainage: about(
    z.strictObject({
      time: about(quantity("d", 0.01, 100), "Time to drain", "Drainage time"),
      depth: about(quantity("mm", 10, 10_000), "Depth of that profile").prefault("100 cm"),
    }),
    "How long a saturated profile takes to drain to about field capacity",
  ).optional(),
  curve_number: about(
    number(20, 100),
    "In the fao56 model, makes rain run off by the SCS method",
    "Curve number",
  ).optional(),
  horizons: about(
    horizonsSchema,
    "In the layered model, the soil from the top down. They give the means of depth and awhc, which scale them in each sector",
  ).optional(),
});

export const fillSoil = (given: unknown): unknown =>
  overPreset(given, valueAt(TEXTURES, [String(valueAt(given, "texture")), "settings"]));

export type SoilSettings = z.output<typeof soilSchema>;

export function toSpread(given: SoilSettings["awhc"]): Spread {
  if (typeof given === "number") return { mean: given, sd: 0 };
  return { mean: given.mean, sd: given.sd ?? tidy(given.mean * (given.cv ?? 0)) };
}

/** A setting that the schema leaves optional, since not every soil model needs it. */
export const neededOfSoil = <Key extends keyof SoilSettings>(
  settings: SoilSettings,
  key: Key,
  path: string,
  found: Findings,
) =>
  needed(
    settings[key] as NonNullable<SoilSettings[Key]>,
    `${path}.${key}`,
    `Give ${expected(soilSchema.shape[key])}, or a texture to take it from.`,
    found,
  );

export function checkRew(
  top: Pick<Soil, "fieldCapacity" | "residual">,
  rewMm: number,
  surfaceLayerMm: number,
  path: string,
  found: Findings,
): void {
  const evaporableMm = tidy(totalEvaporable(top, surfaceLayerMm));
  if (evaporableMm <= 0) {
    found.error(`${path}.residual`, `is ${top.residual}, not under field capacity (${top.fieldCapacity}). Lower it.`);
  } else if (evaporableMm < rewMm + 0.1) {
    found.error(
      `${path}.rew`,
      `is ${rewMm} mm, but the surface layer can lose only ${evaporableMm} mm in all. Lower it, or deepen field.surface_layer.`,
    );
  }
}

/** FAO-56 Eq. 73 lets the surface dry to half the wilting point. */
export const usualResidual = (fieldCapacity: number, awhc: number) => tidy(Math.max(0, fieldCapacity - awhc) / 2);

/** The layer that dries by evaporation. */
export interface SurfaceLayer {
  surfaceLayerMm: number;
  /** Whether the crop's coefficients leave soil evaporation to the model. If not, the layer needs no settings. */
  evaporates: boolean;
}

export function toSoil(
  settings: SoilSettings,
  { surfaceLayerMm, evaporates }: SurfaceLayer,
  path: string,
  found: Findings,
): Soil {
  const fieldCapacity = neededOfSoil(settings, "field_capacity", path, found);
  const awhc = toSpread(settings.awhc);
  const [residual, rew] = evaporates
    ? (["residual", "rew"] as const).map((key) => neededOfSoil(settings, key, path, found))
    : [settings.residual ?? usualResidual(fieldCapacity, awhc.mean), 0];
  const mostAwhc = tidy(fieldCapacity - residual);
  if (mostAwhc > 0 && awhc.mean > mostAwhc) {
    found.error(
      `${path}.awhc`,
      `is ${awhc.mean}, more than field capacity less residual moisture (${mostAwhc}). Lower it, or raise field_capacity.`,
    );
  } else checkRew({ fieldCapacity, residual }, rew, surfaceLayerMm, path, found);
  return {
    share: settings.share,
    depthMm: toSpread(settings.depth),
    awhc,
    fieldCapacity,
    residual,
    readilyEvaporableMm: rew,
    curveNumber: settings.curve_number,
  };
}

export function toHydraulics(settings: SoilSettings, path: string, found: Findings): Hydraulics | undefined {
  const [saturation, ksat, airEntryMm, poreIndex] = (["saturation", "ksat", "air_entry", "pore_index"] as const).map(
    (key) => neededOfSoil(settings, key, path, found),
  );
  const drainage = neededOfSoil(settings, "drainage", path, found);
  const fieldCapacity = settings.field_capacity;
  const lacking = [saturation, ksat, airEntryMm, poreIndex, drainage].some((figure) => figure === undefined);
  if (lacking || fieldCapacity === undefined) return undefined;

  const drainable = tidy(saturation - fieldCapacity);
  const drained = (ksat * drainage.time) / drainage.depth;
  if (!checkSaturation(fieldCapacity, saturation, path, found)) return undefined;
  if (drained <= drainable * 1.0001) {
    found.error(
      `${path}.drainage`,
      `cannot be met: a ksat of ${ksat} mm/d carries off ${tidy(ksat * drainage.time)} mm in ${drainage.time} d, and ${drainage.depth} mm of this soil must shed ${tidy(drainable * drainage.depth)} mm. Raise ksat or the time, or lower the depth.`,
    );
    return undefined;
  }
  return {
    saturation,
    ksatMmPerDay: ksat,
    airEntryMm,
    poreIndex,
    drainageExponent: drainageExponent(drainable, drained),
  };
}

const MOST_CLIPPED = 0.05;

/** Warns when sampling will hold more than a few of a soil's sectors at a bound. */
export function warnOfClipping(soil: Soil, surfaceLayerMm: number, path: string, found: Findings): void {
  const under = ({ mean, sd }: Spread, bound: number) =>
    sd > 0 ? normalCdf((bound - mean) / sd) : Number(mean < bound);
  const mostAwhc = tidy(mostAwhcOf(soil));
  const leastDepthMm = surfaceLayerMm + THINNEST_LAYER_MM;
  const clipped = {
    awhc: under(soil.awhc, LEAST_AWHC) + under({ ...soil.awhc, mean: -soil.awhc.mean }, -mostAwhc),
    depth: under(soil.depthMm, leastDepthMm),
  };
  const bounds = { awhc: `within ${LEAST_AWHC} and ${mostAwhc}`, depth: `to at least ${leastDepthMm} mm` };
  for (const key of ["awhc", "depth"] as const) {
    if (clipped[key] <= MOST_CLIPPED) continue;
    const percent = Math.round(100 * clipped[key]);
    found.warn(
      `${path}.${key}`,
      `is held ${bounds[key]}, which clips about ${percent}% of this soil's sectors and shifts its mean.`,
    );
  }
}
