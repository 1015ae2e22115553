import { declareVariables, textVariable } from "../../base/variables.js";

export const OPTIMIZE_VARIABLES = declareVariables({
  scenario: textVariable("Scenario", "In `recommended.csv`, the file that runs the strategy"),
  scored_on: textVariable("Scored on", "In `recommended.csv`, `search` for the seasons searched, or `unseen`"),
});
