import { allMissing } from "../math/numbers.js";
import type { WeatherRecord, WeatherVariable } from "./record.js";

/** Our estimate of Tmax − Tmean over a growing season in dry, irrigated country. */
const AFTERNOON_RISE_C = 8;
/** With no temperature at all. RHmin/RHmean changes little with it: 0.59 at 10 °C and 0.64 at 30 °C. */
const TYPICAL_MEAN_C = 20;

/** es in kPa at a temperature in °C. FAO-56 equation 11. */
export function saturationVaporPressure(temperatureC: number): number {
  return 0.6108 * Math.exp((17.27 * temperatureC) / (temperatureC + 237.3));
}

/** A day's es in kPa. FAO-56 equation 12. */
export function meanSaturationVaporPressure(minimumC: number, maximumC: number): number {
  return (saturationVaporPressure(minimumC) + saturationVaporPressure(maximumC)) / 2;
}

/** ea in kPa from one day's values, in the order of `needs`. Best first: measured, then FAO-56 equations 14, 17 and 19. */
const VAPOR_SOURCES: readonly { needs: readonly WeatherVariable[]; kpa: (...values: number[]) => number }[] = [
  { needs: ["vapr_kpa"], kpa: (measured) => measured },
  { needs: ["tdew_c"], kpa: saturationVaporPressure },
  {
    needs: ["rhmax_pct", "rhmin_pct", "tmin_c", "tmax_c"],
    kpa: (highest, lowest, minimumC, maximumC) =>
      (highest * saturationVaporPressure(minimumC) + lowest * saturationVaporPressure(maximumC)) / 200,
  },
  {
    needs: ["rhmean_pct", "tmin_c", "tmax_c"],
    kpa: (mean, minimumC, maximumC) => (mean / 100) * meanSaturationVaporPressure(minimumC, maximumC),
  },
];

/** The inverse of es. */
export function dewPoint(vaporPressureKpa: number): number {
  const logarithm = Math.log(vaporPressureKpa / 0.6108);
  return (237.3 * logarithm) / (17.27 - logarithm);
}

/** ea in kPa from a ventilated psychrometer. FAO-56 equations 15 and 16. */
const fromBulbs = (dryC: number, wetC: number, airPressure: number): number =>
  Math.max(0, saturationVaporPressure(wetC) - 0.000662 * airPressure * Math.max(0, dryC - wetC));

/** Each day's ea in kPa from the best source that the day has, or NaN. Wet and dry bulbs need the air pressure in kPa. */
export function vaporPressures({ values, days }: WeatherRecord, airPressure = Number.NaN): Float64Array {
  const pressures = allMissing(days);
  for (const { needs, kpa } of VAPOR_SOURCES) {
    const columns = needs.map((variable) => values[variable]);
    if (!columns.every((column) => column !== undefined)) continue;
    for (let day = 0; day < days; day++) {
      if (Number.isNaN(pressures[day])) pressures[day] = kpa(...columns.map((column) => column[day]));
    }
  }
  const { tdry_c: dry, twet_c: wet } = values;
  if (!dry || !wet) return pressures;
  return pressures.map((kpa, day) => (Number.isNaN(kpa) ? fromBulbs(dry[day], wet[day], airPressure) : kpa));
}

/** Each day's mean relative humidity in percent: as measured, midway between its extremes, or from ea. */
export function meanHumidities(record: WeatherRecord): Float64Array {
  const at = (variable: WeatherVariable, day: number) => record.values[variable]?.[day] ?? Number.NaN;
  return vaporPressures(record).map((kpa, day) => {
    const sources = [
      at("rhmean_pct", day),
      (at("rhmin_pct", day) + at("rhmax_pct", day)) / 2,
      Math.min(100, (100 * kpa) / meanSaturationVaporPressure(at("tmin_c", day), at("tmax_c", day))),
    ];
    return sources.find((percent) => !Number.isNaN(percent)) ?? Number.NaN;
  });
}

/** RHmin = 100·ea/es(Tmax) in percent, with ea in kPa and Tmax in °C. */
function minimumHumidity(vaporPressureKpa: number, maximumC: number): number {
  return Math.min(100, (100 * vaporPressureKpa) / saturationVaporPressure(maximumC));
}

/** The day's vapor pressure is taken as steady, at RHmean·es(Tmean). */
function minimumHumidityFromMeans(meanPercent: number, meanC: number, maximumC = meanC + AFTERNOON_RISE_C): number {
  return minimumHumidity((meanPercent / 100) * saturationVaporPressure(meanC), maximumC);
}

interface HumidityMethod {
  needs: readonly WeatherVariable[];
  /** RHmin in percent from one day's values, in the order of `needs`. */
  percent: (...values: number[]) => number;
  /** Whether users should hear that it is only an estimate. */
  rough?: boolean;
}

/** Best first. */
const METHODS: readonly HumidityMethod[] = [
  { needs: ["rhmin_pct"], percent: (measured) => measured },
  { needs: ["vapr_kpa", "tmax_c"], percent: minimumHumidity },
  {
    needs: ["tdew_c", "tmax_c"],
    percent: (dewC, maximumC) => minimumHumidity(saturationVaporPressure(dewC), maximumC),
  },
  { needs: ["rhmean_pct", "tmean_c", "tmax_c"], percent: minimumHumidityFromMeans, rough: true },
  {
    needs: ["rhmean_pct", "tmin_c", "tmax_c"],
    percent: (mean, minimumC, maximumC) => minimumHumidityFromMeans(mean, (minimumC + maximumC) / 2, maximumC),
    rough: true,
  },
  { needs: ["rhmean_pct", "tmean_c"], percent: minimumHumidityFromMeans, rough: true },
  {
    needs: ["vapr_kpa", "tmean_c"],
    percent: (ea, meanC) => minimumHumidity(ea, meanC + AFTERNOON_RISE_C),
    rough: true,
  },
  { needs: ["rhmean_pct"], percent: (mean) => minimumHumidityFromMeans(mean, TYPICAL_MEAN_C), rough: true },
];

/** The best way to RHmin that the record's columns allow. One method serves all its days. */
export function humidityMethodFor({ values }: WeatherRecord): HumidityMethod | undefined {
  return METHODS.find(({ needs }) => needs.every((variable) => values[variable]));
}
