import { deflateRawSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { InputError } from "../../src/base/problem.js";
import { readIrrigationLog } from "../../src/tables/logs.js";
import { readSource } from "../../src/tables/read-table.js";
import { refusal } from "./helpers.js";

/** A zip archive without checksums. `claim` overrides the unpacked size of each entry. */
function zip(files, claim) {
  const [bodies, directory] = [[], []];
  for (const [name, text] of Object.entries(files)) {
    const packed = deflateRawSync(text);
    const [local, central] = [Buffer.alloc(30), Buffer.alloc(46)];
    local.writeUInt32LE(0x04034b50);
    local.writeUInt16LE(name.length, 26);
    const fields = {
      0: 0x02014b50,
      10: 8,
      20: packed.length,
      24: claim ?? text.length,
      28: name.length,
      42: Buffer.concat(bodies).length,
    };
    for (const [at, value] of Object.entries(fields)) central.writeUInt32LE(value, Number(at));
    bodies.push(local, Buffer.from(name), packed);
    directory.push(central, Buffer.from(name));
  }
  const end = Buffer.alloc(22);
  end.writeUInt32LE(0x06054b50);
  end.writeUInt16LE(directory.length / 2, 8);
  end.writeUInt32LE(Buffer.concat(bodies).length, 16);
  return Buffer.concat([...bodies, ...directory, end]);
}

const RELATION = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

function workbook(sheets, claim) {
  const each = (write) => sheets.map((_, at) => write(at + 1)).join("");
  const files = {
    "xl/workbook.xml": `<workbook xmlns:r="${RELATION}"><sheets>${each((n) => `<sheet name="S${n}" sheetId="${n}" r:id="r${n}"/>`)}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${each((n) => `<Relationship Id="r${n}" Type="${RELATION}/worksheet" Target="worksheets/sheet${n}.xml"/>`)}<Relationship Id="s" Type="${RELATION}/styles" Target="styles.xml"/></Relationships>`,
    "xl/styles.xml": '<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/></cellXfs></styleSheet>',
  };
  for (const [at, rows] of sheets.entries())
    files[`xl/worksheets/sheet${at + 1}.xml`] = `<worksheet><sheetData>${rows}</sheetData></worksheet>`;
  return zip(files, claim);
}

const row = (line, serial, column = "B") =>
  `<row r="${line}"><c r="A${line}" s="1"><v>${serial}</v></c><c r="${column}${line}"><v>2.5</v></c></row>`;

test("a sheet keeps its row numbers and gives ISO dates", async () => {
  const { lines } = await readSource(workbook(["", row(2, 45458) + row(3, 45458.0416666666) + row(4, 0.5)]), "t.xlsx");
  expect(lines).toEqual(["\t", "2024-06-15\t2.5", "2024-06-15T01:00:00\t2.5", "12:00:00\t2.5", ""]);
});

test("of several tables, one must be named", async () => {
  const bytes = workbook([row(1, 45458), row(1, 45459)]);
  expect((await refusal(readSource(bytes, "t.xlsx"))).message).toMatch(/"S1", "S2" all hold tables/);
  expect((await readSource(bytes, "t.xlsx", { sheet: "S2" })).lines[0]).toBe("2024-06-16\t2.5");
  expect((await refusal(readSource(bytes, "t.xlsx", { sheet: "S3" }))).message).toMatch(/no sheet "S3"/);
});

test("a log is read from the sheet that is named, and the refusal names the setting", async () => {
  const cell = (at, text) => `<c r="${at}" t="inlineStr"><is><t>${text}</t></is></c>`;
  const header = `<row r="1">${cell("A1", "date")}${cell("B1", "depth_mm")}</row>`;
  const bytes = workbook([header + row(2, 45458), header + row(2, 45459) + row(3, 45460)]);
  expect((await refusal(readIrrigationLog(bytes, "t.xlsx"))).message).toMatch(/The setting is management.sheet/);
  expect(await readIrrigationLog(bytes, "t.xlsx", { sheet: "S2" })).toHaveLength(2);
});

test.each([
  ["a large unpacked size", workbook([row(1, 1)], 1e9), /when unpacked/],
  ["an understated size", workbook([row(1, 1).padEnd(1e6)], 1000), /damaged/],
  ["a far row", workbook([row(2e9, 1)]), /more than 1000000 lines/],
  ["a far corner", workbook([row(900_000, 1, "ZZ")]), /cells/],
  ["another archive", zip({ "a.csv": "a,b" }), /not an .xlsx/],
])("refuses %s", async (_, bytes, message) => {
  expect((await refusal(readSource(bytes, "t.xlsx"))).message).toMatch(message);
});

test("a damaged workbook gives lines or our error", async () => {
  const whole = workbook([row(1, 45458)]);
  const damage = fc.asyncProperty(fc.nat(whole.length - 1), fc.nat(255), async (at, byte) => {
    const outcome = await readSource(Uint8Array.from(whole).with(at, byte), "t.xlsx").catch((error) => error);
    expect(outcome instanceof InputError || Array.isArray(outcome.lines)).toBe(true);
  });
  await fc.assert(damage, { seed: 1, numRuns: 200 });
});
