import { declareVariables, variable } from "../../base/variables.js";

/** `money` stands for the scenario's currency. */
export const ECONOMIC_VARIABLES = declareVariables({
  lumped_yield_t_ha: variable(
    "Yield, lumped field",
    "t/ha",
    "Yield by weight of the same strategy on the lumped field",
  ),
  applied_productivity_kg_m3: variable(
    "Yield per applied water",
    "kg/m3",
    "Yield over applied water; for a strategy, the ratio of their means. Empty with no irrigation",
  ),
  et_productivity_kg_m3: variable("Yield per ET", "kg/m3", "Yield over ET; for a strategy, the ratio of their means"),
  water_cost_per_ha: variable("Cost of water", "money/ha", "The water bill, pumping energy and opportunity cost"),
  profit_per_ha: variable("Profit", "money/ha", "Revenue less all costs; a strategy's mean counts any yield hazard"),
  lumped_profit_per_ha: variable("Profit, lumped field", "money/ha", "Profit of the same strategy on the lumped field"),
  profit_per_m3: variable(
    "Return to water",
    "money/m3",
    "Mean profit, less that of the best rainfed strategy if it has any, over mean applied water. Empty with no irrigation",
  ),
  profit_sd_per_ha: variable("SD of profit", "money/ha", "Standard deviation of profit between seasons"),
  profit_p10_per_ha: variable("Profit, 10th percentile", "money/ha", "Profit that one season in ten is at or under"),
  profit_p50_per_ha: variable("Median profit", "money/ha", "Profit that half the seasons are at or under"),
  profit_p90_per_ha: variable("Profit, 90th percentile", "money/ha", "Profit that nine seasons in ten are at or under"),
  loss_chance: variable("Chance of a loss", "fraction", "Share of seasons with a profit under zero"),
  expected_shortfall_per_ha: variable(
    "Expected shortfall",
    "money/ha",
    "Mean profit of the worst seasons, by economics.risk.tail; more is better",
  ),
  certainty_equivalent_per_ha: variable(
    "Certainty equivalent",
    "money/ha",
    "The sure profit worth as much as the uncertain one, at economics.risk.aversion",
  ),
  risk_frontier: variable(
    "On the risk frontier",
    "",
    "1 if no other strategy has more mean profit with no greater SD, or as much with a smaller one; else 0",
  ),
});
