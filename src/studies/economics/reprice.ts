/** Finished results at other prices, with no new simulation. */

import type { Manifest } from "../../base/manifest.js";
import { describeProblem, InputError, type Problem } from "../../base/problem.js";
import { numbers, type Table } from "../../base/table.js";
import { hasOwnMaximum } from "../../model/crop/yield/index.js";
import { type Document, withSettings } from "../../scenario/document.js";
import { parse } from "../../scenario/findings.js";
import { withWarnings } from "../../scenario/manifest.js";
import { Notes } from "../../scenario/notes.js";
import { isWithin, type Mapping, valueAt } from "../../scenario/paths.js";
import { scenarioSchema } from "../../scenario/schema.js";
import { fillYield, yieldSchema } from "../../scenario/sections/yield.js";
import { migrated } from "../../scenario/versions.js";
import { childOf, keysOf, withDefaults } from "../../scenario/walk.js";
import { unknownKey } from "../../scenario/wording.js";
import type { RunResult } from "../run/result.js";
import type { Result } from "../study.js";
import { summarized } from "../sweep/batches.js";
import { grouping } from "../sweep/question.js";
import type { StreamedSweep } from "../sweep/result.js";
import { TOTAL_COLUMNS } from "../totals.js";
import { valueRows } from "./columns.js";
import {
  documentOf,
  hasYieldInBushels,
  priced,
  priceWarnings,
  sharedBushel,
  variedValues,
  writtenValues,
} from "./pricing.js";

/** The settings on which no simulated day depends. */
const CHANGEABLE = ["economics", "yield.maximum", "output.units", "envelope"];

/** Why a path cannot be set. A misspelled removal would otherwise pass without a trace. */
function pathFault(path: string): string | undefined {
  if (!CHANGEABLE.some((parent) => isWithin(path, parent)))
    return `needs a new simulation. Stored results can change only ${CHANGEABLE.join(", ")}. For the rest, run again.`;
  let schema: Parameters<typeof childOf>[0] = scenarioSchema;
  for (const key of path.split(".")) {
    const child = childOf(schema, key);
    if (!child) return keysOf(schema).length > 0 ? unknownKey(key, keysOf(schema)) : "is not a setting. Shorten it.";
    schema = child;
  }
  return undefined;
}

/** What works out yield by weight from the manifest's `yield.maximum`. */
function reweighing(manifest: Manifest, document: Document): { resolved: Mapping; weigh(rows: Table): Table } {
  const ownMaximum = writtenValues(manifest, "yield.model").some(hasOwnMaximum);
  if (ownMaximum || variedValues(manifest, "yield.maximum").length > 0) {
    const cause = ownMaximum
      ? "the water-productivity model worked out its own"
      : `${manifest.fields ? "the table of fields, " : ""}the sweep or a case sets it`;
    throw new InputError({ message: `The maximum yield of these results cannot change, since ${cause}. Run again.` });
  }
  const notes = new Notes(document);
  const given = { ...(manifest.resolved.yield as Mapping), maximum: valueAt(manifest.scenario, "yield.maximum") };
  const filled = fillYield(migrated(manifest.scenario, "yield", given), undefined, sharedBushel(manifest));
  const maximum = parse(yieldSchema, filled, "yield", notes.findings())?.maximum;
  notes.stopOnFaults();
  return {
    resolved: { ...manifest.resolved, yield: withDefaults(yieldSchema, filled) },
    weigh: (rows) => weighed(rows, maximum),
  };
}

function weighed(results: Table, maximum: number | undefined): Table {
  const weights = ["", "lumped_"].map((prefix) => [
    `${prefix}yield_t_ha`,
    maximum && numbers(results, `${prefix}relative_yield`).map((relative) => relative * maximum),
  ]);
  const columns: Table = { ...results, ...Object.fromEntries(weights) };
  const names = [...Object.keys(results).filter((name) => !TOTAL_COLUMNS.includes(name)), ...TOTAL_COLUMNS];
  return Object.fromEntries(names.filter((name) => columns[name]).map((name) => [name, columns[name]]));
}

/** A stored warning is text, so one that no longer holds is found by making it again. It may have a place in front. */
const without = (manifest: Manifest, stale: readonly Problem[]): Manifest => ({
  ...manifest,
  warnings: manifest.warnings.filter((warning) => !stale.some(({ message }) => warning.endsWith(message))),
});

/** What the same job would have given with these settings. `source` names them in messages. */
export async function repriced(stored: Result, set: Mapping, source: string): Promise<Result> {
  const result = stored as StreamedSweep | RunResult;
  const before = result.manifest;
  const hasPrices = before.command === "sweep" || before.command === "run";
  if (!hasPrices && Object.keys(set).join() !== "output.units")
    throw new InputError({ message: `Only a sweep or a run can be repriced, and this is from ${before.command}.` });
  const problems = Object.keys(set).flatMap((path) => {
    const fault = pathFault(path);
    return fault ? [{ file: source, path, message: `${path} ${fault}` }] : [];
  });
  if (!("batches" in result) && Object.keys(set).some((path) => isWithin(path, "envelope")))
    problems.push({
      file: source,
      path: "envelope",
      message: "envelope groups the strategies of a sweep, and this is a run. Leave it out.",
    });
  if (problems.length > 0) throw new InputError(problems);

  const document = withSettings(documentOf(before), set, source);
  const notes = new Notes(document);
  const output = parse(scenarioSchema.shape.output, document.data.output ?? undefined, "output", notes.findings());
  if (!output) throw new InputError(notes.problems);
  if (!hasPrices) return { ...result, manifest: { ...before, units: output.units } };
  const changed = { ...without(before, priceWarnings(before)), scenario: document.data, units: output.units };

  const isReweighed =
    "yield.maximum" in set || (hasYieldInBushels(changed) && sharedBushel(changed) !== sharedBushel(before));
  const { resolved, weigh } = isReweighed
    ? reweighing(changed, document)
    : { resolved: before.resolved, weigh: (rows: Table) => rows };
  const { manifest, economics } = priced(
    {
      ...changed,
      resolved,
      ...(isReweighed && before.fields && { fields: { ...before.fields, maximum_t_ha: undefined } }),
    },
    document,
  );

  function value(stored: Table): Table {
    const rows = weigh(stored);
    if (economics && numbers(rows, "yield_t_ha").some(Number.isNaN))
      throw new InputError({ message: "yield.maximum is missing in some strategies. Give each one, and run again." });
    return valueRows(rows, economics);
  }
  if (!("batches" in result)) return { ...result, manifest, results: value(result.results) } as RunResult;
  const counts = manifest.axes.map(({ column }) => new Set<number | string>(result.envelope[column]).size);
  const isRegrouped = Object.keys(set).some((path) => isWithin(path, "envelope"));
  function regrouped(): Manifest {
    const { groups, warnings } = grouping(manifest, document, counts);
    const stale = grouping(before, documentOf(before), counts).warnings;
    return withWarnings({ ...without(manifest, stale), groups }, warnings.map(describeProblem));
  }
  return summarized(isRegrouped ? regrouped() : manifest, {
    async *[Symbol.asyncIterator]() {
      for await (const batch of result.batches) yield value(batch);
    },
  });
}
