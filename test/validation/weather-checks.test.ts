import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { describeProblem } from "../../src/base/problem.js";
import { buildScenario } from "../support/scenario.js";

const on = (path) => ({
  "weather.csv": readFileSync(new URL(`../../../shared/data/${path}`, import.meta.url), "utf8"),
});

test("the damaged Hermiston record is refused for its wind and its rain", async () => {
  const files = on("user-files/agrimet-user-edited/HERO/hermiston_weather_2024.csv");
  const site = { "weather.latitude": 45.8, "weather.elevation": "607 ft" };
  // The file has seven days on which daily_precip_in equals cum_precip_in, at 3.53 to 3.58 in.
  await expect(buildScenario(site, files)).rejects.toThrow(
    /wind_m_s is 0 on every day.*\(366 days\).*\n.*89.7 to 90.9 mm, on 7 days.*cumulative gauge/,
  );
});

test.each([
  ["fao56/maricopa-weather-2003-2020/weather.csv", "grass", 18],
  ["weather/crane-oregon-1987-2024.csv", "alfalfa", 38],
])("the dry years of %s pass", async (path, reference, seasons) => {
  const { grid } = await buildScenario({ "weather.reference": reference }, on(path));
  expect(grid.strategies[0].setup.years).toHaveLength(seasons);
  expect(grid.warnings.map(describeProblem).join()).not.toContain("may be faulty");
});
