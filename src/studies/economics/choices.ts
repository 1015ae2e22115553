/** Which strategy to choose, from the means in an envelope. A choice is a row of it. */

import { numbers, type Table } from "../../base/table.js";
import { tidy } from "../../math/numbers.js";
import { highestYieldRow } from "../sweep/best.js";
import { type Economics, M3_PER_MM_HA } from "./profit.js";

/** The row with the highest score, and of equals the one with least water. Undefined if none has a score. */
function highest(scores: Float64Array, water: Float64Array): number | undefined {
  let [best, most]: [number | undefined, number] = [undefined, -Infinity];
  scores.forEach((exact, row) => {
    // Rounding is slow, and cannot lift a score that is this far behind.
    if (!(exact >= most - 1e-9 * Math.abs(most))) return;
    const score = tidy(exact);
    if (score > most || (best !== undefined && score === most && water[row] < water[best])) [best, most] = [row, score];
  });
  return best;
}

/** What land earns with no irrigation: the best rainfed strategy's profit, or nothing if it is better left idle. */
export const drylandProfit = (profits: Float64Array, water: Float64Array): number =>
  profits.reduce((most, profit, row) => (water[row] === 0 ? Math.max(most, profit) : most), 0);

/**
 * R = (π - π₀) / W [money/m³]. A supply V irrigates an area V/W and takes it from a use that earned π₀, so it adds
 * V·R to the farm's profit.
 */
export function returnsToWater(profits: Float64Array, water: Float64Array): Float64Array {
  const dryland = drylandProfit(profits, water);
  return profits.map((profit, row) => (water[row] > 0 ? (profit - dryland) / (M3_PER_MM_HA * water[row]) : Number.NaN));
}

export interface Optima {
  /** The most profit for a hectare. */
  land: number;
  /** The most profit for a cubic meter. None when no irrigation pays. */
  water?: number;
}

export function optimaOf(profits: Float64Array, water: Float64Array): Optima {
  const paying = returnsToWater(profits, water).map((value) => (value > 0 ? value : Number.NaN));
  return { land: highest(profits, water) ?? 0, water: highest(paying, water) };
}

export interface Choices extends Optima {
  yield: number;
  /** The best certainty equivalent. A region has no measure of risk, and there it is the best mean. */
  certain: number;
  /** What the lumped field would advise. */
  lumped?: Optima;
}

export function choicesOf(envelope: Table): Choices {
  const column = (name: string) => numbers(envelope, name);
  const water = column("applied_mm");
  return {
    yield: highestYieldRow(envelope),
    ...optimaOf(column("profit_per_ha"), water),
    certain:
      highest(
        column("certainty_equivalent_per_ha" in envelope ? "certainty_equivalent_per_ha" : "profit_per_ha"),
        water,
      ) ?? 0,
    lumped:
      "lumped_profit_per_ha" in envelope
        ? optimaOf(column("lumped_profit_per_ha"), column("lumped_applied_mm"))
        : undefined,
  };
}

/** What following the lumped field's advice loses on the real one: for a hectare, and for a cubic meter. */
export function lumpedMistake(envelope: Table, { land, water, lumped }: Choices) {
  const [profits, returns] = [numbers(envelope, "profit_per_ha"), numbers(envelope, "profit_per_m3")];
  // Water that is not used earns nothing.
  const earned = (row?: number) => (row === undefined ? 0 : returns[row] || 0);
  return lumped && { perHa: profits[land] - profits[lumped.land], perM3: earned(water) - earned(lumped.water) };
}

/** Multiples of the crop's price and of the cost of water. */
export interface PriceChange {
  crop?: number;
  water?: number;
}

/** The optima at other prices. Mean profit is linear in both multiples, so the envelope's means are enough. */
export function optimaAt(envelope: Table, economics: Economics, { crop = 1, water = 1 }: PriceChange) {
  const { chance, loss } = economics.risk.hazard;
  const morePerTonne = (crop - 1) * economics.cropPricePerTonne * (1 - chance * loss);
  const [yields, costs] = [numbers(envelope, "yield_t_ha"), numbers(envelope, "water_cost_per_ha")];
  const profits = numbers(envelope, "profit_per_ha").map(
    (profit, row) => profit + morePerTonne * yields[row] - (water - 1) * costs[row],
  );
  return { ...optimaOf(profits, numbers(envelope, "applied_mm")), profits };
}
