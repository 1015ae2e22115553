import { dirname, join, parse, resolve } from "node:path";
import type { LoadOptions } from "../base/options.js";
import { InputError } from "../base/problem.js";
import { type Document, MOST_SCENARIO_BYTES, parseScenario, withSettings } from "../scenario/document.js";
import { mapFilePaths } from "../scenario/file-paths.js";
import type { Mapping } from "../scenario/paths.js";
import type { Scenario } from "../scenario/scenario.js";
import { checkScenario } from "../studies/scenario.js";
import type { Sources } from "../studies/study.js";
import { decodeText } from "../tables/text.js";
import { packageFolder, readInput } from "./read.js";

export const bundledScenarios = (): string => join(packageFolder(), "scenarios");

/** A scenario file, or the bundled study, with overrides applied and the paths of its files made absolute. */
async function readDocument(path: string | undefined, { set = {}, seed }: LoadOptions) {
  const file = path ?? join(bundledScenarios(), "wheat-pivot.yaml");
  const { bytes, name } = await readInput(file, MOST_SCENARIO_BYTES);
  const relativeTo = (folder: string, data: Mapping) => mapFilePaths(data, (given) => resolve(folder, given));
  const written = parseScenario(decodeText(bytes, name), name);
  let document: Document = { ...written, data: relativeTo(dirname(file), written.data) };
  document = withSettings(document, relativeTo(".", set), "--set");
  if (seed !== undefined) document = withSettings(document, { seed }, "--seed");
  return { document, fallbackName: parse(file).name };
}

/** The files that a study may ask for, and the scenario at `path`. */
export const sourcesAt = (path: string | undefined, options: LoadOptions): Sources => ({
  async scenario({ adjust, ...loading } = {}) {
    const { document, fallbackName } = await readDocument(path, options);
    return checkScenario((await adjust?.(document, readInput)) ?? document, readInput, fallbackName, loading);
  },
  read: async (file, mostBytes) => ({ ...(await readInput(file, mostBytes)), path: resolve(file) }),
});

/** The same for a scenario that has been checked already. */
export const sourcesWith = (scenario: Scenario): Sources => ({
  ...sourcesAt(undefined, {}),
  scenario: async () => scenario,
});

/** A scenario with an `advise` section may have no whole season. `unfinished` then says why no other job can run. */
export async function loadForAnyJob(
  path: string | undefined,
  options: LoadOptions = {},
): Promise<{ scenario: Scenario; unfinished?: InputError }> {
  const { document, fallbackName } = await readDocument(path, options);
  try {
    return { scenario: await checkScenario(document, readInput, fallbackName) };
  } catch (unfinished) {
    if (!(unfinished instanceof InputError && "advise" in document.data)) throw unfinished;
    return { scenario: await checkScenario(document, readInput, fallbackName, { inProgress: true }), unfinished };
  }
}
