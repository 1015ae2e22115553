/**
 * A `malformed` value could never be right, and one in `conflict` does not fit the others. `sheet` is a doubt over a
 * workbook's sheets, and `no-column` a heading that a table lacks. `bad-input` is any other fault.
 */
export type ProblemCode =
  "missing" | "malformed" | "conflict" | "no-effect" | "doubtful" | "sheet" | "no-column" | "bad-input";

/** Something wrong or doubtful in what a user gave us. */
export interface Problem {
  /** What kind it is. Logic reads this and the path, and never the message. */
  code?: ProblemCode;
  /** The dotted path of the setting that it is about. */
  path?: string;
  /** The file, or the flag, that holds the value. */
  file?: string;
  /** Counted from 1. */
  line?: number;
  /** The cause, with the value, and then the remedy. */
  message: string;
}

const MOST_SHOWN = 40;

export function describeProblem({ file, line, message }: Problem): string {
  if (file === undefined) return message;
  return `${file}${line === undefined ? "" : `:${line}`}: ${message}`;
}

/** `because` completes "... has no effect". */
export const hasNoEffect = (because: string): string => `has no effect${because.startsWith(",") ? "" : " "}${because}.`;

export const noEffect = (path: string, because: string): Problem => ({
  code: "no-effect",
  path,
  message: `${path} ${hasNoEffect(because)}`,
});

/** Bad input. The command line prints the message and exits with 2. */
export class InputError extends Error {
  override readonly name = "InputError";
  readonly problems: readonly Problem[];

  constructor(problems: Problem | readonly Problem[]) {
    const all = [problems].flat().map((problem): Problem => ({ ...problem, code: problem.code ?? "bad-input" }));
    const lines = all.slice(0, MOST_SHOWN).map(describeProblem);
    if (all.length > MOST_SHOWN) lines.push(`... and ${all.length - MOST_SHOWN} more.`);
    super(lines.join("\n"));
    this.problems = all;
  }
}
