/** From soil water readings and weather to a crop curve. */

import packageJson from "#package" with { type: "json" };
import { FORMAT_VERSION } from "../../base/manifest.js";
import { describeProblem, InputError, type Problem } from "../../base/problem.js";
import { groupBy } from "../../math/group-by.js";
import type { Document } from "../../scenario/document.js";
import { fileName } from "../../scenario/file-paths.js";
import { prepareOptions } from "../../scenario/sections/weather.js";
import { readSoilReadings, type SoilReadings } from "../../tables/soil-readings.js";
import { quoted, quotedList } from "../../tables/text.js";
import { describeFilled } from "../../weather/fill.js";
import { describePeriod, spanOf } from "../../weather/gaps.js";
import { faultsIn, type Prepared, prepareWeather } from "../../weather/prepare.js";
import { cropBlock, usableSpan } from "./crop-block.js";
import { fitCurve, termsOf } from "./fit.js";
import { type Interval, intervalsOf } from "./intervals.js";
import type { CropCurveResult, FittedCurve } from "./result.js";
import { Seasons } from "./seasons.js";
import { type CurveSettings, checkCurveSettings } from "./settings.js";
import * as tables from "./tables.js";
import { gatherSites, type Site } from "./visits.js";

export interface InputFile {
  bytes: Uint8Array;
  /** For messages, and for the manifest. */
  name: string;
  path: string;
  sha256: string;
}

const keptOf = (intervals: Interval[]) => intervals.filter(({ reason }) => !reason);

function fitGroup(name: string, intervals: Interval[], settings: CurveSettings, screens: boolean): tables.Group {
  const kept = keptOf(intervals);
  const curve = fitCurve(kept, settings);
  const outliers = screens && curve ? curve.outliers() : [];
  for (const interval of outliers) interval.reason = "outlier";
  return outliers.length > 0 ? fitGroup(name, intervals, settings, false) : { name, intervals, kept, curve };
}

function tooFew({ intervals, kept }: tables.Group, settings: CurveSettings): string {
  const terms = termsOf(settings);
  const shape = settings.shape === "stages" ? "four stages" : `degree ${settings.degree}`;
  const lost = [...groupBy(intervals, ({ reason }) => reason)].flatMap(([reason, { length }]) =>
    reason ? `${length} ${reason}` : [],
  );
  const held = `${kept.length} of ${intervals.length} can be used${lost.length > 0 ? ` (left out: ${lost.join(", ")})` : ""}`;
  const remedy = `Add readings${terms > 1 ? ", or fit a lower --degree" : ""}${lost.length > 0 ? "; and check --start and the screens" : ""}.`;
  return `Too few intervals for ${shape}: it takes ${terms + 1}, spread over at least ${terms} dates, and ${held}. ${remedy}`;
}

function unusedSettings({ kind, unused, file }: SoilReadings, { probe, soil, readings }: CurveSettings): Problem[] {
  return [
    probe && kind !== "count" && "probe has no effect, as the readings are not counts.",
    soil && kind === "storage" && "soil has no effect: the drainage screen needs readings by depth.",
    readings.depth && kind === "storage" && "readings.depth has no effect, as the readings are not by depth.",
    !soil &&
      kind !== "storage" &&
      "Drainage is not screened by its flux. For that, give the van Genuchten parameters under soil.",
    unused.length > 0 && `Columns not used: ${quotedList(unused)}. For a curve for each value of one, use --group.`,
  ].flatMap((message) => (message ? { file, message } : []));
}

/** Throws for a fault on the days that are used, and gives the warnings. */
function checkWeather(weather: Prepared, intervals: Interval[], { degree_days: heat }: CurveSettings): Problem[] {
  const { record } = weather;
  const windows = new Set(keptOf(intervals).map(({ window }) => window));
  const spans = [...windows].map(({ start, first, last }) => ({ first: heat ? start : first, last }));
  const { errors, warnings } = faultsIn(weather, spans);
  const lacking = intervals.filter(({ reason }) => reason === "no-weather");
  const gaps = lacking.slice(0, 1).map(({ window }) => ({
    file: record.source,
    message: `Weather is lacking for ${lacking.length} of the intervals, such as that ${describePeriod(window)}. The record runs ${describePeriod(spanOf(record))}. Extend it, or mend short gaps with weather.fill.`,
  }));
  if (errors.length > 0 || (gaps.length > 0 && spans.length === 0)) throw new InputError([...errors, ...gaps]);
  const filled = weather.patches.length > 0 && describeFilled(weather.patches, [spanOf(record)], "in the record");
  return [...weather.warnings, ...warnings, ...gaps, ...(filled ? [{ message: `weather.fill ${filled}` }] : [])];
}

function describeFit(
  { name, intervals, kept, curve }: tables.Fitted,
  settings: CurveSettings,
  weather: Prepared,
): FittedCurve {
  const most = (of: (interval: Interval) => number) => kept.reduce((top, interval) => Math.max(top, of(interval)), 0);
  const crop = cropBlock(curve, settings, {
    reference: weather.reference,
    method: weather.etMethod,
    depthMm: most(({ site }) => site.layout?.bottoms.at(-1) ?? 0) || undefined,
    longestDays: most(({ window }) => window.last - window.start + 1),
  });
  return {
    group: name,
    coefficients: curve.coefficients ?? null,
    stages: curve.stages ?? null,
    valid: { from: curve.from, to: curve.to },
    intervals: intervals.length,
    kept: kept.length,
    ...curve.statistics,
    crop,
  };
}

function doubts(group: tables.Group, settings: CurveSettings): string[] {
  const { name, curve } = group;
  if (!curve) return [`Group ${quoted(name)} gets no curve of its own. ${tooFew(group, settings)}`];
  const { from, to } = usableSpan(curve);
  if (from === curve.from && to === curve.to) return [];
  const kept =
    to > from && !curve.stages
      ? `so the crop block holds only for ages ${from} to ${to}`
      : "and no scenario will take it";
  return [
    `The curve${name && ` of group ${quoted(name)}`} leaves the range of 0 to 2, ${kept}. If that is more than its tips, check the readings' units or try another degree.`,
  ];
}

/** Noise that makes one interval negative makes its neighbor too high, and only the first is screened out. */
const MOST_GAINS = 0.1;

function noiseWarnings(sites: Site[], intervals: Interval[], { readings }: CurveSettings): Problem[] {
  const steps = ({ visits }: Site) =>
    Math.max(0, visits.filter(({ storageMm }) => !Number.isNaN(storageMm)).length - 1);
  const close = sites.reduce((sum, site) => sum + steps(site), 0) - intervals.length;
  const gains = intervals.filter(({ reason }) => reason === "impossible-gain").length;
  return [
    close > 0 &&
      `Visits under ${readings.shortest} d after the last one used are passed over (${close} of them), and their water goes to the next interval. To use them, lower readings.shortest.`,
    gains > MOST_GAINS * intervals.length &&
      `${gains} of ${intervals.length} intervals show an impossible gain. If noise is the cause, the curve is too high. Check the irrigation and readings.time, or raise readings.shortest.`,
  ].flatMap((message) => (message ? { message } : []));
}

const byName = ([a]: [string, unknown], [b]: [string, unknown]) => Number(a) - Number(b) || (a < b ? -1 : 1);

export async function fitCropCurve(document: Document, table: InputFile, station: InputFile): Promise<CropCurveResult> {
  const { settings, warnings: ofSettings } = checkCurveSettings(document);
  const { sheet, date_order: order } = settings.readings;
  const readings = await readSoilReadings(table.bytes, table.name, { sheet, order, group: settings.group });
  const weather = await prepareWeather(station.bytes, station.name, prepareOptions(settings.weather), "required");
  if (!weather.record.values.rain_mm && !readings.rainMm)
    throw new InputError({ file: station.name, message: "There is no rain. Add rain_mm, here or to the readings." });
  const { sites, warnings: mended } = gatherSites(readings, settings);
  const seasons = new Seasons(weather, settings);
  const intervals = sites.flatMap((site) => intervalsOf(site, seasons, settings));
  const repairs = [...mended, ...noiseWarnings(sites, intervals, settings)];
  const ofWeather = checkWeather(weather, intervals, settings);

  const groups = [...groupBy(intervals, ({ to }) => to.group)]
    .sort(byName)
    .map(([name, held]) => fitGroup(name, held, settings, settings.screen.outliers));
  const whole = groups[0]?.name === "" ? groups[0] : fitGroup("", intervals, settings, false);
  if (!whole.curve) throw new InputError([{ file: table.name, message: tooFew(whole, settings) }, ...repairs]);
  const all = [...new Set([whole, ...groups])];
  const fitted = all.filter((group): group is tables.Fitted => group.curve !== undefined);
  const fits = fitted.map((group) => describeFit(group, settings, weather));
  const unit = settings.degree_days ? "Cd" : "d";
  const titled = ({ group, crop }: FittedCurve) =>
    `# ${group ? `Group ${JSON.stringify(group)}` : "All groups"}\n${crop}`;
  return {
    manifest: {
      format_version: FORMAT_VERSION,
      program: "catchcan",
      program_version: packageJson.version,
      command: "crop-curve",
      name: settings.name ?? fileName(table.name),
      units: settings.output.units,
      axes: [],
      weather: { generated: false, source: fileName(station.name) },
      settings: document.data,
      resolved: settings,
      inputs: [table, station].map(({ path, sha256 }) => ({ path, sha256 })),
      warnings: [
        ...[...ofSettings, ...readings.warnings, ...unusedSettings(readings, settings), ...repairs, ...ofWeather].map(
          describeProblem,
        ),
        ...all.flatMap((group) => doubts(group, settings)),
      ],
    },
    reference: weather.reference,
    unit,
    level: settings.level,
    coefficients: fits[0].coefficients,
    fits,
    crop: fits.length > 1 ? fits.map(titled).join("---\n") : fits[0].crop,
    intervals: tables.intervalTable(groups),
    curve: tables.curveTable(fitted, tables.STEPS[unit].curve),
    monthly: tables.waterUseTable(fitted, seasons, "month"),
    seasonal: tables.waterUseTable(fitted, seasons, "season"),
    extraction: tables.extractionTable(groups, tables.STEPS[unit].extraction),
    errors: tables.errorTable(groups),
  };
}
