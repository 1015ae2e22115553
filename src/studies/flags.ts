/** Options that several commands share. Nothing heavy is imported here, so that --help is quick. */

import type { InferredOptionTypes, Options } from "yargs";

function once(name: string, value: unknown): string {
  if (Array.isArray(value)) throw new Error(`--${name} is given twice. Keep one`);
  if (value === "" || typeof value === "boolean") throw new Error(`--${name} needs a value`);
  return String(value);
}

export const textOption = (name: string, describe: string) =>
  ({ describe, type: "string", requiresArg: true, coerce: (value: unknown) => once(name, value) }) as const;

/** yargs would read `--threads abc` as NaN. */
export const wholeOption = (name: string, describe: string) =>
  ({
    describe,
    requiresArg: true,
    coerce(value: unknown) {
      if (!/^\d+$/.test(once(name, value))) throw new Error(`--${name} is "${value}". Give a whole number`);
      return Number(value);
    },
  }) as const;

export const PRINTING = {
  json: { describe: "Print the summary as JSON", type: "boolean" },
  quiet: { describe: "Print no progress or summary; warnings and errors still show", type: "boolean" },
} as const satisfies Record<string, Options>;

export const FORCE = { describe: "Replace earlier output", type: "boolean" } as const;

export const OVERRIDES = {
  set: {
    describe: "Change a setting: path=value, or path=null to remove it",
    type: "string",
    array: true,
    requiresArg: true,
  },
  seed: wholeOption("seed", "Change the seed"),
} as const satisfies Record<string, Options>;

export const FOLDER = {
  out: { ...textOption("out", "Folder for the results"), default: "results" },
  force: FORCE,
  report: { describe: "Draw the report; --no-report skips it", type: "boolean", default: true },
} as const satisfies Record<string, Options>;

export const PARQUET = { describe: "Also write results.parquet", type: "boolean" } as const;

export const QUEUE = {
  queue: textOption("queue", "Send the tasks to workers through redis://HOST:PORT, or rediss:// for TLS"),
  "queue-ca": textOption("queue-ca", "A PEM file of the authority that signed the queue's certificate"),
  "queue-wait": wholeOption("queue-wait", "Seconds to wait for a worker, or for Redis to return; 600 by default"),
} as const satisfies Record<string, Options>;

export const JOB = {
  ...FOLDER,
  ...OVERRIDES,
  threads: wholeOption("threads", "Threads to use; all cores by default"),
  ...QUEUE,
  ...PRINTING,
} as const satisfies Record<string, Options>;

export const YEAR = wholeOption("year", "The season that the report draws; the first by default");

export const SCENARIO_HELP = "A YAML or JSON file, or a manifest; the bundled study by default";

export type Printing = Partial<InferredOptionTypes<typeof PRINTING>>;
export type QueueArguments = Partial<InferredOptionTypes<typeof QUEUE>>;
export type ScenarioArguments = Partial<InferredOptionTypes<typeof OVERRIDES>> & { scenario?: string };
