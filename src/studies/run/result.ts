import type { Manifest } from "../../base/manifest.js";
import type { Table } from "../../base/table.js";

export interface RunResult {
  manifest: Manifest;
  /** A row per year and replicate. */
  results: Table;
  /** Field means and spread for each day of each season. */
  daily: Table;
  /** Season totals for each sector of each season. */
  sectors: Table;
  /** A row per pass. */
  irrigations: Table;
}
