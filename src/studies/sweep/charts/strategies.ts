import { numbers } from "../../../base/table.js";
import { describeCells, describeSettings, thin } from "../../../report/rows.js";
import type { Sweep } from "../groups.js";

/** What hovering over a strategy shows. */
export function describeStrategy(
  { manifest, envelope }: Sweep,
  row: number,
  outcomes = ["applied_mm", "relative_yield"],
): string {
  return [
    `Strategy ${numbers(envelope, "strategy")[row]}`,
    ...describeSettings(envelope, row, manifest),
    ...describeCells(envelope, outcomes, row, manifest),
    ...(envelope.beyond_deficit_limit?.[row] ? ["Deficit over 50%: not credible"] : []),
  ].join("\n");
}

/**
 * At most `most` of the rows, from least water to most. Taking every n-th row of the grid instead could
 * pick the same value of a setting every time.
 */
export function thinByWater({ envelope }: Sweep, rows: number[], most: number, column = "applied_mm"): number[] {
  const water = numbers(envelope, column);
  return thin(
    rows.toSorted((a, b) => water[a] - water[b]),
    most,
  );
}
