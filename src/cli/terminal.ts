import type { Progress } from "../base/options.js";
import type { Printing } from "../studies/flags.js";

/** Aborted by the first Ctrl-C, once a command listens for it. A second one ends the program at once. */
export const interruption = new AbortController();

export function listenForInterrupt(): AbortSignal {
  for (const name of ["SIGINT", "SIGTERM"]) process.once(name, () => interruption.abort());
  return interruption.signal;
}

/** Users' text must not steer the terminal. */
export const printable = (text: string): string => text.replace(/[^\P{Cc}\n]/gu, " ");

export function printWarnings(warnings: readonly string[]): void {
  for (const warning of warnings) console.error(printable(`warning: ${warning}`));
}

export function printNote({ quiet }: Printing, note: string): void {
  if (!quiet) console.error(printable(note));
}

/** For the end of a summary. */
export const noteLines = (notes: readonly string[]): string[] =>
  notes.length > 0 ? ["", ...notes.map((note) => `Note: ${note}`)] : [];

export function printSummary({ json, quiet }: Printing, data: object, lines: () => string[]): void {
  if (json) console.log(JSON.stringify(data, null, 2));
  else if (!quiet) console.log(printable(lines().join("\n")));
}

const BAR_WIDTH = 24;
const REDRAW_MS = 100;

function timeLeft(seconds: number): string {
  if (seconds < 90) return `${Math.ceil(seconds)} s`;
  return seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}

/** Runs a job under a progress bar, if stderr is a terminal. */
export async function withProgress<Result>(
  { quiet }: Printing,
  job: (show: (progress: Progress) => void) => Promise<Result>,
) {
  if (quiet || !process.stderr.isTTY) return job(() => {});
  const draw = (line: string) => process.stderr.write(`\r${line.slice(0, (process.stderr.columns || 80) - 1)}\x1b[K`);
  let drawn = performance.now();
  // The pace is taken from the first task's end, since starting up is slow and happens once.
  let first: { time: number; done: number } | undefined;
  try {
    return await job(({ done, total }) => {
      const now = performance.now();
      if (done > 0) first ??= { time: now, done };
      if (now - drawn < REDRAW_MS || !first || done === first.done) return;
      drawn = now;
      const bar = "#".repeat(Math.round((BAR_WIDTH * done) / total)).padEnd(BAR_WIDTH, "-");
      const seconds = (((now - first.time) / 1000) * (total - done)) / (done - first.done);
      draw(`[${bar}] ${Math.floor((100 * done) / total)}%  ${timeLeft(seconds)} left`);
    });
  } finally {
    draw("");
  }
}
