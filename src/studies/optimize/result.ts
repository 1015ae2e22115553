import type { Manifest } from "../../base/manifest.js";
import type { Table } from "../../base/table.js";
import { declareVariables, textVariable } from "../../base/variables.js";

/** The column that each objective maximizes. */
export const OBJECTIVE_COLUMNS = {
  yield: "relative_yield",
  profit: "profit_per_ha",
  "certainty-equivalent": "certainty_equivalent_per_ha",
  "expected-shortfall": "expected_shortfall_per_ha",
} as const;

/** From the best on the objective to the one with least water. A short front fills fewer. */
export const RECOMMENDED_FILES = Array.from({ length: 7 }, (_, i) => `recommended-${i + 1}.yaml`);

/** The seasons behind a score. */
export interface Trial {
  years: number[];
  /** How many sampled fields. */
  fields: number;
}

export interface OptimizeResult {
  manifest: Manifest;
  objective: keyof typeof OBJECTIVE_COLUMNS;
  waterCapMm?: number;
  /** A row per strategy that no other beats, from least water to most. */
  front: Table;
  /** A row per recommended strategy as scored by the search, then a row for each on unseen seasons. */
  recommended: Table;
  /** Each recommended strategy as a scenario, by the name of its file. */
  scenarios: Record<string, Record<string, unknown>>;
  search: Trial & { evaluations: number; infeasible: number };
  /** Absent if the winners were not scored again. */
  unseen?: Trial;
  /** What a reader should know before trusting the answer. */
  cautions: string[];
}

export const OPTIMIZE_VARIABLES = declareVariables({
  scenario: textVariable("Scenario", "In `recommended.csv`, the file that runs the strategy"),
  scored_on: textVariable("Scored on", "In `recommended.csv`, `search` for the seasons searched, or `unseen`"),
});
