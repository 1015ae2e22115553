import { isoDate } from "../math/calendar.js";
import { tidy, total } from "../math/numbers.js";
import { countFilled } from "./fill.js";
import { ET_VARIABLE } from "./for-model.js";
import { calendarYears, gapsOf, lengthOf, spanOf, valuesIn } from "./gaps.js";
import type { Prepared } from "./prepare.js";
import { WEATHER_VARIABLES, type WeatherRecord } from "./record.js";
import { countMethods } from "./reference-et/priority.js";

const SUMMED = ["rain_mm", "etr_mm", "eto_mm", "pan_mm", "atmometer_mm", "lysimeter_mm"] as const;

function yearlyTotals(record: WeatherRecord) {
  return calendarYears(record).map((span) => ({
    year: span.year,
    days: lengthOf(span),
    totals: SUMMED.flatMap((variable) => {
      const series = record.values[variable];
      const values = series && valuesIn(record, series, span);
      return values ? [{ variable, total: tidy(total(values)), missing: lengthOf(span) - values.length }] : [];
    }),
  }));
}

/** What `weather inspect` says of a file, named as in its JSON. */
export function summarize(prepared: Prepared) {
  const { record, format, site, columns, unused, reference, etMethod, etByDay = [], patches } = prepared;
  const span = spanOf(record);
  const filled = countFilled(patches, [span]);
  const variables = WEATHER_VARIABLES.flatMap((variable) => {
    const series = record.values[variable];
    if (!series) return [];
    const values = valuesIn(record, series, span).sort();
    const computed = etMethod && variable === ET_VARIABLE[reference];
    const column = computed ? undefined : columns.find((candidate) => candidate.variable === variable);
    return {
      variable,
      heading: column?.heading ?? null,
      unit: column?.unit ?? null,
      computed_by: computed ? Object.keys(countMethods(etByDay, [etMethod])).join(", ") : null,
      missing: record.days - values.length,
      filled: filled[variable] ?? 0,
      min: values.at(0) ?? Number.NaN,
      mean: tidy(total(values) / values.length),
      max: values.at(-1) ?? Number.NaN,
    };
  });
  return {
    file: record.source,
    format,
    site: {
      latitude: site.latitude ?? null,
      elevation_m: site.elevationM ?? null,
      wind_height_m: site.windHeightM ?? null,
    },
    first: isoDate(span.first),
    last: isoDate(span.last),
    days: record.days,
    variables,
    unused,
    gaps: gapsOf(record, WEATHER_VARIABLES).map((gap) => ({
      first: isoDate(gap.first),
      last: isoDate(gap.last),
      days: lengthOf(gap),
      variables: gap.variables,
    })),
    years: yearlyTotals(record),
  };
}

export type WeatherSummary = ReturnType<typeof summarize>;
