/** Where the yield models stop being credible. */

import { numbers, type Table } from "../base/table.js";

/** FAO-33's straight line between yield and water use holds to about this deficit, in a season or a growth period. */
export const DEFICIT_LIMIT = 0.5;

/** For each row of totals, 1 - T/Tp over the season or in its worst stage, whichever is greater. */
export function deficitsOf(totals: Table): Float64Array {
  const potentialMm = numbers(totals, "potential_transpiration_mm");
  // Results of 0.1.0 have no figure by stage.
  const ofStage = "stage_deficit" in totals ? numbers(totals, "stage_deficit") : undefined;
  return numbers(totals, "transpiration_mm").map((mm, row) =>
    Math.max(potentialMm[row] > 0 ? 1 - mm / potentialMm[row] : 0, ofStage?.[row] ?? 0),
  );
}

/** A row of `totals` is one of so many `things`. */
export function deficitWarnings(totals: Table, things: "strategies" | "seasons"): string[] {
  const deficits = deficitsOf(totals);
  const count = deficits.filter((deficit) => deficit > DEFICIT_LIMIT).length;
  if (count === 0) return [];
  const where = deficits.length === 1 ? "The" : `In ${count} of ${deficits.length} ${things}, the`;
  const periods =
    "stage_deficit" in totals
      ? "the season, the development stage or mid-season"
      : "the season (these results have no figures by stage)";
  return [
    `${where} crop's water deficit passes ${100 * DEFICIT_LIMIT}% over ${periods}. That is the usual limit of FAO-33's yield response, and this crop cannot die or fail to flower, so such yields are not credible and are likely too high.`,
  ];
}
