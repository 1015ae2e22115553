import { convert } from "../base/units.js";
import type { Findings } from "./findings.js";
import type { Strategy } from "./strategy.js";

/** Each field's weight in the region: its area under its first strategy. Undefined if no field has one. */
export function fieldAreas(
  strategies: readonly Pick<Strategy, "setup">[],
  perField: number,
  found: Findings,
): number[] | undefined {
  const areas = Array.from({ length: strategies.length / perField }, (_, i) => strategies[i * perField].setup.areaM2);
  if (areas.every((area) => area === undefined)) {
    found.warn("fields", "gives no areas, so all fields count alike in the region. Add a column field.area (ha).");
    return undefined;
  }
  if (strategies.some(({ setup }, index) => setup.areaM2 !== areas[Math.floor(index / perField)]))
    found.warn("fields", "has areas that differ by strategy. The region takes each field's first. Set field.area.");
  return areas.map((area, row) => {
    if (area === undefined)
      found.error(`fields.${row}.field.area`, "is missing, and other fields have one. Give it, to weigh the fields.");
    return convert(area ?? 0, "m2", "ha");
  });
}
