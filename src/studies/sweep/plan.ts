import type { Shard } from "../../base/manifest.js";
import { describeProblem, InputError, type Problem } from "../../base/problem.js";
import { MOST_HELD_ROWS } from "../../base/table.js";
import { manifestOf, withWarnings } from "../../scenario/manifest.js";
import type { Scenario } from "../../scenario/scenario.js";
import { pricedPlan, priceWarnings } from "../economics/pricing.js";
import { type Outputs, resultRows } from "../result-rows.js";
import type { Job } from "../tasks.js";
import { collected, summarized } from "./batches.js";
import { questionOf } from "./question.js";
import type { StreamedSweep, SweepResult } from "./result.js";

function checkShard({ index, count }: Shard): void {
  if (![index, count].every(Number.isSafeInteger) || index < 1 || index > count)
    throw new InputError({ message: `There is no shard ${index} of ${count}. Shards count from 1, as in 1/4 to 4/4.` });
}

/** Every strategy of the grid, or of one shard of it, and the envelope of their water against their yield. */
export function planStreamedSweep(
  scenario: Scenario,
  shard: Shard = { index: 1, count: 1 },
  outputs?: () => Outputs,
): Job<StreamedSweep> & { rows: number; warnings: Problem[] } {
  checkShard(shard);
  const { grid, study } = scenario;
  const pooled = manifestOf("sweep", scenario, { ...grid, strategies: [grid.strategies[0]] });
  const { groups, warnings: ofGroups } = questionOf(pooled, scenario);
  const unpriced = withWarnings({ ...pooled, groups }, ofGroups.map(describeProblem));
  const { manifest: whole, economics } = pricedPlan(unpriced, scenario, grid.unweighed ? [grid.unweighed] : []);
  const manifest = shard.count > 1 ? { ...whole, shard } : whole;
  const [first, end] = [shard.index - 1, shard.index].map((part) =>
    Math.ceil((part * grid.strategies.length) / shard.count),
  );
  const { work, rows, run } = resultRows(grid, { first, end, replicates: study.replicates, economics }, outputs);
  return {
    manifest,
    weathers: scenario.weathers,
    work,
    rows,
    warnings: [...grid.warnings, ...ofGroups, ...priceWarnings(manifest)],
    run: async (...job) => summarized(manifest, await run(...job)),
  };
}

/** The same, with all its rows in memory. */
export function planSweep(scenario: Scenario, shard?: Shard): Job<SweepResult> & { rows: number } {
  const { manifest, weathers, work, rows, run } = planStreamedSweep(scenario, shard);
  if (rows > MOST_HELD_ROWS) {
    throw new InputError({
      message: `The sweep has ${rows} rows, over the ${MOST_HELD_ROWS} that are held in memory. Run it with catchcan sweep, which streams them to disk.`,
    });
  }
  return { manifest, weathers, work, rows, run: async (...job) => collected(await run(...job)) };
}
