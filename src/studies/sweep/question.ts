/** What a sweep asks beyond its strategies: how they are grouped, and whether its axes can show anything. */

import type { Manifest } from "../../base/manifest.js";
import type { Document } from "../../scenario/document.js";
import type { Findings } from "../../scenario/findings.js";
import { type Axis, FIELD_AXIS } from "../../scenario/grid.js";
import { Notes } from "../../scenario/notes.js";
import { isWithin, valueAt } from "../../scenario/paths.js";
import type { Plan, Scenario } from "../../scenario/scenario.js";
import { groupingPaths } from "../../scenario/sections/envelope.js";

const UNIFORMITIES = ["uc", "eu", "du"].map((key) => `system.uniformity.${key}`);

function variesUniformity({ path, steps }: Axis): boolean {
  const uniformityOf = (step: Axis["steps"][number]) =>
    step.flatMap((override) =>
      UNIFORMITIES.filter((path) => isWithin(path, override.path)).flatMap(
        (path) => valueAt(override.value, path.split(".").slice(override.path.split(".").length)) ?? [],
      ),
    );
  return path !== FIELD_AXIS.path && new Set(steps.map((step) => String(uniformityOf(step)))).size > 1;
}

function checkPersistence({ axes, strategies }: Plan, found: Findings): void {
  const uneven = strategies.filter(({ setup }) => !setup.field.lumped && setup.system.machine.kind !== "ideal");
  if (uneven.length === 0 || uneven.some(({ setup }) => setup.system.uniformity.persistence > 0)) return;
  if (!axes.some(variesUniformity)) return;
  found.warn(
    "system.uniformity.persistence",
    "is 0% while uniformity is swept. Each pass then draws a new pattern, which evens out over a season, so poor uniformity seems to cost little. Nozzle faults return with every pass: give a persistence, such as 75% for a pivot.",
  );
}

/** The groups of a sweep, and what is doubtful in them. `counts` has the number of values on each of its axes. */
export function grouping({ scenario, axes }: Manifest, document: Document, counts: readonly number[]) {
  const notes = new Notes(document);
  const paths = groupingPaths(
    scenario,
    axes.map((axis, i) => ({ ...axis, count: counts[i] })),
    notes.findings(),
  );
  notes.stopOnFaults();
  return { groups: paths.length > 0 ? paths : undefined, warnings: notes.warnings };
}

export function questionOf(manifest: Manifest, { source, grid }: Scenario) {
  const { groups, warnings } = grouping(
    manifest,
    source,
    grid.axes.map(({ steps }) => steps.length),
  );
  const notes = new Notes(source);
  checkPersistence(grid, notes.findings());
  return { groups, warnings: [...warnings, ...notes.warnings] };
}
