import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { isoDate } from "../../src/math/calendar.js";
import { readWeather } from "../../src/weather/read.js";
import { bytesOf, refusal } from "../tables/helpers.js";

// Each variable has [days with a value, total if in mm or else mean]. The figures were worked out in Python, by column
// position and with its own unit factors, and rounded to three decimals. Sites are as the files' headers print them.

const load = (path) => readFileSync(new URL(`../../../shared/data/${path}`, import.meta.url));
const read = (path, options) => readWeather(load(path), path, options);

function expectFigures({ values }, figures) {
  for (const [variable, [days, figure]] of Object.entries(figures)) {
    const present = values[variable].filter((value) => !Number.isNaN(value));
    const total = present.reduce((sum, value) => sum + value, 0);
    expect(present.length, variable).toBe(days);
    expect(Math.abs((variable.endsWith("_mm") ? total : total / days) - figure), variable).toBeLessThan(0.00051);
  }
}

test.each([
  [
    "agrimet/FALN_Agrimet_daily_raw_2015.csv",
    "agrimet",
    "2015-01-01",
    365,
    {},
    {
      tmin_c: [365, 3.457],
      tmax_c: [365, 21.859],
      srad_mj_m2: [365, 18.627],
      tdew_c: [365, -0.864],
      wind_m_s: [364, 1.677],
      etr_mm: [365, 1758.188],
      eto_mm: [365, 1322.324],
    },
  ],
  [
    "agrimet-user-edited/TWFI/2021.csv",
    "agrimet",
    "2021-01-01",
    365,
    {},
    { etr_mm: [365, 1668.272], tmax_c: [365, 17.724], tmin_c: [365, 3.44], rain_mm: [365, 208.026] },
  ],
  [
    "agrimet-user-edited/HERO/hermiston_weather_2024.csv",
    "table",
    "2024-01-01",
    366,
    {},
    {
      tmax_c: [366, 18.964],
      tmin_c: [366, 5.353],
      srad_mj_m2: [366, 14.018],
      wind_m_s: [366, 0.0],
      rain_mm: [366, 860.552],
    },
  ],
  [
    "coagmet/gly04_2022.csv",
    "coagmet",
    "2022-05-01",
    153,
    {},
    {
      tmean_c: [153, 19.419],
      tmax_c: [153, 28.983],
      tmin_c: [153, 10.74],
      rhmax_pct: [153, 86.189],
      rhmin_pct: [153, 20.938],
      srad_mj_m2: [153, 21.971],
      rain_mm: [153, 135.9],
      wind_m_s: [153, 1.977],
      etr_mm: [153, 1070.1],
      eto_mm: [153, 811.33],
    },
  ],
  [
    "ndawn/ndawn_95.csv",
    "ndawn",
    "2022-09-19",
    4,
    { latitude: 48.858419, elevationM: 333.1464, windHeightM: 3 },
    {
      tmax_c: [4, 17.955],
      tmin_c: [4, 7.771],
      tmean_c: [4, 12.863],
      wind_m_s: [4, 3.227],
      srad_mj_m2: [4, 13.703],
      rain_mm: [4, 0.711],
      tdew_c: [4, 8.623],
    },
  ],
  [
    "silo/ppd_72150.txt",
    "silo",
    "2024-01-01",
    554,
    { latitude: -35.1583, elevationM: 212 },
    {
      tmax_c: [554, 24.634],
      tmin_c: [554, 10.251],
      rain_mm: [554, 770.4],
      pan_mm: [553, 2235.3],
      srad_mj_m2: [554, 17.396],
      vapr_kpa: [554, 1.242],
      rhmin_pct: [554, 40.438],
      rhmax_pct: [554, 89.773],
    },
  ],
  [
    "apsim/ppd_72150.met",
    "apsim",
    "2023-12-01",
    587,
    { latitude: -35.1583 },
    {
      srad_mj_m2: [587, 17.793],
      tmax_c: [587, 24.895],
      tmin_c: [587, 10.537],
      rain_mm: [587, 854.8],
      pan_mm: [586, 2431.3],
      vapr_kpa: [587, 1.26],
    },
  ],
  [
    "nasa-power/POWER_DATA_WITH_ALL_PARAMETERS_2024_2025_ACTUAL_VALUES.csv",
    "nasa-power",
    "2024-01-01",
    710,
    { latitude: 29.917, elevationM: 1266.18, windHeightM: 2 },
    {
      srad_mj_m2: [705, 17.419],
      tmean_c: [707, 19.597],
      rhmean_pct: [707, 61.212],
      wind_m_s: [707, 1.596],
      rain_mm: [707, 2832.23],
    },
  ],
  [
    "gridmet/gridmet_historical_443927.csv",
    "gridmet",
    "2017-01-01",
    1095,
    { latitude: 38.4, elevationM: 1875.5999755859, windHeightM: 2 },
    {
      wind_m_s: [1095, 1.829],
      tmin_c: [1095, 1.4139],
      tmax_c: [1095, 17.728],
      srad_mj_m2: [1095, 17.211],
      vapr_kpa: [1095, 0.552],
      rain_mm: [1095, 701.784],
      etr_mm: [1095, 4984.771],
      eto_mm: [1095, 3712.745],
    },
  ],
  [
    "daymet/demo_data.csv",
    "daymet",
    "2000-01-01",
    4018,
    { latitude: 36.0133, elevationM: 279 },
    {
      rain_mm: [4015, 16211.0],
      tmax_c: [4015, 20.935],
      tmin_c: [4015, 8.639],
      vapr_kpa: [4015, 1.294],
      srad_mj_m2: [4015, 14.784],
    },
  ],
  [
    "dssat-weather/GRCO0801.WTH",
    "dssat",
    "2008-01-01",
    366,
    { latitude: 40.449, elevationM: 1427 },
    {
      srad_mj_m2: [366, 16.554],
      tmax_c: [366, 17.328],
      tmin_c: [366, 0.046],
      rain_mm: [366, 260.75],
      wind_m_s: [366, 2.298],
      rhmean_pct: [366, 57.837],
    },
  ],
  [
    "dssat-weather/USBE0301.WTH",
    "dssat",
    "2003-03-01",
    306,
    { latitude: 41.5, elevationM: 125 },
    {
      srad_mj_m2: [214, 20.956],
      tmax_c: [214, 25.559],
      tmin_c: [214, 9.755],
      rain_mm: [214, 172.5],
      tdew_c: [214, 8.643],
      wind_m_s: [214, 2.406],
      rhmean_pct: [214, 60.664],
    },
  ],
  [
    "aquacrop/tunis_climate.txt",
    "aquacrop",
    "1979-01-01",
    8552,
    {},
    { tmin_c: [8552, 13.659], tmax_c: [8552, 24.26], rain_mm: [8552, 10623.4], eto_mm: [8552, 31023.6] },
  ],
  [
    "pyfao56/LIRF.wth",
    "pyfao56",
    "2022-01-01",
    333,
    { latitude: 40.391537, elevationM: 1425, windHeightM: 2 },
    {
      srad_mj_m2: [333, 17.602],
      tmax_c: [333, 19.364],
      tmin_c: [333, 1.254],
      vapr_kpa: [333, 0.721],
      rhmax_pct: [333, 85.275],
      rhmin_pct: [333, 26.118],
      wind_m_s: [333, 2.204],
      rain_mm: [333, 180.05],
      etr_mm: [333, 1621.36],
    },
  ],
  [
    "open-meteo/open-meteo-52.55N13.41E38m.csv",
    "open-meteo",
    "2014-10-28",
    3654,
    { latitude: 52.54833, elevationM: 38 },
    {
      tmax_c: [3654, 14.789],
      tmin_c: [3654, 6.939],
      tmean_c: [3653, 10.932],
      sunshine_h: [3653, 7.47],
      rain_mm: [3653, 6005.551],
      srad_mj_m2: [3653, 11.15],
      eto_mm: [3653, 8118.45],
    },
  ],
  [
    "agrimet/CHAW_15min_archive_page.txt",
    "agrimet",
    "2016-02-28",
    9,
    {},
    {
      tmax_c: [7, 11.521],
      tmin_c: [7, -0.902],
      wind_m_s: [7, 1.559],
      srad_mj_m2: [7, 8.647],
      rain_mm: [7, 34.29],
      vapr_kpa: [7, 0.734],
    },
  ],
])("%s is read as %s", async (path, format, first, days, site, figures) => {
  const file = await read(`user-files/${path}`);
  expect([file.format, isoDate(file.record.firstDay), file.record.days, file.site]).toEqual([
    format,
    first,
    days,
    site,
  ]);
  expectFigures(file.record, figures);
});

test.each([
  [
    "greeley-maize-2022",
    "alfalfa",
    {
      tmax_c: [333, 19.364],
      rhmin_pct: [333, 26.118],
      wind_m_s: [333, 2.204],
      rain_mm: [333, 180.05],
      etr_mm: [333, 1621.36],
    },
  ],
  [
    "greeley-maize-2023",
    "alfalfa",
    {
      tmax_c: [304, 17.999],
      rhmin_pct: [304, 34.868],
      wind_m_s: [304, 1.988],
      rain_mm: [304, 348.72],
      etr_mm: [304, 1290.18],
    },
  ],
  [
    "illinois-maize-2015-rainfed",
    "grass",
    {
      tmax_c: [365, 16.974],
      rhmin_pct: [365, 48.565],
      wind_m_s: [365, 5.018],
      rain_mm: [365, 1248.4],
      eto_mm: [365, 1211.856],
    },
  ],
  [
    "maricopa-cotton-2013-dry",
    "grass",
    {
      tmax_c: [365, 30.076],
      rhmin_pct: [365, 17.591],
      wind_m_s: [365, 1.962],
      rain_mm: [365, 195.57],
      eto_mm: [365, 1877.8],
    },
  ],
  [
    "maricopa-cotton-2013-wet",
    "grass",
    {
      tmax_c: [365, 30.076],
      rhmin_pct: [365, 17.591],
      wind_m_s: [365, 1.962],
      rain_mm: [365, 195.57],
      eto_mm: [365, 1877.8],
    },
  ],
  [
    "maricopa-cotton-2018-auto-mad",
    "grass",
    {
      tmax_c: [196, 36.899],
      rhmin_pct: [196, 17.804],
      wind_m_s: [196, 2.209],
      rain_mm: [196, 178.81],
      eto_mm: [196, 1361.8],
    },
  ],
  [
    "maricopa-weather-2003-2020",
    "grass",
    {
      tmax_c: [6575, 30.448],
      rhmin_pct: [6575, 17.75],
      wind_m_s: [6575, 1.954],
      rain_mm: [6575, 2805.71],
      eto_mm: [6575, 33941.92],
    },
  ],
])("the weather of %s is read for %s", async (folder, reference, figures) => {
  expectFigures((await read(`fao56/${folder}/weather.csv`, { reference })).record, figures);
});

test("the CIMIS table without units is refused until they are given", async () => {
  const path = "user-files/cimis/test_data_2.csv";
  expect((await refusal(read(path))).message).toContain('"tmax" does not state its unit. Write weather.columns.tmax');
  const columns = {
    eto: { column: "eto", unit: "in" },
    rain: { column: "precip", unit: "in" },
    srad: { column: "rs", unit: "langley" },
    tmax: { column: "tmax", unit: "F" },
    tmin: { column: "tmin", unit: "F" },
  };
  expectFigures((await read(path, { columns })).record, {
    eto_mm: [2643, 9085.58],
    rain_mm: [2643, 3914.14],
    srad_mj_m2: [2643, 17.606],
    tmax_c: [2643, 23.76],
    tmin_c: [2637, 8.823],
  });
});

test("day 366 of 2023 is refused; without it, the 304 measured days are read", async () => {
  const path = "user-files/trial-lirf-2023/LIRFWeather2023.wth";
  expect((await refusal(read(path))).message).toMatch(/:399: .*2023 has no day 366/);
  const { record, warnings } = await readWeather(
    bytesOf(
      load(path)
        .toString()
        .replace(/2023-366.*/, ""),
    ),
    path,
  );
  expect(record.days).toBe(304);
  // The same days are in fao56/greeley-maize-2023, with humidity in percent.
  expectFigures(record, { rain_mm: [304, 348.72], etr_mm: [304, 1290.18], rhmin_pct: [304, 34.868] });
  expect(warnings[0].message).toMatch(/Forecasts .* 61 rows/);
});
