import { ADVISE } from "./advise/study.js";
import { CALIBRATE } from "./calibrate/study.js";
import { CROP_CURVE } from "./crop-curve/study.js";
import { FARM } from "./farm/study.js";
import { OPTIMIZE } from "./optimize/study.js";
import { RUN } from "./run/study.js";
import { SENSITIVITY } from "./sensitivity/study.js";
import type { Result, Study } from "./study.js";
import { SWEEP } from "./sweep/study.js";
import type { Task } from "./tasks.js";

/** In the order of --help. */
export const STUDIES: Study[] = [SWEEP, RUN, OPTIMIZE, CALIBRATE, SENSITIVITY, FARM, ADVISE, CROP_CURVE];

export const studyNamed = (command: string): Study | undefined => STUDIES.find(({ name }) => name === command);

export function studyOf({ manifest }: Result): Study {
  const study = studyNamed(manifest.command);
  if (!study) throw new Error(`There is no study named ${manifest.command}`);
  return study;
}

export const TASKS: NonNullable<Study["tasks"]> = Object.assign({}, ...STUDIES.map(({ tasks }) => tasks));

const loaded = new Map<string, Promise<Task>>();

export function taskNamed(kind: string): Promise<Task> {
  const task = loaded.get(kind) ?? TASKS[kind]();
  loaded.set(kind, task);
  return task;
}

export const pageNames = (manifest: Result["manifest"]): string[] =>
  studyOf({ manifest }).pages?.(manifest) ?? ["report.html"];

/** A result's pages, by file name. */
export async function pagesOf(result: Result, options: object = {}): Promise<Record<string, string>> {
  if (pageNames(result.manifest).length === 0) return {};
  const pages = await studyOf(result).report(result, options);
  return typeof pages === "string" ? { "report.html": pages } : pages;
}
