import type { Scenario } from "../../scenario/scenario.js";
import { InputError } from "../../tables/input-error.js";
import { pricedPlan } from "../economics/pricing.js";
import { type Manifest, manifestOf, type Shard } from "../manifest.js";
import type { Outputs } from "../outputs.js";
import { resultRows } from "../result-rows.js";
import type { StreamedSweep, SweepResult } from "../results.js";
import { MOST_HELD_ROWS } from "../table.js";
import type { Study } from "../tasks.js";
import { collected, summarized } from "./batches.js";
import { sweepManifest } from "./question.js";

type Planned<Result> = Study<Result> & { manifest: Manifest; rows: number };

function checkShard({ index, count }: Shard): void {
  if (![index, count].every(Number.isSafeInteger) || index < 1 || index > count)
    throw new InputError({ message: `There is no shard ${index} of ${count}. Shards count from 1, as in 1/4 to 4/4.` });
}

/** Every strategy of the grid, or of one shard of it, and the envelope of their water against their yield. */
export function planStreamedSweep(
  scenario: Scenario,
  shard: Shard = { index: 1, count: 1 },
  outputs?: () => Outputs,
): Planned<StreamedSweep> {
  checkShard(shard);
  const { grid, study } = scenario;
  const unpriced = sweepManifest(
    manifestOf("sweep", scenario, { ...grid, strategies: [grid.strategies[0]] }),
    scenario.source,
    grid,
  );
  const { manifest: whole, economics } = pricedPlan(unpriced, scenario, grid.unweighed ? [grid.unweighed] : []);
  const manifest = shard.count > 1 ? { ...whole, shard } : whole;
  const [first, end] = [shard.index - 1, shard.index].map((part) =>
    Math.ceil((part * grid.strategies.length) / shard.count),
  );
  const { work, rows, run } = resultRows(grid, { first, end, replicates: study.replicates, economics }, outputs);
  return { manifest, work, rows, run: async (...job) => summarized(manifest, await run(...job)) };
}

/** The same, with all its rows in memory. */
export function planSweep(scenario: Scenario, shard?: Shard): Planned<SweepResult> {
  const { manifest, work, rows, run } = planStreamedSweep(scenario, shard);
  if (rows > MOST_HELD_ROWS) {
    throw new InputError({
      message: `The sweep has ${rows} rows, over the ${MOST_HELD_ROWS} that are held in memory. Run it with catchcan sweep, which streams them to disk.`,
    });
  }
  return { manifest, work, rows, run: async (...job) => collected(await run(...job)) };
}
