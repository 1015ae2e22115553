import { InputError } from "../base/problem.js";
import { MOST_SCENARIO_BYTES } from "../scenario/document.js";
import { fileName } from "../scenario/file-paths.js";
import { MOST_FILE_BYTES } from "../tables/read-table.js";
import { decodeText } from "../tables/text.js";
import { namedFiles } from "./named-files.js";
import type { Workspace } from "./workspace.js";

async function bytesOf(file: File, most: number): Promise<Uint8Array> {
  if (file.size <= most) return new Uint8Array(await file.arrayBuffer());
  throw new InputError({
    file: file.name,
    message: `This is over the limit of ${Math.ceil(most / 1e6)} MB. Cut it down.`,
  });
}

/** A scenario with its files, or further files for the scenario that is open. A browser tells only their names. */
export async function openFiles(
  chosen: readonly File[],
  current: Workspace,
): Promise<{ workspace: Workspace; said: string }> {
  const wanted = namedFiles(current.text).map(fileName);
  const scenario =
    chosen.find(({ name }) => /\.ya?ml$/i.test(name)) ??
    chosen.find(({ name }) => /\.json$/i.test(name) && !wanted.includes(name));
  const opened = scenario
    ? {
        fileName: scenario.name,
        text: decodeText(await bytesOf(scenario, MOST_SCENARIO_BYTES), scenario.name),
        files: {},
      }
    : current;
  const paths = namedFiles(opened.text);
  const added: [string, Uint8Array][] = [];
  const said = scenario ? [`Opened ${scenario.name}.`] : [];
  for (const file of chosen.filter((file) => file !== scenario)) {
    const places = paths.filter((path) => fileName(path) === file.name);
    if (places.length === 1) {
      added.push([places[0], await bytesOf(file, MOST_FILE_BYTES)]);
      said.push(`Added ${file.name}.`);
    } else if (places.length === 0) said.push(`Left out ${file.name}, which the scenario does not name.`);
    else said.push(`Left out ${file.name}, which could be ${places.join(" or ")}. Give those files different names.`);
  }
  return { workspace: { ...opened, files: { ...opened.files, ...Object.fromEntries(added) } }, said: said.join(" ") };
}
