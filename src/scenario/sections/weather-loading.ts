/** From a checked `weather` section to a series: a file read, or years generated. */

import { InputError } from "../../base/problem.js";
import type { ReferenceSurface, Weather } from "../../model/weather.js";
import { decodeText } from "../../tables/text.js";
import { referencesOf, toModelWeather } from "../../weather/for-model.js";
import { type Climate, climateSchema } from "../../weather/generator/climate.js";
import { CLIMATES } from "../../weather/generator/climates.js";
import { generateWeather } from "../../weather/generator/generate.js";
import { type Prepared, prepareWeather } from "../../weather/prepare.js";
import { ET_METHODS } from "../../weather/reference-et/index.js";
import { parseYaml } from "../document.js";
import { fileName, isClimateFile } from "../file-paths.js";
import type { Findings } from "../findings.js";
import { shown } from "../wording.js";
import { DEFAULT_SEASONS, prepareOptions, type WeatherSettings } from "./weather.js";

/** Reads a file that a setting names. `name` is what messages call it. */
export type ReadInput = (path: string, setting: string) => Promise<{ bytes: Uint8Array; name: string }>;

type Loaded = Pick<Prepared, "record" | "etMethod" | "etByDay" | "patches" | "faults" | "warnings"> & {
  reference: ReferenceSurface;
};

export interface LoadedWeather extends Loaded {
  weather: Weather;
  /** Whether the user left the reference for us to choose. */
  ambiguous: boolean;
  /** How the user says that the weather's own reference ET was computed. */
  statedMethod?: string;
}

/** What makes two weather sections load different series. */
export function weatherKey({ years: _, ...settings }: WeatherSettings, seed: number): string {
  return JSON.stringify([settings, settings.climate && seed]);
}

export async function loadWeather(
  settings: WeatherSettings,
  seed: number,
  read: ReadInput,
  found: Findings,
): Promise<LoadedWeather | undefined> {
  const loaded = await loadRecord(settings, seed, read, found);
  if (!loaded) return undefined;
  const { record, reference, etMethod, patches, faults } = loaded;
  const { weather, warnings } = toModelWeather(record, reference);
  const ambiguous = !settings.reference;
  const statedMethod = settings.reference_method;
  if (statedMethod && etMethod) found.unused("weather.reference_method", `, as ET is computed by ${etMethod}`);
  else if (statedMethod && !ET_METHODS[statedMethod].references.some((given) => given === reference))
    found.error(
      "weather.reference_method",
      `is ${statedMethod}, which gives no ${reference} reference. Change or remove it.`,
    );
  return {
    record,
    reference,
    etMethod,
    etByDay: loaded.etByDay,
    patches,
    faults,
    weather,
    ambiguous,
    statedMethod,
    warnings: [...loaded.warnings, ...warnings],
  };
}

async function loadRecord(
  settings: WeatherSettings,
  seed: number,
  read: ReadInput,
  found: Findings,
): Promise<Loaded | undefined> {
  const { file, climate, seasons } = settings;
  const pan = settings.reference === "pan";
  if (pan && (file === undefined || settings.et_method)) {
    found.error("weather.reference", "is pan, which is measured. Give a weather.file with pan_mm, and no et_method.");
    return undefined;
  }
  if (file !== undefined) {
    const { bytes, name } = await read(file, "weather.file");
    const prepared = await prepareWeather(bytes, name, prepareOptions(settings), pan ? "if-asked" : "required");
    return pan ? { ...prepared, reference: "pan" } : prepared;
  }
  if (climate === undefined) {
    found.error("weather", "names no weather. Give a file, or a climate such as eastern-oregon.");
    return undefined;
  }
  if (!isClimateFile(climate) && !Object.hasOwn(CLIMATES, climate)) {
    const known = Object.keys(CLIMATES).join(", ");
    found.malformed(
      "weather.climate",
      `${shown(climate)} is not known. Give ${known}, or a .json file from weather fit.`,
    );
    return undefined;
  }
  const statistics = isClimateFile(climate) ? readClimate(await read(climate, "weather.climate")) : CLIMATES[climate];
  // The last season may run on through two more calendar years.
  const years = (seasons ?? DEFAULT_SEASONS) + 2;
  const record = generateWeather(statistics, { seed, years, source: fileName(climate) });
  const reference = settings.reference ?? referencesOf(record)[0];
  return { record, reference, patches: [], faults: [], warnings: [] };
}

function readClimate({ bytes, name }: { bytes: Uint8Array; name: string }): Climate {
  const { data, lineOf } = parseYaml(decodeText(bytes, name), name);
  const result = climateSchema.safeParse(data);
  if (result.success) return result.data;
  throw new InputError(
    result.error.issues.map(({ path, message }) => ({
      file: name,
      line: lineOf(path.join(".")),
      message: `${path.join(".") || "This is not a climate"}: ${message} (catchcan weather fit writes such a file.)`,
    })),
  );
}
