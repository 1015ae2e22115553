import { lstatSync, readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { describeProblem, InputError } from "../../base/problem.js";
import { writeWhole } from "../../files/folder.js";
import { explain, shortPath } from "../../files/read.js";
import { counted } from "../../report/format.js";
import { aligned } from "../../report/rows.js";
import { describeSite, gapRows, variableRows, yearRows } from "../../report/weather/inspect-rows.js";
import { summarize, type WeatherSummary } from "../../weather/summary.js";
import { printSummary, printWarnings } from "../terminal.js";
import { openWeather } from "./open.js";
import type { SummaryArguments } from "./options.js";

const MOST_GAPS_PRINTED = 40;

function describe(summary: WeatherSummary): string[] {
  const { file, format, first, last, days, unused, gaps } = summary;
  const more = gaps.length - MOST_GAPS_PRINTED;
  return [
    file,
    `Format: ${format}`,
    `Site:   ${describeSite(summary)}`,
    `Period: ${first} to ${last}, ${counted(days, "day")}`,
    "",
    ...aligned(variableRows(summary)),
    ...(unused.length > 0 ? ["", `Not used: ${unused.join(", ")}`] : []),
    "",
    ...aligned(yearRows(summary)),
    "",
    ...(gaps.length > 0 ? ["Gaps:", ...aligned(gapRows(summary).slice(0, MOST_GAPS_PRINTED + 1))] : ["No gaps."]),
    ...(more > 0 ? [`  ... and ${more} more, which --json lists.`] : []),
  ];
}

/** Replaces an earlier page of this command, and nothing else. */
async function writePage(path: string, page: string, footer: string): Promise<void> {
  let foreign: boolean | undefined;
  try {
    const existing = lstatSync(path, { throwIfNoEntry: false });
    foreign = existing && !(existing.isFile() && readFileSync(path, "utf8").includes(`<footer>${footer}</footer>`));
  } catch (error) {
    explain(error, path);
  }
  if (foreign) {
    throw new InputError({
      message: `${shortPath(path)} is not from weather inspect, and will not be replaced. Choose another place with --out, or add --no-report.`,
    });
  }
  await writeWhole(dirname(path), { [basename(path)]: page });
}

export async function inspectWeather(
  options: SummaryArguments & { file: string; out: string; report: boolean },
): Promise<void> {
  const { prepared, errors, warnings } = await openWeather(options, "if-possible");
  const summary = summarize(prepared);
  const faults = errors.map(describeProblem);
  printWarnings([...faults.map((fault) => `${fault} Until then, a run on those days is refused.`), ...warnings]);

  const path = /\.html?$/i.test(options.out) ? options.out : join(options.out, "weather.html");
  if (options.report) {
    const { renderWeatherReport, WEATHER_FOOTER } = await import("../../report/weather/inspect-report.js");
    await writePage(path, renderWeatherReport(prepared, summary, { faults, warnings }), WEATHER_FOOTER);
  }
  const report = options.report ? shortPath(path) : null;
  const lines = [...describe(summary), ...(report ? ["", `Page: ${report}`] : [])];
  printSummary(options, { command: "weather inspect", ...summary, faults, warnings, report }, () => lines);
}
