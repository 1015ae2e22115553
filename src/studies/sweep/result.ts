import type { Manifest } from "../../base/manifest.js";
import type { Batches, Table } from "../../base/table.js";

/** What a sweep has besides, when its scenario has a table of `fields`. */
export interface RegionTables {
  /** A row per strategy of one field: its area-weighted means over all fields. */
  region?: Table;
  /** A row per field and goal: the field's best strategy. */
  best?: Table;
}

/** What a whole sweep has besides its strategies. A shard has none of it. */
export interface ProductionTables {
  /** For each group, a row per fitted form: its coefficients with 95% limits, its errors, and whether it was chosen. */
  fits?: Table;
  /** For each group, the chosen curve at even steps of water. */
  production?: Table;
  /** Why a curve or its limits are missing or doubtful, and the groups of which that is so; none if it is of all. */
  fitNotes?: { note: string; groups: Record<string, number | string>[] }[];
}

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
