import type { Problem } from "../base/problem.js";
import { InputError } from "../base/problem.js";
import { readTable, type Sheet } from "./read-table.js";

/** The same error, saying which setting names the sheet if that is the trouble. */
export function namingSheet(error: unknown, setting: string): unknown {
  if (!(error instanceof InputError)) return error;
  const withSetting = (problem: Problem): Problem =>
    problem.code === "sheet"
      ? { ...problem, path: setting, message: `${problem.message} The setting is ${setting}.` }
      : problem;
  return new InputError(error.problems.map(withSetting));
}

export const readSheet = (
  bytes: Uint8Array,
  file: string,
  sheet: string | undefined,
  setting: string,
): Promise<Sheet> =>
  readTable(bytes, file, { sheet }).catch((error) => {
    throw namingSheet(error, setting);
  });
