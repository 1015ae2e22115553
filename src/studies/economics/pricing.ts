/** The prices of a sweep or run. They follow from its manifest alone, so stored results can be valued again. */

import type { AnyManifest, Manifest } from "../../base/manifest.js";
import { describeProblem, InputError, noEffect, type Problem } from "../../base/problem.js";
import { convert } from "../../base/units.js";
import { bushelsPerHectare, bushelWeight } from "../../scenario/bushels.js";
import { type Document, problemAt } from "../../scenario/document.js";
import { isMapping, isWithin, type Mapping, valueAt } from "../../scenario/paths.js";
import { isUnweighed } from "../../scenario/plan.js";
import type { Scenario } from "../../scenario/scenario.js";
import { scenarioSchema } from "../../scenario/schema.js";
import { type EconomicsSettings, economicsSchema } from "../../scenario/sections/economics.js";
import type { Strategy } from "../../scenario/strategy.js";
import { withDefaults } from "../../scenario/walk.js";
import { economicsIn, economicsOf } from "./prices.js";
import type { Economics } from "./profit.js";

export const documentOf = ({ scenario = {} }: AnyManifest): Document => ({
  data: scenario,
  overridden: [],
  locate: () => ({ file: "manifest.json" }),
});

export const storedEconomics = (manifest: Manifest): Economics | undefined =>
  economicsIn(documentOf(manifest), manifest.resolved);

/** The prices of each strategy, by its number. A field weighs risk as it would if it were swept alone. */
export function economicsByStrategy(manifest: Manifest): ((strategy: number) => Economics) | undefined {
  const shared = storedEconomics(manifest);
  const { fields, resolved } = manifest;
  if (!shared || !fields?.maximum_t_ha) return shared && (() => shared);
  const own = fields.maximum_t_ha.map((maximum) =>
    economicsIn(documentOf(manifest), { ...resolved, yield: { maximum: `${maximum} t/ha` } }),
  );
  return (strategy) => own[Math.floor(strategy / fields.strategies)] ?? shared;
}

/** The values that the sweep, the sample, the cases and the fields give a setting. */
export function variedValues({ scenario, axes, fields }: Manifest, path: string): unknown[] {
  if (axes.length === 0) return [];
  const entries = (holder: unknown) => Object.entries(isMapping(holder) ? holder : {});
  const bounds = entries(valueAt(scenario, "sample.over")).map(
    ([key, ends]) => [key, Object.values(ends as Mapping)] as const,
  );
  const swept = [...entries(scenario.sweep), ...bounds, ...entries(fields?.settings)].flatMap(([key, values]) =>
    [values].flat().map((value) => ({ key, value })),
  );
  const cases = [scenario.cases].flat().flatMap((one) => entries(valueAt(one, "set")));
  return [...swept, ...cases.map(([key, value]) => ({ key, value }))]
    .filter(({ key }) => isWithin(path, key))
    .map(({ key, value }) => valueAt(value, path.split(".").slice(key.split(".").length)));
}

/** Every value that a setting may have, as the user wrote it. */
export const writtenValues = (manifest: Manifest, path: string): unknown[] => [
  valueAt(manifest.scenario, path),
  ...variedValues(manifest, path),
];

export const hasYieldInBushels = (manifest: Manifest): boolean =>
  writtenValues(manifest, "yield.maximum").some((value) => bushelsPerHectare(value) !== undefined);

/** In kg, if every strategy has the same. */
export function sharedBushel(manifest: Manifest): number | undefined {
  const own = valueAt(manifest.resolved, "crop.preset");
  const others = manifest.command === "sweep" && variedValues(manifest, "crop.preset");
  // A case or a field that leaves the crop alone has the scenario's.
  const hasSets = manifest.fields || manifest.axes.some(({ path }) => path === "case");
  const base = others && hasSets && valueAt(manifest.scenario, "crop.preset");
  const presets = [own, ...(others || []), ...(base ? [base] : [])];
  const weights = new Set(presets.map((preset) => bushelWeight(preset, manifest.scenario.economics)));
  return weights.size === 1 ? [...weights][0] : undefined;
}

const US_WEIGHTS = ["lb", "cwt", "ton"];

/** What US readers count the crop in: the unit of its price if that is one of theirs, and else bushels. */
function cropUnit(manifest: Manifest, settings?: EconomicsSettings): Manifest["crop_unit"] {
  const name = settings?.crop_price.per ?? "";
  if (US_WEIGHTS.includes(name)) return { name, kg: convert(1, name, "kg") };
  const kg = settings || hasYieldInBushels(manifest) ? sharedBushel(manifest) : undefined;
  return kg === undefined ? undefined : { name: "bu", kg };
}

const hasPriceInBushels = ({ crop_price, harvest_cost }: EconomicsSettings) =>
  crop_price.per === "bu" || harvest_cost.per === "bu";

/** What is doubtful in the prices that a manifest holds. */
export function priceWarnings(manifest: Manifest): Problem[] {
  const settings = economicsSchema.safeParse(manifest.scenario.economics).data;
  if (!settings) return [];
  const { bushel, risk } = settings;
  const inBushels = hasPriceInBushels(settings) || hasYieldInBushels(manifest);
  const crops = manifest.command === "sweep" && manifest.fields?.settings["crop.preset"];
  const path = "economics.crop_price";
  return [
    ...(crops
      ? [
          {
            code: "doubtful" as const,
            path,
            message: `${path} is one price for the crops of all fields. Sweep each crop apart.`,
          },
        ]
      : []),
    ...(bushel && !inBushels
      ? [noEffect("economics.bushel", "on profit unless a price or yield.maximum is in bushels")]
      : []),
    ...(risk.wealth && risk.aversion === 0
      ? [noEffect("economics.risk.wealth", "when economics.risk.aversion is 0")]
      : []),
  ];
}

/** So that a manifest does not depend on whether a section came with the file or later. */
function inSchemaOrder({ output, ...data }: Mapping): Mapping {
  const keys = new Set([...Object.keys(scenarioSchema.shape).filter((key) => key in data), ...Object.keys(data)]);
  return { ...Object.fromEntries([...keys].map((key) => [key, data[key]])), ...(output !== undefined && { output }) };
}

/** Checks a manifest's prices, and writes what follows from them into it. `document` places any fault. */
export function priced(manifest: Manifest, document: Document): { manifest: Manifest; economics?: Economics } {
  const economics = economicsIn(document, manifest.resolved);
  const given = manifest.scenario.economics;
  const settings = economics && economicsSchema.parse(given);
  if (settings && hasPriceInBushels(settings) && sharedBushel(manifest) === undefined) {
    const message =
      "economics has a price by the bushel, and the sweep has crops whose bushels differ. Price by weight, or give economics.bushel.";
    throw new InputError(problemAt(document, "economics.crop_price", message));
  }
  const { currency: _currency, crop_unit: _unit, ...rest } = manifest;
  const { economics: _economics, ...resolved } = manifest.resolved;
  const unit = cropUnit(manifest, settings);
  return {
    economics,
    manifest: {
      ...rest,
      scenario: inSchemaOrder(manifest.scenario),
      resolved: settings ? { ...resolved, economics: withDefaults(economicsSchema, given) } : resolved,
      warnings: [...manifest.warnings, ...priceWarnings(manifest).map(describeProblem)],
      ...(economics && { currency: economics.currency }),
      ...(unit && { crop_unit: unit }),
    },
  };
}

/** The same for a study that is about to run these strategies, each of which must have a yield by weight. */
export function pricedPlan(manifest: Manifest, scenario: Scenario, strategies: readonly Strategy[]) {
  const unweighed = strategies.find(isUnweighed);
  if (unweighed) economicsOf(scenario, [], unweighed);
  return priced(manifest, scenario.source);
}
