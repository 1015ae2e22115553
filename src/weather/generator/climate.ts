import * as z from "zod";
import { cholesky, type Matrix } from "../../math/cholesky.js";
import type { WeatherVariable } from "../record.js";

export type ClimateVariable = Exclude<
  WeatherVariable,
  | "rain_mm"
  | "tdew_c"
  | "rhmax_pct"
  | "pan_mm"
  | "sunshine_h"
  | `${"tdry" | "twet" | "rn" | "atmometer" | "lysimeter"}_${string}`
>;

/** The lowest and highest daily value of each variable, in the file and in generated weather. */
export const LIMITS: Record<ClimateVariable, readonly [number, number]> = {
  etr_mm: [0, 40],
  eto_mm: [0, 30],
  tmin_c: [-90, 60],
  tmax_c: [-89, 60],
  tmean_c: [-90, 60],
  vapr_kpa: [0.001, 10],
  rhmin_pct: [1, 100],
  rhmean_pct: [1, 100],
  wind_m_s: [0, 40],
  srad_mj_m2: [0, 45],
};

export const CLIMATE_VARIABLES = Object.keys(LIMITS) as ClimateVariable[];

/** A day with less rain than this is dry. */
export const WET_DAY_MM = 0.1;
export const MOST_RAIN_MM = 1000;
export const MOST_SKEW = 2;
export const MOST_SLOW = { log_odds_sd: 1.5, log_amount_sd: 0.7, share: 0.6 };

const between = (low: number, high: number) => z.number().min(low).max(high);
const monthly = (low: number, high: number) =>
  z.array(between(low, high)).length(12, "Give 12 values, January to December.");

const rainSchema = z.strictObject({
  chance_after_wet_day: monthly(0, 1),
  chance_after_one_dry_day: monthly(0, 1),
  chance_after_more_dry_days: monthly(0, 1),
  wet_day_mean_mm: monthly(0, MOST_RAIN_MM),
  wet_day_sd_mm: monthly(0, MOST_RAIN_MM),
  slow_log_odds_sd: between(0, MOST_SLOW.log_odds_sd),
  slow_log_amount_sd: between(0, MOST_SLOW.log_amount_sd),
});

const variableSchema = ([low, high]: readonly [number, number]) =>
  z.strictObject({
    dry_mean: monthly(low, high),
    wet_mean: monthly(low, high),
    dry_sd: monthly(0, (high - low) / 2),
    wet_sd: monthly(0, (high - low) / 2),
    skew: monthly(-MOST_SKEW, MOST_SKEW),
    slow_share: between(0, MOST_SLOW.share),
    slow_rain_correlation: between(-1, 1),
  });

export type VariableClimate = z.infer<ReturnType<typeof variableSchema>>;

const variablesSchema = z.strictObject(
  Object.fromEntries(CLIMATE_VARIABLES.map((name) => [name, variableSchema(LIMITS[name]).optional()])) as Record<
    ClimateVariable,
    z.ZodOptional<ReturnType<typeof variableSchema>>
  >,
);

const matrixSchema = z.array(z.array(between(-1, 1)));

const fieldsSchema = z.strictObject({
  version: z.literal(1),
  source: z.string().min(1),
  rain: rainSchema,
  variables: variablesSchema,
  correlation: z.strictObject({
    order: z.array(z.enum(CLIMATE_VARIABLES)),
    same_day: matrixSchema,
    day_before: matrixSchema,
  }),
});

export type Climate = z.infer<typeof fieldsSchema>;
export type Rain = Climate["rain"];

/**
 * The Cholesky factor of the correlations of yesterday's variables followed by today's. Where it exists, the
 * autoregression with these correlations exists and is stable.
 */
export function twoDayFactor(sameDay: Matrix, dayBefore: Matrix): number[][] | undefined {
  return cholesky([...sameDay, ...sameDay.map((row, i) => [...dayBefore[i], ...row])]);
}

function correlationFault({ variables, correlation }: Climate): [key: string, message: string] | undefined {
  const { order, same_day, day_before } = correlation;
  const names = CLIMATE_VARIABLES.filter((name) => variables[name]);
  if (order.length !== names.length || names.some((name) => !order.includes(name)))
    return ["order", `List each of the variables once: ${names.join(", ")}.`];
  for (const [key, matrix] of Object.entries({ same_day, day_before }))
    if (matrix.length !== order.length || matrix.some((row) => row.length !== order.length))
      return [key, `Give ${order.length} rows of ${order.length} values, one for each variable in order.`];
  if (same_day.some((row, i) => row.some((value, j) => value !== (i === j ? 1 : same_day[j][i]))))
    return ["same_day", "Make the matrix symmetric, with 1 on its diagonal."];
  if (twoDayFactor(same_day, day_before)) return undefined;
  return [
    cholesky(same_day) ? "day_before" : "same_day",
    "No weather can have all these correlations at once. Move them toward 0, or fit the climate again.",
  ];
}

/** A stored format: files written under version 1 must always load. */
export const climateSchema = fieldsSchema.superRefine((climate, context) => {
  const refuse = (path: (string | number)[], message: string) => context.addIssue({ code: "custom", path, message });
  const { etr_mm, eto_mm, tmin_c, tmax_c } = climate.variables;
  if (!etr_mm && !eto_mm) refuse(["variables"], "There is no reference ET. Give etr_mm, eto_mm or both.");
  for (const key of ["dry_mean", "wet_mean"] as const) {
    const month = tmin_c && tmax_c ? tmin_c[key].findIndex((low, i) => low > tmax_c[key][i]) : -1;
    if (month >= 0)
      refuse(["variables", "tmin_c", key, month], "The mean of tmin_c is above that of tmax_c. Are they swapped?");
  }
  const fault = correlationFault(climate);
  if (fault) refuse(["correlation", fault[0]], fault[1]);
});
