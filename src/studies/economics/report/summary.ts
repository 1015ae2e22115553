import { numbers, toRows } from "../../../base/table.js";
import { aligned } from "../../../report/text-table.js";
import type { StreamedSweep } from "../../sweep/result.js";
import { choicesOf, lumpedMistake, optimaAt, type PriceChange } from "../choices.js";
import { storedEconomics } from "../pricing.js";
import {
  choiceRows,
  hasRisk,
  isPriced,
  lumpedSentences,
  MULTIPLES,
  priceRows,
  riskSentence,
  spreadSentence,
} from "./findings.js";

/** The `economics` of a sweep's JSON. Like stored data, it is metric. */
export function economicsJson({
  manifest,
  envelope,
}: Pick<StreamedSweep, "manifest" | "envelope">): object | undefined {
  const economics = storedEconomics(manifest);
  if (!economics) return undefined;
  const choices = choicesOf(envelope);
  const whole = (row?: number) => (row === undefined ? null : toRows(envelope, [row])[0]);
  const [strategy, applied] = [numbers(envelope, "strategy"), numbers(envelope, "applied_mm")];
  const byPrice = (kind: keyof PriceChange) =>
    MULTIPLES[kind].map((multiple) => {
      const { land, water, profits } = optimaAt(envelope, economics, { [kind]: multiple });
      const brief = (row?: number) =>
        row === undefined ? null : { strategy: strategy[row], applied_mm: applied[row], profit_per_ha: profits[row] };
      return { multiple, land_limited: brief(land), water_limited: brief(water) };
    });
  const mistake = lumpedMistake(envelope, choices);
  return {
    currency: economics.currency,
    maximum_yield: whole(choices.yield),
    land_limited: whole(choices.land),
    water_limited: whole(choices.water),
    best_certainty_equivalent: whole(choices.certain),
    lumped: mistake && {
      land_limited: whole(choices.lumped?.land),
      water_limited: whole(choices.lumped?.water),
      loss_per_ha: mistake.perHa,
      loss_per_m3: mistake.perM3,
    },
    by_crop_price: byPrice("crop"),
    by_water_cost: byPrice("water"),
    risk_frontier: envelope.risk_frontier && [...strategy.filter((_, row) => envelope.risk_frontier[row] === 1)],
  };
}

export function economicsLines(sweep: Pick<StreamedSweep, "manifest" | "envelope">): string[] {
  const { manifest, envelope } = sweep;
  const economics = isPriced(envelope) && storedEconomics(manifest);
  if (!economics) return [];
  const choices = choicesOf(envelope);
  return [
    "",
    "The best strategy for each goal:",
    ...aligned(choiceRows(sweep)),
    "",
    spreadSentence(sweep, choices),
    ...lumpedSentences(sweep, choices),
    ...(hasRisk(envelope) ? [riskSentence(sweep, choices)] : []),
    "",
    "At other crop prices:",
    ...aligned(priceRows(sweep, economics, "crop")),
  ];
}
