import * as Plot from "@observablehq/plot";
import type { LegendItem } from "../../report/charts/legend.js";
import { COLOR } from "../../report/charts/palette.js";
import { describeStrategy } from "../sweep/charts/strategies.js";
import type { Sweep } from "../sweep/groups.js";
import { choicesOf } from "./choices.js";
import { type ChoiceName, chosenRows, isPriced } from "./summary.js";

/** Each has its own size, so that all still show when one strategy meets several goals. */
export const CHOICE_STYLES: Record<ChoiceName, { color: string; radius: number }> = {
  yield: { color: COLOR.purple, radius: 12.5 },
  land: { color: COLOR.green, radius: 9.5 },
  water: { color: COLOR.orange, radius: 6.5 },
  certain: { color: COLOR.ink, radius: 3.5 },
};

type Point = Record<"x" | "y", (row: number) => number>;

/** Rings around the chosen strategies, of those that `isShown`. None without prices. */
export function choiceRings(sweep: Sweep, names: ChoiceName[], point: Point, isShown = (_row: number) => true) {
  const all = isPriced(sweep.envelope) ? chosenRows(choicesOf(sweep.envelope), names) : [];
  const chosen = all.filter(({ row }) => isShown(row));
  return {
    rows: chosen.map(({ row }) => row),
    legend: chosen.map(({ name, label }): LegendItem => ({ label, shape: "dot", color: CHOICE_STYLES[name].color })),
    marks: () =>
      chosen.map(({ name, label, row }) =>
        Plot.dot([row], {
          ...point,
          r: CHOICE_STYLES[name].radius,
          stroke: CHOICE_STYLES[name].color,
          strokeWidth: 2.5,
          title: () => `${label}\n${describeStrategy(sweep, row, ["applied_mm", "relative_yield", "profit_per_ha"])}`,
        }),
      ),
  };
}
