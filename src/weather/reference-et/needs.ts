/** What stands between a method and a record. */
import type { Reference } from "../../model/weather.js";
import { ET_VARIABLE } from "../for-model.js";
import { meanHumidities } from "../humidity.js";
import { HOURLY_VARIABLES } from "../record.js";
import { withinAustralianLatitudes } from "./australian-sky.js";
import { canEstimate, knownVaporPressures } from "./estimates.js";
import { type EtInput, type EtMethod, hasValues, type Need } from "./method.js";

export interface Lack {
  /** A column or a setting. */
  name: string;
  /** What is lacking and the remedy, to follow "... needs". */
  explanation: string;
}

const SITE_NEEDS = {
  latitude: { key: "latitude", low: -90, high: 90, unit: "degrees north (negative in the south)" },
  elevation: { key: "elevationM", low: -500, high: 9000, unit: "m" },
} as const;

/** A method's needs, with what the record lacks replaced by what that is derived from. */
export function needsIn({ record: { values }, constants }: EtInput, { needs }: EtMethod): Need[] {
  const sources = needs.flatMap((need): Need[] => {
    if (need === "twet_c" && !hasValues(values.twet_c)) return ["vapr_kpa"];
    if (need !== "rn_mj_m2" || hasValues(values.rn_mj_m2)) return [need];
    return constants?.netRadiation ? ["srad_mj_m2"] : ["srad_mj_m2", "vapr_kpa"];
  });
  const estimatesRadiation = sources.includes("srad_mj_m2") && !hasValues(values.srad_mj_m2);
  return [...new Set<Need>(estimatesRadiation ? [...sources, "latitude"] : sources)];
}

const unless = (met: unknown, name: string, explanation: string): Lack[] => (met ? [] : [{ name, explanation }]);

const column = (met: boolean, name: string): Lack[] =>
  unless(met, name, `${name}, which the file does not have. Add it, or a column of reference ET.`);

function lacksOf(need: Need, input: EtInput, reference: Reference, guess: boolean): Lack[] {
  const { record, hours, constants = {} } = input;
  const { values } = record;
  if (guess && canEstimate(need)) return [];
  switch (need) {
    case "latitude":
    case "elevation": {
      const { key, low, high, unit } = SITE_NEEDS[need];
      const value = input.site[key];
      const cause =
        value === undefined ? "which the file does not give" : `from ${low} to ${high} ${unit}, but it is ${value}`;
      const met = value !== undefined && value >= low && value <= high;
      return unless(met, `weather.${need}`, `the station's ${need}, ${cause}. Set weather.${need}.`);
    }
    case "hours": {
      const lacking = HOURLY_VARIABLES.filter((variable) => !hasValues(hours?.values[variable]));
      const remedy = "Set weather.et_method to asce, the daily form.";
      return unless(
        lacking.length === 0,
        "hourly weather",
        `hourly ${lacking.join(", ")}, which the file does not have. ${remedy}`,
      );
    }
    case "fetch":
      return Object.entries({ fetch: constants.pan?.fetchM, surroundings: constants.pan?.surroundings }).flatMap(
        ([key, given]) => unless(given, `weather.pan.${key}`, `the pan's ${key}. Set weather.pan.${key}.`),
      );
    case "monthly means": {
      const monthly = (met: unknown, name: string, key: string) =>
        unless(met, name, `monthly means of ${name}. Add that column, or set weather.et_constants.${key}.`);
      return [
        ...monthly(constants.monthlyHumidity || hasValues(meanHumidities(record)), "rhmean_pct", "monthly_humidity"),
        ...monthly(constants.daytimeWind || hasValues(values.wind_m_s), "wind_m_s", "daytime_wind"),
      ];
    }
    case "reference ET":
      return column(hasValues(values[ET_VARIABLE[reference]]), ET_VARIABLE[reference]);
    case "vapr_kpa":
      return column(hasValues(knownVaporPressures(input)), "humidity");
    case "rhmean_pct":
      return column(hasValues(meanHumidities(record)), need);
    case "srad_mj_m2":
      return column(hasValues(values.srad_mj_m2) || hasValues(values.sunshine_h), need);
    default:
      return column(hasValues(values[need]), need);
  }
}

/** With `guess`, humidity, radiation and wind are never lacking, as FAO-56 has a stand-in for each. */
export function lacksFor(input: EtInput, method: EtMethod, reference: Reference, guess: boolean): Lack[] {
  const { site, constants } = input;
  const misplaced =
    method.constants?.includes("sky") && constants?.sky === "australian" && !withinAustralianLatitudes(site.latitude);
  return [
    ...needsIn(input, method).flatMap((need) => lacksOf(need, input, reference, guess)),
    ...unless(
      !misplaced,
      "a latitude of 12 to 43° S",
      "a latitude of 12 to 43° S for the Australian sky. Set weather.et_constants.sky to standard.",
    ),
  ];
}
