/** The variables of a daily record, named as in our own CSV. Wind is at 2 m. */
export const WEATHER_VARIABLES = [
  "etr_mm",
  "eto_mm",
  "rain_mm",
  "tmin_c",
  "tmax_c",
  "tmean_c",
  "vapr_kpa",
  "rhmin_pct",
  "rhmean_pct",
  "wind_m_s",
  "srad_mj_m2",
  "tdew_c",
  "rhmax_pct",
  "pan_mm",
  "sunshine_h",
  "tdry_c",
  "twet_c",
  "rn_mj_m2",
  "atmometer_mm",
  "lysimeter_mm",
] as const;

export type WeatherVariable = (typeof WEATHER_VARIABLES)[number];

/** Consecutive days, measured or generated. A missing value or a missing day is NaN. */
export interface WeatherRecord {
  /** The file or climate, for messages. */
  source: string;
  /** The day number of index 0. */
  firstDay: number;
  days: number;
  values: Partial<Record<WeatherVariable, Float64Array>>;
}

/** Where the weather was measured. */
export interface Site {
  /** Degrees, north positive. */
  latitude?: number;
  elevationM?: number;
  windHeightM?: number;
}

export const HOURLY_VARIABLES = ["temperature_c", "vapr_kpa", "srad_mj_m2", "wind_m_s"] as const;

/** Consecutive hours by the file's own clock, each named by its start. Wind is at 2 m. A missing value is NaN. */
export interface Hours {
  /** The day number times 24: index 0 is the hour after midnight. */
  firstHour: number;
  values: Partial<Record<(typeof HOURLY_VARIABLES)[number], Float64Array>>;
}

export type Warn = (message: string) => void;
