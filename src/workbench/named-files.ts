import { InputError } from "../base/problem.js";
import { parseScenario } from "../scenario/document.js";
import { mapFilePaths } from "../scenario/file-paths.js";
import type { Mapping } from "../scenario/paths.js";

/** The paths of the files that a scenario names, as it writes them. */
export function filesIn(data: Mapping): string[] {
  const paths = new Set<string>();
  mapFilePaths(data, (path) => {
    paths.add(path);
    return path;
  });
  return [...paths];
}

/** None, if the text is not YAML. */
export function namedFiles(text: string): string[] {
  try {
    return filesIn(parseScenario(text, "").data);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return [];
  }
}
