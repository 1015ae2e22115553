import { JOB } from "../flags.js";
import type { Study } from "../study.js";
import type { FarmResult } from "./result.js";
import "./result.js";

export const FARM: Study<FarmResult> = {
  name: "farm",
  describe: "Run fields that share an allocation and a delivery capacity",
  flags: JOB,
  settings: async () => (await import("./settings.js")).farmSchema,
  plan: async ({ scenario }) => (await import("./plan.js")).planFarm(await scenario({ baseOnly: true })),
  tasks: { farm: async () => (await import("./task.js")).FARM_SEASONS },
  files: () => ["results", "units", "daily", "irrigations", "shares", "curves", "values"].map((name) => `${name}.csv`),
  summary: async () => (await import("./summary.js")).FARM_SUMMARY,
  report: async (result) => (await import("./report.js")).renderFarmReport(result),
};
