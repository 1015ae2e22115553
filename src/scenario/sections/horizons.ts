import * as z from "zod";
import { tidy } from "../../math/numbers.js";
import { type Horizon, LEAST_AWHC } from "../../model/field/field.js";
import { type Findings, needed } from "../findings.js";
import { isMapping, type Mapping, overPreset, valueAt } from "../paths.js";
import { TEXTURES } from "../presets/textures.js";
import { about, choice, fraction, quantity } from "../settings.js";

const MOST_HORIZONS = 200;

const horizonSchema = z.strictObject({
  bottom: about(quantity("mm", 1, 100_000), "Depth of its lower boundary, from the surface", "Horizon bottom"),
  texture: about(
    choice(Object.keys(TEXTURES)),
    "Fills what is not given here; by default the soil's",
    "Horizon texture",
  ).optional(),
  field_capacity: about(fraction(0.02, 0.9), "Moisture by volume", "Horizon field capacity"),
  awhc: about(fraction(LEAST_AWHC, 0.7), "Available water holding capacity, by volume", "Horizon AWHC").optional(),
  wilting_point: about(fraction(0, 0.8), "Moisture by volume, in place of awhc", "Horizon wilting point").optional(),
  saturation: about(fraction(0.05, 0.95), "Moisture by volume", "Horizon saturation").optional(),
  above_capacity: about(
    fraction(0, 0.5),
    "In place of field.layered.above_capacity",
    "Horizon fill above capacity",
  ).optional(),
  initial_moisture: about(
    fraction(0, 0.95),
    "Moisture by volume at planting, in place of field.initial_depletion",
    "Horizon initial moisture",
  ).optional(),
});

export const horizonsSchema = z
  .array(horizonSchema)
  .min(1, "is empty. List at least one horizon, such as { bottom: 30 cm, texture: loam }, or remove it.")
  .max(MOST_HORIZONS, `has over ${MOST_HORIZONS} horizons, which is the limit. Merge like ones.`);

type Settings = z.output<typeof horizonSchema>;

const ofTexture = (texture: unknown, path: string) =>
  valueAt(TEXTURES, [String(texture), "settings", ...path.split(".")]);
const presentOnly = (mapping: Mapping) =>
  Object.fromEntries(Object.entries(mapping).filter(([, value]) => value !== undefined));

const awhcOf = ({ field_capacity, wilting_point, awhc }: Settings) =>
  wilting_point === undefined ? awhc : tidy(field_capacity - wilting_point);

/** The mean of some figure over the horizons, by thickness. */
export const meanOver = (horizons: readonly Horizon[], figure: (horizon: Horizon) => number): number =>
  tidy(
    horizons.reduce((sum, one, h) => sum + figure(one) * (one.bottomMm - (horizons[h - 1]?.bottomMm ?? 0)), 0) /
      horizons[horizons.length - 1].bottomMm,
  );

const textureOf = (horizon: unknown, soil: Mapping) => valueAt(horizon, "texture") ?? soil.texture;

/** Fills each of a soil's horizons from its texture. */
export function fillHorizons(soil: Mapping): Mapping {
  const fill = (horizon: unknown) => {
    const texture = textureOf(horizon, soil);
    const preset = {
      field_capacity: ofTexture(texture, "field_capacity"),
      awhc: isMapping(horizon) && "wilting_point" in horizon ? undefined : ofTexture(texture, "awhc.mean"),
      saturation: ofTexture(texture, "saturation"),
    };
    return overPreset(horizon, presentOnly(preset));
  };
  return { ...soil, horizons: Array.isArray(soil.horizons) ? soil.horizons.map(fill) : soil.horizons };
}

/** Fills a soil's mean depth and AWHC from its filled horizons, and what concerns its surface from the top one. */
export function fillFromHorizons(soil: Mapping): unknown {
  const { horizons } = soil;
  // Faulty horizons are reported where they stand. Any means will do then, so long as none is reported missing.
  let faulty = false;
  const note = () => {
    faulty = true;
  };
  const parsed = horizonsSchema.safeParse(horizons).data;
  const checked = parsed && toHorizons(parsed, "", { error: note, malformed: note, warn() {}, unused() {} });
  const sound = faulty ? undefined : checked;
  const top = textureOf(valueAt(horizons, "0"), soil);
  return overPreset(
    soil,
    presentOnly({
      depth: sound && { mean: `${sound[sound.length - 1].bottomMm} mm` },
      awhc: presentOnly({ mean: sound ? meanOver(sound, ({ awhc }) => awhc) : 0.1, cv: ofTexture(top, "awhc.cv") }),
      rew: ofTexture(top, "rew"),
    }),
  );
}

export function toHorizons(list: readonly Settings[], path: string, found: Findings): Horizon[] {
  return list.map((settings, h) => {
    const { bottom, field_capacity: fieldCapacity, saturation, initial_moisture: initial } = settings;
    const refuse = (key: string, message: string) => found.error(`${path}.${h}.${key}`, message);
    const awhc = needed(awhcOf(settings), `${path}.${h}.awhc`, "Give it, a wilting_point or a texture.", found);
    if (h > 0 && bottom <= list[h - 1].bottom) {
      refuse(
        "bottom",
        `is ${bottom} mm, not below the horizon above (${list[h - 1].bottom} mm). List horizons from the top, each with its depth from the surface.`,
      );
    }
    if (awhc < LEAST_AWHC) {
      refuse(
        "wilting_point",
        `is ${settings.wilting_point}, not ${LEAST_AWHC} or more under field capacity (${fieldCapacity}). Lower it.`,
      );
    }
    if (awhc > fieldCapacity) refuse("awhc", `is ${awhc}, more than field capacity (${fieldCapacity}). Lower it.`);
    checkSaturation(fieldCapacity, saturation, `${path}.${h}`, found);
    if (initial !== undefined && saturation !== undefined && initial > saturation) {
      refuse("initial_moisture", `is ${initial}, above saturation (${saturation}). Lower it, or raise saturation.`);
    }
    return {
      bottomMm: bottom,
      fieldCapacity,
      awhc,
      saturation,
      aboveCapacity: settings.above_capacity,
      ...(initial !== undefined && {
        initialDepletion: Math.max(0, fieldCapacity - initial) / awhc,
        initialSurplus: Math.max(0, initial - fieldCapacity),
      }),
    };
  });
}

/** Whether there is room above field capacity, or no saturation is given. */
export function checkSaturation(fieldCapacity: number, saturation: number | undefined, path: string, found: Findings) {
  if (saturation === undefined || tidy(saturation - fieldCapacity) > 0) return true;
  found.error(
    `${path}.field_capacity`,
    `is ${fieldCapacity}, not under saturation (${saturation}). Lower it, or raise saturation.`,
  );
  return false;
}
