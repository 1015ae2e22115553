import type { Manifest } from "../../base/manifest.js";
import type { Table } from "../../base/table.js";

export interface CalibrateResult {
  manifest: Manifest;
  /** The scenario with the fitted values, as YAML. */
  calibrated: string;
  /** A row per fitted setting. */
  parameters: Table;
  /** A row per variable and stage: before, after and cross-validated. */
  scores: Table;
  /** A row per measurement. */
  predictions: Table;
  /** Simulated soil water for each day of each season in which it was measured. */
  daily: Table;
  search: { evaluations: number; infeasible: number; folds: number; groups: number; groupedBy: "treatment" | "year" };
  /** What a reader should know before trusting the fit. */
  cautions: string[];
}
