/** A sweep whose rows come a batch at a time, and the way to and from one that holds them all. */

import type { Manifest } from "../../base/manifest.js";
import { InputError } from "../../base/problem.js";
import { type Batches, concatenate, MOST_HELD_ROWS, numbers, type Table } from "../../base/table.js";
import { withWarnings } from "../../scenario/manifest.js";
import { deficitWarnings } from "../deficit.js";
import { economicsByStrategy } from "../economics/pricing.js";
import { compareStrategies, strategyRows } from "./envelope.js";
import { evaporationWarnings } from "./evaporation.js";
import { groupAxes } from "./groups.js";
import { LeftOut } from "./left-out.js";
import { productionTables } from "./production.js";
import { asOneField, compareWithinFields, regionTables } from "./region.js";
import type { StreamedSweep, SweepResult } from "./result.js";

/** Reads the batches once, and keeps only a row for each strategy. */
export async function summarized(manifest: Manifest, batches: Batches): Promise<StreamedSweep> {
  const economics = economicsByStrategy(manifest);
  const parts: Table[] = [];
  const leftOut = new LeftOut(manifest);
  for await (const batch of batches) {
    // Lets in timers and signals, when there is much to read.
    if (parts.length > 0) await new Promise((resolve) => setTimeout(resolve));
    parts.push(strategyRows(batch, manifest.axes, economics));
    if (!manifest.shard) leftOut.add(batch, parts[parts.length - 1]);
  }
  const strategies = concatenate(parts.splice(0));
  if (manifest.shard) return { manifest, batches, envelope: strategies };
  const { fields } = manifest;
  const by = groupAxes(manifest);
  const envelope = fields ? compareWithinFields(strategies, fields.count, by) : compareStrategies(strategies, by);
  const region = regionTables({ manifest, envelope });
  const shown = asOneField({ manifest, envelope, ...region });
  const warnings = [...deficitWarnings(envelope, "strategies"), ...evaporationWarnings(shown)];
  return {
    manifest: withWarnings(manifest, warnings),
    batches,
    envelope,
    ...region,
    ...productionTables(shown, leftOut),
  };
}

export const rowsIn = ({ envelope }: Pick<SweepResult, "envelope">): number =>
  numbers(envelope, "seasons").reduce((sum, seasons) => sum + seasons, 0);

export async function collected({ batches, ...sweep }: StreamedSweep): Promise<SweepResult> {
  if (rowsIn(sweep) > MOST_HELD_ROWS) {
    throw new InputError({
      message: `These results have over ${MOST_HELD_ROWS} rows, too many to hold in memory. Use the command line, which streams them.`,
    });
  }
  const parts: Table[] = [];
  for await (const batch of batches) parts.push(batch);
  return { ...sweep, results: concatenate(parts) };
}

export const streamed = ({ results, ...sweep }: SweepResult): StreamedSweep => ({ ...sweep, batches: [results] });
