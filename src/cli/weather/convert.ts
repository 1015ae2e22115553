import { basename, join } from "node:path";
import { describeProblem, InputError } from "../../base/problem.js";
import { csvChunks } from "../../files/csv.js";
import { writeNewFile } from "../../files/folder.js";
import { shortPath } from "../../files/read.js";
import { datesOf } from "../../weather/gaps.js";
import { fitClimate } from "../../weather/generator/fit.js";
import { WEATHER_VARIABLES } from "../../weather/record.js";
import { countMethods } from "../../weather/reference-et/priority.js";
import { printSummary, printWarnings } from "../terminal.js";
import { isSameFile, openWeather } from "./open.js";
import type { SummaryArguments } from "./options.js";

export async function convertWeather(options: SummaryArguments & { file: string; out: string }): Promise<void> {
  const file = shortPath(options.out);
  if (!/\.csv$/i.test(file)) throw new InputError({ message: `--out is ${file}. Name a file that ends in .csv.` });
  const { prepared, errors, warnings } = await openWeather(options, "if-asked");
  if (errors.length > 0) throw new InputError(errors);
  if (isSameFile(options.file, options.out)) {
    throw new InputError({ message: `${file} is the file being converted. Choose another name.` });
  }
  printWarnings(warnings);

  const { record, format, etByDay } = prepared;
  const { days, values } = record;
  const date = datesOf(record);
  const columns = Object.fromEntries(WEATHER_VARIABLES.flatMap((name) => (values[name] ? [[name, values[name]]] : [])));
  await writeNewFile(
    options.out,
    csvChunks({ date, ...columns, ...(etByDay && { et_method: etByDay }) }),
    options.force ?? false,
  );
  const [variables, first, last] = [Object.keys(columns), date[0], date[days - 1]];
  const summary = { file, format, first, last, days, variables, et_methods: etByDay && countMethods(etByDay) };
  printSummary(options, { command: "weather convert", ...summary, warnings }, () => [
    `Wrote ${file}, ${first} to ${last}: ${variables.join(", ")}.`,
  ]);
}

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
