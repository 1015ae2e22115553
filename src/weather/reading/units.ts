import { convert } from "../../base/units.js";
import { SECONDS_PER_DAY } from "../../math/calendar.js";

/** The thermochemical calorie on a square centimeter (NIST Special Publication 811). */
const LANGLEY_MJ_M2 = 0.04184;
const MILE_M = convert(1, "mi", "m");

/** A unit as weather files write it. In the record's unit, a value is (written − zero) × size. */
export interface Unit {
  name: string;
  /** Tested on the letters and digits alone, so that "W m-2", "W/m^2" and "w_m2" are one spelling. */
  spelled: RegExp;
  size: number;
  zero?: number;
  /** What gathered during the row's period, as opposed to a rate or a state. Its size is for a period of a day. */
  amount?: boolean;
}

const unit = (name: string, spelled: string, size: number, more: Partial<Unit> = {}): Unit => ({
  name,
  spelled: new RegExp(`^(?:${spelled})$`),
  size,
  ...more,
});

/** An amount, and the same as a rate by the day and by the hour. */
const gathered = (name: string, spelled: string, size: number): Unit[] => [
  unit(name, spelled, size, { amount: true }),
  unit(`${name}/d`, `(?:${spelled})(?:per)?(?:d|day|dia)1?`, size),
  unit(`${name}/h`, `(?:${spelled})(?:per)?(?:h|hr|hour)1?`, 24 * size),
];

const DEGREES = "(?:o|deg|degrees?)?";

export const UNITS = {
  depth: [
    ...gathered("mm", "mm|millimet(?:er|re)s?", 1),
    ...gathered("in", "in|inch|inches", convert(1, "in", "mm")),
    ...gathered("cm", "cm", convert(1, "cm", "mm")),
  ],
  temperature: [
    unit("C", `${DEGREES}(?:c|celsius)`, 1),
    unit("F", `${DEGREES}(?:f|fahrenheit)`, 5 / 9, { zero: 32 }),
    unit("K", `${DEGREES}(?:k|kelvin)`, 1, { zero: 273.15 }),
  ],
  pressure: [
    unit("kPa", "kpa", 1),
    unit("hPa", "hpa|mb|mbars?|millibars?", convert(1, "hPa", "kPa")),
    unit("Pa", "pa", convert(1, "Pa", "kPa")),
  ],
  humidity: [unit("%", "pct|percent", 1), unit("fraction", "fraction|frac|01", 100)],
  wind: [
    unit("m/s", "m(?:per)?s(?:ec)?1?|mps", 1),
    unit("mph", "mph", MILE_M / 3600),
    unit("km/h", "kph|km(?:p|per)?(?:h|hr|hour)1?", 1 / 3.6),
    ...gathered("km", "km", 1000 / SECONDS_PER_DAY).slice(0, 2),
    ...gathered("mi", "mi|miles?", MILE_M / SECONDS_PER_DAY),
    unit("knots", "kn|kts?|knots?", 1852 / 3600),
  ],
  radiation: [
    ...gathered("MJ/m2", "mj(?:m2|sqm)?", 1),
    unit("W/m2", "w(?:atts?)?(?:m2|sqm)", SECONDS_PER_DAY / 1e6),
    ...gathered("langley", "lys?|langleys?|calcm2", LANGLEY_MJ_M2),
    ...gathered("kWh/m2", "kwhr?m2", 3.6),
    ...gathered("Wh/m2", "whr?m2", 0.0036),
    ...gathered("kJ/m2", "kjm2", 0.001),
    ...gathered("J/cm2", "jcm2", 0.01),
    ...gathered("J/m2", "jm2", 1e-6),
  ],
  duration: [
    ...gathered("h", "h|hrs?|hours?", 1),
    ...gathered("min", "min|minutes", 1 / 60),
    ...gathered("s", "s|sec|seconds", 1 / 3600),
  ],
} satisfies Record<string, Unit[]>;

export function findWeatherUnit(written: string, among: readonly Unit[]): Unit | undefined {
  const plain = written
    .normalize("NFKC")
    .toLowerCase()
    .replaceAll("%", "pct")
    .replace(/[^a-z0-9]/g, "");
  return among.find(({ spelled }) => spelled.test(plain));
}

/** The units worth naming in a message: not every rate of every amount. */
export const plainUnits = (units: readonly Unit[]): Unit[] =>
  units.filter(({ name }) => name === "km/h" || !/\/[dh]$/.test(name));
