import { InputError, type Problem } from "../base/problem.js";
import { parseYaml } from "../scenario/document.js";
import type { Mapping } from "../scenario/paths.js";

/** Each value is read as it would be in a scenario file. A name is taken as it stands. */
export function parseSettings(assignments: readonly string[] = []): Mapping {
  const problems: Problem[] = [];
  const entries = assignments.flatMap((assignment) => {
    const [, path, text] = /^\s*([^=]+?)\s*=(.*\S.*)$/s.exec(assignment) ?? [];
    if (!path) {
      problems.push({
        file: "--set",
        message: `"${assignment}" is not path=value. Write one such as management.mad=40%.`,
      });
      return [];
    }
    try {
      return [[path, path === "name" && text !== "null" ? text : parseYaml(text, "--set").data]];
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      problems.push({ file: "--set", path, message: `${path}: ${error.problems[0].message}` });
      return [];
    }
  });
  if (problems.length > 0) throw new InputError(problems);
  return Object.fromEntries(entries);
}
