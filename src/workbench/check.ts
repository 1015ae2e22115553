import { InputError } from "../base/problem.js";
import { type Document, parseScenario, problemAt } from "../scenario/document.js";
import { fileName } from "../scenario/file-paths.js";
import type { ReadFile, Scenario } from "../scenario/scenario.js";
import { type LoadedWeather, loadWeather, weatherKey } from "../scenario/sections/weather-loading.js";
import { checkScenario } from "../studies/scenario.js";
import type { Workspace } from "./workspace.js";

const MOST_KEPT = 8;

type Source = { path: string; setting: string; bytes: Uint8Array };
const kept = new Map<string, { loaded: LoadedWeather; sources: Source[] }>();

const sameBytes = (a: Uint8Array, b: Uint8Array) => a.length === b.length && a.every((byte, i) => byte === b[i]);

/** `loadWeather`, but reading or generating a series only once while its settings and its file stay the same. */
const keptWeather: typeof loadWeather = async (settings, seed, read, found) => {
  const key = weatherKey(settings, seed);
  const known = kept.get(key);
  if (known) {
    const same = known.sources.map(async ({ path, setting, bytes }) =>
      sameBytes(bytes, (await read(path, setting)).bytes),
    );
    if ((await Promise.all(same)).every(Boolean)) return known.loaded;
  }

  const sources: Source[] = [];
  const noting: typeof read = async (path, setting) => {
    const file = await read(path, setting);
    sources.push({ path, setting, bytes: file.bytes });
    return file;
  };
  // A load that has something to report must report it at every check, and so is not kept.
  let reported = false;
  const watched = new Proxy(found, {
    get(...property) {
      reported = true;
      return Reflect.get(...property);
    },
  });
  const loaded = await loadWeather(settings, seed, noting, watched);
  if (kept.size >= MOST_KEPT) kept.clear();
  if (loaded && !reported) kept.set(key, { loaded, sources });
  return loaded;
};

/** Checking a grid cannot be interrupted, and a larger one would hold up the next change for many seconds. */
const MOST_STRATEGIES = 20_000;

async function sha256(bytes: Uint8Array): Promise<string> {
  // Browsers keep their hashes from pages that came over plain HTTP from another computer.
  if (!crypto.subtle) return "not computed";
  const digest = new Uint8Array(await crypto.subtle.digest("SHA-256", bytes.slice()));
  return Array.from(digest, (byte) => byte.toString(16).padStart(2, "0")).join("");
}

function checkSize(document: Document, count: number): void {
  if (count <= MOST_STRATEGIES) return;
  const message = `sweep has ${count} strategies, over the ${MOST_STRATEGIES} that a page can hold. Use longer steps, or save the scenario and run it with catchcan sweep.`;
  throw new InputError(problemAt(document, "sweep", message));
}

export async function checkWorkspace({ fileName: name, text, files }: Workspace): Promise<Scenario> {
  const read: ReadFile = async (path) => {
    if (!Object.hasOwn(files, path))
      throw new InputError({ message: `${fileName(path)} is not open in this page. Add it with Open.` });
    return { bytes: files[path], name: fileName(path), sha256: await sha256(files[path]) };
  };
  const document = parseScenario(text, name);
  return checkScenario(document, read, name.replace(/\.[^.]*$/, ""), {
    load: keptWeather,
    admit: (count) => checkSize(document, count),
  });
}
