import { InputError } from "../../base/problem.js";
import type { ReferenceSurface } from "../../model/weather.js";
import { prepareOptions, type WeatherSettings } from "../../scenario/sections/weather.js";
import type { LogOptions } from "../../tables/treatments.js";
import { ET_VARIABLE, referencesOf, toModelWeather } from "../../weather/for-model.js";
import { humidityMethodFor } from "../../weather/humidity.js";
import { prepareWeather } from "../../weather/prepare.js";
import { readWeather } from "../../weather/read.js";

export const SERIES = [
  "referenceEtMm",
  "rainMm",
  "windMetersPerSecond",
  "minimumHumidityPercent",
  "minimumC",
  "maximumC",
] as const;
export type Series = (typeof SERIES)[number];

/** What is not forecast is absent, or NaN. */
export type ForecastDay = Partial<Record<Series, number>>;

/** Columns from which alone no method gives ET. */
const NO_MEANS_TO_ET = ["rain_mm", "wind_m_s", "rhmin_pct", "rhmax_pct", "rhmean_pct"];

/** A weather table for the same site, with ET, the means to compute it, or only rain. */
export async function readForecast(
  bytes: Uint8Array,
  file: string,
  { sheet, order, warn }: LogOptions,
  station: WeatherSettings,
  reference: ReferenceSurface,
): Promise<{ days: (ForecastDay & { day: number })[]; computesEt: boolean }> {
  const { site, columns, etMethods, constants, dateOrder } = prepareOptions(station);
  const plain = { site, sheet, dateOrder: order ?? dateOrder, reference: reference === "pan" ? undefined : reference };
  const wanted = ET_VARIABLE[reference];
  let computesEt = false;
  const readWith = async (options: typeof plain & { columns?: typeof columns }) => {
    const read = await readWeather(bytes, file, options);
    const { record } = read;
    if (record.values[wanted]) return read;
    if (record.values.rain_mm && Object.keys(record.values).every((name) => NO_MEANS_TO_ET.includes(name))) {
      const message = `The forecast has no ET, so its rain is used with the recent mean ET. Add ${wanted} if you have it.`;
      const values = { ...record.values, [wanted]: new Float64Array(record.days).fill(Number.NaN) };
      return { record: { ...record, values }, warnings: [...read.warnings, { file, message }] };
    }
    if (reference === "pan") return read;
    const prepared = await prepareWeather(bytes, file, { ...options, etMethods, constants }, "required").catch(
      (error) => {
        const [other] = referencesOf(record);
        if (!other || !(error instanceof InputError)) throw error;
        const message = `The forecast has ${other} reference ET (${ET_VARIABLE[other]}), and the scenario is on ${reference}. Give ${wanted} in its place, or keep only the rain, to use the recent mean ET.`;
        throw new InputError({ file, message });
      },
    );
    computesEt = true;
    return prepared;
  };
  // It may have the station's headings, or our own.
  const { record, warnings } = await readWith({ ...plain, columns }).catch((error) => {
    if (!columns || !(error instanceof InputError)) throw error;
    return readWith(plain);
  });
  for (const warning of warnings) warn?.(warning);
  const values = { rain_mm: new Float64Array(record.days).fill(Number.NaN), ...record.values };
  const { weather } = toModelWeather({ ...record, values }, reference);
  // The stand-ins for absent wind and humidity are no forecast.
  const given = SERIES.filter(
    (name) =>
      (name !== "windMetersPerSecond" || values.wind_m_s) &&
      (name !== "minimumHumidityPercent" || humidityMethodFor(record)),
  );
  const days = Array.from({ length: record.days }, (_, row) => ({
    day: record.firstDay + row,
    ...Object.fromEntries(given.map((name) => [name, weather[name]?.[row]])),
  }));
  return { days, computesEt };
}
