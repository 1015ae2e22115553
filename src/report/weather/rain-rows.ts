/** Expected rain as people read it. The command line imports this, so it must not import Plot or linkedom. */

import { COMMON_YEAR, dayNumber, monthAndDay } from "../../math/calendar.js";
import { shortList } from "../../tables/text.js";
import { DRY_SHARE, type ExpectedRain, LEAST_YEARS, TRACE_MM } from "../../weather/rain/expected.js";
import type { RainWindow } from "../../weather/rain/windows.js";
import { counted, formatDate, formatQuantity, formatValue, heading } from "../format.js";
import type { Units } from "./compare-rows.js";

export type WindowRain = RainWindow & ExpectedRain & { exceedance: number };

/** The length of a climate normal. */
const AMPLE_YEARS = 30;
const MOST_YEARS_LISTED = 10;
const LEAP_YEAR = 2004;

const percent = (share: number) => `${Number((100 * share).toFixed(4))}%`;

/** MM-DD of the first and last days, in a common year unless the window starts on 29 February. */
export function windowEnds({ from: { month, day }, days }: RainWindow): [string, string] {
  const first = dayNumber(month === 2 && day === 29 ? LEAP_YEAR : COMMON_YEAR, month, day);
  return [monthAndDay(first), monthAndDay(first + days - 1)];
}

function calendarNotes(window: RainWindow): string[] {
  const [first, last] = windowEnds(window);
  if (last < first) return ["The window runs across New Year, and belongs to the year in which it starts."];
  if (first === "02-29") return ["In a common year the window starts on Mar 1."];
  return first < "02-29" && last > "02-29"
    ? ["In a leap year Feb 29 is one of the window's days, so it ends a date earlier."]
    : [];
}

export function rainWarnings(windows: readonly WindowRain[]): string[] {
  const warnings: string[] = [];
  const warn = (applies: (window: WindowRain) => boolean, say: (found: WindowRain[]) => string) => {
    const found = windows.filter(applies);
    const where = windows.length > 1 ? `In ${found.length} of ${windows.length} windows: ` : "";
    if (found.length > 0) warnings.push(where + say(found));
  };
  const years = (found: WindowRain[]) => {
    const counts = found.map(({ totals }) => totals.length);
    const [least, most] = [Math.min(...counts), Math.max(...counts)];
    return `${least < most ? `${least} to ` : ""}${counted(most, "whole year")}`;
  };
  warn(
    ({ gapYears }) => gapYears.length > 0,
    (found) => {
      const gaps = [...new Set(found.flatMap(({ gapYears }) => gapYears))].sort((a, b) => a - b);
      const listed = shortList(gaps, MOST_YEARS_LISTED);
      return `A year with rain missing in the window is left out (${listed}).`;
    },
  );
  warn(
    ({ method }) => method === "too-few-years",
    (found) =>
      `There is no prediction from only ${years(found)}, and the empirical value is rough. Give a record of ${LEAST_YEARS} years or more.`,
  );
  warn(
    ({ totals }) => totals.length >= LEAST_YEARS && totals.length < AMPLE_YEARS,
    (found) => `The result rests on only ${years(found)}. It would be steadier with ${AMPLE_YEARS} or more.`,
  );
  warn(
    ({ method }) => method === "no-fit",
    () => "No model fits the totals, so there is no prediction. Go by the empirical value.",
  );
  warn(
    ({ totals: { length }, exceedance }) =>
      length >= LEAST_YEARS && Math.min(exceedance, 1 - exceedance) * (length + 1) < 1 - 1e-9,
    ([{ exceedance }]) =>
      `${percent(exceedance)} is beyond what so few years can show: the empirical value is that of the ${exceedance > 0.5 ? "driest" : "wettest"} one.`,
  );
  warn(
    ({ method, exceedance }) => method === "mostly-dry" && exceedance < 1 - DRY_SHARE,
    ([{ exceedance }]) =>
      `Most years are dry, so the method expects no rain at any probability. At ${percent(exceedance)}, go by the empirical value.`,
  );
  return warnings;
}

function fitRows({ fits, method }: WindowRain, units: Units): string[][] {
  return [
    ["Model", heading("Rain", "mm", units), "K-S distance", "Verdict"],
    ...fits.map(({ model, rainMm, ksDistance, accepted }) => {
      if (Number.isNaN(ksDistance)) return [model, "–", "–", "does not suit these totals"];
      const verdict = model === method ? "chosen" : accepted ? "accepted" : "rejected";
      return [model, formatValue(rainMm, "mm", units), ksDistance.toFixed(3), verdict];
    }),
  ];
}

/** Sentences, then a table with its header row first, if anything was fitted, then notes. */
export function describeWindow(window: WindowRain, units: Units) {
  const { expectedMm, method, totals, dryYears, outliers, fits } = window;
  const depth = (mm: number) => formatQuantity(mm, "mm", units);
  const why = method === "mostly-dry" ? `${percent(DRY_SHARE)} or more of the years are dry` : method;
  return {
    lead: [
      `Rain from ${windowEnds(window).map(formatDate).join(" to ")} (${window.days} days), reached in ${percent(window.exceedance)} of years`,
      `Expected:  ${expectedMm === undefined ? "no prediction" : `${depth(expectedMm)} (${why})`}`,
      `Empirical: ${depth(window.empiricalMm)}`,
      `Record:    ${counted(totals.length, "year")}, mean ${depth(window.meanMm)}, ${dryYears} dry (under ${depth(TRACE_MM)})`,
    ],
    rows: fits.length > 0 ? fitRows(window, units) : undefined,
    notes: [
      ...(fits.length > 0 ? [`A Kolmogorov-Smirnov distance above ${window.ksLimit.toFixed(3)} is rejected.`] : []),
      ...(outliers > 0 ? [`The fits leave out ${counted(outliers, "very wet year")} (Walsh's test).`] : []),
      ...calendarNotes(window),
    ],
  };
}

export function describeYear(windows: readonly WindowRain[], units: Units): ReturnType<typeof describeWindow> {
  const [{ days, exceedance }] = windows;
  const depths = ["Expected", "Empirical", "Mean"].map((label) => heading(label, "mm", units));
  return {
    lead: [`Rain in ${days} days, reached in ${percent(exceedance)} of years`],
    rows: [
      ["From", "To", ...depths, "Years", "Dry", "Method"],
      ...windows.map((window) => [
        ...windowEnds(window),
        ...[window.expectedMm, window.empiricalMm, window.meanMm].map((mm) =>
          formatValue(mm ?? Number.NaN, "mm", units),
        ),
        String(window.totals.length),
        String(window.dryYears),
        window.method,
      ]),
    ],
    notes: [
      "Feb 29 counts as one of a window's days. A window across New Year belongs to the year in which it starts.",
    ],
  };
}
