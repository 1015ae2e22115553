import fc from "fast-check";
import { expect, test } from "vitest";
import { InputError } from "../../src/base/problem.js";
import { isoDate } from "../../src/math/calendar.js";
import { readWeather } from "../../src/weather/read.js";
import { bytesOf, refusal } from "../tables/helpers.js";

const read = (text, options) => readWeather(bytesOf(`${text}\n`), "w", options);
const said = ({ warnings }) => warnings.map(({ message }) => message).join("\n");

// Made-up days in each provider's layout. By definition 86 °F is 30 °C, 50 °F is 10 °C, 0.5 in is 12.7 mm, 500 langleys
// are 20.92 MJ/m², 250 W/m² for a day are 21.6 MJ/m², and 5 mph or 120 miles a day are 2.2352 m/s.
// FAO-56's Table 2.9 gives 0.748 for wind at 10 m and 0.921 at 3 m.
const SAMPLES = [
  [
    "agrimet",
    "<PRE>\nBEGIN DATA\nDATE      ,  ABCD    MX  ,  ABCD    ET  ,  ABCD    PP  \n06/01/2024,  86.00e,  0.50 ,NO RECORD   \n06/02/2024,  199.00+,  998877.00 ,  0.50 \nEND DATA\n</pre>",
    { tmax_c: [30, NaN], etr_mm: [12.7, NaN], rain_mm: [NaN, 12.7] },
  ],
  [
    "agrimet",
    "DateTime,abcd_mm,abcd_pp,abcd_sr,abcd_wr\n2024-06-01,50.00,-0.01,500.00,120.00",
    { tmean_c: [10], rain_mm: [0], srad_mj_m2: [20.92], wind_m_s: [2.2352] },
  ],
  [
    "azmet",
    "2024,153,6,30,10,20,80,20,50,1.5,28,2,1,1,1,1,1,1,2,1,180,40,9,12,7.5,7.1,1,5",
    { tmax_c: [30], rain_mm: [2], eto_mm: [7.1], wind_m_s: [1.842] },
    { windHeightM: 3 },
  ],
  [
    "cimis",
    "Stn Id,Stn Name,CIMIS Region,Date,Jul,ETo (in),qc,Sol Rad (Ly/day),qc,Avg Vap Pres (mBars),qc,Max Air Temp (F),qc,Min Rel Hum (%),qc,Avg Wind Speed (mph),qc,Wind Run (miles),qc,Avg Soil Temp (F),qc\n1,A,B,6/1/2024,153,0.5, ,500, ,12, ,86,Y,20, ,5, ,120, ,70, \n1,A,B,6/2/2024,154,0.5, ,500, ,12, ,12,S,20, ,5, ,120, ,70, ",
    {
      eto_mm: [12.7, 12.7],
      srad_mj_m2: [20.92, 20.92],
      vapr_kpa: [1.2, 1.2],
      tmax_c: [30, NaN],
      rhmin_pct: [20, 20],
      wind_m_s: [2.2352, 2.2352],
    },
  ],
  [
    "coagmet",
    'Station,Date,"Max Temp","RH Min","Solar Rad","Liquid Precip","Wind Run","ASCE ETr"\nid,date,"deg F","%","W m-2",in,miles,in\nabc01,"06/01/2024",86,0.2,250,0.5,120,0.5',
    { tmax_c: [30], rhmin_pct: [20], srad_mj_m2: [21.6], rain_mm: [12.7], wind_m_s: [2.2352], etr_mm: [12.7] },
  ],
  [
    "ndawn",
    "Data from North Dakota Agricultural Weather Network\nStation Name,Latitude,Longitude,Elevation,Year,Month,Day,Max Temp,Max Temp Flag,Rainfall,Rainfall Flag\n,deg,deg,ft,,,,Degrees F,,inch,\nA,47,-97,1000,2024,06,01,86,E,0.5,",
    { tmax_c: [30], rain_mm: [12.7] },
    { latitude: 47, elevationM: 304.8 },
  ],
  [
    "silo",
    '" * Lat: -30.5 Long: 150.0"\n" * Elevation: 200 m "\nDate       Day Date2      T.Max Smx RHmaxT RHminT FAO56\n(yyyymmdd)  () (ddmmyyyy)  (oC)  ()   (%)    (%)   (mm)\n20240601   153  1-06-2024  30.0   0   20.0   80.0   4.5',
    { tmax_c: [30], rhmin_pct: [20], rhmax_pct: [80], eto_mm: [4.5] },
    { latitude: -30.5, elevationM: 200 },
  ],
  [
    "silo",
    'station,YYYY-MM-DD,daily_rain,daily_rain_source,vp,vp_source,et_short_crop,et_short_crop_source,metadata\n1,2024-06-01,  2.0,0, 12.0,25, 4.5,25,"latitude= -30.5"\n,,,,,,,,"elevation= 200.0 m"',
    { rain_mm: [2], vapr_kpa: [1.2], eto_mm: [4.5] },
    { latitude: -30.5, elevationM: 200 },
  ],
  [
    "apsim",
    "[weather.met.weather]\nlatitude = -30.5 (DECIMAL DEGREES)\n! rain and maxt are made up\nsite year day radn maxt mint rain\n() () () () () () ()\nA 2024 153 20 30 10 2 ! a note",
    { srad_mj_m2: [20], tmax_c: [30], tmin_c: [10], rain_mm: [2] },
    { latitude: -30.5 },
  ],
  [
    "dssat",
    "*WEATHER DATA : A\n@ INSI      LAT     LONG  ELEV   TAV   AMP REFHT WNDHT\n  ABCD   40.000 -100.000   -99               2.0  10.0\n@DATE  SRAD  TMAX  TMIN  RAIN  DEWP  WIND\n24153  20.0  30.0  10.0   2.0        86.4",
    { tmax_c: [30], rain_mm: [2], wind_m_s: [0.748] },
    { latitude: 40, windHeightM: 10 },
  ],
  [
    "dssat",
    "$WEATHER DATA : A\n! WIND   Wind Speed at 2 Meters (m/s)\n@ INSI WTHLAT WTHLONG WELEV\n NASA 40.0 -100.0 500\n@  DATE  TMAX  RAIN  WIND\n2024153 30.0 2.0 3.0",
    { tmax_c: [30], rain_mm: [2], wind_m_s: [3] },
    { latitude: 40, elevationM: 500 },
  ],
  [
    "nasa-power",
    "-BEGIN HEADER-\nLocation: Latitude  40.0   Longitude -100.0\nALLSKY_SFC_SW_DWN   Irradiance (kW-hr/m^2/day)\nT2M_MAX   Maximum (C)\nWS10M   Wind (m/s)\n-END HEADER-\nYEAR,DOY,ALLSKY_SFC_SW_DWN,T2M_MAX,WS10M\n2024,153,5,30,1\n2024,154,-999,30,1",
    { srad_mj_m2: [18, NaN], tmax_c: [30, 30], wind_m_s: [0.748, 0.748] },
    { latitude: 40 },
  ],
  [
    "gridmet",
    "date,pr,tmmx,rmin,vs,srad,pet\n2024-06-01,2,303.15,20,1,250,4.5",
    { rain_mm: [2], tmax_c: [30], rhmin_pct: [20], wind_m_s: [0.748], srad_mj_m2: [21.6], eto_mm: [4.5] },
  ],
  [
    "daymet",
    "Latitude: 40.0  Longitude: -100.0\nElevation: 500 meters\nyear,yday,dayl (s),srad (W/m^2),vp (Pa)\n2024,153,50000,600,1200",
    { srad_mj_m2: [30], vapr_kpa: [1.2] },
    { latitude: 40, elevationM: 500 },
  ],
  [
    "open-meteo",
    "latitude,longitude,elevation,utc_offset_seconds,timezone\n40.0,10.0,500.0,3600,CET\n\ntime,temperature_2m_max (°C),rain_sum (mm),precipitation_sum (mm),wind_speed_10m_max (km/h),wind_speed_10m_mean (km/h)\n2024-06-01,30,1,2,40,3.6",
    { tmax_c: [30], rain_mm: [2], wind_m_s: [0.748] },
    { latitude: 40, elevationM: 500 },
  ],
  [
    "aquacrop",
    "Day Month Year MinTemp MaxTemp Precipitation ReferenceET\n1 6 2024 10 30 2 4.5",
    { tmin_c: [10], rain_mm: [2], eto_mm: [4.5] },
  ],
  [
    "aquacrop",
    "A\n 1 : Daily records (1=daily, 2=10-daily and 3=monthly data)\n 1 : First day\n 6 : First month\n 2024 : First year\n\n Tmin (C)   TMax (C)\n==========\n 10.0  30.0\n 11.0  31.0",
    { tmin_c: [10, 11], tmax_c: [30, 31] },
  ],
  [
    "pyfao56",
    "   S Reference crop - Short ('S') or Tall ('T')\n 3.0 Wind speed measurement height (m)\nYear-DOY Srad Wndsp ETref MorP\n2024-153 20 1 4.5 M\n2024-154 20 1 4.5 P",
    { eto_mm: [4.5], wind_m_s: [0.921] },
  ],
  [
    "table",
    "Day,Max Temp,Precip,Solar Radiation\n,°F,inches,W/m²\n2024-06-01,86,0.5,250",
    { tmax_c: [30], rain_mm: [12.7], srad_mj_m2: [21.6] },
  ],
  ["table", "DateTime,rain_mm\n2024-06-01,2", { rain_mm: [2] }],
];

test.each(SAMPLES)("reads %s (%#)", async (format, text, values, site = {}) => {
  const file = await read(text);
  expect(file).toMatchObject({ format, site });
  expect(isoDate(file.record.firstDay)).toBe("2024-06-01");
  for (const [variable, days] of Object.entries(values)) {
    const close = days.map((value) => (Number.isNaN(value) ? value : expect.closeTo(value, 3)));
    expect([...(file.record.values[variable] ?? [])], variable).toEqual(close);
  }
});

const days = (heading, count, cell) =>
  [heading, ...Array.from({ length: count }, (_, day) => `${isoDate(day)},${cell(day)}`)].join("\n");

test.each([
  ["date,tmax\n2024-06-01,30", /does not state its unit. Write weather.columns.tmax: { column: "tmax", unit: UNIT }/],
  ["date,Rain (points)\n2024-06-01,30", /"points", which is not a unit of rain/],
  ["date,temp_mx,temp_mn\n2024-06-01,30,10", /no weather/],
  ["date,srad_mj_m2\n2024-06-01,250", /would fit W\/m2/],
  ["date,tmax_c\n2024-06-01,86", /would fit F/],
  ["date,vapr_kpa\n2024-06-01,12", /would fit hPa/],
  ["date,rhmin_pct\n2024-06-01,0.2", /unit: fraction/],
  [days("date,etr_mm", 200, () => 0.3), /too little to be in mm.*unit: in/],
  ["date,rain_mm\n01/06/2024,0", /weather.date_order/],
  [days("DateTime,abcd_mx", 9, () => 300), /would fit K/],
  ["BEGIN DATA\nDATE, ABCD MX, EFGH MX\n06/01/2024,80.00,81.00\nEND DATA", /all give tmax/],
  ["DateTime,abcd_pc\n2024-06-01,3.00", /running total/],
])("refuses what would be a guess (%#)", async (text, message) => {
  expect((await refusal(read(text))).message).toMatch(message);
});

test.each([
  [{ format: "excel" }, /weather.format "excel"/],
  [{ sheet: "2024" }, /weather.sheet/],
  [{ columns: { rain: { column: "wet" } } }, /weather.columns.rain names "wet"/],
])("names the setting in %j", async (options, message) => {
  expect((await refusal(read("date,rain_mm\n2024-06-01,0", options))).message).toMatch(message);
});

test("takes the user's columns, units, date order and site", async () => {
  const columns = { date: { column: "When" }, rain: { column: "Gauge", unit: "in" }, wind: { column: "Cups (m/s)" } };
  const file = await read("When,Gauge,Cups (m/s),Note\n01/06/2024,0.5,1,x", {
    columns,
    dateOrder: "day-first",
    site: { windHeightM: 10 },
  });
  expect(isoDate(file.record.firstDay)).toBe("2024-06-01");
  expect([file.record.values.rain_mm[0], file.record.values.wind_m_s[0]]).toEqual([12.7, expect.closeTo(0.748, 3)]);
  expect(file.unused).toEqual(["Note"]);
});

test("ET that names no reference waits for one", async () => {
  const text = "date,rain_mm,etref_mm\n2024-06-01,0,5";
  expect(said(await read(text))).toMatch(/weather.reference/);
  expect(Object.keys((await read(text)).record.values)).toEqual(["rain_mm"]);
  expect((await read(text, { reference: "alfalfa" })).record.values.etr_mm[0]).toBe(5);
});

test("a provider's stray cell becomes a gap, and tiny negatives zero, each with a count", async () => {
  const file = await read(
    days("DateTime,abcd_mx,abcd_pp", 9, (day) => `${day === 4 ? 300 : 86},${day < 2 ? -0.01 : 0}`),
  );
  expect(file.record.values.tmax_c[4]).toBeNaN();
  expect(said(file)).toMatch(/slightly below 0 in 2 rows.*\n.*impossible in 1 row/);
});

const hourly = (first, count, cells) =>
  Array.from(
    { length: count },
    (_, at) => `${new Date((first + at) * 3_600_000).toISOString().slice(0, 16)},${cells(first + at)}`,
  );

test("hours that end at their time are summed to days, and a short day is missing", async () => {
  const header = "time,temperature_2m (°C),relative_humidity_2m (%),precipitation (mm),shortwave_radiation (W/m²)";
  const { record, hours } = await read([header, ...hourly(1, 30, (hour) => `${hour},50,0.5,250`)].join("\n"));
  expect(record).toMatchObject({ firstDay: 0, days: 2 });
  const { rain_mm, srad_mj_m2, tmin_c, tmax_c } = record.values;
  expect([rain_mm[0], srad_mj_m2[0], tmin_c[0], tmax_c[0], rain_mm[1]]).toEqual([12, 21.6, 1, 24, NaN]);
  expect([hours.firstHour, hours.values.temperature_c[0], hours.values.srad_mj_m2[0]]).toEqual([0, 1, 0.9]);
  // FAO-56 Table 2.3: 2.338 kPa at 20 °C.
  expect(hours.values.vapr_kpa[19]).toBeCloseTo(2.338 / 2, 3);
});

test("a wavering gauge adds no rain, and its reset leaves a gap", async () => {
  const gauge = (hour) => (hour > 60 ? 1 : (hour > 30 ? 10.5 : 10) - (hour % 2) * 0.01);
  const { record } = await read(["DateTime,abcd_pc", ...hourly(0, 73, gauge)].join("\n"));
  expect([...record.values.rain_mm]).toEqual([NaN, 0, 12.7, NaN]);
});

test("mangled files of every format give finite values or an InputError", async () => {
  const piece = fc.constantFrom("", "\n", ",", " ", "\t", '"', "-", "9", "99999", "e9", "(", "@", "=", ":", "é");
  const edits = fc.array(fc.tuple(fc.nat(600), fc.nat(12), piece), { minLength: 1, maxLength: 4 });
  const texts = [
    ...SAMPLES.map(([, text]) => text),
    ["DateTime,abcd_pc,abcd_ob", ...hourly(0, 26, () => "1,50")].join("\n"),
  ];
  const property = fc.asyncProperty(fc.constantFrom(...texts), edits, (clean, changes) => {
    const text = changes.reduce(
      (now, [at, cut, put]) => now.slice(0, at % clean.length) + put + now.slice((at % clean.length) + cut),
      clean,
    );
    return read(text).then(
      ({ record }) =>
        record.days > 0 &&
        Object.values(record.values).every(
          (values) => values.length === record.days && !values.some((value) => Math.abs(value) > 50_000),
        ),
      (error) => {
        if (!(error instanceof InputError)) throw error;
      },
    );
  });
  await fc.assert(property, { seed: 1, numRuns: 4000 });
}, 60_000);
