import { tidy } from "../math/numbers.js";

const INCH_MM = 25.4;
const ACRE_M2 = 4046.8564224;
const GALLON_L = 3.785411784;
const POUND_KG = 0.45359237;
const CUBIC_FOOT_L = 28.316846592;

/** The size of each unit, by dimension. US factors are the exact ones of NIST Special Publication 811. */
const SIZES: Record<string, Record<string, number>> = {
  length: { mm: 1, cm: 10, m: 1000, km: 1e6, in: INCH_MM, ft: 12 * INCH_MM, mi: 63_360 * INCH_MM },
  time: { d: 1440, h: 60, min: 1, wk: 7 * 1440 },
  rate: {
    "mm/d": 1,
    "mm/h": 24,
    "cm/d": 10,
    "cm/h": 240,
    "m/d": 1000,
    "um/s": 86.4,
    "in/d": INCH_MM,
    "in/h": 24 * INCH_MM,
  },
  flow: {
    "L/s": 1,
    "L/min": 1 / 60,
    "m3/h": 1 / 3.6,
    "m3/s": 1000,
    "ML/d": 1e6 / 86_400,
    gpm: GALLON_L / 60,
    cfs: CUBIC_FOOT_L,
  },
  pressure: { kPa: 1, Pa: 0.001, hPa: 0.1, mbar: 0.1, MPa: 1000, bar: 100, psi: 6.894757293168 },
  area: { ha: 10_000, m2: 1, km2: 1e6, acre: ACRE_M2 },
  volume: { m3: 1, ML: 1000, "acre-ft": ACRE_M2 * 0.3048, "acre-in": ACRE_M2 * 0.0254 },
  mass: { t: 1000, kg: 1, lb: POUND_KG, cwt: 100 * POUND_KG, ton: 2000 * POUND_KG },
  energy: { kWh: 3.6, MWh: 3600, MJ: 1 },
  temperature: { C: 1, F: 5 / 9 },
  heat: { Cd: 1, Fd: 5 / 9 },
  yield: {
    "t/ha": 1,
    "g/m2": 0.01,
    "kg/ha": 0.001,
    "Mg/ha": 1,
    "lb/acre": POUND_KG / (ACRE_M2 / 10),
    "cwt/acre": POUND_KG / (ACRE_M2 / 1000),
    "ton/acre": POUND_KG / (ACRE_M2 / 20_000),
  },
};

/** Where a scale does not start at the zero of its dimension. */
const ZEROS: Record<string, number> = { F: 32 };

/** Other spellings of a unit or of either side of its slash, in lower case. */
const SPELLINGS: Record<string, string[]> = {
  in: ["inch", "inches"],
  ft: ["foot", "feet"],
  m: ["meter", "meters"],
  mi: ["mile", "miles"],
  d: ["day", "days"],
  h: ["hr", "hrs", "hour", "hours"],
  min: ["minute", "minutes"],
  s: ["sec"],
  wk: ["week", "weeks"],
  acre: ["ac", "acres"],
  t: ["tonne", "tonnes"],
  lb: ["lbs"],
  "acre-ft": ["ac-ft", "acre-foot", "acre-feet", "af"],
  "acre-in": ["ac-in", "acre-inch"],
  gpm: ["gal/min"],
  C: ["°c", "degc"],
  F: ["°f", "degf"],
  Cd: ["°cd", "°c·d", "°c-d"],
  Fd: ["°fd", "°f·d", "°f-d"],
  um: ["µm", "μm"],
};

const UNITS = new Map(
  Object.entries(SIZES).flatMap(([dimension, sizes]) =>
    Object.entries(sizes).map(([unit, size]) => [unit, { dimension, size }] as const),
  ),
);
const BY_LOWER_CASE = new Map([...UNITS.keys()].map((unit) => [unit.toLowerCase(), unit]));
const RESPELLED = new Map(Object.entries(SPELLINGS).flatMap(([unit, others]) => others.map((other) => [other, unit])));

/** Our spelling of a unit as someone wrote it, if we know it. */
export function findUnit(written: string): string | undefined {
  const plain = written.toLowerCase().replace(/[\s^]/g, "").replace("²", "2").replace("³", "3");
  const parts = (RESPELLED.get(plain) ?? plain).split("/").map((part) => RESPELLED.get(part) ?? part);
  return BY_LOWER_CASE.get(parts.join("/").toLowerCase());
}

/** Every unit that measures the same thing as `unit`, itself included. */
export function unitsLike(unit: string): string[] {
  return Object.keys(SIZES[UNITS.get(unit)?.dimension ?? ""] ?? {});
}

/** Rounded to 12 digits, so that one quantity in two units becomes one number. */
export function convert(value: number, from: string, to: string): number {
  if (from === to) return value;
  const [source, target] = [UNITS.get(from), UNITS.get(to)];
  if (!source || !target || source.dimension !== target.dimension) throw new Error(`Cannot convert ${from} to ${to}`);
  return tidy(((value - (ZEROS[from] ?? 0)) * source.size) / target.size + (ZEROS[to] ?? 0));
}
