import { InputError } from "../../base/problem.js";
import { concatenate, MOST_HELD_ROWS, type Table } from "../../base/table.js";
import { isoDate } from "../../math/calendar.js";
import { manifestOf, withWarnings } from "../../scenario/manifest.js";
import type { Scenario } from "../../scenario/scenario.js";
import type { Prepared } from "../../weather/prepare.js";
import { seasonCounter } from "../candidates.js";
import { deficitWarnings } from "../deficit.js";
import { pricedPlan } from "../economics/pricing.js";
import { resultRows } from "../result-rows.js";
import { type Job, outputsOf } from "../tasks.js";
import type { RunResult } from "./result.js";
import { TRACE, type Trace } from "./task.js";

/** One strategy in full: the scenario without its sweep, or the numbered one of the grid. */
export async function planRun(scenario: Scenario, strategy?: number, drawnYear?: number): Promise<Job<RunResult>> {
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
    Array.from({ length: replicates }, (_, replicate) => ({ setup, year, replicate })),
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
    weathers: scenario.weathers,
    work: 4 * rows.work,
    async run(evaluate, onProgress) {
      const count = seasonCounter(seasons.length, onProgress);
      const traces = await outputsOf(evaluate, TRACE, seasons, () => count(1));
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

/** Where several methods of reference ET are listed, the daily table gains the method that gave each day's. */
function withEtMethod(daily: Table, { record, etByDay }: Pick<Prepared, "record" | "etByDay">): Table {
  if (!etByDay) return daily;
  const byDate = new Map(etByDay.map((method, index) => [isoDate(record.firstDay + index), method]));
  return { ...daily, et_method: (daily.date as string[]).map((date) => byDate.get(date) ?? "") };
}
