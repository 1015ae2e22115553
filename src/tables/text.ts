import { InputError } from "../base/problem.js";

const SAVE_AS_UTF8 = 'Save it as UTF-8 text (in a spreadsheet, "CSV UTF-8").';
const MOST_QUOTED = 60;
const MOST_LISTED = 20;

/** The first bytes of files that are not text we read. */
const SIGNATURES: readonly (readonly [readonly number[], string])[] = [
  [[0xff, 0xfe, 0, 0], "UTF-32 text"],
  [[0, 0, 0xfe, 0xff], "UTF-32 text"],
  [[0x50, 0x4b, 0x03, 0x04], "a workbook or a zip archive"],
  [[0xd0, 0xcf, 0x11, 0xe0], "an Excel 97-2003 workbook, or one with a password"],
  [[0x1f, 0x8b], "a gzip archive"],
  [[0x25, 0x50, 0x44, 0x46, 0x2d], "a PDF document"],
];

/** Bytes 0x80 to 0x9F of Windows-1252, which Node 20's TextDecoder reads as Latin-1. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

export const fileError = (file: string, message: string, line?: number) =>
  new InputError(line === undefined ? { file, message } : { file, line, message });

export const startsWith = (bytes: Uint8Array, start: readonly number[]): boolean =>
  start.every((byte, index) => bytes[index] === byte);

/** Without a mark, UTF-16 shows by the zero half of each digit and Latin letter. */
function findEncoding(bytes: Uint8Array): string {
  if (startsWith(bytes, [0xff, 0xfe])) return "utf-16le";
  if (startsWith(bytes, [0xfe, 0xff])) return "utf-16be";
  const head = bytes.subarray(0, 4000);
  const [even, odd] = [0, 1].map((half) => head.filter((byte, at) => byte === 0 && at % 2 === half).length);
  if (Math.max(even, odd) <= head.length / 4) return "utf-8";
  return odd > even ? "utf-16le" : "utf-16be";
}

function decodeWindows(bytes: Uint8Array, file: string, anyScript: boolean): string {
  const text = new TextDecoder("latin1").decode(bytes);
  // Western words have no long runs of accented letters; Cyrillic and Chinese code pages do.
  const foreign = anyScript ? -1 : text.search(/[\xa1-\xff]{5}/);
  if (foreign < 0) return text.replace(/[\x80-\x9f]/g, (c) => WINDOWS_1252[c.charCodeAt(0) - 0x80]);
  const line = countLines(plainLineEnds(text.slice(0, foreign)));
  throw fileError(file, `The text here is neither UTF-8 nor Windows-1252. ${SAVE_AS_UTF8}`, line);
}

function decode(bytes: Uint8Array, file: string, anyScript: boolean): string {
  const encoding = findEncoding(bytes);
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    const text = new TextDecoder(encoding, { ignoreBOM: true }).decode(bytes);
    // Accented letters can form a UTF-8 character by chance, but hardly a mark, a degree sign or an accented letter.
    if (encoding === "utf-8" && !/[\uFEFF\u00A0-\u00FF]/.test(text)) {
      return decodeWindows(bytes, file, anyScript);
    }
    throw new InputError({
      file,
      line: countLines(plainLineEnds(text.slice(0, text.indexOf("\uFFFD")))),
      message: `A character here is not ${encoding.toUpperCase()} like the rest, so the file is cut off or mixes encodings. ${SAVE_AS_UTF8}`,
    });
  }
}

/** Two returns before a line feed come from converting a file twice. */
const plainLineEnds = (text: string): string => text.replace(/\r\r\n|\r\n?/g, "\n");

/** The text of a UTF-8, UTF-16 or Windows-1252 file, without byte-order marks and with every line end as \n. */
export function decodeText(bytes: Uint8Array, file: string, { anyScript = false } = {}): string {
  const kind = SIGNATURES.find(([start]) => startsWith(bytes, start))?.[1];
  if (kind) throw fileError(file, `This file is ${kind}. ${SAVE_AS_UTF8}`);
  const text = decode(bytes, file, anyScript);
  if (text.includes("\0")) {
    throw fileError(file, `This file has zero bytes in it, so it is damaged or not text. ${SAVE_AS_UTF8}`);
  }
  // DOS programs end a file with Ctrl-Z.
  return plainLineEnds(text.endsWith("\x1a") ? text.slice(0, -1) : text).replaceAll("\uFEFF", "");
}

export function countLines(text: string): number {
  let lines = 1;
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) lines++;
  return lines;
}

/** A user's text for a message: short, on one line and with control characters spelled out. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > MOST_QUOTED ? `${text.slice(0, MOST_QUOTED)}...` : text);
}

/** The first `most` items between commas, and an ellipsis if there are more. */
export const shortList = (items: readonly (string | number)[], most: number): string =>
  `${items.slice(0, most).join(", ")}${items.length > most ? ", ..." : ""}`;

export const quotedList = (texts: readonly string[]): string => shortList(texts.map(quoted), MOST_LISTED);

/** A century of daily weather is about 2 MB of text, or 15 MB of a workbook's XML. */
export const LIMITS = {
  bytes: 50_000_000,
  "bytes when unpacked": 100_000_000,
  lines: 1_000_000,
  columns: 2000,
  cells: 20_000_000,
  "characters in a line": 100_000,
};

export function checkSize(file: string, what: keyof typeof LIMITS, count: number): void {
  if (count <= LIMITS[what]) return;
  const cause = what.startsWith("bytes")
    ? `${count} ${what} and the limit is ${LIMITS[what] / 1e6} MB`
    : `more than ${LIMITS[what]} ${what}`;
  throw fileError(file, `This file has ${cause}. Keep only the rows and columns you need.`);
}
