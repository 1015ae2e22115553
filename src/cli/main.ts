#!/usr/bin/env node
import yargs from "yargs";
import packageJson from "#package" with { type: "json" };
import { InputError } from "../base/problem.js";
import { QueueError } from "../execution/queue/address.js";
import { STUDIES } from "../studies/index.js";
import { check, init, merge, report, serve, studyCommand, upgrade, worker } from "./commands.js";
import { guardPasswords } from "./queue.js";
import { interruption, printable } from "./terminal.js";
import { weather } from "./weather/commands.js";

const EXIT = { failure: 1, badInput: 2, interrupted: 130 };

// A reader that has seen enough, such as head, is no failure.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

try {
  guardPasswords(process.argv.slice(2));
  await yargs(process.argv.slice(2))
    .scriptName("catchcan")
    .usage("Monte Carlo irrigation simulator.\n\n$0 <command> [scenario] [options]")
    .command(STUDIES.map(studyCommand))
    .command(serve)
    .command(init)
    .command(check)
    .command(upgrade)
    .command(report)
    .command(merge)
    .command(worker)
    .command(weather)
    .demandCommand(1, "Name a command. `catchcan sweep` runs the bundled study")
    .recommendCommands()
    .strict()
    .parserConfiguration({
      "dot-notation": false,
      "greedy-arrays": false,
      "parse-numbers": false,
      "parse-positional-numbers": false,
    })
    .locale("en")
    .version(packageJson.version)
    .alias("h", "help")
    .wrap(Math.min(110, process.stdout.columns || 110))
    .fail((message, error) => {
      if (!message) throw error;
      throw new InputError({ message: `${message.replace(/([^.?])$/, "$1.")} See catchcan --help.` });
    })
    .parseAsync();
} catch (error) {
  if (interruption.signal.aborted) {
    console.error("Stopped.");
    process.exitCode = EXIT.interrupted;
  } else if (error instanceof InputError) {
    console.error(printable(error.message));
    process.exitCode = EXIT.badInput;
  } else if (error instanceof QueueError) {
    console.error(printable(error.message));
    process.exitCode = EXIT.failure;
  } else {
    // A failure of the system says all in its message. Any other is ours, and its trace helps.
    const { syscall, code = "", message } = Object(error) as NodeJS.ErrnoException;
    const isFull = ["ENOSPC", "EDQUOT", "EFBIG"].includes(code);
    console.error(isFull ? `The disk is full (${message}). Make room on it.` : syscall ? message : error);
    process.exitCode = EXIT.failure;
  }
}
