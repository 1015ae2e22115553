import { chmodSync, realpathSync, statSync } from "node:fs";
import { writeNewFile } from "../files/folder.js";
import { readInput } from "../files/read.js";
import { MOST_SCENARIO_BYTES } from "../scenario/document.js";
import { type Change, upgraded } from "../scenario/upgrade.js";
import { CURRENT_VERSION } from "../scenario/versions.js";
import type { Printing } from "../studies/flags.js";
import { decodeText } from "../tables/text.js";
import { noteLines, printSummary } from "./terminal.js";

function changeLines(changes: readonly Change[]): string[] {
  if (changes.length === 0) return ["It relies on none of the defaults that differ, so its results stay the same."];
  return [
    "These defaults change. To keep one, write its old value in the scenario.",
    ...changes.flatMap(({ setting, from, to, why }) => ["", `  ${setting}: from ${from} to ${to}`, `    ${why}`]),
  ];
}

export async function runUpgrade(options: Printing & { file: string; dryRun?: boolean }): Promise<void> {
  const { bytes, name } = await readInput(options.file, MOST_SCENARIO_BYTES);
  const { text, changes, notes } = upgraded(decodeText(bytes, name), name);
  const written = text !== undefined && !options.dryRun;
  if (written) {
    // Through a link, the file that it names is the one to change.
    const path = realpathSync(options.file);
    const { mode } = statSync(path);
    // A file from Windows keeps its line ends and its mark, so that only one line shows as changed.
    const mark = bytes.toString("utf8", 0, 3) === "\uFEFF" ? "\uFEFF" : "";
    await writeNewFile(path, mark + (bytes.includes("\r\n") ? text.replaceAll("\n", "\r\n") : text), true);
    chmodSync(path, mode);
  }
  printSummary(options, { command: "upgrade", file: name, version: CURRENT_VERSION, written, changes, notes }, () =>
    text === undefined
      ? [`${name} is version ${CURRENT_VERSION} already, and is left as it is.`]
      : [
          `${name} ${written ? "is now" : "would become"} version ${CURRENT_VERSION}.`,
          ...changeLines(changes),
          ...noteLines(notes),
        ],
  );
}
