import { JOB } from "../flags.js";
import type { Loading, Study } from "../study.js";
import type { CalibrateResult } from "./result.js";

export const CALIBRATE: Study<CalibrateResult> = {
  name: "calibrate",
  describe: "Fit settings to measured soil water, ET and yield",
  argument: ["<scenario>"],
  flags: JOB,
  settings: async () => (await import("./settings.js")).calibrateSchema,
  async plan({ scenario }) {
    const { withTreatmentsPicked } = await import("./treatments.js");
    const adjust: Loading["adjust"] = (document, read) => withTreatmentsPicked(document, (path) => read(path));
    return (await import("./plan.js")).planCalibrate(await scenario({ adjust }));
  },
  tasks: { measure: async () => (await import("./task.js")).MEASURE },
  files: () => ["calibrated.yaml", "parameters.csv", "scores.csv", "predictions.csv", "daily.csv"],
  textColumns: ["parameter", "unit", "written", "flags", "variable", "stage", "treatment"],
  answer: ["search", "cautions"],
  summary: async () => (await import("./summary.js")).CALIBRATE_SUMMARY,
  report: async (result) => (await import("./report.js")).renderCalibrateReport(result),
};
