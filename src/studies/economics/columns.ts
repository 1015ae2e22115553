/** The columns that follow from a season's totals. Each row stands alone, so any batch of rows gives the same numbers. */

import { numbers, type Table } from "../../base/table.js";
import { type Economics, M3_PER_MM_HA, type Seasons, seasonProfits, waterCost } from "./profit.js";
import { riskOf } from "./risk.js";
import { ECONOMIC_VARIABLES } from "./variables.js";

export const KG_PER_TONNE = 1000;

/** WP = Y / W [kg/m³]. It does not apply with no water. */
const waterProductivity = (tonnesPerHa: number, waterMm: number): number =>
  waterMm > 0 ? (KG_PER_TONNE * tonnesPerHa) / (M3_PER_MM_HA * waterMm) : Number.NaN;

/** Of seasons, or of their means. None unless yield is known by weight. */
export function productivityColumns(table: Table): Table {
  if (!("yield_t_ha" in table)) return {};
  const of = (name: string) => {
    const water = numbers(table, name);
    return numbers(table, "yield_t_ha").map((tonnes, row) => waterProductivity(tonnes, water[row]));
  };
  return { applied_productivity_kg_m3: of("applied_mm"), et_productivity_kg_m3: of("et_mm") };
}

/** What profit needs of the field, or with the prefix `lumped_` of its lumped twin. */
const seasonsIn = (table: Table, prefix = ""): Seasons =>
  Object.fromEntries(["yield_t_ha", "applied_mm", "irrigations"].map((name) => [name, numbers(table, prefix + name)]));

/** Rows of results with water productivity and profit, in place of any that they had. */
export function valueRows(rows: Table, economics?: Economics): Table {
  const simulated = Object.entries(rows).filter(
    ([name]) => name === "lumped_yield_t_ha" || !Object.hasOwn(ECONOMIC_VARIABLES, name),
  );
  const table = { ...Object.fromEntries(simulated), ...productivityColumns(rows) };
  if (!economics) return table;
  return {
    ...table,
    water_cost_per_ha: numbers(rows, "applied_mm").map((appliedMm) => waterCost(economics, appliedMm)),
    profit_per_ha: seasonProfits(economics, seasonsIn(rows)),
    ...("lumped_yield_t_ha" in rows && { lumped_profit_per_ha: seasonProfits(economics, seasonsIn(rows, "lumped_")) }),
  };
}

/** From the rows of one strategy: its mean profit and risk, with any price variation and hazard. */
export function valueStrategy(rows: Table, economics: Economics): Record<string, number> {
  const steady = { ...economics, risk: { ...economics.risk, priceCv: 0 } };
  return {
    ...riskOf(economics, seasonsIn(rows)),
    ...("lumped_yield_t_ha" in rows && {
      lumped_profit_per_ha: riskOf(steady, seasonsIn(rows, "lumped_")).profit_per_ha,
    }),
  };
}
