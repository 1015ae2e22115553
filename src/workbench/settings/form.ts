import { createContext } from "preact";
import { useContext } from "preact/hooks";
import type { Problem } from "../../base/problem.js";
import type { Document } from "../../scenario/document.js";
import { isMapping, isWithin, type Mapping, valueAt } from "../../scenario/paths.js";
import type { Verdict, Workspace } from "../workspace.js";
import type { Keys } from "./edit.js";
import type { Units } from "./numbers.js";

/** A problem or a warning, with what it takes to show it in place. */
export interface Note extends Pick<Problem, "code" | "message"> {
  severity: "Error" | "Warning";
  /** Empty unless it is about a setting. */
  path: string;
  /** In the scenario. */
  line?: number;
}

export function notesOf({ problems, warnings }: Verdict, scenario: string): Note[] {
  const note = (severity: Note["severity"], { code, path = "", file = scenario, line, message }: Problem): Note =>
    file === scenario
      ? { severity, code, path, line, message }
      : { severity, path: "", message: `${file}${line ? `, line ${line}` : ""}: ${message}` };
  return [...problems.map((problem) => note("Error", problem)), ...warnings.map((warning) => note("Warning", warning))];
}

/** What every control knows of the scenario, and can do to it. */
export interface Form {
  document: Document;
  resolved?: Mapping;
  files: Workspace["files"];
  notes: readonly Note[];
  units: Units;
  /** The path last edited, which stays in view whatever becomes of it. */
  active: string;
  isIdle(keys: Keys): boolean;
  /** Null removes the setting. */
  set(keys: Keys, value: unknown): void;
  supply(file: File, keys?: Keys): void;
}

export const FormContext = createContext<Form | undefined>(undefined);
export const useForm = () => useContext(FormContext) as Form;

export const givenAt = (form: Form, keys: Keys): unknown => valueAt(form.document.data, keys) ?? undefined;

/** The notes on a setting and its parts, less those that the named parts show for themselves. */
export function notesAt({ notes }: Form, keys: Keys, parts: Keys = []): Note[] {
  const path = keys.join(".");
  return notes.filter(
    (note) => isWithin(note.path, path) && !parts.some((key) => isWithin(note.path, `${path}.${key}`)),
  );
}

export function sweptPaths(form: Form): string[] {
  const sweep = givenAt(form, ["sweep"]);
  return isMapping(sweep) ? Object.keys(sweep) : [];
}
