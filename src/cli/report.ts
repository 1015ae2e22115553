import { join, resolve } from "node:path";
import { InputError } from "../base/problem.js";
import { storedManifest, writeFolder } from "../files/folder.js";
import { shortPath } from "../files/read.js";
import { dataFiles, manifestToStore, PARQUET_FILE } from "../files/results.js";
import { readResults } from "../files/stored.js";
import { repriced } from "../studies/economics/reprice.js";
import type { Printing } from "../studies/flags.js";
import { pagesOf, studyOf } from "../studies/index.js";
import { parseSettings } from "./settings.js";
import { printSummary, printWarnings } from "./terminal.js";

type ReportArguments = Printing & {
  folder: string;
  out?: string;
  year?: number;
  set?: string[];
  force?: boolean;
  parquet?: boolean;
};

export async function runReport(options: ReportArguments): Promise<void> {
  const { folder, out = folder, year } = options;
  const stored = await readResults(folder);
  if (year !== undefined && stored.manifest.command !== "run") {
    throw new InputError({
      message: `--year picks a season of a run, and these are the results of ${stored.manifest.command}. Leave it out.`,
    });
  }
  const set = parseSettings(options.set);
  const shown = Object.keys(set).length > 0 ? await repriced(stored, set, "--set") : stored;
  // Units alone change how the page reads, and no stored number.
  const isRepriced = Object.keys(set).some((path) => path !== "output.units");
  const result = isRepriced ? shown : stored;
  const pages = await pagesOf(shown, { year });
  const parquet = options.parquet ?? storedManifest(folder)?.files.includes(PARQUET_FILE);
  const isRewritten = isRepriced || options.parquet || resolve(out) !== resolve(folder);
  const data = isRewritten ? await dataFiles(result, out, parquet) : {};
  await writeFolder(out, manifestToStore(result), { ...data, ...pages }, options);

  printWarnings(result.manifest.warnings.filter((warning) => !stored.manifest.warnings.includes(warning)));
  const page = shortPath(join(out, "report.html"));
  // At other prices, it prints what the job itself would have.
  const summary = isRepriced ? await studyOf(result).summary() : undefined;
  printSummary(options, { command: "report", ...summary?.json(result), report: page }, () => [
    ...(summary ? [...summary.lines(result), ""] : []),
    `Report: ${page}`,
  ]);
}
