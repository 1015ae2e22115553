import { JOB, wholeOption, YEAR } from "../flags.js";
import type { Study } from "../study.js";
import type { RunResult } from "./result.js";

export const RUN: Study<RunResult, { strategy?: number; year?: number }> = {
  name: "run",
  describe: "Follow one strategy by day, by sector and by pass",
  flags: {
    strategy: wholeOption("strategy", "A strategy of the sweep, from 0; by default the scenario without its sweep"),
    year: YEAR,
    ...JOB,
  },
  async plan(sources, { strategy, year }) {
    const scenario = await sources.scenario({ baseOnly: strategy === undefined });
    return (await import("./plan.js")).planRun(scenario, strategy ?? scenario.strategy, year);
  },
  tasks: { trace: async () => (await import("./task.js")).TRACE },
  files: () => ["results.csv", "daily.csv", "sectors.csv", "irrigations.csv"],
  summary: async () => (await import("./summary.js")).RUN_SUMMARY,
  report: async (result, { year }) => (await import("./report.js")).renderRunReport(result, { year }),
};
