import { InputError } from "../../base/problem.js";
import { fromRows } from "../../base/table.js";
import { csvChunks } from "../../files/csv.js";
import { writeNewFile } from "../../files/folder.js";
import { shortPath } from "../../files/read.js";
import { calendarDate, dayNumber, isRealDate } from "../../math/calendar.js";
import { aligned } from "../../report/rows.js";
import {
  describeWindow,
  describeYear,
  rainWarnings,
  type WindowRain,
  windowEnds,
} from "../../report/weather/rain-rows.js";
import { fraction, whole } from "../../scenario/settings.js";
import { describePeriod, spanOf } from "../../weather/gaps.js";
import { expectedRain, WINDOW_DAYS } from "../../weather/rain/expected.js";
import type { RainWindow } from "../../weather/rain/windows.js";
import { printSummary, printWarnings } from "../terminal.js";
import { openWeather, outputPath, readFlag, withUnits } from "./open.js";
import type { SummaryArguments } from "./options.js";

type RainArguments = SummaryArguments & {
  file: string;
  from?: string;
  days: number;
  probability: string;
  step?: number;
};

function startsOf({ from, step }: RainArguments): RainWindow["from"][] {
  if (from === undefined) {
    const apart = readFlag("--step", whole(1, 365), step ?? 1);
    return Array.from({ length: Math.ceil(365 / apart) }, (_, i) => calendarDate(dayNumber(2001, 1, 1 + i * apart)));
  }
  if (step !== undefined) throw new InputError({ message: "--step has no effect with --from. Keep one of them." });
  const [month, day] = /^\s*(\d\d?)-(\d\d?)\s*$/.exec(from)?.slice(1).map(Number) ?? [0, 0];
  if (isRealDate(2000, month, day)) return [{ month, day }];
  const message = `"${from}" is not a date of the year. Write month then day, with no year, as in 08-15.`;
  throw new InputError({ file: "--from", message });
}

function toRow(window: WindowRain) {
  const [from, to] = windowEnds(window);
  return {
    from,
    to,
    days: window.days,
    probability: window.exceedance,
    expected_mm: window.expectedMm ?? Number.NaN,
    method: window.method,
    empirical_mm: window.empiricalMm,
    mean_mm: window.meanMm,
    years: window.totals.length,
    dry_years: window.dryYears,
    gap_years: window.gapYears.length,
    outliers: window.outliers,
  };
}

const toDetails = (window: WindowRain) => ({
  ...toRow(window),
  ks_limit: window.ksLimit,
  fits: window.fits.map(({ model, rainMm, ksDistance, accepted }) => ({
    model,
    rain_mm: rainMm,
    ks_distance: ksDistance,
    accepted,
  })),
  totals: window.totals.map(({ year, totalMm }) => ({ year, rain_mm: totalMm })),
});

export async function reportRain(options: RainArguments): Promise<void> {
  const { units, set } = withUnits(options);
  const days = readFlag("--days", whole(WINDOW_DAYS.least, WINDOW_DAYS.most), options.days);
  const exceedance = readFlag("--probability", fraction(0.01, 0.99), options.probability);
  const starts = startsOf(options);
  const path = outputPath(options, "rain.csv");

  const opened = await openWeather({ file: options.file, set }, "if-asked", ["repeated-rain", "yearly-rain"]);
  if (opened.errors.length > 0) throw new InputError(opened.errors);
  const { record } = opened.prepared;
  const { source: file, firstDay } = record;
  const rainMm = record.values.rain_mm;
  if (!rainMm) throw new InputError({ file, message: "There is no rain. Add a column rain_mm, with 0 on dry days." });
  const windows = starts.map((from) => {
    const ask = { from, days, exceedance };
    return { ...ask, ...expectedRain({ firstDay, rainMm }, ask) };
  });
  if (windows.every(({ totals }) => totals.length === 0)) {
    const message = `No year has rain for all ${days} days of the window; the record runs ${describePeriod(spanOf(record))}. Give a longer record, with 0 on dry days.`;
    throw new InputError({ file, message });
  }
  const warnings = [...opened.warnings, ...rainWarnings(windows)];
  printWarnings(warnings);

  if (path) await writeNewFile(path, csvChunks(fromRows(windows.map(toRow))), options.force ?? false);
  const out = path ? shortPath(path) : null;
  const single = options.from !== undefined;
  const { lead, rows, notes } = single ? describeWindow(windows[0], units) : describeYear(windows, units);
  const result = single ? toDetails(windows[0]) : { windows: windows.map(toRow) };
  printSummary(options, { command: "weather rain", file, ...result, notes, warnings, out }, () => [
    ...lead,
    ...(rows ? ["", ...aligned(rows), ""] : []),
    ...notes,
    ...(out ? [`Wrote ${out}.`] : []),
  ]);
}
