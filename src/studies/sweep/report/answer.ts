/** What a sweep found, in a few sentences and figures. */

import { numbers, rowCount } from "../../../base/table.js";
import { formatQuantity } from "../../../report/format.js";
import { type Content, html } from "../../../report/markup.js";
import { answer, type KeyFigure, keyFigures } from "../../../report/page/frame.js";
import { describeSettings, quantity } from "../../../report/rows.js";
import { choicesOf } from "../../economics/choices.js";
import { chosenRows, isPriced, THREE_CHOICES } from "../../economics/summary.js";
import { edgeRows, highestYieldRow } from "../best.js";
import { groupsOf, type Sweep } from "../groups.js";
import { comparisonOf, comparisonSentence } from "./groups.js";

/** Points of relative yield given up, against the highest, for which to name the least water. */
const SACRIFICES = [1, 5, 10];

export function sweepAnswer(sweep: Sweep): Content {
  const { manifest, envelope } = sweep;
  const [water, yields] = [numbers(envelope, "applied_mm"), numbers(envelope, "relative_yield")];
  const top = highestYieldRow(envelope);
  const comparison = comparisonOf(sweep);
  const compared = comparison && comparisonSentence(sweep, comparison);
  const read = (name: string, row: number) => quantity(envelope, name, row, manifest);
  const strategy = (row: number) => `strategy ${numbers(envelope, "strategy")[row]}`;
  const named = (row: number) =>
    manifest.axes.length > 0
      ? `${strategy(row)} (${describeSettings(envelope, row, manifest).join("; ")})`
      : strategy(row);
  const optional = (name: string, row: number) => (name in envelope ? numbers(envelope, name)[row] : Number.NaN);
  const weighed = (row: number) => optional("yield_t_ha", row) >= 0 && ` (${read("yield_t_ha", row)})`;
  const immature =
    optional("immature", top) > 0 &&
    ` At the highest yield, the crop did not mature in ${read("immature", top)} of seasons, which is not counted as a loss.`;
  const outcome = (row: number) =>
    html`<strong>${read("relative_yield", row)}</strong> of maximum yield${weighed(row)} with <strong>${water[row] > 0 ? read("applied_mm", row) : "no irrigation"}</strong>`;
  const saving = (row: number) => formatQuantity(1 - water[row] / water[top], "fraction", manifest.units);
  const profit = (row: number) => html`<strong>${read("profit_per_ha", row)}</strong>`;
  const tile = (label: string, row: number): KeyFigure => ({
    label,
    value: read("applied_mm", row),
    detail: `${isPriced(envelope) ? `${read("profit_per_ha", row)}, ` : ""}${read("relative_yield", row)} yield, ${strategy(row).replace(" ", "\u00a0")}`,
  });

  if (rowCount(envelope) === 1) {
    const earned = isPriced(envelope) && html`, for a profit of ${profit(top)}`;
    return answer(html`The one strategy gives ${outcome(top)}${earned}.${immature}`);
  }
  if (yields[top] === 0) return answer("No strategy gives any yield.");

  if (isPriced(envelope)) {
    const choices = choicesOf(envelope);
    const { land } = choices;
    return [
      answer([
        optional("profit_per_ha", land) < 0 && "Every strategy loses money on average. ",
        html`The highest profit is that of ${named(land)}: ${profit(land)}, from ${outcome(land)}.`,
        land === top
          ? " It also has the highest yield."
          : html` The highest yield takes ${read("applied_mm", top)} and earns ${profit(top)}.`,
        compared && ` ${compared}`,
        immature,
      ]),
      keyFigures(chosenRows(choices, THREE_CHOICES).map(({ label, row }) => tile(label, row))),
    ];
  }

  // Giving up yield for water is a choice within a group, so it has no one answer across them.
  const edge = groupsOf(sweep).length > 1 ? [] : edgeRows(envelope);
  const thrifty = SACRIFICES.map((points) => ({
    points,
    row: edge.find((row) => yields[row] >= yields[top] - points / 100) ?? top,
  })).filter(({ row }, i, all) => row !== (all[i - 1]?.row ?? top));
  const next = thrifty[0]?.row;
  return [
    answer([
      html`The highest yield is that of ${named(top)}: ${outcome(top)}.`,
      next !== undefined && html` With ${saving(next)} less water, ${named(next)} gives ${outcome(next)}.`,
      compared && ` ${compared}`,
      immature,
    ]),
    thrifty.length > 0 &&
      keyFigures([
        tile("Highest yield", top),
        ...thrifty.map(({ points, row }) => tile(`Within ${points} ${points === 1 ? "point" : "points"} of it`, row)),
      ]),
  ];
}
