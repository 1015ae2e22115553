/** The one definition of a study, from which its command, `check`, `report`, the queue and the library all work. */

import type { Options as Flag } from "yargs";
import type * as z from "zod";
import type { AnyManifest, Manifest } from "../base/manifest.js";
import type { Batches } from "../base/table.js";
import type { Document } from "../scenario/document.js";
import type { ReadFile, Scenario } from "../scenario/scenario.js";
import type { Job, Task } from "./tasks.js";

/** Each of its data files is a property of the same name: a table, or for YAML its text. */
export interface Result {
  manifest: AnyManifest;
}

/** How a study wants its scenario checked. */
export interface Loading {
  /** It will not run the sweep, so the grid need not be built. */
  baseOnly?: boolean;
  /** No seasons are picked or checked. */
  inProgress?: boolean;
  /** Completes the document first. */
  adjust?(document: Document, read: ReadFile): Promise<Document>;
}

/** A study has no Node API, so what it reads is handed to it. */
export interface Sources {
  scenario(loading?: Loading): Promise<Scenario>;
  read(path: string, mostBytes?: number): Promise<Awaited<ReturnType<ReadFile>> & { path: string }>;
}

/** How a result is summed up, for a program and for a person. */
export interface Summary<Answer> {
  json(result: Answer): object;
  lines(result: Answer): string[];
}

/** All that is slow to load is behind a function, since --help and every worker read the whole list of studies. */
export interface Study<Answer extends Result = Result, Options = object> {
  /** Of its command, and of its section in a scenario. */
  name: string;
  describe: string;
  /** As yargs writes it, with its help; by default a scenario that may be left out. */
  argument?: [usage: string, describe?: string];
  flags: Record<string, Flag>;
  /** The schema of its section. Its plan gets the checked values from `scenario.settingsOf`. */
  settings?(): Promise<z.ZodType>;

  /** Makes every check, and runs nothing. `options` are its flags, or what the library's caller gave. */
  plan(sources: Sources, options: Options): Promise<Job<Answer>>;
  /** For `check`, in place of the plan. */
  check?(scenario: Scenario): Promise<{ manifest: Manifest }>;
  /** By `Task.kind`. */
  tasks?: Record<string, () => Promise<Task>>;

  /** The names of its data files. */
  files(manifest: Answer["manifest"]): string[];
  /** Columns of text that the variable table does not know. */
  textColumns?: string[];
  /** Properties of a result that are in no file. The manifest keeps them under `answer`, for `report`. */
  answer?: string[];
  /** For a study whose other tables all follow from the rows of results.arrow. */
  fromRows?(manifest: Manifest, rows: Batches): Promise<Answer>;

  summary(): Promise<Summary<Answer>>;
  /** The names of its pages; by default report.html. */
  pages?(manifest: Answer["manifest"]): string[];
  /** The text of report.html, or of each page by name. */
  report(result: Answer, options: Partial<Options>): Promise<string | Record<string, string>>;
}
