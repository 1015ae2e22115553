import type { Argv } from "yargs";
import { FORCE, OVERRIDES, PRINTING, type Printing, textOption } from "../../studies/flags.js";

export const READING = {
  set: { ...OVERRIDES.set, describe: "Say how to read it, as in a scenario: weather.KEY=value" },
  ...PRINTING,
} as const;

export const withRecord = (yargs: Argv) =>
  yargs.positional("file", { describe: "The weather file", type: "string", demandOption: true }).options(READING);

export const UNITS = textOption("units", "metric or us, for what people read; JSON and CSV stay metric");

export const savedAs = (describe: string) => ({ out: textOption("out", describe), force: FORCE });

/** Of a command that prints a result, and may save it. */
export type SummaryArguments = Printing & {
  file?: string;
  set?: string[];
  units?: string;
  out?: string;
  force?: boolean;
};
