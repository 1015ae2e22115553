import { parse } from "csv-parse/sync";
import fc from "fast-check";
import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { InputError } from "../../src/base/problem.js";
import { isoDate } from "../../src/math/calendar.js";
import { splitCells } from "../../src/tables/delimited.js";
import { readIrrigationLog } from "../../src/tables/logs.js";
import { decodeText } from "../../src/tables/text.js";

const SEEDED = { seed: 1, numRuns: 500 };

test("decodes Windows-1252 as iconv-lite does", () => {
  const bytes = Buffer.from(
    Array.from({ length: 128 }, (_, at) => 128 + at).filter((byte) => ![0x81, 0x8d, 0x8f, 0x90, 0x9d].includes(byte)),
  );
  expect(decodeText(bytes, "t", { anyScript: true })).toBe(iconv.decode(bytes, "windows-1252"));
});

test("refuses a scenario in another code page", () => {
  expect(() => decodeText(iconv.encode("a: 1\nname: пшеница", "windows-1251"), "t")).toThrow(/t:2: .*neither/);
});

test("splits quoted cells as csv-parse does", () => {
  const cells = fc.array(fc.string({ unit: fc.constantFrom("a", ",", '"', " ", ";") }), { minLength: 2 });
  const agrees = fc.property(cells, (texts) => {
    const line = texts.map((text) => (/[",]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text)).join();
    expect(splitCells(line, ",")).toEqual(parse(line)[0].map((cell) => cell.trim()));
  });
  fc.assert(agrees, SEEDED);
});

test("a log reads the same however it is saved", async () => {
  const saved = fc.record({
    events: fc.uniqueArray(fc.tuple(fc.integer({ min: 11_000, max: 22_000 }), fc.integer({ min: 1, max: 900 })), {
      minLength: 1,
      selector: ([day]) => day,
    }),
    separator: fc.constantFrom(",", ";", "\t", " "),
    mark: fc.constantFrom(".", ","),
    end: fc.constantFrom("\n", "\r\n", "\r"),
    encoding: fc.constantFrom("utf8", "utf16le", "utf16be", "windows-1252"),
    addBOM: fc.boolean(),
    title: fc.constantFrom("", "Année 2024, champ nord", "Irrigation by date"),
    spell: fc.constantFrom(
      isoDate,
      (day) => isoDate(day).replaceAll("-", ""),
      (day) => `${day + 25_569}`,
    ),
  });
  const same = fc.asyncProperty(saved, async ({ events, separator, mark, end, encoding, addBOM, title, spell }) => {
    const depth = (tenths) => `${tenths / 10}`.replace(".", mark);
    const rows = events.map(([day, tenths]) =>
      [spell(day), mark === separator ? `"${depth(tenths)}"` : depth(tenths)].join(separator),
    );
    const text = [title, `Date${separator}Depth (mm)`, ...rows, ""].join(end);
    const log = await readIrrigationLog(iconv.encode(text, encoding, { addBOM }), "log");
    expect(log.map(({ day, depthMm }) => [day, Math.round(depthMm * 10)])).toEqual(
      events.toSorted((a, b) => a[0] - b[0]),
    );
  });
  await fc.assert(same, SEEDED);
});

test("a mangled log gives events or our error", async () => {
  const clean = 'Farm\ndate,depth,fw,notes\n,mm,,\n2024-06-01,25.4,0.5,"a, b"\n15/06/2024,12,1,\nTotal,37.4,,\n';
  const piece = fc.oneof(
    fc.constantFrom(...'",;\t\n\r @#\0-/:9', "", "sep=", "END DATA", "1e999"),
    fc.string({ unit: "binary" }),
  );
  const edits = fc.array(fc.tuple(fc.nat(clean.length), fc.nat(12), piece), { maxLength: 5 });
  const survives = fc.asyncProperty(edits, fc.constantFrom("utf8", "latin1", "utf16le"), async (changes, encoding) => {
    const text = changes.reduce((whole, [at, cut, put]) => whole.slice(0, at) + put + whole.slice(at + cut), clean);
    const outcome = await readIrrigationLog(Buffer.from(text, encoding), "log").catch((error) => error);
    if (outcome instanceof InputError) return;
    expect(outcome).toBeInstanceOf(Array);
    expect(outcome.every(({ day, depthMm }) => Number.isInteger(day) && depthMm > 0)).toBe(true);
  });
  await fc.assert(survives, { ...SEEDED, numRuns: 3000 });
});
