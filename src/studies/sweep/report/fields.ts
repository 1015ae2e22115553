/** A sweep of many fields as sentences and rows of text, for the terminal and the page alike. */

import { allRows, numbers, rowCount, type Table } from "../../../base/table.js";
import { counted, formatQuantity } from "../../../report/format.js";
import { present, quantity } from "../../../report/rows.js";
import { choicesOf } from "../../economics/choices.js";
import { isPriced } from "../../economics/summary.js";
import { highestYieldRow } from "../best.js";
import type { Sweep } from "../groups.js";
import { meanOverFields } from "../region.js";
import { leadingColumns } from "./rows.js";

/** What a region's figures are, and how its strategies are numbered. */
export function regionSentence({ fields }: Sweep["manifest"]): string {
  const mean = fields?.areas_ha ? "area-weighted means" : "means, with equal weights,";
  const numbering = `The region's strategy N is strategy N + ${fields?.strategies} × k on field k, counting from 0.`;
  return `Figures for the region are ${mean} over ${counted(fields?.count ?? 0, "field")}, with the same strategy on each. ${numbering}`;
}

export const choiceTitle = (choices: Table): string =>
  isPriced(choices) ? "The most profitable strategy of each field" : "The highest-yielding strategy of each field";

/** The rows of `leadingChoices` to show: all, or those of the largest fields, in the table's order. */
export function shownFields(choices: Table, most: number): { rows: number[]; remark: string } {
  const all = allRows(choices);
  if (all.length <= most) return { rows: all, remark: "" };
  const areas = "area_ha" in choices && numbers(choices, "area_ha");
  const rows = (areas ? all.sort((a, b) => areas[b] - areas[a]) : all).slice(0, most).sort((a, b) => a - b);
  return { rows, remark: ` (the ${areas ? "largest" : "first"} ${most} of ${counted(rowCount(choices), "field")})` };
}

export const fieldColumns = (choices: Table, region: Sweep): string[] =>
  present(choices, ["field", "area_ha", ...leadingColumns(region.manifest), "immature"]);

/** What managing each field in its own way gains over the best single strategy. */
export function tailoringSentence(choices: Table, { manifest, envelope }: Sweep): string {
  const [name, unit, what, row] = isPriced(choices)
    ? (["profit_per_ha", "money/ha", "profit", choicesOf(envelope).land] as const)
    : (["relative_yield", "fraction", "relative yield", highestYieldRow(envelope)] as const);
  const own = (column: string, itsUnit: string) =>
    formatQuantity(meanOverFields(manifest, choices, column), itsUnit, manifest);
  const single = (column: string) => quantity(envelope, column, row, manifest);
  return `With each field on its own best strategy, the region's ${what} is ${own(name, unit)}, from ${own("applied_mm", "mm")} of water. The best single strategy gives ${single(name)}, from ${single("applied_mm")}.`;
}
