import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { calendarDate, dayNumber } from "../../src/math/calendar.js";
import { expectedRain } from "../../src/weather/rain/expected.js";
import { windowTotals } from "../../src/weather/rain/windows.js";
import { readWeather } from "../../src/weather/read.js";

async function rainOf(path) {
  const { record } = await readWeather(readFileSync(new URL(`../../../shared/data/${path}`, import.meta.url)), path);
  return { firstDay: record.firstDay, rainMm: record.values.rain_mm };
}

test("Tongala had 20.1 mm from 15 to 31 August 1929 (Azhar 2001, Figure B.6)", async () => {
  const rain = await rainOf("published/azhar-tongala-rain-1929-30.csv");
  expect(windowTotals(rain, { from: { month: 8, day: 15 }, days: 17 })).toEqual([{ year: 1929, totalMm: 20.1 }]);
});

test.each([0.5, 0.8])(
  "at Crane, a year left out of the fit reaches the %s value about that often",
  async (exceedance) => {
    const { firstDay, rainMm } = await rainOf("weather/crane-oregon-1987-2024.csv");
    const reached = [];
    for (let start = 1; start < 360; start += 30) {
      const ask = { from: calendarDate(dayNumber(2001, 1, start)), days: 30, exceedance };
      for (const { year, totalMm } of windowTotals({ firstDay, rainMm }, ask)) {
        const without = rainMm.with(dayNumber(year, ask.from.month, ask.from.day) - firstDay, Number.NaN);
        const { expectedMm } = expectedRain({ firstDay, rainMm: without }, ask);
        // Every year reaches zero, which says nothing.
        if (expectedMm > 0) reached.push(totalMm >= expectedMm);
      }
    }
    const share = reached.filter(Boolean).length / reached.length;
    console.log(`${exceedance}: reached in ${share.toFixed(3)} of ${reached.length} windows`);
    // About two standard errors of a share of 400.
    expect(Math.abs(share - exceedance)).toBeLessThan(0.05);
  },
);
