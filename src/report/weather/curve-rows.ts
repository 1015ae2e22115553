/** A seasonal ET curve as people read it. The command line imports this, so it must not import Plot or linkedom. */

import { SHORT_MONTHS } from "../../math/calendar.js";
import { type CurveFit, curveMonthlyMeans, etOnDayOfYear } from "../../weather/seasonal-curve.js";
import { heading } from "../format.js";
import { rate, rateWithUnit, type Units } from "./compare-rows.js";

/** Our own bounds on a good fit. The step is a share of the highest monthly mean. */
const LEAST_R2 = 0.8;
const MOST_STEP = 0.1;

export const describeError = ({ rmse, r2, points }: CurveFit, units: Units): string =>
  `RMSE ${rateWithUnit(rmse, units)}${Number.isNaN(r2) ? "" : ` and R² ${r2.toFixed(3)}`} against ${points.length} means`;

/** Header row first. */
export function monthRows({ curve, monthlyMeans }: CurveFit, units: Units): string[][] {
  return [
    ["Month", heading("Data", "mm/d", units), heading("Curve", "mm/d", units)],
    ...curveMonthlyMeans(curve).map((et, i) => [SHORT_MONTHS[i], rate(monthlyMeans[i], units), rate(et, units)]),
  ];
}

export function curveWarnings({ curve, monthlyMeans, r2 }: CurveFit, units: Units): string[] {
  const empty = SHORT_MONTHS.filter((_, i) => Number.isNaN(monthlyMeans[i]));
  const step = Math.abs(etOnDayOfYear(curve, 365) - etOnDayOfYear(curve, 1));
  return [
    empty.length > 0 && `There is no data for ${empty.join(", ")}. Do not rely on the curve there.`,
    r2 < LEAST_R2 &&
      `The curve explains only ${Math.round(100 * r2)}% of the variance, as with few years or two peaks a year. Compare the monthly means before you use it.`,
    step > MOST_STEP * Math.max(...curveMonthlyMeans(curve)) &&
      `The curve steps by ${rateWithUnit(step, units)} at New Year. Check it if your season runs across that date.`,
  ].filter((warning) => warning !== false);
}
