/** Builds and checks every strategy of a grid, and keeps little of each. */

import { describeProblem, InputError, type Problem } from "../base/problem.js";
import { convert } from "../base/units.js";
import { hasOwnMaximum } from "../model/crop/yield/index.js";
import type { Setup } from "../model/setup.js";
import { UnusedSettings } from "./declared/unused.js";
import type { Document } from "./document.js";
import type { Findings } from "./findings.js";
import { type Axis, FIELD_AXIS, overridesOf, strategyCount } from "./grid.js";
import { type Inputs, MOST_WEATHER_YEARS } from "./inputs.js";
import { condensed, Notes } from "./notes.js";
import { Outline } from "./outline.js";
import { type Strategy, StrategyBuilder } from "./strategy.js";
import { shown } from "./wording.js";

/** Each field's weight in the region: its area under its first strategy. Undefined if no field has one. */
function fieldAreas(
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

const MOST_ROWS = 1_000_000_000;
/** One strategy's rows are in memory together. */
const MOST_SEASONS = 1_000_000;
/** Enough to see what is wrong; a large grid could repeat one fault in a million ways. */
const MOST_FAULTS = 200;
/** Distinct managements that later fields may share. */
const MOST_SHARED = 200_000;

/** Strategies that are ready to run. */
export interface Plan<Later = Pick<Strategy, "setup">> {
  axes: Axis[];
  /** Only the first is kept whole. */
  strategies: [Strategy, ...Later[]];
  /** Builds one of them again, whole. */
  strategyAt(index: number): Promise<Strategy>;
  /** The first strategy that has no yield by weight. */
  unweighed?: Strategy;
  outline: Outline;
  /** With a table of fields, the area of each, if they have one. */
  areasHa?: number[];
  warnings: Problem[];
}

export const isUnweighed = ({ setup }: Pick<Strategy, "setup">): boolean =>
  setup.yield.maximumTonnesPerHectare === undefined && !hasOwnMaximum(setup.yield.model);

/** Gives equal managements one object. */
function sharing(): (setup: Setup) => Setup {
  const known = new Map<string, Setup["management"]>();
  return (setup) => {
    // A log of events is shared already, and long.
    if (setup.management.events.length > 0) return setup;
    const key = JSON.stringify(setup.management);
    const management = known.get(key);
    if (management) setup.management = management;
    else if (known.size < MOST_SHARED) known.set(key, setup.management);
    return setup;
  };
}

/** Refuses a study that is too large, once `rows` are planned or foretold. */
function checkSize(strategy: Strategy, axes: Axis[], replicates: number, rows: number, found: () => Findings): boolean {
  const seasons = strategy.setup.years.length;
  const seeds = axes.find(({ path }) => path === "seed")?.steps.length ?? 1;
  if (strategy.sections.weather.settings.climate && seeds * seasons > MOST_WEATHER_YEARS) {
    const size = `${seeds} seeds x ${seasons} seasons of weather, over the limit of ${MOST_WEATHER_YEARS} years`;
    found().error("sweep.seed", `makes ${size}. Use fewer seeds, or replicates to resample the field.`);
  } else if (seasons * replicates > MOST_SEASONS) {
    const size = `${seasons} seasons x ${replicates} replicates`;
    found().error("replicates", `makes ${size}, over the limit of ${MOST_SEASONS} for one strategy. Use fewer.`);
  } else if (rows > MOST_ROWS) {
    const size = `${strategyCount(axes)} strategies x ${seasons} seasons x ${replicates} replicates`;
    const path = replicates > 1 ? "replicates" : "sweep";
    found().error(path, `makes ${size}, over the limit of ${MOST_ROWS} rows. Use fewer of one.`);
  } else return true;
  return false;
}

/** It can be used only if the notes gain no fault. */
export async function plan(
  document: Document,
  inputs: Inputs,
  notes: Notes,
  axes: Axis[],
  replicates: number,
): Promise<Plan> {
  const count = strategyCount(axes);
  const fields = axes.find(({ path }) => path === FIELD_AXIS.path)?.values;
  const perField = count / (fields?.length ?? 1);
  const unused = new UnusedSettings();
  const share = fields ? sharing() : (setup: Setup) => setup;
  const strategies: Pick<Strategy, "setup">[] = [];
  const outline = new Outline();
  let unweighed: Strategy | undefined;
  let rows = 0;

  /** Whether to go on. A builder serves one field, so that the field's weather record can go with it. */
  async function planField(first: number): Promise<boolean> {
    const builder = new StrategyBuilder(document, inputs, notes);
    for (let index = first; index < first + perField; index++) {
      if (notes.faults >= MOST_FAULTS) return false;
      const overrides = overridesOf(axes, index);
      const strategy = await builder.build(overrides);
      if (!strategy) continue;
      const isFirst = strategies.length === 0;
      const setup = share(strategy.setup);
      strategies.push(isFirst ? strategy : { setup });
      outline.see(strategy);
      if (!unweighed && isUnweighed(strategy)) unweighed = strategy;
      unused.see(strategy, overrides);
      rows += setup.years.length * replicates;
      // The first strategy foretells the size, so that a study far too large is refused before its grid is built.
      if (!checkSize(strategy, axes, replicates, isFirst ? rows * count : rows, () => notes.findings())) return false;
    }
    return true;
  }

  for (let field = 0, goOn = true; goOn && field * perField < count; field++) {
    const [known, wereWeighed] = [notes.problems.length, !unweighed];
    goOn = await planField(field * perField);
    if (!fields) continue;
    // What a row causes may be placed elsewhere, as when its planting date leaves management.stop outside the season.
    const place = document.locate(`fields.${field}`);
    const blame = (message: string) => notes.refuse({ ...place, message: `${shown(fields[field])} ${message}` });
    const fresh = notes.problems.slice(known).filter(({ code }) => code !== "malformed");
    const elsewhere = fresh.find(({ file }) => file !== place.file);
    if (elsewhere)
      blame(`is the first field with the fault at ${describeProblem({ ...elsewhere, message: "" }).slice(0, -2)}.`);
    if (wereWeighed && unweighed && document.data.economics)
      blame("has no yield.maximum, and profit needs it. Give one in the table or the scenario, such as 7 t/ha.");
  }
  unused.warn(notes);
  const areasHa = fields && notes.faults === 0 ? fieldAreas(strategies, perField, notes.findings()) : undefined;
  return {
    axes,
    strategies: strategies as Plan["strategies"],
    async strategyAt(index) {
      if (index === 0) return strategies[0] as Strategy;
      const again = new Notes(document);
      const strategy = await new StrategyBuilder(document, inputs, again).build(overridesOf(axes, index));
      // A file that was read again may have changed.
      if (!strategy) throw new InputError(again.problems);
      return strategy;
    },
    unweighed,
    outline,
    areasHa,
    warnings: condensed(notes.warnings),
  };
}
