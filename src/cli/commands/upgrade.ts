import { PRINTING } from "../options.js";
import { defineCommand } from "./command.js";

export const upgrade = defineCommand({
  command: "upgrade <file>",
  describe: "Rewrite a scenario to version 2, and say what that changes",
  builder: (yargs) =>
    yargs.positional("file", { describe: "The scenario", type: "string", demandOption: true }).options({
      "dry-run": { describe: "Say what would change, and leave the file as it is", type: "boolean" },
      ...PRINTING,
    }),
  handler: async (options) => (await import("../jobs/upgrade.js")).runUpgrade(options),
});
