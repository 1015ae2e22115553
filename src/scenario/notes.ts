import { describeProblem, hasNoEffect, InputError, type Problem, type ProblemCode } from "../base/problem.js";
import { groupBy } from "../math/group-by.js";
import type { Document } from "./document.js";
import type { Findings } from "./findings.js";
import type { Override } from "./grid.js";
import { isWithin } from "./paths.js";

/** What checking has found, each thing once and with its place. */
export class Notes {
  /** Faults counted so far, repeats included. */
  faults = 0;
  private readonly errors = new Map<string, Problem>();
  private readonly cautions = new Map<string, Problem>();

  constructor(private readonly document: Document) {}

  get problems(): Problem[] {
    return [...this.errors.values()];
  }

  get malformed(): Problem[] {
    return this.problems.filter(({ code }) => code === "malformed");
  }

  get warnings(): Problem[] {
    return [...this.cautions.values()];
  }

  /** The problems so far, after which the notes are as new. */
  take(): Problem[] {
    const { problems } = this;
    this.errors.clear();
    this.cautions.clear();
    return problems;
  }

  refuse(problem: Problem): void {
    this.faults++;
    this.errors.set(describeProblem(problem), problem);
  }

  caution(problem: Problem): void {
    this.cautions.set(describeProblem(problem), problem);
  }

  /** Throws all the problems so far, if there are any. */
  stopOnFaults(): void {
    if (this.faults > 0) throw new InputError(this.problems);
  }

  /** Books the problems of an InputError. Anything else is not the user's doing, and goes on up. */
  absorb(error: unknown): undefined {
    if (!(error instanceof InputError)) throw error;
    for (const problem of error.problems) this.refuse(problem);
  }

  /** Findings that point at the sweep or case, where one of these overrides set the value. */
  findings(overrides: readonly Override[] = []): Findings {
    const at = (code: ProblemCode, path: string, message: string, blameParts = false): Problem => {
      const override = overrides.findLast((candidate) => isWithin(path, candidate.path));
      // A case that changes one share is the cause when the shares no longer sum.
      const part = blameParts ? overrides.findLast((candidate) => isWithin(candidate.path, path)) : undefined;
      const place = this.document.locate(
        override ? override.origin + path.slice(override.path.length) : (part?.origin ?? path),
      );
      // The place tells the row of a table of fields.
      const name = path.replace(/^fields\.(\d+\.)?/, "");
      return {
        code,
        path: name,
        ...place,
        message: `${name}${/^(?:["\d[{-]|An empty|true|false|NaN|Infinity)/.test(message) ? ":" : ""} ${message}`,
      };
    };
    return {
      malformed: (path, message) => this.refuse(at("malformed", path, message)),
      error: (path, message, code = "conflict") => this.refuse(at(code, path, message, true)),
      warn: (path, message) => this.caution(at("doubtful", path, message)),
      unused: (path, because) => this.caution(at("no-effect", path, hasNoEffect(because))),
    };
  }
}

const MOST_WARNINGS = 50;

/** Thousands of fields may each earn a warning. Of a long list, this keeps one of those that differ only in figures. */
export function condensed(warnings: Problem[]): Problem[] {
  if (warnings.length <= MOST_WARNINGS) return warnings;
  const kinds = [...groupBy(warnings, ({ message }) => message.replace(/\d+/g, "0")).values()];
  const kept = kinds.slice(0, MOST_WARNINGS).map(([first, ...like]) => ({
    ...first,
    message: like.length > 0 ? `${first.message} (And ${like.length} more like this.)` : first.message,
  }));
  const more = kinds.slice(MOST_WARNINGS).flat().length;
  return more > 0
    ? [...kept, { message: `${more} more warnings are left out. Check fewer fields to see them.` }]
    : kept;
}
