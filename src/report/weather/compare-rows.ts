/** A comparison of ET methods as text, for the terminal and the page alike. The first row of a table is its header. */

import { SHORT_MONTHS } from "../../math/calendar.js";
import type { Errors } from "../../weather/compare/agreement.js";
import type { Comparison } from "../../weather/compare/compare.js";
import { LEAST_DAYS_TO_FIT } from "../../weather/compare/corrections.js";
import type { GaugeStudy } from "../../weather/compare/gauge-study.js";
import { counted, type Display, displayUnit, displayValue, fixed } from "../format.js";

export type Units = Display["units"];
type Summary = Comparison["summary"];

export interface Listing {
  title: string;
  rows: string[][];
  note?: string;
}

export const rate = (mm: number, units: Units, more = 0) =>
  fixed(displayValue(mm, "mm/d", units), (units === "us" ? 3 : 2) + more);
export const rateWithUnit = (mm: number, units: Units) => `${rate(mm, units)} ${displayUnit("mm/d", units)}`;

export const describeAgainst = (against: string | null): string =>
  against === "file" ? "the file's own ET" : against === "lysimeter" ? "the lysimeter" : (against ?? "nothing");

export function verdict({ methods: [best], against, reference }: Summary, units: Units): string {
  if (!best) return `No method could be ranked for ${reference} reference ET.`;
  const error = rateWithUnit(best.see_calibrated_mm_d, units);
  return `For ${reference} reference ET against ${describeAgainst(against)}, ${best.method} ranks first. Multiplied by ${fixed(best.multiplier, 3)}, its standard error is ${error} over ${counted(best.n, "day")}.`;
}

const filled = (listings: Listing[]) => listings.filter(({ rows }) => rows.length > 1);

export function rankListings({ methods, peak_month, against }: Summary, units: Units): Listing[] {
  const rows = methods.map((one) => [
    String(one.rank),
    one.method,
    String(one.n),
    rate(one.mean_mm_d, units),
    fixed(one.ratio),
    fixed(one.multiplier, 3),
    rate(one.see_mm_d, units),
    rate(one.see_calibrated_mm_d, units),
    fixed(one.r2),
    rate(one.score_mm_d, units),
  ]);
  return filled([
    {
      title: `Ranking, in ${displayUnit("mm/d", units)}`,
      rows: [["Rank", "Method", "Days", "Mean", "Ratio", "Multiplier", "SEE", "SEE after", "R²", "Score"], ...rows],
      note: `Ratio is of the mean to that of ${describeAgainst(against)}. SEE is the standard error, before and after the multiplier. The score weighs both, with more weight on the peak month (${SHORT_MONTHS[(peak_month ?? 1) - 1]}).`,
    },
  ]);
}

export function leftOutListings({ unranked, unavailable }: Summary): Listing[] {
  return filled([
    {
      title: "Not ranked",
      rows: [
        ["Method", "Why", "Days", "Ratio"],
        ...unranked.map(({ method, reason, n, ratio }) => [method, reason, String(n), fixed(ratio)]),
      ],
      note: unranked.some(({ reason }) => reason.startsWith("gives"))
        ? "--reference ranks the methods of the other reference."
        : undefined,
    },
    {
      title: "Cannot run",
      rows: [["Method", "Lacks"], ...unavailable.map(({ method, lacks }) => [method, lacks.join(", ")])],
    },
  ]);
}

export const GAUGE_LABELS = { atmometer: "Atmometer", pan: "Pan" };

export function describeGauge({ gauge, readings, flagged, fit, paired_days }: GaugeStudy, units: Units): string {
  const { n, min_mm_d, max_mm_d, mean_mm_d } = readings;
  const range = `from ${rate(min_mm_d, units)} to ${rateWithUnit(max_mm_d, units)}, with a mean of ${rate(mean_mm_d, units)}`;
  const unfitted = !fit && paired_days > 0 ? ` Fitting a correction takes ${LEAST_DAYS_TO_FIT} paired days.` : "";
  return `${GAUGE_LABELS[gauge]}: ${counted(n, "reading")} kept, ${range}; ${flagged.length} flagged.${unfitted}`;
}

const CLASSES = {
  wind_m_s: ["Wind", "m/s"],
  tmean_c: ["Mean temperature", "°C"],
  rhmean_pct: ["Humidity", "%"],
  srad_mj_m2: ["Solar radiation", "MJ/m²"],
};
const MOST_FLAGS_LISTED = 30;

export function gaugeListings({ flagged, blocks, classes, fit }: GaugeStudy, units: Units): Listing[] {
  const unit = displayUnit("mm/d", units);
  const ERRORS = ["Ratio", "RMSE", "Bias", "R²"];
  const errors = (one: Errors) => [
    fixed(one.ratio),
    rate(one.rmse_mm_d, units),
    rate(one.bias_mm_d, units),
    fixed(one.r2),
  ];
  const means = (one: Errors) => [
    String(one.n),
    rate(one.mean_mm_d, units),
    rate(one.against_mm_d, units),
    ...errors(one),
  ];
  const flags = flagged
    .slice(0, MOST_FLAGS_LISTED)
    .map(({ date, reading_mm, reason }) => [date, rate(reading_mm, units), reason]);
  const byClass = classes.map((one) => {
    const [label, of] = CLASSES[one.variable];
    return [`${label} ${one.side === "below" ? "<" : "≥"} ${one.threshold} ${of}`, ...means(one)];
  });
  const corrections = (fit?.corrections ?? []).map((one) => [
    one.name,
    rate(one.intercept_mm_d, units, 1),
    fixed(one.slope, 3),
    rate(one.per_degree_mm_d, units, 2),
    ...errors(one),
  ]);
  return filled([
    {
      title: `Flagged and left out, in ${unit}`,
      rows: [["Date", "Reading", "Why"], ...flags],
      note: flagged.length > flags.length ? `These are the first ${flags.length}. --json lists them all.` : undefined,
    },
    {
      title: `By day and by block, in ${unit}`,
      rows: [
        ["Days each", "Blocks", "Gauge", "Against", ...ERRORS],
        ...blocks.map((one) => [String(one.days), ...means(one)]),
      ],
    },
    { title: `By weather, in ${unit}`, rows: [["Class", "Days", "Gauge", "Against", ...ERRORS], ...byClass] },
    {
      title: `Corrections on held-out days, in ${unit}`,
      rows: [["Correction", "Intercept", "Slope", "Per °C", ...ERRORS], ...corrections],
      note: `ET = intercept + slope × reading + per °C × Tmax. Fitted on ${fit?.fitted_days} days drawn at random, and scored on the other ${fit?.held_out_days}. Least RMSE: ${fit?.best}.`,
    },
  ]);
}
