import fc from "fast-check";
import { expect, test } from "vitest";
import { InputError } from "../../src/base/problem.js";
import { dayNumber, isoDate } from "../../src/math/calendar.js";
import { readWeather } from "../../src/weather/read.js";
import { bytesOf, refusal } from "../tables/helpers.js";

const read = (...lines) => readWeather(bytesOf(lines.join("\n")), "w.csv");

test("places unsorted rows by day, with NaN for empty cells and absent days", async () => {
  expect(await read("Date,ETr (mm),rain_mm", "2024-03-01,3,", "2024-02-27,1,-0.0", "2024-02-28,2,4.5")).toMatchObject({
    record: {
      source: "w.csv",
      firstDay: dayNumber(2024, 2, 27),
      days: 4,
      values: { etr_mm: Float64Array.of(1, 2, NaN, 3), rain_mm: Float64Array.of(0, 4.5, NaN, NaN) },
    },
    warnings: [],
  });
});

test("a wind run of 172.8 km in 86,400 s is 2 m/s, unless a speed is given", async () => {
  expect((await read("date,wind_run_km", "2024-06-01,172.8")).record.values).toEqual({ wind_m_s: Float64Array.of(2) });
  const both = await read("date,wind_run_km,wind_m_s", "2024-06-01,172.8,3");
  expect(both.record.values).toEqual({ wind_m_s: Float64Array.of(3) });
  expect(both.warnings[0].message).toMatch(/not used: "wind_run_km"/);
});

test("reads a typeset minus sign", async () => {
  expect((await read("date,tmin_c", "2024-01-01,\u22123.5")).record.values.tmin_c[0]).toBe(-3.5);
});

test("warns of an empty column, and once of all unknown ones", async () => {
  const { record, warnings } = await read("date,rain_mm,rhmin_pct,station,snow", "2024-06-01,1,,x,y");
  expect(Object.keys(record.values)).toEqual(["rain_mm"]);
  expect(warnings.map(({ message }) => message)).toEqual([
    expect.stringMatching(/rhmin_pct is empty/),
    expect.stringMatching(/"station", "snow"/),
  ]);
});

test.each(["NA", "-9999.0"])("rain of %s is missing", async (cell) => {
  const { record } = await read("date,rain_mm", "2024-06-01,1", `2024-06-02,${cell}`);
  expect([...record.values.rain_mm]).toEqual([1, Number.NaN]);
});

test.each(["-1", "0x10", "Infinity", "1e999", "1 2", "999"])("refuses rain of %s", async (cell) => {
  expect((await refusal(read("date,rain_mm", `2024-06-01,${cell}`))).message).toContain(`w.csv:2: rain_mm "${cell}"`);
});

test.each([
  [["date,rain_mm"], /no days/],
  [["date,snow", "2024-06-01,1"], /no weather .*"snow"/],
  [["date,rain_mm", "2024-06-01,1", "2024-06-01,1"], /:3: 2024-06-01 is also on line 2/],
  [["date,tmin_c,tmax_c", "2024-06-01,20,10"], /:2: tmin_c 20 is above tmax_c 10/],
  [["date,rain_mm", "2024-06-01,1", "0224-06-02,1"], /0224-06-02 \(line 3\) to 2024-06-01 \(line 2\)/],
])("refuses %j", async (lines, message) => {
  expect((await refusal(read(...lines))).message).toMatch(message);
});

test("a column that is wrong throughout does not hide another fault", async () => {
  const rows = Array.from({ length: 100 }, (_, day) => `${isoDate(day)},250,${day === 99 ? -1 : 0}`);
  const { message } = await refusal(read("date,srad_mj_m2,rain_mm", ...rows));
  expect(message).toMatch(/:101: rain_mm "-1"/);
  expect(message).toMatch(/srad_mj_m2 is also wrong in 97 later rows/);
});

test("mangled bytes give a record or an InputError", async () => {
  const clean = bytesOf("date,etr_mm,rain_mm\n2024-06-01,5.5,0\n2024-06-02,6,1.5\n");
  const byte = fc.oneof(fc.nat(255), fc.constantFrom(...bytesOf('",\n\r -9')));
  const property = fc.asyncProperty(fc.array(fc.tuple(fc.nat(clean.length - 1), byte), { maxLength: 4 }), (edits) => {
    const bytes = clean.slice();
    for (const [index, value] of edits) bytes[index] = value;
    return readWeather(bytes, "w.csv").then(
      ({ record }) => record.days > 0,
      (error) => error instanceof InputError,
    );
  });
  await fc.assert(property, { seed: 1, numRuns: 2000 });
});
