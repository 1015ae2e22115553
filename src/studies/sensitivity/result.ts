import type { Manifest } from "../../base/manifest.js";
import type { Table } from "../../base/table.js";

export interface SensitivityResult {
  manifest: Manifest;
  method: "sobol" | "morris";
  /** Behind each output: years times replicates. */
  seasons: number;
  /** A row per output and setting. */
  indices: Table;
  /** A row per combination of values, with its outputs. */
  samples: Table;
}
