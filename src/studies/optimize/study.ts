import { JOB } from "../flags.js";
import type { Study } from "../study.js";
import { type OptimizeResult, RECOMMENDED_FILES } from "./result.js";
import "./result.js";

export const OPTIMIZE: Study<OptimizeResult> = {
  name: "optimize",
  describe: "Search for the most yield or profit at each level of water",
  argument: ["<scenario>"],
  flags: JOB,
  settings: async () => (await import("./settings.js")).optimizeSchema,
  plan: async ({ scenario }) => (await import("./plan.js")).planOptimize(await scenario({ baseOnly: true })),
  files: () => ["front.csv", "recommended.csv", ...RECOMMENDED_FILES],
  answer: ["objective", "waterCapMm", "scenarios", "search", "unseen", "cautions"],
  summary: async () => (await import("./summary.js")).OPTIMIZE_SUMMARY,
  report: async (result) => (await import("./report.js")).renderOptimizeReport(result),
};
