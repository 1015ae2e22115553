import { expect, test } from "vitest";
import { dayNumber } from "../../src/math/calendar.js";
import { readIrrigationLog } from "../../src/tables/logs.js";
import { bytesOf, refusal } from "./helpers.js";

const read = (...lines) => readIrrigationLog(bytesOf(lines.join("\n")), "log.csv");

test.each([
  ["depth_mm", 2],
  ["Depth (cm)", 20],
  ["depth_in", 50.8],
  ["Irrigation [inches]", 50.8],
  ["irrigation_depth_mm", 2],
  ["applied_mm", 2],
])("takes the unit from %s", async (heading, depthMm) => {
  expect(await read(`date,${heading}`, "1970-01-11,2")).toEqual([{ day: 10, depthMm, line: 2 }]);
});

test("sorts by day, keeps the order within a day and skips zero depths", async () => {
  const log = await read("date,depth_mm", "2024-06-02,9", "2024-06-01,7", "2024-06-01,5", "2024-06-03,0");
  expect(log.map(({ line }) => line)).toEqual([3, 4, 2]);
});

test("a header alone is no irrigation", async () => {
  expect(await read("date,depth_mm")).toEqual([]);
});

test("replays an exported log by depth_mm, to the last digit", async () => {
  const log = await read(
    "year,replicate,pass,date,start_h,duration_h,requested_mm,depth_mm,applied_mm,monitored_depletion,limit",
    "1,0,1,0001-04-15,0,48,30,25.123456789012344,12,0.5,capacity",
    "2,0,1,0002-04-15,0,48,30,1e-7,12,,",
  );
  expect(log).toEqual([
    { day: dayNumber(1, 4, 15), depthMm: 25.123456789012344, line: 2 },
    { day: dayNumber(2, 4, 15), depthMm: 1e-7, line: 3 },
  ]);
});

test.each([
  ["date,depth", /no unit of depth in "depth"/],
  ["date,depth (mm/h)", /no unit of depth/],
  ["date,hours", /no depth column/],
  ["date,depth_cm,irrigation_mm", /any of "depth_cm", "irrigation_mm"/],
  ["day,depth_mm", /no "date" column/],
  ["date,Date,depth_mm", /same name/],
])("refuses the header %s", async (header, message) => {
  expect((await refusal(read(header))).message).toMatch(message);
});

test.each(["replicate", "Treatment", "plot_id"])("refuses several of %s", async (group) => {
  const error = await refusal(read(`${group},date,depth_mm`, "a,2024-06-01,5", "b,2024-06-01,5"));
  expect(error.message).toMatch(/^log.csv:3: .*"a", "b".*Keep the rows of one/);
});

test("lists every bad row at once", async () => {
  const error = await refusal(read("date,depth_mm", "2024-06-01,-5", "June,5", "2023-02-29,5", "2024-06-04,"));
  expect(error.message.split("\n")).toEqual([
    expect.stringMatching(/:2: depth_mm "-5" is outside/),
    expect.stringMatching(/:3: date "June" is not a date/),
    expect.stringMatching(/:4: date "2023-02-29" is not in the calendar/),
    expect.stringMatching(/:5: depth_mm is empty/),
  ]);
});

test("takes the unit from a units row, unless the heading disagrees", async () => {
  expect(await read("date;depth", ";in", "1970-01-11;0,5")).toEqual([{ day: 10, depthMm: 12.7, line: 3 }]);
  expect((await refusal(read("date,depth_mm", ",in", "1970-01-11,1"))).message).toMatch(/unit "in" below it/);
});

test("names the setting that settles the order of day and month, and follows it", async () => {
  const lines = ["date,depth_mm", "01/02/1970,5"];
  expect((await refusal(read(...lines))).message).toMatch(/management.date_order/);
  const [{ day }] = await readIrrigationLog(bytesOf(lines.join("\n")), "log.csv", { order: "day-first" });
  expect(day).toBe(31);
});

test("reads the wetted fraction", async () => {
  const log = await read("date,depth_mm,fw", "2024-06-01,5,0.4", "2024-06-02,5,", "2024-06-03,5,50%");
  expect(log.map(({ wetted }) => wetted)).toEqual([0.4, undefined, 0.5]);
  const error = await refusal(read("date,depth_mm,fw", "2024-06-01,5,40", "2024-06-02,5,0"));
  expect(error.problems.map(({ line }) => line)).toEqual([2, 3]);
});

test("takes no efficiency but 100%", async () => {
  const header = "date,depth_mm,efficiency";
  expect(await read(header, "2024-06-01,5,100", "2024-06-02,5,1", "2024-06-03,5,100%")).toHaveLength(3);
  expect((await refusal(read(header, "2024-06-01,5,85"))).message).toMatch(/:2: .*counted twice/);
});
