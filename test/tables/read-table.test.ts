import { expect, test } from "vitest";
import { readNumbers } from "../../src/tables/columns.js";
import { MOST_FILE_BYTES, readTable } from "../../src/tables/read-table.js";
import { bytesOf, refusal } from "./helpers.js";

const read = (input, layout) => readTable(typeof input === "string" ? bytesOf(input) : input, "t.csv", layout);

test.each(["\n", "\r\n", "\r"])("rows keep their line numbers with line end %j", async (end) => {
  const lines = ["\uFEFF", " Date , Depth (CM),RH %,", ",,,", 'a, 1 ,"two', 'lines",', "  ", 'b,"2","x, y"'];
  const { header, rows } = await read(lines.join(end));
  expect(header.line).toBe(2);
  expect(header.columns.map(({ name }) => name)).toEqual(["date", "depth_cm", "rh_pct"]);
  expect(rows).toEqual([
    { line: 4, cells: ["a", "1", "two\nlines", ""] },
    { line: 7, cells: ["b", "2", "x, y"] },
  ]);
});

test("a table reads the same with and without quotes", async () => {
  const body = ",b\n\n 1 ,\t2.5,,\n,\n \n3,\n";
  const table = await read(`a${body}`);
  expect(table.rows.map(({ line }) => line)).toEqual([3, 6]);
  expect(await read(`"a"${body}`)).toEqual(table);
});

test.each([
  ["nothing", " \n,,\n", /is empty/],
  ["a decimal comma", "a,b,\n1,2,5", /^t.csv:2: .*decimals with a point/],
  ["a decimal comma before empty notes", "a,b,notes\n1,2,5,", /^t.csv:2: .*decimals with a point/],
  ["ditto marks that hide a row", 'a,b,c\n1,2,"\n3,4,"\n', /^t.csv:2: .*quotation/],
  ["data above the header", "2024-06-01,5\ndate,b\n2024-06-02,6", /^t.csv:1: .*above the column names/],
  ["no header", "2024-06-01,5\n2024-06-02,6", /not a row of column names/],
  ["a blank between spaces", "a b c\n1 2 3\n1   3\n", /^t.csv:3: .*no cell may be empty/],
  ["a row cut off", "a,b,c\n1,2,3\n1,2", /^t.csv:3: .*cut off/],
  ["a number cut off", `a,b\n${"1,12.25\n".repeat(10)}1,1`, /^t.csv:12: .*cut off/],
  ["mixed encodings", Buffer.concat([Buffer.from("a,°\r1,2\r3,"), Buffer.from([0xb0])]), /^t.csv:3: .*not UTF-8/],
  ["a short row", "a,b,c\n1,2,3\n1,3", /^t.csv:3: .*2 cells/],
  ["an open quote", 'a,b\n1,2\n3,"4\n5,6\n', /^t.csv:3: .*quotation/],
  ["a workbook", "PK\x03\x04", /workbook/],
  ["too many bytes", new Uint8Array(MOST_FILE_BYTES + 1), /limit is 50 MB/],
  ["too many lines", "\n".repeat(1_000_001), /more than 1000000 lines/],
  ["too many columns", "a,".repeat(2001), /more than 2000 columns/],
])("refuses %s", async (_, input, message) => {
  expect((await refusal(read(input))).message).toMatch(message);
});

const cellsOf = ({ rows }) => rows.map(({ cells }) => cells);

test.each([
  ["semicolons", "Date;Rain\n2024-06-01;2\n2024-06-02;3"],
  ["tabs", "DATE\tRAIN\n2024-06-01\t2\n2024-06-02\t3"],
  ["spaces", "Rain by date\n date  rain\n2024-06-01  2\n2024-06-02 3\nEnd of report"],
  ["a declared separator", "sep=:\ndate:rain\n2024-06-01:2\n2024-06-02:3"],
  ["titles and totals", "North, east\nYear,2024\n\ndate,rain\n2024-06-01,2\n2024-06-02,3\nTotal,5\nSource: us"],
  ["a small table above", "lat,lon\n45,7\n\ndate,rain\n2024-06-01,2\n2024-06-02,3"],
  ["joined files", "date,rain\n2024-06-01,2\n# moved\ndate,rain\n2024-06-02,3"],
  ["a web page around it", "<pre>\nBEGIN DATA\nDATE , RAIN\n2024-06-01, 2\n2024-06-02, 3\nEND DATA\n</pre>"],
])("finds the table with %s", async (_, text) => {
  const table = await read(text);
  expect(table.header.columns.map(({ name }) => name)).toEqual(["date", "rain"]);
  expect(cellsOf(table).join(" ")).toBe("2024-06-01,2 2024-06-02,3");
});

test("keeps a damaged last row for its reader to refuse", async () => {
  expect((await read("date,rain\n2024-06-01,2\nyesterday,lots\n")).rows).toHaveLength(2);
});

test("a row with a date is no total", async () => {
  expect((await read("who,date,mm\nAnn,14.06.2024,2\nMax,15.06.2024,3\nTotal,,5")).rows).toHaveLength(2);
});

test("takes units from a units row or from brackets, and keeps the preamble", async () => {
  const table = await read("Station 4\ndate,a [°F],b,qc,qc\n,,(mm),,\n2024-06-01,1,2,,");
  expect(table.preamble).toEqual(["Station 4"]);
  expect(table.header.columns.map(({ unit }) => unit)).toEqual([undefined, "°F", "mm", undefined, undefined]);
});

test("fixed widths keep blank cells in place", async () => {
  const table = await read("*Farm, north\n@DATE  RAIN  DEWP  WIND\n03060   0.3       101.5\n03061   0.01234.5\n");
  expect(cellsOf(table).join(" ")).toBe("03060,0.3,,101.5 03061,0.0,1234.5,");
});

test("follows a given layout", async () => {
  const layout = { names: ["a", "b"], firstLine: 2, lastLine: 4, comment: /^%/, missing: ["-1"] };
  expect(cellsOf(await read("9 9\n1 -1.0\n% 5\n2 3\n9 9", layout)).join(" ")).toBe("1, 2,3");
});

async function numbers(cells, most = 2000) {
  const table = await read(`a;b\n${cells.map((cell) => `1;${cell}\n`).join("")}`);
  const problems = [];
  const values = readNumbers(table, table.header.columns[1], { least: -200, most, mayBeEmpty: true }, problems);
  return problems[0]?.message ?? [...values];
}

test("reads a decimal comma only where it cannot group thousands", async () => {
  expect(await numbers(["1,234", "0,5"])).toEqual([1.234, 0.5]);
  expect(await numbers(["1,234", "987"])).toMatch(/could be 1.234 or 1234/);
  expect(await numbers(["1,234", "0.5"])).toMatch(/could be 1.234 or 1234/);
  expect(await numbers(["1.234", "0,5"])).toMatch(/could be 1.234 or 1234/);
  expect(await numbers(["1,234.5"])).toMatch(/not a number/);
});

test("reads markers as missing, and 999 by its company", async () => {
  expect(await numbers(["NA", "NO RECORD", "-99", "-999,0", "999"], 60)).toEqual(Array(5).fill(Number.NaN));
  expect(await numbers(["1002", "999"])).toEqual([1002, 999]);
  expect(await numbers(["3", "999"])).toMatch(/code for a missing value/);
});
