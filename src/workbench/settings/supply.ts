/** Giving a scenario the files that it names. */

import { parseScenario } from "../../scenario/document.js";
import { fileName } from "../../scenario/file-paths.js";
import { valueAt } from "../../scenario/paths.js";
import { filesIn } from "../named-files.js";
import type { Workspace } from "../workspace.js";
import { edited, type Keys } from "./edit.js";

export const WEATHER_FILE: Keys = ["weather", "file"];

const OF_GENERATED = ["climate", "seasons"];
/** What was true of one file, and would be taken without a word for true of the next. */
const OF_ONE_FILE = [
  "years",
  "format",
  "sheet",
  "date_order",
  "columns",
  "latitude",
  "elevation",
  "wind_height",
  "accept",
];

export function namesFile(keys: Keys): boolean {
  return filesIn({ [keys.join(".")]: "a.csv" }).length > 0;
}

/**
 * The workspace with a file added, and the settings that had to go. Without `keys`, the file stands for one that the
 * scenario names, or else is its weather.
 */
export function withFile(workspace: Workspace, name: string, bytes: Uint8Array, keys?: Keys) {
  const { data } = parseScenario(workspace.text, workspace.fileName);
  const setting = keys ?? WEATHER_FILE;
  const before = valueAt(data, setting);
  const awaited = (keys ? [String(before)] : filesIn(data)).find((path) => fileName(path) === name);
  if (awaited) return { workspace: { ...workspace, files: { ...workspace.files, [awaited]: bytes } }, removed: [] };

  const outdated = [...OF_GENERATED, ...(before === undefined ? [] : OF_ONE_FILE)];
  const places = [
    ...outdated.map((key) => ["weather", key]),
    ...["file", ...outdated].map((key) => ["sweep", `weather.${key}`]),
  ];
  const gone = setting.join() === WEATHER_FILE.join() ? places.filter((at) => valueAt(data, at) !== undefined) : [];
  let path = name;
  while (filesIn(data).includes(path)) path = `new-${path}`;
  const text = edited(workspace.text, [[setting, path], ...gone.map((at) => [at, null] as const)]);
  const stillNamed = filesIn(parseScenario(text, workspace.fileName).data);
  const kept = Object.entries(workspace.files).filter(([old]) => old !== before || stillNamed.includes(old));
  return {
    workspace: { ...workspace, text, files: Object.fromEntries([...kept, [path, bytes]]) },
    removed: gone.map((at) => at.join(".")),
  };
}
