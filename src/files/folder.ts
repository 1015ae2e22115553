/** Result folders: nothing is overwritten unasked, and files appear whole or not at all. */

import { createHash, type Hash } from "node:crypto";
import {
  accessSync,
  constants,
  createReadStream,
  existsSync,
  lstatSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
} from "node:fs";
import { mkdir, open, writeFile } from "node:fs/promises";
import { basename, dirname, join, resolve } from "node:path";
import { InputError } from "../base/problem.js";
import { withLock } from "./lock.js";
import { explain, shortPath } from "./read.js";

export type Contents = string | Uint8Array | Iterable<string> | AsyncIterable<string | Uint8Array>;

/** What every manifest has. The rest is the study's. */
export interface Stamp {
  program: "catchcan";
  command: string;
}

export const MANIFEST = "manifest.json";
/** The folder within a folder in which a running sweep keeps its work. */
export const UNFINISHED = ".unfinished";
const PASSING = /^\..+\.\d+\.part$/;

/** What the others are made from, and so the one whose damage must be known. */
export const ARROW_FILE = "results.arrow";

/** What a stored manifest says of the folder, and not of the study. */
interface Listing {
  /** What we wrote beside it. */
  files: string[];
  /** SHA-256 by file name. */
  checksums?: Record<string, string>;
}

/** The folder's manifest, if it is one of ours. */
export function storedManifest(folder: string): (Stamp & Record<string, unknown> & Listing) | undefined {
  try {
    const manifest = JSON.parse(readFileSync(join(folder, MANIFEST), "utf8"));
    if (manifest.program !== "catchcan") return undefined;
    return {
      ...manifest,
      files: manifest.files.filter((name: string) => name === basename(name) && !name.startsWith(".")),
    };
  } catch {
    return undefined;
  }
}

/** Equal for two runs that give the same results. Warnings name files from wherever the run was started. */
const identity = (manifest: Stamp) =>
  JSON.stringify({ ...manifest, files: undefined, checksums: undefined, answer: undefined, warnings: undefined });

function checkWritable(folder: string): void {
  let existing = resolve(folder);
  while (!existsSync(existing)) existing = dirname(existing);
  if (!statSync(existing).isDirectory()) explain({ code: "EEXIST" }, existing);
  try {
    accessSync(existing, constants.W_OK);
  } catch (error) {
    explain(error, existing);
  }
}

/** Throws unless these files may be written here. Cheap, so that it can come before the work. */
export function checkFolder(folder: string, manifest: Stamp, names: readonly string[], force: boolean): void {
  checkWritable(folder);
  const stored = storedManifest(folder);
  const ours = stored ? [MANIFEST, ...stored.files] : [];
  const foreign = [MANIFEST, ...names].filter(
    (name) => !ours.includes(name) && lstatSync(join(folder, name), { throwIfNoEntry: false }),
  );
  if (foreign.length > 0) {
    throw new InputError({
      message: `${shortPath(folder)} holds ${foreign.join(", ")}, which catchcan did not write and will not replace. Choose another folder with --out.`,
    });
  }
  const unfinished = storedManifest(join(folder, UNFINISHED));
  if (unfinished && identity(unfinished) === identity(manifest)) return;
  if (unfinished && !force) {
    throw new InputError({
      message: `${shortPath(folder)} holds the unfinished work of another sweep. Finish that with --resume, choose another folder with --out, or discard it with --force.`,
    });
  }
  // An interrupted job gives way to the same job run again.
  const job = (stamp: Stamp) => identity({ ...stamp, interrupted: undefined } as Stamp);
  if (
    stored &&
    !force &&
    (stored.interrupted ? job(stored) !== job(manifest) : identity(stored) !== identity(manifest))
  ) {
    throw new InputError({
      message: `${shortPath(folder)} holds other results. Choose another folder with --out, or replace them with --force.`,
    });
  }
}

/** Makes new names outlast a power cut. Windows and some network disks cannot, which is no reason to fail. */
async function syncNames(folder: string): Promise<void> {
  const handle = await open(folder).catch(() => undefined);
  await handle?.sync().catch(() => {});
  await handle?.close();
}

/** Writes files under passing names, and only when all are complete removes `stale` and gives them their own. */
export async function writeWhole(
  folder: string,
  files: Record<string, Contents>,
  { stale = [], signal }: { stale?: readonly string[]; signal?: AbortSignal } = {},
): Promise<void> {
  checkWritable(folder);
  const passing = (name: string) => join(folder, `.${name}.${process.pid}.part`);
  try {
    await mkdir(folder, { recursive: true });
    for (const [name, contents] of Object.entries(files))
      await writeFile(passing(name), contents, { signal, flush: true });
    for (const name of stale) rmSync(join(folder, name), { force: true });
    // The manifest goes first, so that a file of ours is never there without it.
    for (const name of Object.keys(files).sort((a, b) => Number(b === MANIFEST) - Number(a === MANIFEST)))
      renameSync(passing(name), join(folder, name));
    await syncNames(folder);
  } catch (error) {
    for (const name of Object.keys(files)) rmSync(passing(name), { force: true });
    explain(error, folder);
  }
}

export interface WriteOptions {
  /** Replace other results of ours. Files that we did not write are never replaced. */
  force?: boolean;
  signal?: AbortSignal;
}

/** Does some work as the folder's only writer. */
export function owning<Value>(folder: string, work: () => Promise<Value>): Promise<Value> {
  checkWritable(folder);
  return withLock(folder, () => {
    // Only a writer that was killed can have left these.
    for (const name of readdirSync(folder)) if (PASSING.test(name)) rmSync(join(folder, name), { force: true });
    return work();
  });
}

export const discardUnfinished = (folder: string): void =>
  rmSync(join(folder, UNFINISHED), { recursive: true, force: true });

export const writeFolder: typeof writeOwned = (folder, ...rest) =>
  owning(folder, async () => {
    await writeOwned(folder, ...rest);
    discardUnfinished(folder);
  });

async function* hashing(contents: Contents, hash: Hash) {
  for await (const chunk of typeof contents === "string" || contents instanceof Uint8Array ? [contents] : contents) {
    hash.update(chunk);
    yield chunk;
  }
}

/** Whether the folder's Arrow file is the one that its manifest was written with. Throws if it cannot be read. */
export async function isIntact(folder: string): Promise<boolean> {
  const hash = createHash("sha256");
  for await (const chunk of createReadStream(join(folder, ARROW_FILE), { highWaterMark: 1 << 20 })) hash.update(chunk);
  return hash.digest("hex") === storedManifest(folder)?.checksums?.[ARROW_FILE];
}

/** Files of the same results that are not written again, such as a report, stay. */
export async function writeOwned(
  folder: string,
  manifest: Stamp,
  files: Record<string, Contents>,
  options: WriteOptions,
) {
  checkFolder(folder, manifest, Object.keys(files), options.force ?? false);
  const stored = storedManifest(folder);
  const same = stored !== undefined && !stored.interrupted && identity(stored) === identity(manifest);
  const names = [...new Set([...(same ? stored.files : []), ...Object.keys(files)])];
  const hash = ARROW_FILE in files ? createHash("sha256") : undefined;
  // Not read until the files before it are written.
  function* listing() {
    const checksums = hash ? { [ARROW_FILE]: hash.digest("hex") } : same ? stored.checksums : undefined;
    yield `${JSON.stringify({ ...manifest, files: names, checksums }, null, 2)}\n`;
  }
  await writeWhole(
    folder,
    { ...files, ...(hash && { [ARROW_FILE]: hashing(files[ARROW_FILE], hash) }), [MANIFEST]: listing() },
    { stale: same ? [] : stored?.files, signal: options.signal },
  );
}

/** One file outside a result folder. `force` is left out by commands that have no such flag. */
export async function writeNewFile(path: string, contents: Contents, force?: boolean): Promise<void> {
  if (existsSync(path) && !force) {
    const remedy = force === undefined ? "" : ", or replace it with --force";
    throw new InputError({ message: `${shortPath(path)} exists. Choose another name${remedy}.` });
  }
  await writeWhole(dirname(path), { [basename(path)]: contents });
}
