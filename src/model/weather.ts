export type Reference = "alfalfa" | "grass";

/** What crop coefficients multiply: the ET of a reference crop, or the evaporation from a pan. */
export const REFERENCE_SURFACES = ["alfalfa", "grass", "pan"] as const;
export type ReferenceSurface = (typeof REFERENCE_SURFACES)[number];

/** The daily series that drive the model. Days outside the simulated seasons may be NaN. */
export interface Weather {
  /** The day number of index 0. */
  firstDay: number;
  reference: ReferenceSurface;
  referenceEtMm: Float64Array;
  rainMm: Float64Array;
  /** At 2 m. */
  windMetersPerSecond: Float64Array;
  minimumHumidityPercent: Float64Array;
  /** Air temperature, for degree days. */
  minimumC?: Float64Array;
  maximumC?: Float64Array;
}
