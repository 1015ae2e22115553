import type { Span } from "../math/calendar.js";
import { tidy } from "../math/numbers.js";
import { lengthOf, overlaps, runsOf } from "./gaps.js";
import { WEATHER_VARIABLES, type WeatherRecord, type WeatherVariable } from "./record.js";

export interface FillRule {
  longestGapDays: number;
  /** Whether missing rain counts as none. Rain is never interpolated. */
  rainAsZero: boolean;
}

/** A gap that was filled. */
export interface Patch extends Span {
  variable: WeatherVariable;
}

/** Fills short gaps along a straight line between their neighbors. A gap at either end has no line, and stays. */
export function fillGaps(record: WeatherRecord, rule: FillRule): { record: WeatherRecord; patches: Patch[] } {
  const values = { ...record.values };
  const patches: Patch[] = [];
  for (const variable of WEATHER_VARIABLES) {
    const series = values[variable]?.slice();
    const isRain = variable === "rain_mm";
    if (!series || (isRain && !rule.rainAsZero)) continue;
    values[variable] = series;
    for (const gap of runsOf(record, (index) => Number.isNaN(series[index]))) {
      const [start, days] = [gap.first - record.firstDay, lengthOf(gap)];
      const [before, after] = isRain ? [0, 0] : [series[start - 1], series[start + days]];
      if (days > rule.longestGapDays || before === undefined || after === undefined) continue;
      for (let i = 0; i < days; i++) series[start + i] = tidy(before + ((after - before) * (i + 1)) / (days + 1));
      patches.push({ ...gap, variable });
    }
  }
  const filled = { ...record, values };
  keepTemperaturesInOrder(filled, patches);
  return { record: filled, patches };
}

/** A filled minimum could land above a measured maximum, or the reverse. */
function keepTemperaturesInOrder({ firstDay, values: { tmin_c, tmax_c } }: WeatherRecord, patches: Patch[]): void {
  if (!tmin_c || !tmax_c) return;
  for (const { variable, first, last } of patches) {
    if (variable !== "tmin_c" && variable !== "tmax_c") continue;
    const [made, other] = variable === "tmin_c" ? [tmin_c, tmax_c] : [tmax_c, tmin_c];
    for (let i = first - firstDay; i <= last - firstDay; i++) if (tmin_c[i] > tmax_c[i]) made[i] = other[i];
  }
}

/** Days filled within the spans, for each variable that has any. */
export function countFilled(patches: readonly Patch[], spans: readonly Span[]) {
  const counts: Partial<Record<WeatherVariable, number>> = {};
  for (const patch of patches) {
    for (const span of spans.filter((candidate) => overlaps(candidate, patch))) {
      const days = lengthOf({ first: Math.max(span.first, patch.first), last: Math.min(span.last, patch.last) });
      counts[patch.variable] = (counts[patch.variable] ?? 0) + days;
    }
  }
  return counts;
}

/** Completes "weather.fill ...". `where` names the spans. */
export function describeFilled(patches: readonly Patch[], spans: readonly Span[], where: string): string {
  const parts = Object.entries(countFilled(patches, spans)).map(
    ([variable, days]) =>
      `${variable} on ${days} ${days === 1 ? "day" : "days"}${variable === "rain_mm" ? " (as zero)" : ""}`,
  );
  return parts.length > 0 ? `closed gaps ${where}: ${parts.join(", ")}.` : `has no effect: it filled nothing ${where}.`;
}
