import { expect, test } from "vitest";
import { isoDate } from "../../src/math/calendar.js";
import { readDates, readTimes } from "../../src/tables/dates.js";
import { readTable } from "../../src/tables/read-table.js";
import { bytesOf } from "./helpers.js";

async function read(reader, header, rows) {
  const text = [header, ...rows].map((row) => `${row};${row === header ? "x" : 1}\n`).join("");
  const problems = [];
  const days = reader(await readTable(bytesOf(text), "t.csv"), problems, { orderSetting: "the.order" });
  return problems[0]?.message ?? [...days];
}

// 15 June 2024 is day 167 of a leap year. Excel's serial for 1 January 2024 is 45292.
test.each([
  ...["2024-6-15", "2024/06/15", "20240615", "2024-167", "2024167", "24167", "45458", "45458.75"].map((cell) => [
    "date",
    cell,
  ]),
  ...["15/06/2024", "6/15/24", "15.06.2024", "15-Jun-24", "15JUN2024", "Saturday, June 15th, 2024"].map((cell) => [
    "date",
    cell,
  ]),
  ...["2024-06-15T23:30:00-07:00", "2024-06-15 00:00:00+10", "6/15/2024 1:05 PM"].map((cell) => ["date", cell]),
  ["time", "2024-06-15"],
  ["YEAR;MO;DY", "2024;6;15"],
  ["day;month;year", "15;June;24"],
  ["year;yday", "2024.0;167.0"],
])("reads %s %s", async (header, cell) => {
  expect((await read(readDates, header, [cell])).map(isoDate)).toEqual(["2024-06-15"]);
});

test.each([
  ["date", ["01/02/2024", "13/02/2024"], "2024-02-01"],
  ["date", ["01/02/2024", "02/13/2024"], "2024-01-02"],
  ["Date (dd/mm/yyyy)", ["01/02/2024"], "2024-02-01"],
])("settles the order of %s %j", async (header, cells, first) => {
  expect(isoDate((await read(readDates, header, cells))[0])).toBe(first);
});

test.each([
  ["date", ["01/02/2024", "02/02/2024"], /Set the.order/],
  ["date", ["13/02/2024", "02/13/2024"], /one order/],
  ["date", ["24/06/15", "24/06/16"], /year first or last/],
  ["date", ["2024-06-14T22:00:00Z", "2024-06-15T22:00:00Z"], /local midnight/],
  ["date", ["2023-366"], /2023 has no day 366/],
  ["date", ["2024-06-15 25:00"], /not on the clock/],
  ["year;doy", ["2024;1.5"], /whole number/],
  ["year;month;day", ["2024;;3"], /not in the calendar/],
])("refuses %s %j", async (header, cells, message) => {
  expect(await read(readDates, header, cells)).toMatch(message);
});

test.each([
  ["date", ["1970-01-02 06:00", "1970-01-02 24:00"]],
  ["date;time", ["1970-01-02;6:00 am", "1970-01-03;12:00 am"]],
  ["year;doy;hour", ["1970;2;6", "1970;2;24"]],
  ["date;Hour (PST)", ["1970-01-02;0600", "1970-01-02;2400"]],
  ["date", ["25570.25", "25571"]],
])("reads times from %s %j", async (header, cells) => {
  expect(await read(readTimes, header, cells)).toEqual([1.25, 2]);
});
