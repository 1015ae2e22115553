import type { Reference } from "../../model/weather.js";
import type { Hours, Site, Warn, WeatherRecord, WeatherVariable } from "../record.js";

/** intercept + slope·x. */
export interface Line {
  intercept: number;
  slope: number;
}

/** What some methods must know of a station, beyond where it is. */
export interface EtConstants {
  pan?: { fetchM?: number; surroundings?: "green" | "dry"; limitMm?: number };
  atmometer?: { cover?: Reference; limitMm?: number };
  sky?: "australian" | "standard";
  /** Twelve means from January: relative humidity from 0 to 1, and daytime wind in m/s. */
  monthlyHumidity?: readonly number[];
  daytimeWind?: readonly number[];
  /** Rn from Rs, in MJ/m². */
  netRadiation?: Line;
  /** Wind functions, of m/s. */
  meyerWind?: Line;
  mcilroyWind?: Line;
  deficitWeight?: number;
}

export interface EtInput {
  record: WeatherRecord;
  site: Site;
  hours?: Hours;
  constants?: EtConstants;
}

export type Need = WeatherVariable | "latitude" | "elevation" | "hours" | "fetch" | "monthly means" | "reference ET";

export interface EtMethod {
  title: string;
  references: readonly Reference[];
  /** needs.ts says which of these can be derived or estimated when the record lacks them. */
  needs: readonly Need[];
  /** The constants that it reads. */
  constants?: readonly (keyof EtConstants)[];
  /** mm on each day of the record, NaN where it cannot be known. The input holds all of `needs`. */
  compute(input: EtInput, reference: Reference, warn: Warn): Float64Array;
}

/** An empty column counts as none. */
export const hasValues = (column?: Float64Array): column is Float64Array =>
  column?.some((value) => !Number.isNaN(value)) ?? false;
