import { describe, expect, test } from "vitest";
import { readObservations } from "../../src/tables/observations.js";
import { readProbeReadings } from "../../src/tables/probe-readings.js";
import { readSoilReadings } from "../../src/tables/soil-readings.js";

/** Each gives the moisture of a table's one row. */
const READERS = {
  advise: async (bytes, warn) => (await readProbeReadings(bytes, "t.csv", { warn }))[0].theta,
  calibrate: async (bytes, warn) =>
    (await readObservations(bytes, "t.csv", { variable: "moisture", setting: "s", warn })).readings[0].value,
  async "crop-curve"(bytes, warn) {
    const { values, warnings } = await readSoilReadings(bytes, "t.csv", {});
    warnings.forEach(warn);
    return values[0];
  },
};

const table = (heading, cell) =>
  new TextEncoder().encode(`date,top_cm,bottom_cm,irrigation_mm,${heading}\n2024-06-01,0,30,0,${cell}\n`);

describe.each(Object.keys(READERS))("%s", (command) => {
  test.each([
    ["theta", "0.256", 0],
    ["theta", "25.6", 1],
    ["theta", "25.6%", 0],
    ["moisture_pct", "25.6", 0],
    ["water_content (m3/m3)", "0.256", 0],
  ])("reads %s of %s as 0.256, with %d warnings", async (heading, cell, count) => {
    const warnings = [];
    expect(await READERS[command](table(heading, cell), (warning) => warnings.push(warning))).toBeCloseTo(0.256, 12);
    expect(warnings).toHaveLength(count);
  });

  test("refuses moisture by mass", async () => {
    await expect(READERS[command](table("moisture_mass_pct", "18"), () => {})).rejects.toThrow(/not water by volume/);
  });
});
