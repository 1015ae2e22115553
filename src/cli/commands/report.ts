import { FORCE, OVERRIDES, PARQUET, PRINTING, textOption, YEAR } from "../options.js";
import { defineCommand } from "./command.js";

export const report = defineCommand({
  command: "report <folder>",
  describe: "Draw the report again from stored results, or value them at other prices",
  builder: (yargs) =>
    yargs.positional("folder", { describe: "What sweep or run wrote", type: "string", demandOption: true }).options({
      year: YEAR,
      set: {
        ...OVERRIDES.set,
        describe: "Change output.units, envelope.by, yield.maximum or anything under economics: path=value",
      },
      out: textOption("out", "Copy the results to this folder, and draw the report there"),
      force: FORCE,
      parquet: PARQUET,
      ...PRINTING,
    }),
  handler: async (options) => (await import("../jobs/report.js")).runReport(options),
});
