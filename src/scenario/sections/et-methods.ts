/** The settings of the weather section that say how reference ET is found. */

import * as z from "zod";
import { findWeatherUnit, UNITS } from "../../weather/reading/units.js";
import { GAUGES, PUBLISHED_CORRECTIONS, type PublishedCorrection } from "../../weather/reference-et/gauges.js";
import { ET_METHODS } from "../../weather/reference-et/index.js";
import type { EtConstants } from "../../weather/reference-et/method.js";
import { type EtChoice, MULTIPLIER_RANGE } from "../../weather/reference-et/priority.js";
import { about, choice, fraction, number, quantity, Refusal, setting } from "../settings.js";
import { shown } from "../wording.js";

/** What the columns that only some methods read hold, by their keys in weather.columns. */
export const ET_COLUMN_MEANINGS = {
  tdry: "the dry-bulb temperature",
  twet: "the wet-bulb temperature",
  rn: "net radiation",
  atmometer: "an atmometer's daily loss",
  lysimeter: "a lysimeter's ET, for `weather compare`",
};

const method = about(choice(Object.keys(ET_METHODS)), "One method", "ET method");

const correction = z.union([
  about(choice(Object.keys(PUBLISHED_CORRECTIONS) as PublishedCorrection[]), "A published correction", "ET correction"),
  z.strictObject({
    intercept: about(quantity("mm/d", -50, 50), "Added to every day", "Correction intercept"),
    slope: about(number(0, 10), "Times the method's value", "Correction slope"),
    per_degree: about(
      quantity("mm/d", -2, 2),
      "Added for each °C of maximum temperature",
      "Correction per °C",
    ).optional(),
  }),
]);

const entry = z.strictObject({
  method,
  multiplier: about(
    number(...MULTIPLIER_RANGE),
    "Scales it, after any correction; 1 by default",
    "ET multiplier",
  ).optional(),
  correction: about(correction, "A [correction](compare-et.md#corrections), for an atmometer or a pan").optional(),
});

const SPEEDS = "a speed up to 50 m/s, in m/s, km/h or mph";
const speed = setting({ kind: "text", expects: SPEEDS }, (value) => {
  const [, figure, written = ""] = /^(\d+\.?\d*|\.\d+)\s*(.+)$/.exec(String(value).trim()) ?? [];
  const metersPerSecond = Number(figure) * (findWeatherUnit(written, UNITS.wind)?.size ?? Number.NaN);
  return metersPerSecond <= 50 ? metersPerSecond : new Refusal(`${shown(value)} cannot be used. Give ${SPEEDS}.`);
});

const monthly = (kind: z.ZodType<number>, meaning: string) => {
  const one = about(kind, "One mean");
  const twelve = z.array(one).length(12, "is not twelve values. Give one for each month from January, or one for all.");
  return about(
    z.union([one, twelve]),
    `${meaning}: one, or twelve from January; by default from the record`,
  ).optional();
};

const line = (meaning: string, least: number, most: number) =>
  about(
    z.strictObject({
      intercept: about(number(least, most), "Its intercept"),
      slope: about(number(0, most), "Its slope"),
    }),
    meaning,
  ).optional();

const limit = (gauge: keyof typeof GAUGES) =>
  about(
    quantity("mm/d", 1, 500),
    `Higher readings count as missing; ${GAUGES[gauge].limitMm} mm/d by default`,
  ).optional();

export const ET_SETTINGS = {
  et_method: about(
    z.union([method, z.array(z.union([method, entry])).min(1, "is empty. List at least one method.")]),
    "Computes [reference ET](reference-et.md) this way, even if the file has its own. From a list, each day takes the first method that has its data",
    "ET method",
  ).optional(),
  pan: z
    .strictObject({
      fetch: about(
        quantity("m", 1, 1000),
        "How far the surroundings reach upwind, for `fao24-pan`",
        "Pan fetch",
      ).optional(),
      surroundings: about(choice(["green", "dry"]), "A green crop or dry ground, for `fao24-pan`").optional(),
      limit: limit("pan"),
    })
    .optional(),
  atmometer: z
    .strictObject({
      cover: about(choice(["alfalfa", "grass"]), "The reference that its cover imitates").optional(),
      limit: limit("atmometer"),
    })
    .optional(),
  et_constants: z
    .strictObject({
      sky: about(
        choice(["australian", "standard"]),
        "[Clear-sky radiation and cloudiness](reference-et.md#locally-calibrated-methods); by default australian from 12 to 43° S",
      ).optional(),
      monthly_humidity: monthly(fraction(), "Mean relative humidity, for `fao24-radiation`"),
      daytime_wind: monthly(speed, "Mean daytime wind at 2 m, for `fao24-radiation`"),
      net_radiation: line(
        "Net radiation from solar, in MJ/m², where it is not measured; by default from a radiation balance",
        -10,
        10,
      ),
      meyer_wind: line("The wind function of `penman-meyer`, in MJ/m² per kPa, of wind in m/s", 0, 100),
      mcilroy_wind: line("The wind function of `mcilroy`, in MJ/m² per °C, of wind in m/s", 0, 10),
      deficit_weight: about(number(0, 10), "Scales the deficit term of `hargreaves-deficit`; 1 by default").optional(),
    })
    .optional(),
};

type EtSettings = z.output<z.ZodObject<typeof ET_SETTINGS>>;

function toChoice(given: string | z.output<typeof entry>): EtChoice {
  if (typeof given === "string") return { method: given };
  if (typeof given.correction !== "object") return { ...given, correction: given.correction };
  const { intercept, slope, per_degree = 0 } = given.correction;
  return { ...given, correction: { intercept, slope, perDegree: per_degree } };
}

/** The reverse of reading an entry of weather.et_method. */
export function writtenChoice({ method, multiplier, correction }: EtChoice) {
  if (typeof correction !== "object") return multiplier || correction ? { method, multiplier, correction } : method;
  const { intercept, slope, perDegree } = correction;
  const per_degree = perDegree === 0 ? undefined : `${perDegree} mm/d`;
  return { method, multiplier, correction: { intercept: `${intercept} mm/d`, slope, per_degree } };
}

const twelve = (given?: number | number[]) => (typeof given === "number" ? new Array<number>(12).fill(given) : given);

export function etOptions({ et_method, pan, atmometer, et_constants: given = {} }: EtSettings) {
  const constants: EtConstants = {
    pan: pan && { fetchM: pan.fetch, surroundings: pan.surroundings, limitMm: pan.limit },
    atmometer: atmometer && { cover: atmometer.cover, limitMm: atmometer.limit },
    sky: given.sky,
    monthlyHumidity: twelve(given.monthly_humidity),
    daytimeWind: twelve(given.daytime_wind),
    netRadiation: given.net_radiation,
    meyerWind: given.meyer_wind,
    mcilroyWind: given.mcilroy_wind,
    deficitWeight: given.deficit_weight,
  };
  return { etMethods: et_method ? [et_method].flat().map(toChoice) : undefined, constants };
}

/** Whether a method that is listed reads a column, by its key in weather.columns. */
export const readsColumn = (settings: EtSettings, key: string): boolean =>
  etOptions(settings).etMethods?.some(({ method }) =>
    ET_METHODS[method].needs.some((need) => need.startsWith(`${key}_`)),
  ) ?? false;
