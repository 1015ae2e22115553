import type { Problem } from "../base/problem.js";
import type { Mapping } from "../scenario/paths.js";

/** All that the user is working on. The YAML is the one truth: forms edit it, and saving writes it as it stands. */
export interface Workspace {
  fileName: string;
  text: string;
  /** By the path that the text gives them. */
  files: Readonly<Record<string, Uint8Array>>;
}

/** `study.json`: the workspace that a page opens on, with its files in base64. */
export type PackedWorkspace = Omit<Workspace, "files"> & { files: Record<string, string> };

/** What checking the workspace found. */
export interface Verdict {
  problems: readonly Problem[];
  warnings: readonly Problem[];
  /** From the last text that had no problems: the scenario without its sweep, with presets and defaults filled in. */
  resolved?: Mapping;
}
