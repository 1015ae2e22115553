import { InputError } from "../base/problem.js";
import { parseScenario } from "../scenario/document.js";
import { mapFilePaths } from "../scenario/file-paths.js";

/** The paths of the files that a scenario names, as it writes them. None, if it is not YAML. */
export function namedFiles(text: string): string[] {
  const paths = new Set<string>();
  try {
    mapFilePaths(parseScenario(text, "").data, (path) => {
      paths.add(path);
      return path;
    });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  return [...paths];
}
