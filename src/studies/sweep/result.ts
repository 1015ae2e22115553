import type { Batches, Table } from "../../base/table.js";
import type { Manifest } from "../../scenario/manifest.js";
import type { ProductionTables } from "./production.js";
import type { RegionTables } from "./region.js";

export interface SweepResult extends RegionTables, ProductionTables {
  manifest: Manifest;
  /** A row per strategy, year and replicate. */
  results: Table;
  /** A row per strategy: its means, and whether it is on the upper edge. */
  envelope: Table;
}

/** A sweep of any size: its `results` come in batches of whole strategies. */
export interface StreamedSweep extends Omit<SweepResult, "results"> {
  batches: Batches;
}
