import { join } from "node:path";
import { Document, isMap, isSeq } from "yaml";
import packageJson from "#package" with { type: "json" };
import { FORMAT_VERSION } from "../../base/manifest.js";
import { InputError } from "../../base/problem.js";
import { fromRows } from "../../base/table.js";
import { csvChunks } from "../../files/csv.js";
import { type Contents, writeFolder } from "../../files/folder.js";
import { shortPath } from "../../files/read.js";
import { aligned } from "../../report/rows.js";
import {
  describeGauge,
  gaugeListings,
  type Listing,
  leftOutListings,
  rankListings,
  verdict,
} from "../../report/weather/compare-rows.js";
import { fileName } from "../../scenario/file-paths.js";
import { isMapping, type Mapping, withValue } from "../../scenario/paths.js";
import { writtenChoice } from "../../scenario/sections/et-methods.js";
import { choice } from "../../scenario/settings.js";
import { nearest } from "../../scenario/wording.js";
import { type Comparison, compareEt, LYSIMETER } from "../../weather/compare/compare.js";
import { ET_VARIABLE } from "../../weather/for-model.js";
import { datesOf } from "../../weather/gaps.js";
import { ET_METHODS, unusedConstants } from "../../weather/reference-et/index.js";
import type { EtConstants } from "../../weather/reference-et/method.js";
import { parseSettings } from "../settings.js";
import { printSummary, printWarnings } from "../terminal.js";
import { openWeather, readFlag, withUnits } from "./open.js";
import type { SummaryArguments } from "./options.js";

type Arguments = SummaryArguments & {
  file: string;
  against?: string;
  reference?: string;
  seed?: number;
  report: boolean;
};

const AGAINST = [LYSIMETER, ...Object.keys(ET_METHODS)];
const REFUSED = {
  "weather.et_method": "every method is run. Name the one to trust with --against",
  "weather.fill": "filled days are no test of a method. Remove it",
};

/** --against takes a method, a column of reference ET, or the heading of a lysimeter's column. */
function readQuestion(options: Arguments, given: string[]) {
  const settings = parseSettings(given);
  for (const [path, why] of Object.entries(REFUSED)) {
    if (Object.keys(settings).some((key) => key.startsWith(path)))
      throw new InputError({ file: "--set", message: `${path} does not apply here: ${why}.` });
  }
  const kind = choice(["alfalfa", "grass"]).optional();
  const own = (["alfalfa", "grass"] as const).find((one) => ET_VARIABLE[one] === options.against);
  const [reference, rival] = new Set(
    [
      readFlag("--reference", kind, options.reference),
      readFlag("--set weather.reference", kind, settings["weather.reference"]),
      own,
    ].flatMap((one) => one ?? []),
  );
  if (rival) {
    throw new InputError({
      message: "Both grass and alfalfa are asked for, by --reference, --against or weather.reference. Keep one.",
    });
  }
  const against = own ? "file" : options.against;
  const column = against !== undefined && !AGAINST.includes(against) ? against : undefined;
  const set = [
    ...given,
    ...(reference ? [`weather.reference=${reference}`] : []),
    ...(column ? [`weather.columns.lysimeter.column=${JSON.stringify(column)}`] : []),
  ];
  return { against: column ? LYSIMETER : against, column, reference, set };
}

/** A heading that is not in the file may well be a misspelled method. */
function blameAgainst(error: unknown, column?: string): never {
  const path = "weather.columns.lysimeter";
  if (!column || !(error instanceof InputError)) throw error;
  const guess = nearest(column, AGAINST);
  const methods = guess ? `Did you mean ${guess}?` : `The methods are ${AGAINST.slice(1).join(", ")}.`;
  throw new InputError(
    error.problems.map((problem) =>
      problem.code === "no-column" && problem.path === path
        ? { ...problem, message: `${problem.message.replace(path, "--against")} ${methods}` }
        : problem,
    ),
  );
}

const isEmpty = (value: unknown) => isMapping(value) && Object.keys(value).length === 0;

/** The user's own settings go with the methods, less those that a run would have no use for. */
function scenarioBlock(
  { choices, summary, record }: Comparison,
  written: unknown,
  constants?: EtConstants,
): string | null {
  if (choices.length === 0) return null;
  const methods = choices.map(({ method }) => method);
  const unused = ["columns.lysimeter", ...unusedConstants(constants, methods)];
  const kept = unused.reduce((node, path) => withValue(node, path.split("."), null, () => false), written) as Mapping;
  const settings = Object.fromEntries(Object.entries(kept).filter(([, value]) => !isEmpty(value)));
  const weather = {
    file: record.source,
    reference: summary.reference,
    ...settings,
    et_method: choices.map(writtenChoice),
  };
  const document = new Document({ weather });
  const list = document.getIn(["weather", "et_method"]);
  if (isSeq(list)) for (const item of list.items) if (isMap(item)) item.flow = true;
  return document.toString({ lineWidth: 0 }).trimEnd();
}

/** Each heading says which reference its column is for. */
function dataFiles({ record, series, summary }: Comparison): Record<string, Contents> {
  const columns = series.map(({ method, reference, etMm }) => [
    `${method.replaceAll("-", "_")}_${ET_VARIABLE[reference]}`,
    etMm,
  ]);
  return {
    "daily.csv": csvChunks({ date: datesOf(record), ...Object.fromEntries(columns) }),
    ...(summary.methods.length > 0 && { "methods.csv": csvChunks(fromRows(summary.methods)) }),
  };
}

const printed = ({ title, rows, note }: Listing) => ["", `${title}:`, ...aligned(rows), ...(note ? [note] : [])];

export async function reportComparison(options: Arguments): Promise<void> {
  const { file, seed = 1 } = options;
  if (options.out && /\.(csv|html?|json)$/i.test(options.out)) {
    throw new InputError({
      message: `--out is ${shortPath(options.out)}. Name a folder, for report.html and daily.csv.`,
    });
  }
  const { units, set: given } = withUnits(options);
  const { set, column, ...question } = readQuestion(options, given);
  const opened = await openWeather({ file, set }, "by-caller", ["stuck-at-zero"]).catch((error) =>
    blameAgainst(error, column),
  );
  if (opened.errors.length > 0) throw new InputError(opened.errors);
  const { constants } = opened.options;
  const comparison = compareEt({ ...opened.prepared, constants }, { ...question, seed });
  const { summary } = comparison;
  const scenario = scenarioBlock(comparison, opened.written, constants);
  const unused = unusedConstants(
    constants,
    comparison.series.map(({ method }) => method).filter((method) => method !== LYSIMETER),
  );
  const warnings = [
    ...opened.warnings,
    ...comparison.warnings,
    ...unused.map((path) => `weather.${path} has no effect, as no method that can run reads it.`),
    ...(options.seed !== undefined && !summary.gauges.some(({ fit }) => fit)
      ? ["--seed has no effect, as no correction is fitted."]
      : []),
  ];
  printWarnings(warnings);

  const command = "weather compare";
  const out = options.out ? shortPath(options.out) : null;
  if (out) {
    const files = dataFiles(comparison);
    if (options.report) {
      const { renderCompareReport } = await import("../../report/weather/compare-report.js");
      files["report.html"] = renderCompareReport(comparison, { scenario, warnings, units, seed });
    }
    const manifest = {
      format_version: FORMAT_VERSION,
      program: "catchcan" as const,
      program_version: packageJson.version,
      command,
      seed,
      units,
      reference: summary.reference,
      against: summary.against,
      weather: opened.written,
      inputs: [{ path: fileName(file), sha256: opened.sha256 }],
      warnings,
    };
    await writeFolder(out, manifest, files, options);
  }
  printSummary(options, { command, file: shortPath(file), seed, ...summary, scenario, warnings, out }, () => [
    verdict(summary, units),
    ...[...rankListings(summary, units), ...leftOutListings(summary)].flatMap(printed),
    ...summary.gauges.flatMap((study) => [
      "",
      describeGauge(study, units),
      ...gaugeListings(study, units).flatMap(printed),
    ]),
    ...(scenario ? ["", "For a scenario, where each day takes the first method that has its data:", "", scenario] : []),
    "",
    out
      ? `Wrote ${join(out, options.report ? "report.html" : "daily.csv")}.`
      : "For plots and daily values, add --out FOLDER.",
  ]);
}
