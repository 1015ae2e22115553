/** A farm's fields, each checked as a strategy of the scenario, against its unit and against the others. */

import { InputError } from "../../base/problem.js";
import { type FarmField, flowOf } from "../../model/farm/unit.js";
import { UnusedSettings } from "../../scenario/declared/unused.js";
import type { Findings } from "../../scenario/findings.js";
import { type Override, settingAt } from "../../scenario/grid.js";
import { Notes } from "../../scenario/notes.js";
import { isWithin, valueAt } from "../../scenario/paths.js";
import type { Scenario } from "../../scenario/scenario.js";
import type { Strategy } from "../../scenario/strategy.js";
import { shown } from "../../scenario/wording.js";
import { economicsOf } from "../economics/prices.js";
import type { Economics } from "../economics/profit.js";
import { describeFlow, offCircle } from "../pivot-area.js";
import type { UnitSettings } from "./settings.js";

export interface CheckedField {
  /** Where it was written. */
  path: string;
  field: FarmField;
  strategy: Strategy;
  prices?: Economics;
}

function overridesOf({ set, area }: UnitSettings["fields"][number], path: string, found: Findings): Override[] {
  const overrides = Object.entries(set).map(([key, value]) => ({ path: key, value, origin: `${path}.set.${key}` }));
  for (const { path: key, origin } of overrides) {
    if (key === "seed") found.error(origin, "would give the field other weather. Set one seed for the whole farm.");
    else if (key === "field.area" && area !== undefined) found.error(origin, "repeats the field's area. Keep one.");
    else if (!isWithin(key, "economics")) settingAt(key, origin, found);
  }
  return area === undefined
    ? overrides
    : [...overrides, { path: "field.area", value: `${area} ha`, origin: `${path}.area` }];
}

/** What belongs to the scenario's crop, and is left to a field that grows another. */
function inheritedFromCrop({ document }: Scenario, overrides: readonly Override[], { sections }: Strategy): string[] {
  const sets = (setting: string) => overrides.some(({ path }) => isWithin(setting, path));
  const { preset } = sections.crop.settings;
  const changes = preset === undefined ? sets("crop") : preset !== valueAt(document, "crop.preset");
  const isInherited = (setting: string) => valueAt(document, setting) !== undefined && !sets(setting);
  return changes ? ["yield.maximum", "economics.crop_price"].filter(isInherited) : [];
}

export async function fieldOf(
  scenario: Scenario,
  given: UnitSettings["fields"][number],
  path: string,
  notes: Notes,
  unused: UnusedSettings,
): Promise<CheckedField | undefined> {
  const found = notes.findings();
  const { faults } = notes;
  const overrides = overridesOf(given, path, found);
  if (notes.faults > faults) return undefined;
  const refuse = (error: unknown) => {
    if (!(error instanceof InputError)) throw error;
    for (const problem of error.problems)
      notes.refuse({ ...problem, message: `In field ${shown(given.name)}, ${problem.message}` });
    return undefined;
  };
  const strategy = await scenario.vary(overrides, (warning) => notes.caution(warning));
  if (strategy instanceof InputError) return refuse(strategy);

  // What the scenario gives is unused if no field uses it, and what a field gives if that field does not.
  unused.see(strategy, overrides);
  const [own, ownNotes] = [new UnusedSettings(), new Notes(scenario.source)];
  own.see(strategy, overrides);
  own.warn(ownNotes);
  for (const warning of ownNotes.warnings) {
    if (overrides.some((set) => isWithin(warning.path ?? "", set.path))) notes.caution(warning);
  }

  const inherited = inheritedFromCrop(scenario, overrides, strategy).join(" and ");
  if (inherited)
    found.warn(path, `(${given.name}) changes the crop, but keeps the scenario's ${inherited}. Set the field's own.`);

  const { setup } = strategy;
  const { areaM2 } = setup;
  if (areaM2 === undefined) {
    found.error(`${path}.area`, "is missing, and only a pivot's is known. Give one such as 20 ha.");
    return undefined;
  }
  const ownFlow = flowOf(setup.system.machine, areaM2);
  if (ownFlow !== undefined && given.flow !== undefined)
    found.error(
      `${path}.flow`,
      "is only for an ideal or surface system. Remove it, and set system.flow or system.rate.",
    );
  const field = { name: given.name, setup: { ...setup, areaM2 }, flowLitersPerSecond: ownFlow ?? given.flow };
  try {
    return { path, field, strategy, prices: economicsOf(scenario, overrides, strategy) };
  } catch (error) {
    return refuse(error);
  }
}

export function checkFlow(
  { path, field }: CheckedField,
  { capacity }: UnitSettings,
  units: string,
  found: Findings,
): void {
  const { flowLitersPerSecond: flow, setup, name } = field;
  const { machine } = setup.system;
  if (flow === undefined) {
    if (capacity !== undefined)
      found.error(
        `${path}.flow`,
        `is missing. ${machine.kind === "ideal" ? "An ideal" : "A surface"} system has none of its own, so give what it draws, such as 30 L/s.`,
      );
    return;
  }
  if (capacity !== undefined && flow > capacity * (1 + 1e-10)) {
    const remedy = {
      pivot: "lower system.flow",
      sets: "give more system.sets",
      ideal: "lower its flow",
      surface: "lower its flow",
    }[machine.kind];
    found.error(
      path,
      `(${name}) draws ${describeFlow(flow, units)}, over its unit's capacity of ${describeFlow(capacity, units)}, so it could never irrigate. Raise the capacity, or ${remedy}.`,
    );
  }
  const mismatch = offCircle(setup, units);
  if (mismatch) found.warn(path, `(${name}) has an area that ${mismatch}`);
}

/** Fields must share a calendar and a currency, which this gives. */
export function checkAlike(fields: readonly CheckedField[], found: Findings): string | undefined {
  const generated = fields.find(({ strategy }) => strategy.sections.weather.settings.file === undefined);
  const currency = fields.find(({ prices }) => prices)?.prices?.currency;
  for (const { path, field, prices } of fields) {
    if (generated && field.setup.weather !== generated.field.setup.weather)
      found.error(
        path,
        `(${field.name}) has other weather than ${generated.field.name}. Generated weather must be the same for every field.`,
      );
    if (prices && prices.currency !== currency)
      found.error(
        path,
        `(${field.name}) is priced in ${prices.currency}, and an earlier field in ${currency}. Use one currency.`,
      );
  }
  return currency;
}
