/** The reference ET that a crop's coefficients were made for, against the weather's. */

import * as z from "zod";
import type { Crop } from "../../model/crop/crop.js";
import { REFERENCE_SURFACES, type ReferenceSurface } from "../../model/weather.js";
import { ET_METHODS } from "../../weather/reference-et/index.js";
import type { Findings } from "../findings.js";
import { valueAt } from "../paths.js";
import type { CropPreset } from "../presets/crops.js";
import { about, choice, number } from "../settings.js";
import type { LoadedWeather } from "./weather-loading.js";

export const referenceSchema = about(
  z.strictObject({
    surface: about(choice(REFERENCE_SURFACES), "Its surface"),
    method: about(choice(Object.keys(ET_METHODS)), "Its equation, if that is known").optional(),
    ratio: about(
      number(0.3, 3),
      "The weather's reference ET over this one, by which the coefficients are divided",
      "Reference ratio",
    ).optional(),
  }),
  "The reference ET that the coefficients were made for; by default the weather's",
);

/** The daily and hourly forms of the standardized equation share their coefficients. */
const family = (method: string) => (method === "asce-hourly" ? "asce" : method);

const inWords = (surface: ReferenceSurface, method?: string) =>
  surface === "pan" ? "pan evaporation" : `${surface} reference ET${method ? ` by ${method}` : ""}`;

/** What to divide the coefficients by. A mismatch that nothing converts gets a warning, and 1. */
export function referenceRatio(
  made: z.output<typeof referenceSchema> | undefined,
  preset: CropPreset | undefined,
  { reference, etMethod, statedMethod }: LoadedWeather,
  found: Findings,
): number {
  if (!made) return 1;
  const { surface, method, ratio } = made;
  if (method && !ET_METHODS[method].references.some((given) => given === surface))
    found.error("crop.reference.method", `is ${method}, which does not give ${inWords(surface)}. Change or remove it.`);
  if (ratio !== undefined) return ratio;
  const known = etMethod ?? statedMethod;
  const used = known ?? "asce";
  if (surface === reference && (!method || family(method) === family(used))) return 1;

  const assumed = known || surface !== reference ? "" : " (unless weather.reference_method says otherwise)";
  const mismatch = `is ${inWords(surface, method)}, but the weather's is ${inWords(reference, surface === reference ? used : known)}${assumed}.`;
  const setting =
    surface === reference ? `weather.et_method to ${method} on a weather file` : `weather.reference to ${surface}`;
  const remedy = `set ${setting}, or give your own crop.reference.ratio.`;
  const conversion = preset?.conversion;
  const converts = conversion && surface === reference && conversion.from === method && conversion.to.includes(used);
  const outcome = converts
    ? `The coefficients are divided by ${conversion.ratio}, as ${conversion.because}. Otherwise`
    : "No factor is known, so they are used as they are. To match them";
  found.warn("crop.reference", `${mismatch} ${outcome}, ${remedy}`);
  return converts ? conversion.ratio : 1;
}

/** No crop transpires much more than alfalfa, so a larger coefficient was most likely made for grass. */
const MOST_ON_ALFALFA = { kcb: 1.1, kc: 1.2 };

/** For the user's own coefficients, where they name no reference. */
export function warnOfReference(
  { ambiguous, reference }: LoadedWeather,
  given: unknown,
  crop: Crop,
  found: Findings,
): void {
  const key = crop.coefficient === "mean" ? "kc" : "kcb";
  const path = [key, "curve"].find((name) => valueAt(given, name) !== undefined);
  if (!path || (path === "curve" && key === "kcb" && valueAt(given, "preset"))) return;
  const { curve } = crop;
  const mid = curve.shape === "stages" ? curve.mid : curve.shape === "dated" ? (curve.ofCover?.mid ?? 0) : 0;
  if (ambiguous)
    found.warn(
      `crop.${path}`,
      `is taken to be for ${reference} reference. Set weather.reference to alfalfa or grass to say which.`,
    );
  else if (reference === "alfalfa" && mid >= MOST_ON_ALFALFA[key]) {
    found.warn(
      `crop.${key}.mid`,
      `is ${mid}, which is high for alfalfa reference. If it is from FAO-56, set weather.reference to grass.`,
    );
  }
}
