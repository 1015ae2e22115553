import type { QueueOptions } from "../base/options.js";
import { InputError } from "../base/problem.js";
import { addressOf } from "../execution/queue/address.js";
import type { QueueArguments } from "../studies/flags.js";
import { printable } from "./terminal.js";

/** Comes before yargs, whose messages, like those about files, repeat a word that is out of place. */
export function guardPasswords(words: readonly string[]): void {
  for (const [i, word] of words.entries()) {
    if (word.startsWith("--queue=")) addressOf(word.slice("--queue=".length));
    else if (words[i - 1] === "--queue" && !word.startsWith("-")) addressOf(word);
    else if (/rediss?:\/|:\/\/.*@/is.test(word))
      throw new InputError({ message: `Argument ${i + 1} looks like a queue's address. Put --queue just before it.` });
  }
}

/** Notices show even with --quiet, in place of any progress bar. */
export const queueFrom = (options: QueueArguments): QueueOptions => ({
  queue: options.queue,
  queueCa: options["queue-ca"],
  queueWait: options["queue-wait"],
  onNotice: (message) => console.error(`${process.stderr.isTTY ? "\r\x1b[K" : ""}queue: ${printable(message)}`),
});
