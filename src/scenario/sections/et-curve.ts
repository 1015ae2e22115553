import * as z from "zod";
import { convert } from "../../base/units.js";
import { CURVE_BOUNDS, type SeasonalCurve } from "../../weather/seasonal-curve.js";
import { about, number, quantity } from "../settings.js";

export const etCurveSchema = z.strictObject({
  base: about(quantity("mm/d", ...CURVE_BOUNDS.base), "The level that ET nears far from the center day"),
  amplitude: about(
    quantity("mm/d", ...CURVE_BOUNDS.amplitude),
    "ET on the center day less the base; negative where that day is in winter",
  ),
  center_day: about(number(...CURVE_BOUNDS.centerDay), "The day of the year of the peak or trough"),
  width: about(quantity("d", ...CURVE_BOUNDS.widthDays), "From the center day to where 61% of the amplitude is left"),
  shape: about(number(...CURVE_BOUNDS.shape), "2 for a normal bell; more is flatter at the center"),
});

type EtCurveSettings = z.output<typeof etCurveSchema>;

export const toSeasonalCurve = ({ center_day, width, ...same }: EtCurveSettings): SeasonalCurve => ({
  ...same,
  centerDay: center_day,
  widthDays: width,
});

/** A curve as a user would write it, with the digits that matter. */
export function writtenCurve(curve: SeasonalCurve, unit: string): Record<keyof EtCurveSettings, string | number> {
  const rounded = (value: number, decimals: number) => Number(value.toFixed(decimals));
  const rate = (value: number) => `${rounded(convert(value, "mm/d", unit), unit === "mm/d" ? 3 : 4)} ${unit}`;
  return {
    base: rate(curve.base),
    amplitude: rate(curve.amplitude),
    center_day: rounded(curve.centerDay, 2),
    width: `${rounded(curve.widthDays, 2)} d`,
    shape: rounded(curve.shape, 3),
  };
}
