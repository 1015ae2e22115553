import type { Manifest } from "../../base/manifest.js";
import type { Table } from "../../base/table.js";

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
