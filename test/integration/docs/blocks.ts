import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../../../", import.meta.url));
export const read = (path) => readFileSync(join(ROOT, path), "utf8");

export const PAGES = [
  "README.md",
  ...readdirSync(join(ROOT, "docs")).flatMap((name) => (name.endsWith(".md") ? `docs/${name}` : [])),
];

/** A page's fenced blocks. `file` is the name under which the paragraph before one says to keep it. */
export function blocksOf(markdown) {
  return [...markdown.matchAll(/^ *(```+|~~~+)(.*)\n([\s\S]*?)^ *\1$/gm)].map(({ 2: language, 3: text, index }) => {
    const before = markdown.slice(0, index).trimEnd().split("\n\n").at(-1);
    return { language, text, file: /(?:[Ss]ave [^`]*as|Write) `([^`]+)`/.exec(before)?.[1] };
  });
}

export const commandsOf = ({ text }) =>
  text
    .replaceAll("\\\n", "")
    .split("\n")
    .map((line) => line.replace(/(^|\s)#.*/, "").trim())
    .filter(Boolean);

/** By command, the files that docs/outputs.md says are in its folder. */
export const PROMISED = Object.fromEntries(
  /^\| Command \| Also writes.*\n.*\n((?:\|.*\n)+)/m
    .exec(read("docs/outputs.md"))[1]
    .trim()
    .split("\n")
    .flatMap((row) => {
      const [, commands, files] = row.split("|").map((cell) => [...cell.matchAll(/`(.+?)`/g)].map(([, name]) => name));
      return commands.map((command) => [command, ["manifest.json", "report.html", ...files]]);
    }),
);
