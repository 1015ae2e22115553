import type { Source } from "../../tables/read-table.js";
import { fileError, quoted } from "../../tables/text.js";
import type { Format } from "./format.js";
import { daymet, gridmet, nasaPower, openMeteo } from "./grids.js";
import { apsim, aquacrop, dssat, pyfao56 } from "./models.js";
import { agrimet, azmet, cimis, coagmet, ndawn, silo } from "./networks.js";

const HEAD = { lines: 200, width: 1000 };

/** Our own CSV, and any table with common headings. */
export const PLAIN_TABLE: Format = { name: "table", signs: [] };

/** Models first, since their files quote the providers that they were made from. */
export const FORMATS = [
  pyfao56,
  dssat,
  apsim,
  aquacrop,
  nasaPower,
  openMeteo,
  daymet,
  silo,
  ndawn,
  cimis,
  coagmet,
  gridmet,
  agrimet,
  azmet,
  PLAIN_TABLE,
];

export const FORMAT_NAMES = FORMATS.map(({ name }) => name).sort();

export function findFormat({ file, lines }: Source, name?: string): Format {
  if (name === undefined) {
    const head = lines
      .slice(0, HEAD.lines)
      .map((line) => line.slice(0, HEAD.width))
      .join("\n");
    return FORMATS.find(({ signs }) => signs.some((all) => all.every((sign) => sign.test(head)))) ?? PLAIN_TABLE;
  }
  const format = FORMATS.find((one) => one.name === name);
  if (format) return format;
  throw fileError(
    file,
    `weather.format ${quoted(name)} is not known. Use one of ${FORMAT_NAMES.join(", ")}, or leave it out.`,
  );
}
