import { InputError, type Problem } from "../base/problem.js";
import type { Span } from "../math/calendar.js";
import type { Reference, ReferenceSurface, Weather } from "../model/weather.js";
import { describeGap, describePeriod, gapsOf, spanOf } from "./gaps.js";
import { humidityMethodFor } from "./humidity.js";
import type { Warn, WeatherRecord, WeatherVariable } from "./record.js";

export const ET_VARIABLE = { alfalfa: "etr_mm", grass: "eto_mm", pan: "pan_mm" } as const satisfies Record<
  ReferenceSurface,
  WeatherVariable
>;

/** The climate at which FAO-56's equation 72 leaves Kcmax unadjusted. */
const STANDARD_HUMIDITY_PERCENT = 45;
const STANDARD_WIND_M_S = 2;

/** The references that the record has ET for, alfalfa first. */
export function referencesOf(record: WeatherRecord): Reference[] {
  return (["alfalfa", "grass"] as const).filter((reference) => record.values[ET_VARIABLE[reference]]);
}

function describeMissingEt(record: WeatherRecord, reference: ReferenceSurface): string {
  if (reference === "pan")
    return "There is no pan evaporation. Add a column pan_mm, or name it in weather.columns.pan.";
  const [other] = referencesOf(record);
  if (!other) return "There is no reference ET. Add a column etr_mm (alfalfa) or eto_mm (grass).";
  const wanted = ET_VARIABLE[reference];
  return `There is no ${reference} reference ET (${wanted}), only ${other} (${ET_VARIABLE[other]}). Use crop coefficients for the ${other} reference, or add ${wanted}.`;
}

function minimumHumidityOf(record: WeatherRecord, warn: Warn): Float64Array {
  const series = new Float64Array(record.days);
  const method = humidityMethodFor(record);
  const remedy = "Add rhmin_pct, or tmax_c with vapr_kpa or tdew_c, for a better figure of soil evaporation.";
  if (!method) {
    warn(`No column gives minimum humidity, so it is taken as ${STANDARD_HUMIDITY_PERCENT}% every day. ${remedy}`);
    return series.fill(STANDARD_HUMIDITY_PERCENT);
  }
  if (method.rough) warn(`Minimum humidity is estimated from daily means (${method.needs.join(", ")}). ${remedy}`);
  const columns = method.needs.flatMap((variable) => record.values[variable] ?? []);
  return series.map((_, day) => method.percent(...columns.map((column) => column[day])));
}

function windOf(record: WeatherRecord, warn: Warn): Float64Array {
  if (record.values.wind_m_s) return record.values.wind_m_s;
  warn(`There is no wind, so it is taken as ${STANDARD_WIND_M_S} m/s every day. Add wind_m_s or wind_run_km, at 2 m.`);
  return new Float64Array(record.days).fill(STANDARD_WIND_M_S);
}

/** The series that drive the model. An absent column may have a stand-in; a gap in one that is used stays NaN. */
export function toModelWeather(record: WeatherRecord, reference: ReferenceSurface) {
  const file = record.source;
  const { [ET_VARIABLE[reference]]: referenceEtMm, rain_mm: rainMm } = record.values;
  if (!referenceEtMm || !rainMm) {
    const problems: Problem[] = [];
    if (!referenceEtMm) problems.push({ file, message: describeMissingEt(record, reference) });
    if (!rainMm) problems.push({ file, message: "There is no rain. Add a column rain_mm, with 0 on dry days." });
    throw new InputError(problems);
  }
  const warnings: Problem[] = [];
  const warn = (message: string) => warnings.push({ file, message });
  const weather: Weather = {
    firstDay: record.firstDay,
    reference,
    referenceEtMm,
    rainMm,
    // Humidity serves soil evaporation alone, which crop factors take in.
    minimumHumidityPercent: minimumHumidityOf(record, reference === "pan" ? () => {} : warn),
    windMetersPerSecond: windOf(record, warn),
    minimumC: record.values.tmin_c,
    maximumC: record.values.tmax_c,
  };
  return { weather, warnings };
}

/** The columns that the model reads. */
export function usedVariables(record: WeatherRecord, reference: ReferenceSurface): WeatherVariable[] {
  const humidity = reference === "pan" ? undefined : humidityMethodFor(record);
  return [ET_VARIABLE[reference], "rain_mm", "wind_m_s", ...(humidity?.needs ?? [])];
}

/** The columns on which a computed reference ET can rest. */
export const ET_INPUTS: readonly WeatherVariable[] = [
  "tmin_c",
  "tmax_c",
  "tmean_c",
  "vapr_kpa",
  "tdew_c",
  "rhmin_pct",
  "rhmax_pct",
  "rhmean_pct",
  "wind_m_s",
  "srad_mj_m2",
  "sunshine_h",
  "tdry_c",
  "twet_c",
  "rn_mj_m2",
  "pan_mm",
  "atmometer_mm",
];

/** What the model would lack within a span: the cause and the remedy of each gap. */
export function findGaps(
  { record, reference, etMethod }: { record: WeatherRecord; reference: ReferenceSurface; etMethod?: string },
  span: Span,
  alsoNeeded: readonly WeatherVariable[] = [],
): { cause: string; remedy: string }[] {
  const gaps = gapsOf(record, [...new Set([...usedVariables(record, reference), ...alsoNeeded])], span).map((gap) => {
    const computed = etMethod && gap.variables.includes(ET_VARIABLE[reference]);
    const inputs = new Set(computed ? gapsOf(record, ET_INPUTS, gap).flatMap(({ variables }) => variables) : []);
    const fill = gap.variables.includes("rain_mm") ? "weather.fill, with rain: zero," : "weather.fill";
    return {
      cause:
        describeGap(gap) +
        (inputs.size > 0 ? `, where ET is computed and there are gaps in ${[...inputs].join(", ")}` : ""),
      remedy: `Mend it from a nearby station, use ${fill} if it is short, or leave out this season.`,
    };
  });
  const held = spanOf(record);
  if (span.first >= held.first && span.last <= held.last) return gaps;
  const cause = `Weather is needed ${describePeriod(span)}, but the record runs ${describePeriod(held)}`;
  return [{ cause, remedy: "Choose a season within it, or extend the record." }, ...gaps];
}
