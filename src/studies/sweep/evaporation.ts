/** On `yield.basis: et`, water that only evaporates raises yield. This finds where that decides a ranking. */

import { allRows, numbers } from "../../base/table.js";
import { groupBy } from "../../math/group-by.js";
import { tidy } from "../../math/numbers.js";
import { valueAt } from "../../scenario/paths.js";
import { variantsOf } from "../../scenario/variants.js";
import type { Sweep } from "./groups.js";

/** Deficits of transpiration this close are the same. */
const SAME_DEFICIT = 0.002;
/** A lead in yield, and in relative ET, that a reader would act on. */
const CLEAR_LEAD = 0.01;

function countsEvaporation({ manifest }: Sweep): boolean {
  return variantsOf(manifest).some(
    (settings) =>
      valueAt(settings, "yield.basis") === "et" &&
      ["fao33", "stages"].includes(String(valueAt(settings, "yield.model"))),
  );
}

export function evaporationWarnings(sweep: Sweep): string[] {
  const { envelope } = sweep;
  const [strategy, yields, transpired, potential, evaporated] = [
    "strategy",
    "relative_yield",
    "transpiration_mm",
    "potential_transpiration_mm",
    "evaporation_mm",
  ].map((name) => numbers(envelope, name));
  if (strategy.length < 2 || !countsEvaporation(sweep)) return [];
  const ofTranspiration = potential.map((mm, row) => 1 - transpired[row] / mm);
  const ofEt = potential.map((mm, row) => (mm - transpired[row]) / (mm + evaporated[row]));

  let worst = { lead: CLEAR_LEAD, ahead: -1, behind: -1 };
  // Strategies with one potential transpiration have the same crop and weather.
  for (const rows of groupBy(allRows(envelope), (row) => tidy(potential[row])).values()) {
    rows.sort((a, b) => ofTranspiration[b] - ofTranspiration[a]);
    let [ahead, next] = [rows[0], 0];
    for (const behind of rows) {
      // Of the strategies that transpire no more than this one, the one whose ET looks best.
      for (; next < rows.length && ofTranspiration[rows[next]] >= ofTranspiration[behind] - SAME_DEFICIT; next++)
        if (ofEt[rows[next]] < ofEt[ahead]) ahead = rows[next];
      const lead = yields[ahead] - yields[behind];
      if (lead > worst.lead && ofEt[behind] - ofEt[ahead] > CLEAR_LEAD) worst = { lead, ahead, behind };
    }
  }
  if (worst.ahead < 0) return [];
  return [
    `yield.basis is et, which ranks these strategies partly by soil evaporation: strategy ${strategy[worst.ahead]} yields ${(100 * worst.lead).toFixed(1)} points more than strategy ${strategy[worst.behind]}, though it transpires no more. Set yield.basis to transpiration.`,
  ];
}
