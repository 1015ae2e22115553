/** The water balance between each two visits, and its screens: Gochis (1998), Eqs. 111-114. */

import type { Seasons, Window } from "./seasons.js";
import type { CurveSettings } from "./settings.js";
import type { Site, Visit } from "./visits.js";

/** Why an interval is left out, in the order of testing. */
export const REASONS = {
  excluded: "Marked in the exclude column",
  "out-of-season": "Not wholly between the start and the end of one season",
  "too-long": "Longer than screen.longest",
  "no-weather": "The weather has a gap, or no reference ET",
  "impossible-gain": "The soil gained more than rain and irrigation brought",
  drainage: "The flux at the bottom reaches screen.drainage of the water that left",
  "heavy-rain": "Rain reached screen.rain",
  "after-heavy-rain": "Storage fell in the interval after such rain",
  outlier: "Kc is far above that of the other intervals, as from drainage or runoff",
};

export type Reason = keyof typeof REASONS;

export interface Interval {
  site: Site;
  from: Visit;
  to: Visit;
  window: Window;
  irrigationMm: number;
  rainMm: number;
  /** With any drainage and runoff in it. */
  etMm: number;
  /** A snapshot of the flux, for screening. It is never subtracted. NaN without soil parameters. */
  drainageMm: number;
  kc: number;
  reason?: Reason;
}

const DRAINAGE_SHARE = 0.1;
/** Readings that begin this shortly before a start lead up to that season, and are not the tail of the last. */
const LEAD_DAYS = 90;
const ROUNDING_MM = 1e-6;

function screen(interval: Interval, before: Interval | undefined, { screen }: CurveSettings): Reason | undefined {
  const { window, etMm, rainMm, from, to } = interval;
  if (window.ages.length > screen.longest) return "too-long";
  if (!(window.referenceEtMm > 0) || Number.isNaN(rainMm + window.age)) return "no-weather";
  if (etMm < -ROUNDING_MM) return "impossible-gain";
  if (interval.drainageMm >= (screen.drainage ?? DRAINAGE_SHARE) * etMm) return "drainage";
  if (rainMm >= screen.rain) return "heavy-rain";
  // A winter's rain is no storm.
  const followsRain = before && before.rainMm >= screen.rain && before.window.ages.length <= screen.longest;
  return followsRain && to.storageMm < from.storageMm ? "after-heavy-rain" : undefined;
}

export function intervalsOf(site: Site, seasons: Seasons, settings: CurveSettings): Interval[] {
  const lag = settings.readings.time === "morning" ? 1 : 0;
  const between = (from: Visit, to: Visit) => seasons.window(from.day + 1 - lag, to.day - lag);
  const intervals: Interval[] = [];
  let from: Visit | undefined;
  let [irrigationMm, rainMm, flux, excluded] = [0, 0, 0, false];
  let firstStart = 0;
  site.visits.forEach((to, index) => {
    if (from) {
      irrigationMm += to.irrigationMm * settings.readings.irrigated_area;
      rainMm += Number.isNaN(to.rainMm) ? between(site.visits[index - 1], to).rainMm : to.rainMm;
      excluded ||= to.excluded;
    }
    if (Number.isNaN(to.storageMm)) return;
    flux = Math.max(flux, to.fluxMmPerDay ?? Number.NaN);
    // Over a day or two the noise outweighs ET, and screening out the negative intervals would leave the rest too high.
    if (from && to.day - from.day < settings.readings.shortest) return;
    if (from) {
      const window = between(from, to);
      const etMm = rainMm + irrigationMm + from.storageMm - to.storageMm;
      const [drainageMm, kc] = [flux * window.ages.length, etMm / window.referenceEtMm];
      const interval: Interval = { site, from, to, window, irrigationMm, rainMm, etMm, drainageMm, kc };
      const outside = window.first < Math.max(window.start, firstStart) || window.last > seasons.endOf(window.start);
      interval.reason = excluded
        ? "excluded"
        : outside
          ? "out-of-season"
          : screen(interval, intervals.at(-1), settings);
      intervals.push(interval);
    }
    if (!from || to.day - from.day > settings.screen.longest)
      firstStart = settings.end ? Number.NEGATIVE_INFINITY : seasons.startOf(to.day + LEAD_DAYS);
    [from, irrigationMm, rainMm, flux, excluded] = [to, 0, 0, Math.max(0, to.fluxMmPerDay ?? Number.NaN), false];
  });
  return intervals;
}
