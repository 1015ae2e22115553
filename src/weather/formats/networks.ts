import { type Sheet, toTable } from "../../tables/read-table.js";
import type { Warn } from "../record.js";
import { type Format, lineOf, named, siteAbove, withoutFlagged } from "./format.js";

/** A code as a whole heading, or after a station's name. */
const code = (codes: string) =>
  new RegExp(`(?:^|[,;\\t" ]|\\b(?!temp_|air_)[a-z][a-z0-9]{2,4}_)(?:${codes})(?=["\\s]*(?:[,;\\t]|$))`, "im");

/** Turns hrmo_mx into mx. Outside the archive's frame, only if every heading starts with one station's name. */
function dropStations({ header }: Sheet, framed: boolean): boolean {
  const columns = header.columns.filter(({ name }) => !/^(date_?time|date|time|year|month|day)$/.test(name));
  const parts = columns.map(({ name }) => /^(?!temp_|air_)([a-z][a-z0-9]{2,4})_([a-z][a-z0-9]{1,3})$/.exec(name));
  if (!framed && !parts.every((part) => part && part[1] === parts[0]?.[1])) return false;
  for (const [index, column] of columns.entries()) column.name = parts[index]?.[2] ?? column.name;
  return true;
}

/** A flag follows its number directly. An edited value stands; one with any other flag does not. */
function dropFlags({ rows }: Sheet, warn: Warn): void {
  let rejected = 0;
  for (const { cells } of rows) {
    for (const [index, cell] of cells.entries()) {
      const [, number, flag] = /^(-?\d+\.\d+)([-+^a-z])$/i.exec(cell) ?? [];
      if (flag === "e") cells[index] = number;
      else if (flag) [cells[index], rejected] = ["", rejected + 1];
    }
  }
  if (rejected > 0) warn(`Values with a quality flag other than e (${rejected} in all) are taken as missing.`);
}

/** Codes and units are those of Reclamation's dictionary of parameters. Anemometers are at 2 m or 3 m. */
export const agrimet: Format = {
  name: "agrimet",
  signs: [
    [/^BEGIN DATA/m],
    [/^"?DateTime\b.*\b[a-z][a-z0-9]{2,4}_(?:mx|mn|pp|pc|pu|sr|ym|ua|wr|etrs|etos|ob|obm|tu|si|sq)\b/m],
    [code("mx"), code("mn")],
    [code("etrs|etos"), code("mx|mn|pp|sr|ym|ua|wr")],
  ],
  table(source, warn) {
    const begin = lineOf(source, /^BEGIN DATA/);
    const headerLine = begin && begin + 1;
    const lastLine = lineOf(source, /^END DATA/);
    const table = toTable(source, { headerLine, lastLine: lastLine && lastLine - 1, missing: ["998877", "-99.99"] });
    const stations = dropStations(table, begin !== undefined);
    if (begin) dropFlags(table, warn);
    else if (!stations || table.header.columns[0].heading !== "DateTime") {
      warn(
        "The headings are AgriMet's codes, so the units are taken as AgriMet's: inches, °F, langleys and mph. Give weather.columns if they were converted.",
      );
    }
    return table;
  },
  names: {
    etr: "etrs:in et:in",
    eto: "etos:in",
    rain: "pp:in pc:in",
    tmin: "mn:F obn:F",
    tmax: "mx:F obx:F",
    tmean: "mm:F obm:F ob:F",
    vapr: "ea:kPa",
    tdew: "ym:F tp:F",
    rhmin: "rhn tun",
    rhmax: "rhx tux",
    rhmean: "ta tu",
    wind: "ua:mph wr:mi ws:mph ui:mi",
    srad: "sr:langley si:langley/h sq:langley",
    pan: "pe:in",
  },
  runningTotals: { pc: 0.1, ui: 0, sq: 0 },
  dateOrder: "month-first",
  stamp: "end",
};

/** The raw daily file has no header. Only the columns that every year's layout shares are named. */
export const azmet: Format = {
  name: "azmet",
  signs: [[/^(?:19[89]\d|20\d\d|[89]\d),\d{1,3},\d{1,2}(?:,-?[\d.]+){22,25}\s*(?:\n|$)/]],
  table(source) {
    const names =
      "year doy station tmax_c tmin_c tmean_c rhmax_pct rhmin_pct rhmean_pct vpd_kpa srad_mj_m2 rain_mm".split(" ");
    const soil = ["shallow", "deep"].flatMap((depth) => ["max", "min", "mean"].map((kind) => `soil_${depth}_${kind}`));
    names.push(...soil, "wind_m_s");
    if (Number.parseInt(source.lines[0], 10) >= 2003) {
      names.push("vector_speed", "direction", "direction_sd", "gust", "heat_units", "azmet_eto", "eto_mm");
    }
    return toTable(source, { names, missing: ["999"] });
  },
  site: () => ({ windHeightM: 3 }),
};

export const cimis: Format = {
  name: "cimis",
  signs: [[/Stn Id\W+Stn Name/i]],
  // S marks a sensor out of service, and I a value to ignore.
  table: (source, warn) => withoutFlagged(toTable(source), /^qc$/, /^[SI]$/, warn),
  names: { eto: "eto pm_eto", etr: "pm_etr" },
  dateOrder: "month-first",
  stamp: "end",
  site: () => ({ windHeightM: 2 }),
};

export const coagmet: Format = {
  name: "coagmet",
  // The second row gives the units, and calls those of these two columns id and date.
  signs: [[/^(?=.*\bStation\b)(?=.*\bDate\b).*\n+(?=.*\bid\b).*\bdate\b/im]],
  table: (source) => toTable(source, { headerLine: lineOf(source, /^(?=.*\bStation\b).*\bDate\b/i), unitsRow: true }),
  names: { etr: "asce_etr pk_et", rain: "liquid_precip precip", srad: "solar_rad" },
  // Humidity is labeled % but given from 0 to 1.
  correct: (key, written) =>
    key.startsWith("rh") && !written.some((value) => value > 1.5)
      ? written.map((value) => Math.round(value * 1e6) / 1e4)
      : written,
  dateOrder: "month-first",
  stamp: "end",
};

export const ndawn: Format = {
  name: "ndawn",
  signs: [
    [/North Dakota Agricultural Weather Network/i],
    [/^"?Station Name\W+Latitude\W+Longitude\W+Elevation\W+Year/im],
  ],
  table(source, warn) {
    const table = toTable(source, { headerLine: lineOf(source, /^"?Station Name/i), unitsRow: true });
    if (named(table, /_pet$/))
      warn(
        "NDAWN's Penman and Jensen-Haise PET are not standardized reference ET and are not used. Name one in weather.columns.etr to use it.",
      );
    return withoutFlagged(table, /_flag$/, /^M$/, warn);
  },
  names: { tmean: "avg_air_temp avg_temp", srad: "total_solar_rad avg_solar_rad" },
  stamp: "end",
  site: () => ({ windHeightM: 3 }),
};

/** The text layouts (standard, FAO56, all data) and the CSV. */
export const silo: Format = {
  name: "silo",
  signs: [[/^"?Date\W+Day\W.*T\.Max/m], [/YYYY-MM-DD"?[,;\t]/, /_source"?[,;\t]/]],
  table(source, warn) {
    const headerLine = lineOf(source, /^"?Date\W+Day\W/);
    const table = toTable(source, { headerLine, unitsRow: headerLine ? true : undefined });
    const [date, notes] = [named(table, /^yyyy_mm_dd$/), named(table, /^metadata$/)];
    if (date) date.name = "date";
    if (date && notes) {
      // The CSV keeps its notes in a column, with undated rows if it has more notes than days.
      table.preamble.push(...table.rows.slice(0, 20).map(({ cells }) => cells[notes.index]));
      table.rows = table.rows.filter(({ cells }) => cells[date.index] !== "" || cells[notes.index] === "");
    }
    return withoutFlagged(table, /^s(mx|mn|rn|ev|sl|vp)$|_source$/, /^255$/, warn);
  },
  // Humidity at the day's highest temperature is its lowest.
  names: {
    etr: "et_tall_crop:mm ascepm:mm",
    eto: "et_short_crop:mm fao56:mm",
    rain: "daily_rain:mm",
    tmin: "min_temp:C",
    tmax: "max_temp:C",
    vapr: "vp:hPa",
    rhmin: "rhmaxt rh_tmax",
    rhmax: "rhmint rh_tmin",
    srad: "radiation:MJ/m2",
    pan: "evap evap_pan:mm evap_comb:mm evap_syn:mm",
  },
  site: siteAbove("lat|latitude|lat, long", "elevation"),
};
