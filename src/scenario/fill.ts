/** From a section as the user wrote it to one with its version's defaults and its presets, not yet checked. */

import type { ReferenceSurface } from "../model/weather.js";
import { bushelWeight } from "./bushels.js";
import { type Mapping, valueAt } from "./paths.js";
import type { SectionName } from "./schema.js";
import { cropPreset, fillCrop } from "./sections/crop-preset.js";
import { fillField } from "./sections/field.js";
import { fillManagement } from "./sections/management.js";
import { fillSolver } from "./sections/solver.js";
import { expectingEfficiency, fillSystem } from "./sections/system.js";
import { fillYield } from "./sections/yield.js";
import { migrated } from "./versions.js";

/** What a section's filling may depend on. */
export interface Surroundings {
  /** The whole document, for its version and its prices. */
  scenario: Mapping;
  /** Another section of the same strategy, as the user wrote it. */
  given(name: SectionName): unknown;
  reference: ReferenceSurface;
}

const FILLS: Partial<Record<SectionName, (section: unknown, around: Surroundings) => unknown>> = {
  crop: (crop, { reference }) => fillCrop(crop, reference),
  field: fillField,
  system: fillSystem,
  management: (management, { given }) =>
    fillManagement(expectingEfficiency(management, fillSystem(given("system"))), cropPreset(given("crop"))?.management),
  yield: (yields, { given, scenario }) =>
    fillYield(yields, cropPreset(given("crop")), bushelWeight(valueAt(given("crop"), "preset"), scenario.economics)),
  solver: (solver, { given }) => fillSolver(solver, String(valueAt(given("field"), "soil_model"))),
};

export function filledSection(name: SectionName, around: Surroundings): unknown {
  const section = migrated(around.scenario, name, around.given(name));
  return FILLS[name] ? FILLS[name](section, around) : section;
}
