import { InputError, type Problem } from "../../base/problem.js";
import { isoDate, MONTH_NAMES } from "../../math/calendar.js";
import type { WeatherRecord } from "../record.js";
import { cycleDates } from "./annual-cycle.js";
import { CLIMATE_VARIABLES, type Climate, type ClimateVariable, climateSchema } from "./climate.js";
import { fitRain, wetDays } from "./fit-rain.js";
import { fitVariables } from "./fit-variables.js";
import { byMonth } from "./moments.js";

/** Of each calendar month: three years, less a few gaps. */
const FEWEST_DAYS = 75;
const ADVISED_YEARS = 15;

const isReferenceEt = (name: string) => name === "etr_mm" || name === "eto_mm";

/** Why a column is too short to fit, if it is. */
function shortfall(name: string, series: Float64Array, dates: Uint16Array): string | undefined {
  const counts = byMonth(series, dates).map((days) => days.length);
  const fewest = Math.min(...counts);
  if (fewest >= FEWEST_DAYS) return undefined;
  return (
    `${name} has ${fewest} usable days in ${MONTH_NAMES[counts.indexOf(fewest)]} over the whole record, ` +
    `and a fit needs ${FEWEST_DAYS} in every month (3 years).`
  );
}

/** The columns long enough to fit, on the days known to be wet or dry, and what to say of the rest. */
function usableColumns(record: WeatherRecord, wet: Float64Array, dates: Uint16Array) {
  const columns: [ClimateVariable, Float64Array][] = [];
  const leftOut: [ClimateVariable, string][] = [];
  for (const name of CLIMATE_VARIABLES) {
    const series = record.values[name]?.map((value, i) => (Number.isNaN(wet[i]) ? NaN : value));
    if (!series) continue;
    const reason = shortfall(name, series, dates);
    if (reason) leftOut.push([name, reason]);
    else columns.push([name, series]);
  }
  return { columns, leftOut };
}

/** The statistics from which `generateWeather` makes years like those of the record. */
export function fitClimate(record: WeatherRecord): { climate: Climate; warnings: Problem[] } {
  const problem = (message: string): Problem => ({ file: record.source, message });
  const tooShort = (reason: string) => problem(`${reason} Use a longer record that covers the whole year.`);
  const rainMm = record.values.rain_mm;
  const missing: Problem[] = [];
  if (!rainMm) missing.push(problem("There is no rain, which a climate needs. Add a rain_mm column."));
  if (!record.values.etr_mm && !record.values.eto_mm)
    missing.push(problem("There is no reference ET, which a climate needs. Add an etr_mm or eto_mm column."));
  if (!rainMm || missing.length > 0) throw new InputError(missing);

  const dates = cycleDates(record.firstDay, record.days);
  const shortRain = shortfall("rain_mm", rainMm, dates);
  if (shortRain) throw new InputError(tooShort(shortRain));
  const wet = wetDays(rainMm);
  const { columns, leftOut } = usableColumns(record, wet, dates);
  if (!columns.some(([name]) => isReferenceEt(name)))
    throw new InputError(leftOut.filter(([name]) => isReferenceEt(name)).map(([, reason]) => tooShort(reason)));

  const warnings = leftOut.map(([, reason]) => problem(`${reason} It is left out of the climate.`));
  const short = columns
    .map(([name, series]) => ({ name, years: Math.round(byMonth(series, dates).flat().length / 365.25) }))
    .filter(({ years }) => years < ADVISED_YEARS);
  if (short.length > 0)
    warnings.push(
      problem(
        `The record is short: ${short.map(({ name, years }) => `${years} years of ${name}`).join(", ")}. ` +
          `Rain and the spread between years are uncertain with fewer than ${ADVISED_YEARS}; use more if you can.`,
      ),
    );

  const rain = fitRain(rainMm, dates);
  const fitted = climateSchema.safeParse({
    version: 1,
    source: `${record.source}, ${isoDate(record.firstDay)} to ${isoDate(record.firstDay + record.days - 1)}`,
    rain,
    ...fitVariables(columns, { wet, dates, rain }),
  });
  if (fitted.success) return { climate: fitted.data, warnings };
  throw new InputError(
    fitted.error.issues.map(({ path, message }) =>
      problem(`The fitted ${path.join(".")} is impossible (${message}). Check that column and its unit.`),
    ),
  );
}
