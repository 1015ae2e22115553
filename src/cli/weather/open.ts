/** What the weather commands share: a file, taken by the settings that a scenario would give. */

import { existsSync, statSync } from "node:fs";
import { extname, join } from "node:path";
import type * as z from "zod";
import { describeProblem, InputError } from "../../base/problem.js";
import { readInput, shortPath } from "../../files/read.js";
import { withSettings } from "../../scenario/document.js";
import { parse } from "../../scenario/findings.js";
import { Notes } from "../../scenario/notes.js";
import { prepareOptions, READING_KEYS, weatherSchema } from "../../scenario/sections/weather.js";
import { choice } from "../../scenario/settings.js";
import { CHECKS, type Check } from "../../weather/checks.js";
import { describeFilled } from "../../weather/fill.js";
import { spanOf } from "../../weather/gaps.js";
import { type EtNeed, faultsIn, prepareWeather } from "../../weather/prepare.js";
import { parseSettings } from "../settings.js";
import type { SummaryArguments } from "./options.js";

const KEYS = ["reference", ...READING_KEYS];

/** The settings, and the same as the user wrote them. */
function weatherSettings(assignments?: string[]) {
  const set = parseSettings(assignments);
  const empty = { data: { weather: {} }, overridden: [], locate: () => ({ file: "--set" }) };
  const document = withSettings(empty, set, "--set");
  const notes = new Notes(document);
  const found = notes.findings();
  const settings = parse(weatherSchema, document.data.weather, "weather", found);
  const foreign = [
    ...Object.keys(set).filter((path) => path.split(".")[0] !== "weather"),
    ...Object.keys(settings ?? {}).flatMap((key) => (KEYS.includes(key) ? [] : `weather.${key}`)),
  ];
  for (const path of foreign) found.error(path, `does not apply here. Set weather.KEY, one of ${KEYS.join(", ")}.`);
  if (!settings || notes.faults > 0) throw new InputError(notes.problems);
  return { settings, written: document.data.weather };
}

/** `errors` are the faults that would stop a run, among the `checks` that bear on the command. */
export async function openWeather(
  { file, set }: { file: string; set?: string[] },
  need: EtNeed,
  checks: readonly Check[] = CHECKS,
) {
  const { settings, written } = weatherSettings(set);
  const options = prepareOptions(settings);
  const { bytes, name, sha256 } = await readInput(file);
  const prepared = await prepareWeather(bytes, name, options, need);
  const faults = prepared.faults.filter(({ check }) => checks.includes(check));
  const { errors, warnings } = faultsIn({ ...prepared, faults });
  const filled = options.fill && describeFilled(prepared.patches, [spanOf(prepared.record)], "in the record");
  return {
    prepared,
    options,
    written,
    sha256,
    errors,
    warnings: [
      ...[...prepared.warnings, ...warnings].map(describeProblem),
      ...(filled ? [`weather.fill ${filled}`] : []),
    ],
  };
}

/** A flag's value, read as a setting of that kind would be. */
export function readFlag<Value>(flag: string, kind: z.ZodType<Value>, value: unknown): Value {
  const result = kind.safeParse(value);
  if (result.success) return result.data;
  throw new InputError(result.error.issues.map(({ message }) => ({ file: flag, message })));
}

/** The units to show, from --units or, as other commands take them, --set output.units. `set` is the other settings. */
export function withUnits({ units, set = [] }: SummaryArguments) {
  const kind = choice(["metric", "us"]).optional();
  const byFlag = readFlag("--units", kind, units);
  const bySetting = readFlag("--set output.units", kind, parseSettings(set)["output.units"]);
  if (byFlag && bySetting && byFlag !== bySetting) {
    throw new InputError({ message: "--units and output.units disagree. Keep one of them." });
  }
  return {
    units: byFlag ?? bySetting ?? "metric",
    set: set.filter((assignment) => !("output.units" in parseSettings([assignment]))),
  };
}

export function isSameFile(a: string, b: string): boolean {
  const [one, other] = [a, b].map((path) => statSync(path, { throwIfNoEntry: false, bigint: true }));
  return one !== undefined && one.ino === other?.ino && one.dev === other.dev;
}

/** Where --out points: at a file of the same kind as `name`, or at a folder for one of that name. */
export function outputPath({ file, out }: SummaryArguments, name: string): string | undefined {
  if (out === undefined) return undefined;
  const ending = /\.[a-z]{3,4}$/i.exec(out)?.[0].toLowerCase();
  if (ending && ending !== extname(name)) {
    throw new InputError({
      message: `--out is ${shortPath(out)}. Name a folder, or a file that ends in ${extname(name)}.`,
    });
  }
  const path = ending ? out : join(out, name);
  if (file && existsSync(file) && existsSync(path) && isSameFile(file, path)) {
    throw new InputError({ message: `${shortPath(path)} is the file being read. Choose another name.` });
  }
  return path;
}
