import type { Problem } from "../../base/problem.js";
import type { Verdict } from "../workspace.js";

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
