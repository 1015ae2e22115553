/** Stored numbers as people read them. The command line imports this, so it must not import Plot or linkedom. */

import type { Manifest } from "../base/manifest.js";
import { convert } from "../base/units.js";
import { describeColumn, type Variable } from "../base/variables.js";
import { SHORT_MONTHS } from "../math/calendar.js";
import { tidy } from "../math/numbers.js";

type Labeling = Pick<Manifest, "axes" | "coefficients">;

const LABELS: Record<string, Partial<Record<NonNullable<Manifest["coefficients"]>, string>>> = {
  transpiration_mm: { mean: "Crop ET", both: "Transpiration or ET" },
  potential_transpiration_mm: { mean: "Potential ET", both: "Potential transpiration or ET" },
  kcb: { mean: "Kc", both: "Kcb or Kc" },
};

export function describeShown(name: string, { axes, coefficients = "basal" }: Labeling): Variable {
  const variable = describeColumn(name, axes);
  return { ...variable, label: LABELS[name]?.[coefficients] ?? variable.label };
}

/** The water use that stress cuts, in a sentence. */
export const cropUse = ({ coefficients }: Labeling): string => (coefficients === "mean" ? "ET" : "transpiration");

/** A mean coefficient takes in soil evaporation, so to show it as 0 would mislead. */
export const isShown = (name: string, { coefficients }: Labeling): boolean =>
  name !== "evaporation_mm" || coefficients !== "mean";

/** As much of a manifest as it takes to label and convert a column. */
export type Display = Pick<Manifest, "units" | "axes" | "currency" | "crop_unit" | "coefficients">;

/** A manifest also brings its currency, and its bushel in place of the ton. */
type Units = Manifest["units"] | Display;

/** A swept setting is never in bushels, since charts label its values with `units` alone. */
export const unitsFor = (name: string, display: Display): Units =>
  display.axes.some(({ column }) => column === name) ? display.units : display;

const US_UNITS: Record<string, string> = {
  mm: "in",
  m: "ft",
  "mm/d": "in/d",
  "mm/h": "in/h",
  "L/s": "gpm",
  kPa: "psi",
  ha: "acre",
  m3: "acre-ft",
};

const DECIMALS: Record<string, number> = {
  "%": 1,
  mm: 1,
  in: 2,
  d: 1,
  h: 1,
  m3: 0,
  "acre-ft": 1,
};
const NOT_APPLICABLE = "–";
const HA_PER_ACRE = convert(1, "acre", "ha");
const SHORT_TON = { name: "ton", kg: convert(1, "ton", "kg") };

/** Converts an amount of money or crop for each of something: its unit's name, its size, and the decimals to show. */
function rateOf(storedUnit: string, units: Units): { name: string; factor: number; decimals: number } | undefined {
  const { units: system, currency, crop_unit }: Partial<Display> = typeof units === "string" ? { units } : units;
  const us = system === "us";
  const crop = crop_unit ?? SHORT_TON;
  const money = (per: string, factor: number, decimals: number) => ({
    name: currency ? `${currency}/${per}` : `per ${per}`,
    factor,
    decimals,
  });
  const weight = (per: string, factor: number, decimals: number) => ({ name: `${crop.name}/${per}`, factor, decimals });
  const metric = { name: storedUnit, factor: 1, decimals: 2 };
  switch (storedUnit) {
    case "money":
      return { name: currency ?? "", factor: 1, decimals: 0 };
    case "money/ha":
      return us ? money("acre", HA_PER_ACRE, 0) : money("ha", 1, 0);
    case "money/m3":
      return us ? money("acre-ft", convert(1, "acre-ft", "m3"), 0) : money("m3", 1, 3);
    case "money/t":
      return us ? money(crop.name, crop.kg / 1000, 2) : money("t", 1, 2);
    case "t/ha":
      return us ? weight("acre", (1000 * HA_PER_ACRE) / crop.kg, crop.kg > 100 ? 2 : 1) : metric;
    case "fraction/mm":
      return us
        ? { name: "points/in", factor: 100 * convert(1, "in", "mm"), decimals: 2 }
        : { name: "points/mm", factor: 100, decimals: 3 };
    case "kg/m3":
      return us ? weight("acre-in", convert(1, "acre-in", "m3") / crop.kg, crop.kg > 100 ? 3 : 2) : metric;
    default:
      return undefined;
  }
}

export function displayUnit(storedUnit: string, units: Units): string {
  if (storedUnit === "fraction") return "%";
  const us = (typeof units === "string" ? units : units.units) === "us";
  return rateOf(storedUnit, units)?.name ?? (us ? (US_UNITS[storedUnit] ?? storedUnit) : storedUnit);
}

export function displayValue(value: number, storedUnit: string, units: Units): number {
  if (storedUnit === "fraction") return tidy(100 * value);
  const rate = rateOf(storedUnit, units);
  return rate ? tidy(value * rate.factor) : convert(value, storedUnit, displayUnit(storedUnit, units));
}

const significant = (value: number, digits: number): string =>
  String(Number.isInteger(value) ? value : Number(value.toPrecision(digits)));

/** Without the minus sign of a value that rounds to zero. */
export const fixed = (value: number, decimals = 2): string =>
  Number.isFinite(value) ? value.toFixed(decimals).replace(/^-(?=[0.]*$)/, "") : NOT_APPLICABLE;

const inThousands = (whole: string): string => whole.replace(/\B(?=(\d{3})+$)/g, ",");

/** A result in its display unit, without the unit's name. */
export function formatValue(value: number, storedUnit: string, units: Units): string {
  if (!Number.isFinite(value)) return NOT_APPLICABLE;
  const shown = displayValue(value, storedUnit, units);
  const decimals = rateOf(storedUnit, units)?.decimals ?? DECIMALS[displayUnit(storedUnit, units)];
  return decimals === undefined ? significant(shown, 4) : fixed(shown, decimals);
}

/** A swept setting keeps the digits that tell it from its neighbors, and gains no trailing zeros. */
export function formatSetting(value: number | string, storedUnit: string, units: Units): string {
  if (typeof value === "string") return value;
  return Number.isFinite(value) ? significant(displayValue(value, storedUnit, units), 5) : NOT_APPLICABLE;
}

/** A formatted number with its unit, as in a sentence. */
export function withUnit(text: string, storedUnit: string, units: Units): string {
  const unit = displayUnit(storedUnit, units);
  if (unit === "" || text === NOT_APPLICABLE) return text;
  // A currency's sign leads its amount, and a code follows it.
  const [, sign, per] = /^([A-Z]*\p{Sc})(.*)$/u.exec(unit) ?? [];
  if (sign) return text.replace(/^-?/, (minus) => minus + sign) + per;
  return unit === "%" ? `${text}%` : `${text} ${unit}`;
}

export function formatQuantity(value: number, storedUnit: string, units: Units): string {
  const text = formatValue(value, storedUnit, units);
  return withUnit(storedUnit === "money" ? inThousands(text) : text, storedUnit, units);
}

export function heading(label: string, storedUnit: string, units: Units): string {
  const unit = displayUnit(storedUnit, units);
  return unit === "" ? label : `${label} (${unit})`;
}

export function columnHeading(name: string, manifest: Display): string {
  const { label, unit } = describeShown(name, manifest);
  return heading(label, unit, unitsFor(name, manifest));
}

export function counted(count: number, one: string, many = `${one}s`): string {
  return `${inThousands(String(count))} ${count === 1 ? one : many}`;
}

/** An ISO date without its year, which means nothing in generated weather. */
export function formatDate(isoDate: string): string {
  const [month, day] = isoDate.split("-").slice(-2).map(Number);
  return `${SHORT_MONTHS[month - 1]} ${day}`;
}

/** "a, b and c". */
export const listed = (items: readonly string[], last: "and" | "or" = "and"): string =>
  items.length > 1 ? `${items.slice(0, -1).join(", ")} ${last} ${items[items.length - 1]}` : items.join("");

export const onWeather = ({ weather }: Manifest) =>
  `on ${weather.generated ? "generated weather" : "weather"} from ${weather.source}`;
