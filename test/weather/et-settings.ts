// For test/studies/settings.test.ts: each setting of the ET methods, with a value and a scenario in which it matters.
import { weatherCsv } from "../support/scenario.js";

const station = { tmin_c: 12, tmax_c: 29, srad_mj_m2: 24, tdry_c: 24, pan_mm: 8, atmometer_mm: 7, one: 1.9, two: 1.2 };
export const ET_FILES = {
  "gauges.csv": weatherCsv((i) => ({
    ...station,
    tdew_c: i % 2 ? 8 : "",
    ...(i % 9 === 3 && { pan_mm: 12, atmometer_mm: 12 }),
  })),
  "bulbs.csv": weatherCsv(() => ({ ...station, twet_c: 1, high: 40, low: 36 })),
};

const by = (et_method, more) => ({
  weather: { file: "gauges.csv", latitude: -35, elevation: "100 m", et_method: [et_method, "file"], ...more },
});
const PAN = by("fao24-pan", { pan: { fetch: "10 m", surroundings: "green" } });
const FITTED = by({ method: "atmometer", correction: { intercept: "1 mm/d", slope: 1 } });

function line(key, method, [intercept, slope]) {
  const scenario = by(method, { et_constants: { [key]: { intercept, slope } } });
  return {
    [`weather.et_constants.${key}.intercept`]: [2 * intercept, scenario],
    [`weather.et_constants.${key}.slope`]: [slope / 2, scenario],
  };
}

function column(key, method, [first, second], [unit, other]) {
  const scenario = by(method, { file: "bulbs.csv", columns: { [key]: { column: first, unit } } });
  return { [`weather.columns.${key}.column`]: [second, scenario], [`weather.columns.${key}.unit`]: [other, scenario] };
}

export const ET_CASES = {
  "weather.et_method.0": ["atmometer", by("pan")],
  "weather.et_method.0.method": ["atmometer", by({ method: "pan" })],
  "weather.et_method.0.multiplier": [0.7, by({ method: "pan" })],
  "weather.et_method.0.correction": ["colorado-any", by({ method: "atmometer" })],
  "weather.et_method.0.correction.intercept": ["2 mm/d", FITTED],
  "weather.et_method.0.correction.slope": [0.8, FITTED],
  "weather.et_method.0.correction.per_degree": ["-0.05 mm/d", FITTED],
  "weather.pan.fetch": ["500 m", PAN],
  "weather.pan.surroundings": ["dry", PAN],
  "weather.pan.limit": ["10 mm/d", by("pan")],
  "weather.atmometer.limit": ["10 mm/d", by("atmometer")],
  "weather.atmometer.cover": ["grass", by("atmometer")],
  "weather.et_constants.sky": ["standard", by("hargreaves-clear-sky")],
  "weather.et_constants.monthly_humidity": ["90%", by("fao24-radiation")],
  "weather.et_constants.daytime_wind": ["30 km/h", by("fao24-radiation")],
  "weather.et_constants.deficit_weight": [2, by("hargreaves-deficit")],
  ...line("meyer_wind", "penman-meyer", [10, 3]),
  ...line("mcilroy_wind", "mcilroy", [0.4, 0.3]),
  ...line("net_radiation", "mcilroy", [-2, 0.6]),
  ...column("tdry", "mcilroy", ["high", "low"], ["C", "F"]),
  ...column("twet", "mcilroy", ["high", "low"], ["F", "C"]),
  ...column("rn", "mcilroy", ["one", "two"], ["MJ/m2", "kWh/m2"]),
  ...column("atmometer", "atmometer", ["one", "two"], ["mm", "cm"]),
};

const LYSIMETER = by("pan", { columns: { lysimeter: { column: "one", unit: "mm" } } });
export const ET_VERDICTS = {
  "weather.columns.lysimeter.column": ["three", LYSIMETER, /three/],
  "weather.columns.lysimeter.unit": ["acre", LYSIMETER, /acre/],
};
