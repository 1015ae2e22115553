/** The tables of a crop curve's result. */

import { mean, median, sampleVariance } from "simple-statistics";
import type { Table } from "../../base/table.js";
import { calendarDate, isoDate } from "../../math/calendar.js";
import { groupBy } from "../../math/group-by.js";
import { total } from "../../math/numbers.js";
import type { Curve } from "./fit.js";
import type { Interval } from "./intervals.js";
import type { Probe } from "./probe.js";
import type { Seasons } from "./seasons.js";

export interface Group {
  name: string;
  intervals: Interval[];
  kept: Interval[];
  curve?: Curve;
}

export type Fitted = Required<Group>;

const EXTRACTED_SHARE = 0.9;
/** Steps in age, for the curve and for the depth of extraction. */
export const STEPS = { d: { curve: 1, extraction: 14 }, Cd: { curve: 10, extraction: 150 } };

/** Six decimals are past any probe's precision, and keep a large table a third of the size. */
const numeric = <Row>(rows: readonly Row[], of: (row: Row) => number) =>
  Float64Array.from(rows.map(of), (value) => (Number.isFinite(value) ? Math.round(value * 1e6) / 1e6 + 0 : Number.NaN));

/** After Stegman et al. (1977): the balance is struck for ever deeper slices, until the rest adds little. */
function extractionDepthMm({ site, from, to, etMm, rainMm, irrigationMm, reason }: Interval): number {
  if (reason || !site.layout || !from.slicesMm || !to.slicesMm) return Number.NaN;
  let drawnMm = rainMm + irrigationMm;
  for (const [slice, bottom] of site.layout.bottoms.entries()) {
    drawnMm += from.slicesMm[slice] - to.slicesMm[slice];
    if (drawnMm >= EXTRACTED_SHARE * etMm) return bottom;
  }
  return Number.NaN;
}

export function intervalTable(groups: readonly Group[]): Table {
  const rows = groups.flatMap(({ intervals }) => intervals);
  const curves = new Map(groups.map(({ name, curve }) => [name, curve]));
  const dates = new Map<number, string>();
  const dateOf = (day: number) => dates.get(day) ?? (dates.set(day, isoDate(day)).get(day) as string);
  const fitted = ({ to, window, reason }: Interval) => {
    const curve = curves.get(to.group);
    const covered = curve && reason !== "out-of-season" && window.age >= curve.from && window.age <= curve.to;
    return covered ? curve.over(window).kc : Number.NaN;
  };
  return {
    group: rows.map(({ to }) => to.group),
    site: rows.map(({ site }) => site.name),
    from_date: rows.map(({ from }) => dateOf(from.day)),
    to_date: rows.map(({ to }) => dateOf(to.day)),
    days: numeric(rows, ({ window }) => window.ages.length),
    crop_age: numeric(rows, ({ window, reason }) => (reason === "out-of-season" ? Number.NaN : window.age)),
    irrigation_mm: numeric(rows, (row) => row.irrigationMm),
    rain_mm: numeric(rows, (row) => row.rainMm),
    storage_change_mm: numeric(rows, ({ from, to }) => to.storageMm - from.storageMm),
    et_mm: numeric(rows, (row) => row.etMm),
    reference_et_mm: numeric(rows, ({ window }) => window.referenceEtMm),
    bottom_flux_mm: numeric(rows, (row) => row.drainageMm),
    extraction_depth_mm: numeric(rows, extractionDepthMm),
    measured_kc: numeric(rows, (row) => row.kc),
    fitted_kc: numeric(rows, fitted),
    screened: rows.map(({ reason }) => reason ?? ""),
  };
}

export function curveTable(groups: readonly Fitted[], step: number): Table {
  const rows = groups.flatMap(({ name, curve }) =>
    Array.from({ length: Math.ceil((curve.to - curve.from) / step) + 1 }, (_, i) => {
      const age = Math.min(curve.to, curve.from + i * step);
      return { name, age, kc: curve.at(age), ...curve.bandAt(age) };
    }),
  );
  return {
    group: rows.map(({ name }) => name),
    crop_age: numeric(rows, ({ age }) => age),
    fitted_kc: numeric(rows, ({ kc }) => kc),
    kc_low: numeric(rows, ({ kc, confidence }) => kc - confidence),
    kc_high: numeric(rows, ({ kc, confidence }) => kc + confidence),
    prediction_low: numeric(rows, ({ kc, prediction }) => kc - prediction),
    prediction_high: numeric(rows, ({ kc, prediction }) => kc + prediction),
  };
}

/** A start with a year may lead a record of two. */
const MOST_DAYS = 731;

/** Kc times reference ET, on the days of each season that the curve covers, with no negative Kc, and the weather has. */
export function waterUseTable(groups: readonly Fitted[], seasons: Seasons, by: "month" | "season"): Table {
  const rows = groups.flatMap(({ name, kept, curve }) =>
    [...new Set(kept.map(({ window }) => window.start))]
      .sort((a, b) => a - b)
      .flatMap((start) => {
        const days = Array.from({ length: MOST_DAYS }, (_, i) => start + i).filter((day) => {
          const age = seasons.age(start, day);
          const covered = age >= curve.from && age <= curve.to && curve.at(age) >= 0 && day <= seasons.endOf(start);
          return covered && seasons.startOf(day) === start && !Number.isNaN(seasons.referenceEtMm(day));
        });
        return [...groupBy(days, (day) => (by === "month" ? isoDate(day).slice(0, 7) : "")).values()].map((held) => {
          const dailyMm = held.map((day) => seasons.referenceEtMm(day));
          const referenceEtMm = total(dailyMm);
          const { kc, se } = curve.over({ ages: held.map((day) => seasons.age(start, day)), dailyMm, referenceEtMm });
          return { name, start, held, referenceEtMm, kc, se: se() };
        });
      }),
  );
  return {
    group: rows.map(({ name }) => name),
    year: numeric(rows, ({ start }) => calendarDate(start).year),
    ...(by === "month" && { month: numeric(rows, ({ held }) => calendarDate(held[0]).month) }),
    from_date: rows.map(({ held }) => isoDate(held[0])),
    to_date: rows.map(({ held }) => isoDate(held[held.length - 1])),
    days: numeric(rows, ({ held }) => held.length),
    reference_et_mm: numeric(rows, (row) => row.referenceEtMm),
    fitted_kc: numeric(rows, ({ kc }) => kc),
    et_mm: numeric(rows, (row) => row.kc * row.referenceEtMm),
    et_se_mm: numeric(rows, (row) => row.se * row.referenceEtMm),
  };
}

/** Medians, since one interval's depth is at the mercy of the noise in its deepest readings. */
export function extractionTable(groups: readonly Group[], step: number): Table {
  const rows = groups.flatMap(({ name, kept }) => {
    const known = kept.filter((interval) => !Number.isNaN(extractionDepthMm(interval)));
    const periods = [...groupBy(known, ({ window }) => Math.floor(window.age / step))].sort(([a], [b]) => a - b);
    return periods.map(([, held]) => ({ name, held }));
  });
  return {
    group: rows.map(({ name }) => name),
    crop_age: numeric(rows, ({ held }) => mean(held.map(({ window }) => window.age))),
    intervals: numeric(rows, ({ held }) => held.length),
    extraction_depth_mm: numeric(rows, ({ held }) => median(held.map(extractionDepthMm))),
  };
}

/** Of the sites' mean ET [mm²]. Sites share a probe's error, so more of them do not shrink it. */
function calibrationVariance(intervals: readonly Interval[]): number {
  const sums = new Map<Probe, { ones: number; counts: number }>();
  for (const { site, from, to } of intervals) {
    const depthMm = site.layout?.bottoms.at(-1) ?? Number.NaN;
    for (const [{ probe, storageMm }, sign] of [[from, 1] as const, [to, -1] as const]) {
      if (!probe) return Number.NaN;
      const sum = sums.get(probe) ?? { ones: 0, counts: 0 };
      sum.ones += (sign * depthMm) / intervals.length;
      sum.counts += (sign * (storageMm - probe.intercept * depthMm)) / probe.slope / intervals.length;
      sums.set(probe, sum);
    }
  }
  return [...sums].reduce((sum, [probe, { ones, counts }]) => sum + probe.variance(ones, counts), 0);
}

/** The calibration and location terms of the error budget in Gochis (1998), Eqs. 80-107. */
export function errorTable(groups: readonly Group[]): Table {
  const rows = groups.flatMap(({ name, kept }) =>
    [...groupBy(kept, ({ window }) => window)]
      .sort(([a], [b]) => a.first - b.first || a.last - b.last)
      .map(([, held]) => {
        const ets = held.map(({ etMm }) => etMm);
        const sites = held.length > 1 ? sampleVariance(ets) / held.length : Number.NaN;
        return { name, held, etMm: mean(ets), sites, calibration: calibrationVariance(held) };
      }),
  );
  return {
    group: rows.map(({ name }) => name),
    from_date: rows.map(({ held }) => isoDate(held[0].from.day)),
    to_date: rows.map(({ held }) => isoDate(held[0].to.day)),
    intervals: numeric(rows, ({ held }) => held.length),
    et_mm: numeric(rows, (row) => row.etMm),
    calibration_se_mm: numeric(rows, ({ calibration }) => Math.sqrt(calibration)),
    site_se_mm: numeric(rows, ({ sites }) => Math.sqrt(sites)),
    et_se_mm: numeric(rows, ({ sites, calibration }) =>
      Math.sqrt(Number.isNaN(sites) ? calibration : sites + (calibration || 0)),
    ),
  };
}
