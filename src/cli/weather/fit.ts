import { basename, join } from "node:path";
import { describeProblem, InputError } from "../../base/problem.js";
import { writeNewFile } from "../../files/folder.js";
import { shortPath } from "../../files/read.js";
import { fitClimate } from "../../weather/generator/fit.js";
import { printSummary, printWarnings } from "../terminal.js";
import { openWeather } from "./open.js";
import type { SummaryArguments } from "./options.js";

export async function fitWeather(options: SummaryArguments & { file: string; out: string }): Promise<void> {
  const opened = await openWeather(options, "required");
  if (opened.errors.length > 0) throw new InputError(opened.errors);
  const { record } = opened.prepared;
  const fit = fitClimate({ ...record, source: basename(record.source) });
  const warnings = [...opened.warnings, ...fit.warnings.map(describeProblem)];
  printWarnings(warnings);

  const path = /\.(json|ya?ml)$/i.test(options.out) ? options.out : join(options.out, "climate.json");
  // A year of monthly values reads best on one line.
  const text = JSON.stringify(fit.climate, null, 2).replace(/\[\n[-\d\s.,e]+\]/g, (list) =>
    list.replace(/\s+/g, "").replaceAll(",", ", "),
  );
  await writeNewFile(path, `${text}\n`, options.force ?? false);
  const file = shortPath(path);
  printSummary(options, { command: "weather fit", file, warnings }, () => [
    `Fitted to ${fit.climate.source}. To use it, write in a scenario:`,
    `  weather: { climate: ${file}, seasons: 30 }`,
  ]);
}
