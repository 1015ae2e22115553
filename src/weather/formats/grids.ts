import { SECONDS_PER_DAY } from "../../math/calendar.js";
import { readNumbers } from "../../tables/columns.js";
import { toTable } from "../../tables/read-table.js";
import { ANY_NUMBER, type Format, lineOf, named, siteAbove, toNumber, withLegendUnits } from "./format.js";

export const daymet: Format = {
  name: "daymet",
  signs: [[/Daymet (Software|Data) Version/i], [/\byday\W+dayl\b/i]],
  table(source, warn) {
    const table = toTable(source, { headerLine: lineOf(source, /\byear\W+yday\b/i) });
    const radiation = named(table, /^srad/);
    if (radiation && !named(table, /^dayl/)) {
      warn("srad is a mean over daylight and is not used, because the file has no day length. Download dayl as well.");
      radiation.name = "daylight_radiation";
    }
    warn("Daymet's years have 365 days, so December 31 is missing in leap years.");
    return table;
  },
  names: { rain: "prcp:mm", tmin: "tmin:C", tmax: "tmax:C", vapr: "vp:Pa", srad: "srad:W/m2" },
  correct(key, written, table) {
    const daylight = key === "srad" && named(table, /^dayl(_|$)/);
    if (!daylight) return written;
    const seconds = readNumbers(table, daylight, ANY_NUMBER, []);
    return written.map((watts, row) => (watts * seconds[row]) / SECONDS_PER_DAY);
  },
  site: siteAbove("latitude", "elevation"),
};

/** By gridMET's own names, or as ET-Demands arranges it. */
export const gridmet: Format = {
  name: "gridmet",
  signs: [[/\btmm[nx]\b/], [/\bcentroid_lat\b/, /\bu2_ms\b/]],
  names: {
    etr: "etr:mm",
    eto: "eto:mm pet:mm",
    rain: "pr:mm",
    tmin: "tmmn:K",
    tmax: "tmmx:K",
    rhmin: "rmin",
    rhmax: "rmax",
    wind: "u2 vs:m/s",
    srad: "srad:W/m2",
  },
  site: () => ({ windHeightM: 10 }),
};

/** Units differ with the community chosen at download, and the header states them. */
export const nasaPower: Format = {
  name: "nasa-power",
  signs: [[/-BEGIN HEADER-/], [/^"?YEAR\b/m, /\b(T2M|T2M_MAX|PRECTOTCORR|ALLSKY_SFC_SW_DWN)\b/]],
  table(source, warn) {
    const end = lineOf(source, /-END HEADER-/);
    const table = withLegendUnits(toTable(source, { headerLine: end && end + 1 }));
    if (named(table, /^hr$/) && table.preamble.some((line) => / in UTC/.test(line))) {
      warn("The hours are in UTC, so days and the sun's position are shifted. Download them in LST.");
    }
    return table;
  },
  names: {
    rain: "prectotcorr prectot",
    tmin: "t2m_min",
    tmax: "t2m_max",
    tmean: "t2m",
    tdew: "t2mdew",
    rhmean: "rh2m",
    wind: "ws2m ws10m",
    srad: "allsky_sfc_sw_dwn",
  },
  stamp: "start",
  site: siteAbove("latitude", "region"),
};

/** The cells under "latitude, longitude, elevation, utc_offset_seconds". */
function openMeteoPlace(lines: readonly string[]): (number | undefined)[] {
  const at = lines.findIndex((line) => /^"?latitude\W+longitude\W+elevation/.test(line));
  return at < 0
    ? []
    : (lines[at + 1] ?? "")
        .replaceAll('"', "")
        .split(/[;\t]/.test(lines[at]) ? /[;\t]/ : ",")
        .map(toNumber);
}

export const openMeteo: Format = {
  name: "open-meteo",
  signs: [
    [/\butc_offset_seconds\b/],
    [/\b(temperature_2m|et0_fao_evapotranspiration|precipitation_sum)/, /^"?time\b/m],
  ],
  table(source, warn) {
    // A download may hold current, hourly and daily tables in turn. The last is the coarsest.
    const starts = source.lines.flatMap((line, index) => (/^"?(location_id\W+)?time\b/.test(line) ? [index + 1] : []));
    if (starts.length > 1) warn(`This file has ${starts.length} tables. Only the last is read.`);
    const table = toTable(source, { headerLine: starts.at(-1) });
    const [, longitude, , offset] = openMeteoPlace(table.preamble);
    if (longitude !== undefined && offset !== undefined && Math.abs(offset / 3600 - longitude / 15) > 3) {
      warn(
        `The clock is ${offset / 3600} hours from UTC, far from local time at longitude ${longitude}, so days do not run from midnight to midnight. Download it in the local time zone.`,
      );
    }
    return table;
  },
  names: {
    eto: "et0_fao_evapotranspiration et0_fao_evapotranspiration_sum",
    rain: "precipitation_sum precipitation",
    tmin: "temperature_2m_min",
    tmax: "temperature_2m_max",
    tmean: "temperature_2m_mean temperature_2m",
    tdew: "dew_point_2m_mean dew_point_2m dewpoint_2m",
    rhmin: "relative_humidity_2m_min",
    rhmax: "relative_humidity_2m_max",
    rhmean: "relative_humidity_2m_mean relative_humidity_2m relativehumidity_2m",
    wind: "wind_speed_10m_mean wind_speed_10m windspeed_10m_mean windspeed_10m",
    srad: "shortwave_radiation_sum shortwave_radiation",
  },
  stamp: "end",
  site({ preamble }) {
    const [latitude, , elevationM] = openMeteoPlace(preamble);
    return { latitude, elevationM };
  },
};
