import type { Unit } from "../../model/farm/unit.js";
import { UnusedSettings } from "../../scenario/declared/unused.js";
import type { Findings } from "../../scenario/findings.js";
import { Notes } from "../../scenario/notes.js";
import { neededSection, type Scenario } from "../../scenario/scenario.js";
import { shown } from "../../scenario/wording.js";
import type { Economics } from "../economics/profit.js";
import { type CheckedField, checkAlike, checkFlow, fieldOf } from "./fields.js";
import { farmSchema, type UnitSettings } from "./settings.js";

const USUAL_STEPS = 50;
const NEW_YEAR = { month: 1, day: 1 };

export interface PlannedUnit {
  unit: Unit;
  split: UnitSettings["split"];
  steps: number;
  /** By field. */
  prices: (Economics | undefined)[];
}

/** A scenario's `farm` section, checked. */
export async function questionOf(scenario: Scenario) {
  const notes = new Notes(scenario.source);
  const found = notes.findings();
  const { sweep, cases } = scenario.study;
  const farm = neededSection(
    scenario,
    "farm",
    farmSchema,
    "{ units: [{ name: Well, fields: [{ name: North, area: 50 ha }] }] }",
  );

  const unused = new UnusedSettings();
  const units: PlannedUnit[] = [];
  const all: CheckedField[] = [];
  const names = { unit: new Set<string>(), field: new Set<string>() };
  function claimName(kind: keyof typeof names, name: string, path: string): void {
    if (names[kind].has(name)) found.error(`${path}.name`, `${shown(name)} is taken. Give each ${kind} its own name.`);
    names[kind].add(name);
  }
  for (const [index, settings] of farm.units.entries()) {
    const path = `farm.units.${index}`;
    claimName("unit", settings.name, path);
    const fields: CheckedField[] = [];
    for (const [i, given] of settings.fields.entries()) {
      claimName("field", given.name, `${path}.fields.${i}`);
      const field = await fieldOf(scenario, given, `${path}.fields.${i}`, notes, unused);
      if (field) fields.push(field);
    }
    for (const field of fields) checkFlow(field, settings, scenario.study.output.units, found);
    units.push(unitOf(settings, fields, path, found));
    all.push(...fields);
  }
  const currency = checkAlike(all, found);
  notes.stopOnFaults();

  unused.warn(notes);
  for (const [key, given] of Object.entries({ sweep, cases })) {
    if (Object.keys(given).length > 0) found.unused(key, `on a farm. Add --set ${key}=null to leave it out`);
  }
  return {
    units,
    currency,
    strategies: all.map(({ strategy }) => strategy),
    warnings: notes.warnings,
  };
}

function unitOf(settings: UnitSettings, fields: CheckedField[], path: string, found: Findings): PlannedUnit {
  const { name, allocation, capacity, renewal, priority, split, steps } = settings;
  if (renewal?.year !== undefined)
    found.error(`${path}.renewal`, "has a year, but comes every year. Write it as MM-DD.");
  if (split !== "shared" && !allocation)
    found.error(`${path}.allocation`, `is ${allocation ?? "missing"}, so there is nothing to split. Give a volume.`);
  for (const field of split === "profit" ? fields.filter(({ prices }) => !prices) : []) {
    found.error(
      field.path,
      `(${field.field.name}) has no prices, and split: profit needs them. Give economics.crop_price, in the scenario or in the field's set.`,
    );
  }
  if (steps !== undefined && split !== "profit") found.unused(`${path}.steps`, "unless split is profit");
  if (priority !== undefined && (allocation ?? capacity) === undefined)
    found.unused(`${path}.priority`, "with neither an allocation nor a capacity");
  return {
    split,
    steps: steps ?? USUAL_STEPS,
    prices: fields.map(({ prices }) => prices),
    unit: {
      name,
      allocationM3: allocation ?? Number.POSITIVE_INFINITY,
      capacityLitersPerSecond: capacity ?? Number.POSITIVE_INFINITY,
      renewal: renewal ?? NEW_YEAR,
      priority: priority ?? "listed",
      fields: fields.map(({ field }) => field),
    },
  };
}
