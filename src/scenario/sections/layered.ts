import * as z from "zod";
import { tidy } from "../../math/numbers.js";
import type { Layering, Soil } from "../../model/field/field.js";
import { horizonsOf } from "../../model/field/horizons.js";
import { type Findings, needed, wholeShares } from "../findings.js";
import { about, choice, fraction, quantity, whole } from "../settings.js";
import { checkSaturation, meanOver, toHorizons } from "./horizons.js";
import {
  checkRew,
  neededOfSoil,
  type SoilSettings,
  type SurfaceLayer,
  toSoil,
  toSpread,
  usualResidual,
} from "./soil.js";

const byMonth = (value: z.ZodType<number>, label: string) =>
  z.union([
    about(value, "The same all year", label),
    z.array(value).length(12, "needs 12 values, January to December. Give them all, or one value for the year."),
  ]);

export const layeredSchema = z.strictObject({
  uptake: about(
    z.union([
      about(choice(["40-30-20-10", "linear"]), "By quarters of the root zone, or falling to 0 at its foot", "Uptake"),
      z.array(fraction()).min(1, "is empty. List shares, such as [50%, 30%, 20%]."),
    ]),
    "Where roots draw water: a profile, or the shares of equal slices of the root zone from the top",
    "Uptake",
  ).prefault("40-30-20-10"),
  stress: about(
    choice(["root-zone", "per-layer"]),
    "Whether the whole root zone's depletion cuts transpiration, or each horizon's cuts its own share",
    "Stress",
  ).prefault("root-zone"),
  partly_rooted: about(
    choice(["split", "mixed"]),
    "Whether the horizon in which the roots end dries only as deep as they go, or evenly",
    "Partly rooted horizon",
  ).prefault("split"),
  above_capacity: about(
    fraction(0, 0.5),
    "Moisture by volume that the root zone holds above field capacity, and that a refill adds",
    "Fill above capacity",
  ).prefault("0%"),
  waterlogging: about(
    whole(0, 30, "d"),
    "Days without ET after surface irrigation, or after water that saturates the root zone",
    "Waterlogging",
  ).prefault("0 d"),
  rain_loss: about(
    z.strictObject({
      depth: about(
        byMonth(quantity("mm", 0, 500), "Rain loss"),
        "Taken off each day's rain: one value, or 12 from January",
      ).prefault("0 mm"),
      share: about(
        byMonth(fraction(), "Share of rain lost"),
        "Share of the rest that is lost: one value, or 12 from January",
      ).prefault("0%"),
    }),
    "Rain that is not effective, which counts as runoff",
  ).prefault({}),
});

export function toLayering(settings: z.output<typeof layeredSchema>, found: Findings): Layering {
  const { uptake, rain_loss: loss } = settings;
  const months = (value: number | number[]) => (Array.isArray(value) ? value : Array<number>(12).fill(value));
  return {
    uptake: Array.isArray(uptake) ? wholeShares(uptake, "field.layered.uptake", found) : uptake,
    stress: settings.stress,
    partlyRooted: settings.partly_rooted,
    aboveCapacity: settings.above_capacity,
    waterloggedDays: settings.waterlogging,
    rainLoss: { depthMm: months(loss.depth), share: months(loss.share) },
  };
}

interface Context extends SurfaceLayer {
  layering: Layering;
}

export function toLayeredSoil(settings: SoilSettings, context: Context, path: string, found: Findings): Soil {
  const { layering } = context;
  const soil = (settings.horizons ? horizonedSoil : uniformSoil)(settings, context, path, found);

  horizonsOf(soil).forEach(({ fieldCapacity, saturation, aboveCapacity = layering.aboveCapacity }, h) => {
    const at = `${settings.horizons ? `${path}.horizons.${h}` : path}.saturation`;
    if (layering.waterloggedDays > 0) {
      needed(saturation, at, "field.layered.waterlogging needs it to tell when rain floods the soil. Give it.", found);
    }
    const room = tidy((saturation ?? 1) - fieldCapacity);
    if (room > 0 && aboveCapacity > room) {
      found.warn(at, `leaves room for only ${room} above field capacity, so above_capacity is held to that here.`);
    }
  });
  return soil;
}

function uniformSoil(settings: SoilSettings, context: Context, path: string, found: Findings): Soil {
  const { saturation } = settings;
  const residual = settings.residual ?? usualResidual(settings.field_capacity ?? 0, toSpread(settings.awhc).mean);
  const soil = toSoil({ ...settings, residual }, context, path, found);
  if (settings.field_capacity !== undefined) checkSaturation(soil.fieldCapacity, saturation, path, found);
  return { ...soil, saturation };
}

/** A soil's mean may differ from its horizons' by this share, as a rounded one would, without a warning. */
const ROUNDED = 0.01;

function horizonedSoil(settings: SoilSettings, context: Context, path: string, found: Findings): Soil {
  const given = toHorizons(settings.horizons ?? [], `${path}.horizons`, found);
  for (const key of ["field_capacity", "saturation"] as const) {
    if (settings[key] !== undefined) found.unused(`${path}.${key}`, "beside horizons. Give it in each");
  }
  const [depthMm, awhc] = [toSpread(settings.depth), toSpread(settings.awhc)];
  const own = { depth: given[given.length - 1].bottomMm, awhc: meanOver(given, (horizon) => horizon.awhc) };
  const sound = given.every(
    (one, h) => one.awhc > 0 && one.awhc <= one.fieldCapacity && one.bottomMm > (given[h - 1]?.bottomMm ?? 0),
  );
  const scale = { depth: depthMm.mean / own.depth, awhc: awhc.mean / own.awhc };
  for (const key of ["depth", "awhc"] as const) {
    if (!sound || Math.abs(scale[key] - 1) <= ROUNDED) continue;
    found.warn(
      `${path}.${key}`,
      `differs from its horizons' ${own[key]}${key === "depth" ? " mm" : ""}, so each is scaled to match. To keep them as written, give only its sd or cv.`,
    );
  }
  // No horizon's wilting point may fall below 0.
  const mostAwhc = tidy(own.awhc * Math.min(...given.map((horizon) => horizon.fieldCapacity / horizon.awhc)));
  if (sound && awhc.mean > mostAwhc) {
    found.error(`${path}.awhc`, `is ${awhc.mean}, but its horizons can be scaled only to ${mostAwhc}. Lower it.`);
  }

  const [top] = given;
  const residual = settings.residual ?? usualResidual(top.fieldCapacity, top.awhc);
  const rew = context.evaporates ? neededOfSoil(settings, "rew", path, found) : 0;
  if (sound && context.evaporates) {
    checkRew({ fieldCapacity: top.fieldCapacity, residual }, rew, context.surfaceLayerMm, path, found);
  }
  return {
    share: settings.share,
    depthMm,
    awhc,
    mostAwhc,
    fieldCapacity: meanOver(given, (horizon) => horizon.fieldCapacity),
    residual,
    readilyEvaporableMm: rew,
    horizons: given.map((horizon, h) => ({
      ...horizon,
      bottomMm: h === given.length - 1 ? depthMm.mean : horizon.bottomMm * scale.depth,
      awhc: horizon.awhc * scale.awhc,
    })),
  };
}
