import { convert } from "../../base/units.js";
import { hasOwnMaximum } from "../../model/crop/yield/index.js";
import { bushelWeight } from "../../scenario/bushels.js";
import type { Document } from "../../scenario/document.js";
import { type Findings, needed, parse } from "../../scenario/findings.js";
import type { Override } from "../../scenario/grid.js";
import type { Price } from "../../scenario/money.js";
import { Notes } from "../../scenario/notes.js";
import { isWithin, type Mapping, valueAt, withValue } from "../../scenario/paths.js";
import type { Scenario } from "../../scenario/scenario.js";
import { type EconomicsSettings, economicsSchema } from "../../scenario/sections/economics.js";
import { readNumber } from "../../scenario/settings.js";
import { resolvedSettings, type Strategy } from "../../scenario/strategy.js";
import { type Economics, pumpingEnergy } from "./profit.js";

function toEconomics(settings: EconomicsSettings, strategy: Mapping, found: Findings): Economics {
  const { crop_price: cropPrice, water_price: waterPrice, pumping, risk } = settings;
  const { currency = "$" } = cropPrice;
  const bushelKg = settings.bushel ?? bushelWeight(valueAt(strategy, "crop.preset"));

  function per(unit: string, price: Price, key: string): number {
    if (price.currency !== undefined && price.currency !== currency)
      found.error(`economics.${key}`, `is in ${price.currency}, and crop_price in ${currency}. Use one currency.`);
    if (price.per !== "bu") return price.amount / convert(1, price.per, unit);
    const kilograms = needed(
      bushelKg,
      "economics.bushel",
      "Give the weight of a bushel of this crop, such as 56 lb.",
      found,
    );
    return price.amount / convert(kilograms, "kg", unit);
  }

  const tiers = Array.isArray(waterPrice) ? waterPrice : [{ price: waterPrice, up_to: undefined }];
  tiers.forEach(({ up_to: upToMm }, i) => {
    const path = `economics.water_price.${i}.up_to`;
    if (i === tiers.length - 1) {
      if (upToMm !== undefined) found.error(path, "leaves further water with no price. Add a last tier with no up_to.");
    } else if (needed(upToMm, path, "Only the last tier has no end.", found) <= (tiers[i - 1]?.up_to ?? 0))
      found.error(path, "is out of order. List the tiers by rising depth.");
  });

  const cropPricePerTonne = per("t", cropPrice, "crop_price");
  const maximum = readNumber(valueAt(strategy, "yield.maximum"), "t/ha");
  const ownMaximum = hasOwnMaximum(valueAt(strategy, "yield.model"));
  if (typeof maximum !== "number" && !ownMaximum)
    found.error("yield.maximum", "is missing, and profit needs it. Give the yield with no stress, such as 7 t/ha.");
  if (typeof maximum !== "number" && ownMaximum && risk.aversion > 0)
    needed(risk.wealth, "economics.risk.wealth", "With no yield.maximum, give one such as $2000/ha.", found);
  const wealth = risk.wealth ? per("ha", risk.wealth, "risk.wealth") : cropPricePerTonne * Number(maximum);
  if (risk.wealth?.amount === 0) found.error("economics.risk.wealth", "is 0. Give more, or leave it out.");

  return {
    currency,
    bushelKg: cropPrice.per === "bu" ? bushelKg : undefined,
    cropPricePerTonne,
    harvestCostPerTonne: per("t", settings.harvest_cost, "harvest_cost"),
    fixedCost: per("ha", settings.fixed_cost, "fixed_cost"),
    passCost: per("ha", settings.pass_cost, "pass_cost"),
    waterTiers: tiers.map(({ up_to: upToMm = Number.MAX_VALUE, price }) => ({
      upToMm,
      pricePerM3: per("m3", price, "water_price"),
    })),
    pumpingCostPerM3: pumping
      ? pumpingEnergy(pumping.lift, pumping.pressure, pumping.efficiency) *
        per("kWh", pumping.energy_price, "pumping.energy_price")
      : 0,
    opportunityCostPerM3: per("m3", settings.opportunity_cost, "opportunity_cost"),
    risk: {
      aversion: wealth > 0 ? risk.aversion / wealth : 0,
      tail: risk.tail,
      priceCv: risk.price_cv,
      hazard: risk.hazard ?? { chance: 0, loss: 0 },
    },
  };
}

/** A document's prices for a strategy, given as its resolved settings. Undefined with no `economics`. */
export function economicsIn(document: Document, strategy: Mapping, overrides: readonly Override[] = []) {
  const data = overrides
    .filter(({ path }) => isWithin(path, "economics"))
    .reduce<unknown>((data, { path, value }) => withValue(data, path.split("."), value, () => false), document.data);
  const given = valueAt(data, "economics") ?? undefined;
  if (given === undefined) return undefined;
  const notes = new Notes(document);
  const found = notes.findings(overrides);
  const settings = parse(economicsSchema, given, "economics", found);
  const economics = settings && toEconomics(settings, strategy, found);
  notes.stopOnFaults();
  return economics;
}

/** For a strategy that `scenario.vary(overrides)` gave, pass both: overrides under `economics` then count. */
export const economicsOf = (
  scenario: Scenario,
  overrides: readonly Override[] = [],
  strategy: Strategy = scenario.grid.strategies[0],
): Economics | undefined => economicsIn(scenario.source, resolvedSettings(strategy), overrides);
