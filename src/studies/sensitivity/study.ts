import { JOB } from "../flags.js";
import type { Study } from "../study.js";
import type { SensitivityResult } from "./result.js";

export const SENSITIVITY: Study<SensitivityResult> = {
  name: "sensitivity",
  describe: "Rank settings by how much they move the results (Sobol or Morris)",
  flags: JOB,
  settings: async () => (await import("./settings.js")).sensitivitySchema,
  plan: async ({ scenario }) => (await import("./plan.js")).planSensitivity(await scenario()),
  files: () => ["indices.csv", "samples.csv"],
  textColumns: ["output", "setting", "from", "to", "status"],
  answer: ["method", "seasons"],
  summary: async () => (await import("./summary.js")).SENSITIVITY_SUMMARY,
  report: async (result) => (await import("./report.js")).renderSensitivityReport(result),
};
