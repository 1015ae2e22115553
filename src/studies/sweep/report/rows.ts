import type { Manifest } from "../../../base/manifest.js";
import { IF_ANY, present, textRows } from "../../../report/rows.js";
import { bestOfGroups } from "../best.js";
import { groupAxes } from "../groups.js";
import type { SweepResult } from "../result.js";

/** What a table of strategies shows first: its group, the results, then the other swept settings. */
export function leadingColumns({ axes, groups }: Pick<Manifest, "axes" | "groups">): string[] {
  const ofGroups = groupAxes({ axes, groups }).map(({ column }) => column);
  const results = ["applied_mm", "relative_yield", "yield_t_ha", "profit_per_ha"];
  return [...new Set(["strategy", ...ofGroups, ...results, ...axes.map(({ column }) => column)])];
}

/** The best strategies at several water levels, header row first. */
export function summaryRows({ manifest, envelope }: Pick<SweepResult, "manifest" | "envelope">): string[][] {
  const names = present(envelope, [...leadingColumns(manifest), "irrigations", ...IF_ANY]);
  return textRows(envelope, names, bestOfGroups({ manifest, envelope }), manifest);
}
