import type { Manifest } from "../../base/manifest.js";
import type { Table } from "../../base/table.js";
import { declareVariables, textVariable, variable } from "../../base/variables.js";

export interface FarmResult {
  manifest: Manifest;
  /** Of every price. Absent with no `economics`. */
  currency?: string;
  /** A row per field, year and replicate. */
  results: Table;
  /** A row per unit, water year and replicate. */
  units: Table;
  /** A row per unit, replicate and date on which it has a crop. */
  daily: Table;
  /** A row per pass. */
  irrigations: Table;
  /** A row per field of a unit whose allocation is split. */
  shares: Table;
  /** Under `split: profit`, each field's profit at each share that it could have. */
  curves: Table;
  /** Under `split: profit`, the unit's best profit and the marginal value of water, at each allocation. */
  values: Table;
}

export const FARM_VARIABLES = declareVariables({
  unit: textVariable("Unit", "Name of the water management unit"),
  delayed_passes: variable("Passes delayed", "", "Passes that waited for the unit's flow"),
  delay_days: variable(
    "Waiting",
    "d",
    "Time spent ready to irrigate but waiting for flow; for a unit, its fields' sum",
  ),
  short_days: variable(
    "Days short",
    "d",
    "Days on which the unit's allocation, not a share of it, cut or refused a pass",
  ),
  profit: variable("Profit", "money", "Profit of the whole field or unit in a season, at the stated prices"),
  water_year: variable("Water year", "", "The year of the renewal with which it begins"),
  partial: variable(
    "Partial",
    "",
    "1 if the water year reaches before a field's first season or past its last; else 0",
  ),
  allocation_m3: variable("Allocation", "m3", "Gross volume allowed in a water year; empty with no limit"),
  used_m3: variable("Used", "m3", "Volume of the passes started in the water year; in daily, so far"),
  allocation_used: variable("Allocation used", "fraction", "Volume used over the allocation"),
  short_date: textVariable("Ran short", "First date on which the allocation shortened or refused a pass"),
  capacity_l_s: variable("Capacity", "L/s", "The most that the unit can deliver at once; empty with no limit"),
  demand_l_s: variable("Demand", "L/s", "The day's mean flow of the fields that irrigate and of those that wait"),
  delivered_l_s: variable("Delivery", "L/s", "The day's mean flow to the fields"),
  peak_flow_l_s: variable("Peak flow", "L/s", "The greatest flow at any instant"),
  peak_demand_l_s: variable("Peak demand", "L/s", "The greatest daily demand"),
  fields_waiting: variable("Fields waiting", "", "Fields that waited for flow during the day"),
  flow_l_s: variable("Flow", "L/s", "What the pass draws while it runs"),
  delay_h: variable("Delay", "h", "How long the pass waited for flow"),
  share_m3: variable("Share", "m3", "The most of the unit's allocation that the field may use in a season"),
  share_mm: variable("Share as a depth", "mm", "The share over the field's area"),
  profit_alone: variable("Profit, flow unlimited", "money", "Mean profit with its share, if no pass waits for flow"),
  profit_shared: variable("Profit with no split", "money", "Mean profit if the fields draw on one allocation"),
  marginal_value_per_m3: variable(
    "Marginal value of water",
    "money/m3",
    "Slope of the best profit against the allocation, over a tenth of the unit's allocation on either side",
  ),
});
