import { dayNumber, isoDate, isRealDate } from "../../math/calendar.js";
import { type Sheet, type Source, toTable } from "../../tables/read-table.js";
import { fileError } from "../../tables/text.js";
import { type Format, lineOf, named, siteAbove, toNumber, withLegendUnits } from "./format.js";

const words = (line = ""): string[] => line.replace("@", " ").trim().split(/\s+/);

export const apsim: Format = {
  name: "apsim",
  signs: [[/^\s*\[weather[\w.]*\]/im], [/\bradn\b/i, /\bmaxt\b/i, /\bmint\b/i, /^\s*latitude\s*=/im]],
  table(source) {
    const lines = source.lines.map((line) => line.split("!")[0]);
    const bare = { ...source, lines };
    return {
      ...toTable(bare, { headerLine: lineOf(bare, /^[^=]*\b(maxt|rain)\b[^=]*$/i) }),
      preamble: source.lines.slice(0, 100),
    };
  },
  names: {
    rain: "rain:mm",
    tmin: "mint:C",
    tmax: "maxt:C",
    vapr: "vp:hPa",
    wind: "wind:m/s",
    srad: "radn:MJ/m2",
    pan: "evap:mm pan:mm",
  },
  // SILO's source code gains a seventh digit on a day whose pan has not been read yet, and the value is then 0.
  correct(key, written, table) {
    const code = key === "pan" && named(table, /^code$/);
    return code
      ? written.map((value, row) => (value === 0 && table.rows[row].cells[code.index].length > 6 ? Number.NaN : value))
      : written;
  },
  site: siteAbove("latitude", "elevation"),
};

/** FAO's .Tnx, .ETo and .PLU files give the first date and then one row a day. */
function aquacropSeries(source: Source, rule: number): Sheet {
  const { file, lines } = source;
  const [kind, day, month, year] = lines.slice(1, 5).map((line) => Number.parseInt(line, 10));
  if (kind !== 1) throw fileError(file, "These are 10-day or monthly records. Give daily ones.", 2);
  if (!(year < 10_000 && isRealDate(year, month, day))) {
    throw fileError(file, "The first day, month and year are not a date. Check lines 3 to 5.", 3);
  }
  const title = lines[rule - 2];
  const names = /tmin/i.test(title)
    ? ["Tmin (C)", "Tmax (C)"]
    : [/rain/i.test(title) ? "Rain (mm)" : /\bETo\b/i.test(title) ? "ETo (mm)" : "unknown"];
  const last = lines.findLastIndex((line) => line.trim() !== "");
  const dated = lines.map((line, index) =>
    index < rule || index > last
      ? ""
      : [isoDate(dayNumber(year, month, day) + index - rule), ...words(line)].join("\t"),
  );
  dated[rule - 2] = ["date", ...names].join("\t");
  return toTable({ file, lines: dated }, { headerLine: rule - 1 });
}

export const aquacrop: Format = {
  name: "aquacrop",
  signs: [[/Daily records \(1=daily/i], [/^\W*Day\W+Month\W+Year\W+(Tmin|MinTemp)/i, /\b(Et0|ReferenceET)\b/i]],
  table(source) {
    const rule = lineOf(source, /^\s*={5}/) ?? 0;
    return rule > 6 ? aquacropSeries(source, rule) : toTable(source);
  },
  names: {
    eto: "et0:mm referenceet:mm",
    rain: "prcp:mm precipitation:mm",
    tmin: "tmin:C mintemp:C",
    tmax: "tmax:C maxtemp:C",
  },
};

const DSSAT_HEADER = /^@\s*DATE\b/i;

export const dssat: Format = {
  name: "dssat",
  signs: [[/^@\s*DATE\b/im]],
  table(source) {
    const headerLine = lineOf(source, DSSAT_HEADER);
    const width = words(source.lines[(headerLine ?? 1) - 1]).length;
    // Files from scripts often drift from their columns, so position counts only where a row has blanks.
    const fixedWidth = source.lines
      .slice(headerLine)
      .some((line) => /^\s*\d/.test(line) && words(line).length !== width);
    const table = withLegendUnits(toTable(source, { headerLine, fixedWidth, comment: /^\s*[!*$]/, missing: ["-99"] }));
    const date = named(table, /^date$/);
    if (date) date.unit = "YYDDD";
    return table;
  },
  names: {
    rain: "rain:mm",
    tmin: "tmin:C",
    tmax: "tmax:C",
    tmean: "t2m:C tavg:C",
    vapr: "vapr:kPa",
    tdew: "dewp:C tdew:C",
    rhmean: "rhum rh2m",
    wind: "wind:km/d",
    srad: "srad:MJ/m2",
    pan: "evap:mm",
    sunshine: "sunh:h",
  },
  site({ preamble }) {
    const at = preamble.findIndex((line) => /^@\s*(INSI|Latitude)/i.test(line));
    if (at < 0) return {};
    const [header, row = ""] = preamble.slice(at);
    const [names, cells] = [words(header), words(row)];
    const value = (pattern: RegExp) => {
      const found = pattern.exec(header);
      if (!found) return undefined;
      const end = found.index + found[0].length;
      const cell =
        cells.length === names.length
          ? cells[names.indexOf(found[0])]
          : /\S+$/.exec(row.padEnd(end).slice(0, end))?.[0];
      return toNumber(cell) === -99 ? undefined : toNumber(cell);
    };
    return {
      latitude: value(/\b(WTHLAT|LAT|Latitude)\b/),
      elevationM: value(/\b(W?ELEV|Elev)\b/),
      windHeightM: value(/\bWNDHT\b/) || undefined,
    };
  },
};

/** pyfao56 puts a value first and its label after. */
const labeled = ({ preamble }: Sheet, label: string): string | undefined =>
  preamble
    .findLast((line) => line.includes(label))
    ?.trim()
    .split(/\s/)[0];

export const pyfao56: Format = {
  name: "pyfao56",
  signs: [[/^\s*Year-DOY\s+Srad/m], [/^pyfao56: /m, /^Weather Data/m]],
  table: (source) => toTable(source, { headerLine: lineOf(source, /^\s*Year-DOY/) }),
  names: {
    et: "etref:mm",
    rain: "rain:mm",
    tmin: "tmin:C",
    tmax: "tmax:C",
    vapr: "vapr:kPa",
    tdew: "tdew:C",
    wind: "wndsp:m/s",
    srad: "srad:MJ/m2",
  },
  isForecast: ({ cells }, table) => /^[FP]$/i.test(cells[named(table, /^morp$/)?.index ?? -1] ?? ""),
  reference(table) {
    const crop = labeled(table, "Reference crop");
    return crop === "S" ? "grass" : crop === "T" ? "alfalfa" : undefined;
  },
  site: (table) => ({
    latitude: toNumber(labeled(table, "station latitude")),
    elevationM: toNumber(labeled(table, "station elevation")),
    windHeightM: toNumber(labeled(table, "measurement height")),
  }),
};
