import * as z from "zod";
import { REFERENCE_SURFACES } from "../../model/weather.js";
import { CHECKS } from "../../weather/checks.js";
import { CLIMATES } from "../../weather/generator/climates.js";
import type { PrepareOptions } from "../../weather/prepare.js";
import { COLUMN_KEYS, type ColumnKey, FORMAT_NAMES } from "../../weather/read.js";
import { ET_METHODS } from "../../weather/reference-et/index.js";
import { about, choice, flag, number, quantity, text, whole } from "../settings.js";
import { ET_COLUMN_MEANINGS, ET_SETTINGS, etOptions } from "./et-methods.js";

export const DEFAULT_SEASONS = 10;
const year = whole(1, 9999);

const SHORT_GAP_DAYS = 3;

const COLUMN_MEANINGS: Record<ColumnKey, string> = {
  date: "the date",
  etr: "alfalfa reference ET",
  eto: "grass reference ET",
  rain: "rain",
  tmin: "minimum temperature",
  tmax: "maximum temperature",
  tmean: "mean temperature",
  vapr: "vapor pressure",
  tdew: "the dew point",
  rhmin: "minimum relative humidity",
  rhmax: "maximum relative humidity",
  rhmean: "mean relative humidity",
  wind: "wind speed or wind run",
  srad: "solar radiation",
  pan: "pan evaporation",
  sunshine: "hours of sunshine",
  ...ET_COLUMN_MEANINGS,
};

function columnSchema(key: ColumnKey) {
  const column = about(text("a heading"), `The column that holds ${COLUMN_MEANINGS[key]}`);
  const unit = about(text("a unit"), "Its unit, if the file does not say").optional();
  return z.strictObject(key === "date" ? { column } : { column, unit }).optional();
}

const check = about(choice(CHECKS), "One check");

/** The settings that say how to take a file. */
const READING = {
  format: about(
    choice(FORMAT_NAMES),
    "The file's [format](weather-formats.md); by default recognized from its content",
  ).optional(),
  sheet: about(text("the name of a sheet"), "The sheet of a workbook").optional(),
  date_order: about(
    choice(["day-first", "month-first"]),
    "For dates such as 03/04/2021, if the file leaves it open",
  ).optional(),
  columns: z.strictObject(Object.fromEntries(COLUMN_KEYS.map((key) => [key, columnSchema(key)]))).optional(),
  latitude: about(
    number(-90, 90),
    "Degrees, south negative, for computing reference ET; by default the file's",
    "Latitude",
  ).optional(),
  elevation: about(
    quantity("m", -500, 9000),
    "For computing reference ET; by default the file's",
    "Elevation",
  ).optional(),
  wind_height: about(
    quantity("m", 0.5, 100),
    "Height of the anemometer; by default the file's, or 2 m",
    "Wind height",
  ).optional(),
  ...ET_SETTINGS,
  fill: about(
    z.union([
      flag,
      z.strictObject({
        gaps: about(whole(1, 366, "d"), "The longest gap to fill", "Longest gap filled").prefault(
          `${SHORT_GAP_DAYS} d`,
        ),
        rain: about(choice(["missing", "zero"]), "What missing rain becomes in such a gap").prefault("missing"),
      }),
    ]),
    "[Fills short gaps](weather.md#gaps); `true` takes the defaults below",
  ).optional(),
  accept: about(
    z.union([check, z.array(check)]),
    "[Checks](weather.md#checks) that are wrong for this site",
  ).optional(),
};

export const READING_KEYS = Object.keys(READING);

export const weatherSchema = z.strictObject({
  file: about(text("the path of a weather file"), "A daily record", "Weather file").optional(),
  years: about(
    z.union([
      about(year, "One year", "Year"),
      z.array(year).min(1, "is empty. List at least one year."),
      z.strictObject({ from: about(year, "First year"), to: about(year, "Last year") }),
    ]),
    "Planting years to take from the file; by default every complete season",
  ).optional(),
  climate: about(
    text(`${Object.keys(CLIMATES).join(", ")}, or the path of a file from weather fit`),
    "Statistics to generate weather from, in place of a file",
    "Climate",
  ).optional(),
  seasons: about(whole(1, 2000), `Seasons to generate; ${DEFAULT_SEASONS} by default`, "Seasons").optional(),
  reference: about(
    choice(REFERENCE_SURFACES),
    "The reference ET that the crop coefficients go with, or pan evaporation; by default alfalfa, or grass if the weather or `et_method` gives only that",
    "Reference",
  ).optional(),
  reference_method: about(
    choice(Object.keys(ET_METHODS)),
    "The method behind the weather's own reference ET, to compare with `crop.reference`; by default asce",
  ).optional(),
  ...READING,
});

export type WeatherSettings = z.output<typeof weatherSchema>;

export function prepareOptions(settings: WeatherSettings): PrepareOptions {
  const { format, sheet, columns, reference, latitude, elevation, wind_height } = settings;
  const fill = settings.fill === true ? { gaps: SHORT_GAP_DAYS, rain: "missing" } : settings.fill;
  return {
    format,
    sheet,
    columns,
    reference: reference === "pan" ? undefined : reference,
    dateOrder: settings.date_order,
    site: { latitude, elevationM: elevation, windHeightM: wind_height },
    ...etOptions(settings),
    fill: fill ? { longestGapDays: fill.gaps, rainAsZero: fill.rain === "zero" } : undefined,
    accept: [settings.accept ?? []].flat(),
  };
}
