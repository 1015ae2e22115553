import type { Sheet } from "../../tables/read-table.js";
import { type Format, siteInColumns } from "../formats/format.js";
import type { Site, Warn } from "../record.js";
import type { Match } from "./match-columns.js";

const POSSIBLE = [
  ["latitude", "latitude", -90, 90],
  ["elevationM", "elevation", -450, 9000],
  ["windHeightM", "wind height", 0.5, 100],
] as const;

/** u2 = uz·4.87/ln(67.8z − 5.42), with z in m above short grass. FAO-56 equation 47. */
export const windAtTwoMeters = (speed: number, heightM: number): number =>
  (speed * 4.87) / Math.log(67.8 * heightM - 5.42);

/** From a heading such as u2, WS10M or wind_speed_10m. */
function heightInHeading({ stem }: Match): number | undefined {
  const [, short, long] = /^u(2|10)(?:_|$)|(?:^ws|_)(\d{1,3})_?m(?!_s)(?:_|$)/.exec(stem) ?? [];
  return Number(short ?? long) || undefined;
}

/** The user's word, then the file's. */
export function findSite(table: Sheet, format: Format, wind: Match | undefined, given: Site, warn: Warn): Site {
  const sources: Site[] = [
    { windHeightM: wind && heightInHeading(wind) },
    format.site?.(table) ?? {},
    siteInColumns(table),
  ];
  const site: Site = {};
  for (const [key, label, least, most] of POSSIBLE) {
    const stated = sources.map((source) => source[key]).find((value) => value !== undefined);
    if (given[key] !== undefined) site[key] = given[key];
    else if (stated === undefined) continue;
    else if (stated >= least && stated <= most) site[key] = stated;
    else warn(`The file's ${label}, ${stated}, is not possible and is not used.`);
  }
  // Our own headings mean 2 m.
  if (wind && site.windHeightM === undefined && !["wind_m_s", "wind_run_km"].includes(wind.column.heading)) {
    warn(
      "The file does not say how high the wind was measured, so 2 m is assumed. Set weather.wind_height if it differs.",
    );
  }
  return site;
}
