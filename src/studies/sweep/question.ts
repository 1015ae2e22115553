/** What a sweep asks beyond its strategies: how they are grouped, and whether its axes can show anything. */

import type { Document } from "../../scenario/document.js";
import type { Findings } from "../../scenario/findings.js";
import { type Axis, FIELD_AXIS } from "../../scenario/grid.js";
import { Notes } from "../../scenario/notes.js";
import { isWithin, valueAt } from "../../scenario/paths.js";
import type { Plan } from "../../scenario/scenario.js";
import { groupingPaths } from "../../scenario/studies/envelope.js";
import { describeProblem, InputError } from "../../tables/input-error.js";
import { type Manifest, withWarnings } from "../manifest.js";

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

/** The manifest with its groups. `counts` has the number of values on each of its axes. */
export function grouped(
  manifest: Manifest,
  document: Document,
  counts: readonly number[],
  check?: (found: Findings) => void,
): Manifest {
  const notes = new Notes(document);
  const axes = manifest.axes.map((axis, i) => ({ ...axis, count: counts[i] }));
  const groups = groupingPaths(manifest.scenario, axes, notes.findings());
  if (notes.faults > 0) throw new InputError(notes.problems);
  check?.(notes.findings());
  return withWarnings(
    { ...manifest, groups: groups.length > 0 ? groups : undefined },
    notes.warnings.map(describeProblem),
  );
}

export function sweepManifest(manifest: Manifest, document: Document, grid: Plan): Manifest {
  const counts = grid.axes.map(({ steps }) => steps.length);
  return grouped(manifest, document, counts, (found) => checkPersistence(grid, found));
}
