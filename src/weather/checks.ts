/** Faults that show only over many days. Every threshold is our own estimate. */

import { isoDate, type Span } from "../math/calendar.js";
import { total } from "../math/numbers.js";
import { shortList } from "../tables/text.js";
import { calendarYears, describeDays, lengthOf, runsOf, valuesIn } from "./gaps.js";
import type { WeatherRecord, WeatherVariable } from "./record.js";

export const CHECKS = ["stuck-at-zero", "repeated-rain", "yearly-rain"] as const;
export type Check = (typeof CHECKS)[number];

export interface Fault extends Span {
  check: Check;
  /** Whether it stops work on these days. If not, it is a warning. */
  grave: boolean;
  message: string;
}

const STUCK_DAYS = 30;
/** Zero ET and radiation are real in a polar winter, which is colder than this. */
const WARM_C = 10;
const ENERGY: readonly WeatherVariable[] = ["etr_mm", "eto_mm", "srad_mj_m2"];
const SENSORS: readonly WeatherVariable[] = [
  "wind_m_s",
  "vapr_kpa",
  "rhmin_pct",
  "rhmean_pct",
  "rhmax_pct",
  "tdew_c",
  "tmin_c",
  "tmax_c",
  "tmean_c",
];

function stuckAtZero(record: WeatherRecord, givenEt: WeatherVariable | undefined): Fault[] {
  const { tmax_c } = record.values;
  return [...ENERGY, ...SENSORS].flatMap((variable) => {
    const series = record.values[variable];
    if (!series) return [];
    const isEt = variable === "etr_mm" || variable === "eto_mm";
    const allZero = !series.some((value) => value !== 0 && !Number.isNaN(value));
    // A missing day does not end a run: a dead sensor is often a patchy one.
    return runsOf(record, (index) => !series[index]).flatMap((run) => {
      if (lengthOf(run) < STUCK_DAYS || valuesIn(record, series, run).length < STUCK_DAYS) return [];
      const warm = tmax_c && valuesIn(record, tmax_c, run).filter((value) => value > WARM_C).length >= STUCK_DAYS;
      if (ENERGY.includes(variable) && warm === false && !allZero) return [];
      // A record with no ET at all is someone's test of drainage, and its results cannot be mistaken.
      const grave = isEt ? variable === givenEt && warm === true && !allZero : !givenEt;
      const message = `${variable} is 0 on every day ${describeDays(run)}, as from a dead sensor or missing values written as 0. Empty those cells, or remove the column.`;
      return [{ ...run, check: "stuck-at-zero" as const, grave, message }];
    });
  });
}

const REPEAT = { leastMm: 40, leastDays: 5, leastAmounts: 3, tolerance: 0.03, shareOfRain: 0.8 };
const MOST_DATES_SHOWN = 10;

/**
 * A storage gauge's level slips a little as it evaporates. Whoever takes each slip for an emptied gauge books the
 * whole level as that day's rain, again and again: heavy days of nearly, but not quite, one depth.
 */
function repeatedRain(record: WeatherRecord, rain: Float64Array): Fault[] {
  const groups: number[][] = [];
  rain.forEach((depth, index) => {
    if (!(depth >= REPEAT.leastMm)) return;
    const group = groups.at(-1);
    if (group && Math.abs(depth / rain[group[0]] - 1) <= REPEAT.tolerance) group.push(index);
    else groups.push([index]);
  });
  return groups.flatMap((group) => {
    const depths = Float64Array.from(group, (index) => rain[index]).sort();
    if (group.length < REPEAT.leastDays || new Set(depths).size < REPEAT.leastAmounts) return [];
    const days = group.map((index) => record.firstDay + index);
    const span = { first: days[0], last: days[days.length - 1] };
    if (total(depths) < REPEAT.shareOfRain * total(valuesIn(record, rain, span))) return [];
    const dates = shortList(days.map(isoDate), MOST_DATES_SHOWN);
    const range = `${depths[0].toFixed(1)} to ${depths[depths.length - 1].toFixed(1)} mm`;
    const message = `rain_mm is nearly the same large depth, ${range}, on ${days.length} days (${dates}), ${total(depths).toFixed(0)} mm in all. That is the mark of a cumulative gauge's level taken as a day's rain. Get the station's own daily rain.`;
    return [{ ...span, check: "repeated-rain" as const, grave: true, message }];
  });
}

/** About the yearly mean of the wettest places on Earth. */
const MOST_YEARLY_MM = 12_000;
const DRIZZLE = { leastWetDays: 40, mostMm: 5, meanMm: 0.5 };
const RUNNING = { leastDays: 60, leastRises: 5 };
const NEARLY_A_YEAR = 360;

function yearlyFault(rain: Float64Array): [grave: boolean, cause: string] | undefined {
  const sum = total(rain);
  const wet = rain.filter((depth) => depth > 0);
  const steps = (sign: number) => wet.filter((depth, i) => Math.sign(depth - wet[i - 1]) === sign).length;
  if (
    wet.length >= RUNNING.leastDays &&
    steps(1) >= RUNNING.leastRises &&
    steps(0) > wet.length / 2 &&
    steps(1) > 2 * steps(-1)
  )
    return [true, "and it climbs in steps like a running total. Give each day's own rain."];
  if (sum > MOST_YEARLY_MM)
    return [
      true,
      "more than the wettest places get in an average year. Check its unit, and that it is not a running total.",
    ];
  if (rain.length < NEARLY_A_YEAR) return undefined;
  if (sum === 0) return [false, "which only the driest deserts see. Check that the gauge worked."];
  if (wet.length >= DRIZZLE.leastWetDays && sum / wet.length < DRIZZLE.meanMm && Math.max(...wet) < DRIZZLE.mostMm)
    return [false, `though it rained on ${wet.length} days. Check whether it is in inches.`];
  return undefined;
}

function yearlyRain(record: WeatherRecord, rain: Float64Array): Fault[] {
  return calendarYears(record).flatMap(({ year, ...span }) => {
    const values = valuesIn(record, rain, span);
    const [grave = false, cause] = yearlyFault(values) ?? [];
    if (!cause) return [];
    const message = `rain_mm adds up to ${total(values).toFixed(0)} mm in ${year}, ${cause}`;
    return [{ ...span, check: "yearly-rain" as const, grave, message }];
  });
}

/** `givenEt` is the column of reference ET in use. With none, ET rests on the other columns, so their faults are grave. */
export function checkRecord(record: WeatherRecord, givenEt: WeatherVariable | undefined): Fault[] {
  const rain = record.values.rain_mm;
  const stuck = stuckAtZero(record, givenEt);
  return rain ? [...stuck, ...repeatedRain(record, rain), ...yearlyRain(record, rain)] : stuck;
}
