import type { Scenario } from "../../scenario/scenario.js";
import { InputError } from "../../tables/input-error.js";
import { deficitWarnings } from "../deficit.js";
import { pricedPlan } from "../economics/pricing.js";
import { type Manifest, manifestOf, withWarnings } from "../manifest.js";
import { resultRows } from "../result-rows.js";
import type { RunResult } from "../results.js";
import { concatenate, MOST_HELD_ROWS } from "../table.js";
import type { Study } from "../tasks.js";
import { withEtMethod } from "./et-method.js";
import type { Trace } from "./trace.js";

/** One strategy in full: the scenario without its sweep, or the numbered one of the grid. */
export async function planRun(
  scenario: Scenario,
  strategy?: number,
  drawnYear?: number,
): Promise<Study<RunResult> & { manifest: Manifest }> {
  const plan = strategy === undefined ? scenario.base : scenario.grid;
  if (plan instanceof InputError) {
    throw new InputError([...plan.problems, { message: "Or run one strategy of the sweep, with --strategy N." }]);
  }
  const first = strategy ?? 0;
  if (!plan.strategies[first]) {
    throw new InputError({
      message: `There is no strategy ${strategy}. Choose from 0 to ${plan.strategies.length - 1}.`,
    });
  }
  const chosen = await plan.strategyAt(first);
  const { setup } = chosen;
  if (drawnYear !== undefined && !setup.years.includes(drawnYear)) {
    throw new InputError({
      message: `There is no season ${drawnYear} to draw. Choose from ${setup.years.join(", ")}.`,
    });
  }
  const { replicates } = scenario.study;
  const seasons = setup.years.flatMap((year) =>
    Array.from({ length: replicates }, (_, replicate) => ({ year, replicate })),
  );
  if (seasons.length * Math.max(366, setup.field.sectors) > MOST_HELD_ROWS) {
    throw new InputError({
      message: `The days and sectors of ${seasons.length} seasons would pass the limit of ${MOST_HELD_ROWS} rows. Run fewer, or use sweep, which keeps only totals.`,
    });
  }

  const alone = { axes: plan.axes, warnings: plan.warnings, strategies: [chosen] };
  const { manifest, economics } = pricedPlan(manifestOf("run", scenario, alone, strategy), scenario, [chosen]);
  const rows = resultRows(plan, { first, end: first + 1, replicates, economics, alone: true });
  return {
    manifest,
    work: 4 * rows.work,
    async run(evaluate, onProgress) {
      const traces: Trace[] = [];
      let done = 0;
      const tasks = seasons.map((season, index) => ({ ...season, setup, index }));
      await evaluate("trace", tasks, (trace, { index }) => {
        traces[index] = trace;
        onProgress({ done: ++done, total: seasons.length });
      });
      const joined = (table: keyof Trace) => concatenate(traces.map((trace) => trace[table]));
      const results = concatenate([...(await rows.run(evaluate, () => {}))]);
      return {
        manifest: withWarnings(manifest, deficitWarnings(results, "seasons")),
        results,
        daily: withEtMethod(joined("daily"), chosen.sections.weather.model),
        sectors: joined("sectors"),
        irrigations: joined("irrigations"),
      };
    },
  };
}
