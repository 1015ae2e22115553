import { FOLDER, JOB, OVERRIDES, PRINTING, textOption } from "../flags.js";
import type { Study } from "../study.js";
import type { AdviseOptions, AdviseResult } from "./result.js";
import "./result.js";

export const ADVISE: Study<AdviseResult, AdviseOptions> = {
  name: "advise",
  describe: "Say when to irrigate next and how much; or plan or review a season",
  argument: ["<scenario>"],
  flags: {
    today: textOption("today", "The day to advise for, YYYY-MM-DD; it picks the season. The local date by default"),
    plan: { describe: "Plan the season on long-term ET", type: "boolean" },
    review: { describe: "Replay the log beside what the rule would have done", type: "boolean" },
    ...FOLDER,
    ...OVERRIDES,
    threads: JOB.threads,
    ...PRINTING,
    out: textOption("out", "Folder for the results and a report; without it, nothing is written"),
  },
  settings: async () => (await import("./settings.js")).adviseSchema,
  plan: async ({ scenario }, options) =>
    (await import("./plan.js")).planAdvise(await scenario({ baseOnly: true, inProgress: true }), options),
  check: async (scenario) => (await import("./plan.js")).checkAdvise(scenario),
  tasks: { follow: async () => (await import("./task.js")).FOLLOW },
  files: () => ["orders.csv", "daily.csv", "irrigations.csv", "results.csv", "years.csv", "readings.csv"],
  answer: ["job", "season", "advice"],
  summary: async () => (await import("./summary.js")).ADVISE_SUMMARY,
  report: async (result) => (await import("./report.js")).renderAdviseReport(result),
};
