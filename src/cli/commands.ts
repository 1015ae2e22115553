import { resolve } from "node:path";
import type { Argv, CommandModule } from "yargs";
import { InputError } from "../base/problem.js";
import {
  FOLDER,
  FORCE,
  JOB,
  OVERRIDES,
  PARQUET,
  PRINTING,
  QUEUE,
  SCENARIO_HELP,
  textOption,
  wholeOption,
  YEAR,
} from "../studies/flags.js";
import type { Study } from "../studies/study.js";
import { SWEEP } from "../studies/sweep/study.js";
import type { StudyArguments } from "./answer.js";
import { queueFrom } from "./queue.js";
import { listenForInterrupt, printNote, printSummary } from "./terminal.js";

/** Infers a handler's arguments from the builder. Handlers import what they need, so that --help stays quick. */
export const defineCommand = <Arguments>(
  command: Omit<CommandModule<object, Arguments>, "builder"> & { builder: (yargs: Argv) => Argv<Arguments> },
): CommandModule<object, Arguments> => command;

export const studyCommand = (study: Study) => {
  const [usage, describe = SCENARIO_HELP] = study.argument ?? ["[scenario]"];
  return defineCommand({
    command: `${study.name} ${usage}`,
    describe: study.describe,
    builder: (yargs) => yargs.positional(usage.slice(1, -1), { describe, type: "string" }).options(study.flags),
    async handler(given) {
      const options = given as object as StudyArguments & { out: string };
      if (study === SWEEP) return (await import("./resume.js")).runSweep(options);
      return (await import("./answer.js")).runStudy(study, options);
    },
  });
};

const withScenario = (yargs: Argv) => yargs.positional("scenario", { describe: SCENARIO_HELP, type: "string" });

export const serve = defineCommand({
  command: "serve [scenario]",
  describe: "Work on a scenario in your browser",
  builder: (yargs) =>
    withScenario(yargs).options({
      port: { ...wholeOption("port", "Port on this computer; 0 picks a free one"), default: 8642 },
      ...PRINTING,
    }),
  async handler(options) {
    const { serveWorkbench } = await import("./server.js");
    const port = await serveWorkbench(options.scenario, options.port, listenForInterrupt());
    const url = `http://127.0.0.1:${port}/`;
    // Even --quiet prints the address, which may be the only way to learn the port.
    printSummary({ ...options, quiet: false }, { command: "serve", url, port }, () => [url]);
    printNote(options, "Open this address in a browser. Ctrl-C stops the server.");
  },
});

const IS_YAML = /\.ya?ml$/;

export const init = defineCommand({
  command: "init [file]",
  describe: "Write a commented scenario to start from",
  builder: (yargs) =>
    yargs.positional("file", { describe: "Its name", type: "string", defaultDescription: "scenario.yaml" }).options({
      example: {
        ...textOption("example", "The bundled scenario to copy, with its tables; or all, into the folder scenarios"),
        default: "starter",
      },
      out: { ...textOption("out", "Folder to write it in"), default: "." },
      ...PRINTING,
    }),
  async handler(options) {
    const { copyAllExamples, copyExample } = await import("../files/examples.js");
    const { shortPath } = await import("../files/read.js");
    if (options.example === "all") {
      const path = resolve(options.out, options.file ?? "scenarios");
      if (IS_YAML.test(path))
        throw new InputError({
          message: "--example all writes a folder. Leave out the file's name, or name one example.",
        });
      const files = (await copyAllExamples(path)).map(shortPath);
      const folder = shortPath(path);
      printSummary(options, { command: "init", folder, files }, () => [`The examples are in ${folder}.`]);
      return;
    }
    const path = IS_YAML.test(options.out) ? options.out : resolve(options.out, options.file ?? "scenario.yaml");
    const { tables, usage } = await copyExample(options.example, path);
    const file = shortPath(path);
    const files = [file, ...tables.map(shortPath)];
    printSummary(options, { command: "init", file, files }, () => [
      `Wrote ${file}. Edit it, then: ${usage.split("FILE").join(file)}`,
      ...(tables.length > 0 ? [`It reads ${files.slice(1).join(", ")}.`] : []),
    ]);
  },
});

export const check = defineCommand({
  command: "check [scenario]",
  describe: "Check a scenario and its files without running it",
  builder: (yargs) => withScenario(yargs).options({ ...OVERRIDES, ...PRINTING }),
  handler: async (options) => (await import("./check.js")).runCheck(options),
});

export const upgrade = defineCommand({
  command: "upgrade <file>",
  describe: "Rewrite a scenario to version 2, and say what that changes",
  builder: (yargs) =>
    yargs.positional("file", { describe: "The scenario", type: "string", demandOption: true }).options({
      "dry-run": { describe: "Say what would change, and leave the file as it is", type: "boolean" },
      ...PRINTING,
    }),
  handler: async (options) => (await import("./upgrade.js")).runUpgrade(options),
});

export const report = defineCommand({
  command: "report <folder>",
  describe: "Draw the report again from stored results, or value them at other prices",
  builder: (yargs) =>
    yargs.positional("folder", { describe: "What a study wrote", type: "string", demandOption: true }).options({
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
  handler: async (options) => (await import("./report.js")).runReport(options),
});

export const merge = defineCommand({
  command: "merge <folders..>",
  describe: "Join the shards of a sweep",
  builder: (yargs) =>
    yargs
      .positional("folders", { describe: "What sweep --shard wrote", type: "string", array: true, demandOption: true })
      .options({ ...FOLDER, parquet: PARQUET, ...PRINTING }),
  async handler(options) {
    const { readShards } = await import("../files/stored.js");
    const { deliver } = await import("./answer.js");
    if (options.folders.some((folder) => resolve(folder) === resolve(options.out)))
      throw new InputError({ message: `--out is ${options.out}, one of the folders to merge. Choose another.` });
    const sweep = await readShards(options.folders);
    await deliver({ manifest: sweep.manifest, make: async () => sweep }, options);
  },
});

export const worker = defineCommand({
  command: "worker",
  describe: "Run the tasks of a queue on this machine, until stopped",
  builder: (yargs) =>
    yargs.options({
      ...QUEUE,
      queue: {
        ...QUEUE.queue,
        describe: "Take tasks from redis://HOST:PORT, or rediss:// for TLS",
        demandOption: true,
      },
      threads: JOB.threads,
      ...PRINTING,
    }),
  async handler(options) {
    const signal = listenForInterrupt();
    const { serve } = await import("../execution/queue/serve.js");
    const tasks = await serve({
      ...queueFrom(options),
      queue: options.queue,
      threads: options.threads,
      signal,
      onReady: ({ shown, threads, version }) =>
        printNote(options, `Ready for tasks from ${shown} (threads: ${threads}, model version: ${version}).`),
    });
    printSummary(options, { command: "worker", tasks }, () => [`Stopped. Tasks done: ${tasks}`]);
  },
});
