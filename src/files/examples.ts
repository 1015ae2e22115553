/** Copies of the bundled scenarios. An example's tables lie beside it, in a folder of its name. */

import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { InputError } from "../base/problem.js";
import { writeNewFile } from "./folder.js";
import { bundledScenarios } from "./load-scenario.js";
import { shortPath } from "./read.js";

const bundled = (name: string) => readFileSync(join(bundledScenarios(), name));
const isFile = (path: string) => statSync(path).isFile();

function bundledFiles(folder: string): string[] {
  const root = join(bundledScenarios(), folder);
  if (!existsSync(root)) return [];
  return readdirSync(root, { recursive: true, encoding: "utf8" })
    .filter((name) => isFile(join(root, name)))
    .map((name) => join(folder, name))
    .sort();
}

/** Those that the folder lacks. Throws if it has one that the user may have edited. */
function lacking(names: string[], folder: string): string[] {
  const there = names.filter((name) => existsSync(join(folder, name)));
  const isCopy = (name: string) => isFile(join(folder, name)) && bundled(name).equals(readFileSync(join(folder, name)));
  const problems = there
    .filter((name) => !isCopy(name))
    .map((name) => ({
      message: `${shortPath(join(folder, name))} exists, and is not the example's. Choose another folder with --out.`,
    }));
  if (problems.length > 0) throw new InputError(problems);
  return names.filter((name) => !there.includes(name));
}

async function copy(names: string[], folder: string): Promise<void> {
  for (const name of names) await writeNewFile(join(folder, name), bundled(name));
}

export async function copyAllExamples(folder: string): Promise<string[]> {
  const names = bundledFiles(".");
  await copy(lacking(names, folder), folder);
  return names.map((name) => join(folder, name));
}

/** Gives the paths of the example's tables, and the command that its opening comment gives, with FILE for its path. */
export async function copyExample(example: string, path: string): Promise<{ tables: string[]; usage: string }> {
  const examples = readdirSync(bundledScenarios()).flatMap((name) => /^(.*)\.yaml$/.exec(name)?.[1] ?? []);
  if (!examples.includes(example))
    throw new InputError({ message: `There is no example "${example}". Choose from ${examples.join(", ")}, or all.` });
  const folder = dirname(path);
  const tables = bundledFiles(example);
  const toCopy = lacking(tables, folder);
  const scenario = bundled(`${example}.yaml`);
  await writeNewFile(path, scenario);
  await copy(toCopy, folder);
  const usage = /Run it with `(.+?)`/.exec(scenario.toString())?.[1] ?? "catchcan sweep FILE";
  return { tables: tables.map((name) => join(folder, name)), usage };
}
