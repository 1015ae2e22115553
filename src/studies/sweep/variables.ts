import { declareVariables, textVariable, type Variable, variable } from "../../base/variables.js";
import type { Coefficients } from "../../math/response-curves.js";

/** The column of `fits` that holds each coefficient. */
export const COEFFICIENT_COLUMNS = {
  intercept: "intercept",
  slope: "slope_per_mm",
  curvature: "curvature_per_mm2",
  knee: "knee_mm",
  plateau: "plateau",
  rate: "rate_per_mm",
} as const satisfies Record<keyof Coefficients, string>;

/** The side goes before the unit, as in `applied_low_mm`. */
export const limitColumn = (name: string, side: "low" | "high"): string =>
  name.replace(/(_per_\w+|_mm)?$/, `_${side}$1`);

const ESTIMATED = {
  intercept: variable("Intercept", "fraction", "The [form's](production.md#the-forms) relative yield with no water"),
  slope_per_mm: variable("Slope", "fraction/mm", "Its linear coefficient"),
  curvature_per_mm2: variable("Curvature", "fraction/mm2", "Its quadratic coefficient"),
  knee_mm: variable("Knee", "mm", "The applied water at which it reaches its plateau"),
  plateau: variable("Plateau", "fraction", "The relative yield at which it levels off"),
  rate_per_mm: variable("Rate", "1/mm", "The rate at which Mitscherlich's form nears its plateau"),
  optimum_mm: variable("Most profitable water", "mm", "The applied water with the most profit along the curve"),
  optimum_profit_per_ha: variable("Profit there", "money/ha", "That profit"),
};

const withLimits = ([name, { label, unit, meaning }]: [string, Variable]): [string, Variable][] => [
  [name, { label, unit, meaning }],
  [limitColumn(name, "low"), variable(`${label}, lower limit`, unit, "Its lower 95% confidence limit")],
  [limitColumn(name, "high"), variable(`${label}, upper limit`, unit, "Its upper 95% confidence limit")],
];

export const FIT_VARIABLES = declareVariables({
  form: textVariable("Form", "linear-plateau, quadratic-plateau, mitscherlich, quadratic or line"),
  against: textVariable("Against", "The column that yield is fitted against: applied_mm, et_mm or transpiration_mm"),
  chosen: variable("Chosen", "", "1 for the form that production.csv follows; else 0"),
  points: variable("Points", "", "Strategies of the upper edge to which the form is fitted"),
  rmse: variable("RMSE", "fraction", "Root mean square of their residuals in relative yield"),
  left_out_rmse: variable("Left-out RMSE", "fraction", "The same when each is predicted from the others"),
  ...(Object.fromEntries(Object.entries(ESTIMATED).flatMap(withLimits)) as typeof ESTIMATED),
  marginal_yield_per_mm: variable("Marginal yield", "fraction/mm", "Relative yield from one more mm of applied water"),
  marginal_return_kg_m3: variable("Marginal return", "kg/m3", "Yield from one more cubic meter of applied water"),
});
