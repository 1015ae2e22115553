import { createHash } from "node:crypto";
import { readFile, stat } from "node:fs/promises";
import { createRequire } from "node:module";
import { dirname, isAbsolute, relative, resolve } from "node:path";
import { InputError } from "../base/problem.js";
import { MOST_FILE_BYTES } from "../tables/read-table.js";

/** A path as short as it can be from the current folder. */
export function shortPath(path: string): string {
  const near = relative(process.cwd(), path) || ".";
  return isAbsolute(near) || near.length > resolve(path).length ? resolve(path) : near;
}

const CAUSES: Record<string, string> = {
  ENOENT: "does not exist. Check the path",
  ENOTDIR: "has a file where a folder should be. Check the path",
  EEXIST: "is a file, not a folder. Choose another name",
  EISDIR: "is a folder. Name a file",
  EACCES: "is closed to you. Change its permissions, or use another place",
  EPERM: "is closed to you. Close any program that has it open, or use another place",
  EBUSY: "is open in another program. Close it there",
  EROFS: "is on a read-only disk. Use another place",
  ENAMETOOLONG: "is too long a name. Shorten it",
};

/** Turns a failure that the user can mend into an InputError. */
export function explain(error: unknown, path: string): never {
  const cause = CAUSES[(error as NodeJS.ErrnoException).code ?? ""];
  throw cause ? new InputError({ message: `${shortPath(path)} ${cause}.` }) : error;
}

export async function readInput(path: string, mostBytes = MOST_FILE_BYTES) {
  const name = shortPath(path);
  const facts = await stat(path).catch((error) => explain(error, path));
  if (!facts.isFile()) throw new InputError({ message: `${name} is not a file. Name a file.` });
  if (facts.size > mostBytes) {
    const [size, limit] = [facts.size, mostBytes].map((bytes) => Math.ceil(bytes / 1e6));
    throw new InputError({
      message: `${name} is ${size} MB, over the limit of ${limit} MB. Cut it down to what is needed.`,
    });
  }
  const bytes = await readFile(path).catch((error) => explain(error, path));
  return { bytes, name, sha256: createHash("sha256").update(bytes).digest("hex") };
}

/** Where catchcan is installed, whether this runs from the bundle or from the source. */
export const packageFolder = (): string => dirname(createRequire(import.meta.url).resolve("#package"));
