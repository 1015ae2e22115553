import { mean } from "simple-statistics";
import { expect, test } from "vitest";
import { dayNumber, dayOfYear } from "../../src/math/calendar.js";
import { prepareOptions, weatherSchema } from "../../src/scenario/sections/weather.js";
import { prepareWeather } from "../../src/weather/prepare.js";
import { australianClearSky } from "../../src/weather/reference-et/australian-sky.js";
import { expectNear } from "../support/near.js";
import { runScenario, weatherCsv } from "../support/scenario.js";

/** Days from the first of a month of 2020. */
async function prepare(header, rows, settings, month = "07") {
  const csv = [`date,${header}`, ...rows.map((row, i) => `2020-${month}-0${i + 1},${row}`)].join("\n");
  const prepared = await prepareWeather(
    Buffer.from(csv),
    "t.csv",
    prepareOptions(weatherSchema.parse(settings)),
    "required",
  );
  const { etr_mm, eto_mm } = prepared.record.values;
  return { ...prepared, et: [...(etr_mm ?? eto_mm)], said: prepared.warnings.map(({ message }) => message).join("\n") };
}

// Worked from the equations of Gleason (2013), for a reading of 7 mm at 32 °C.
test.each([
  ["colorado-reference", 8.191],
  ["colorado-non-reference", 7.945],
  ["colorado-any", 7.99],
  ["colorado-offset", 7.5],
])("%s gives %d mm", async (correction, mm) => {
  const { et } = await prepare("atmometer_mm,tmax_c", ["7,32"], { et_method: [{ method: "atmometer", correction }] });
  expect(et[0]).toBeCloseTo(mm, 9);
});

test("a flagged or missing reading falls to the next method, and a correction stops at 0", async () => {
  const et_method = [
    { method: "atmometer", correction: "colorado-non-reference" },
    { method: "pan", multiplier: 0.8 },
    "file",
  ];
  const rows = ["0.1,40,9,1", "37,30,10,2", "5,,,3", ",30,,"];
  const { et, etByDay, said } = await prepare("atmometer_mm,tmax_c,pan_mm,etr_mm", rows, { et_method });
  expect(et).toEqual([0, 8, 3, Number.NaN]);
  expect(etByDay).toEqual(["atmometer", "pan", "file", ""]);
  expect(said).toMatch(/above 20 mm on 2020-07-02.*atmometer on 1, pan on 1, file on 1/s);
});

test("a gauge stuck at 0 is flagged in mild weather only", async () => {
  const stuck = (tmax) =>
    prepare("atmometer_mm,tmax_c", ["4,20", ...Array(3).fill(`0,${tmax}`)], { et_method: "atmometer" });
  expect((await stuck(25)).et).toEqual([4, Number.NaN, Number.NaN, Number.NaN]);
  expect((await stuck(5)).et).toEqual([4, 0, 0, 0]);
});

test("measured weather comes before filled, and a spike is not spread", async () => {
  const et_method = ["atmometer", { method: "pan", multiplier: 0.5 }];
  const { et } = await prepare("atmometer_mm,pan_mm", ["4,", ",20", "6,", "90,", ",", "9,"], { et_method, fill: true });
  expect(et).toEqual([4, 10, 6, 7, 8, 9]);
});

test("in a list, a method gives way rather than guess at the weather", async () => {
  const settings = { latitude: 40, elevation: "0 m", et_method: ["asce", "hargreaves"] };
  const { etByDay, said, reference } = await prepare("tmin_c,tmax_c", ["10,30"], settings);
  expect([etByDay, reference]).toEqual([["hargreaves"], "grass"]);
  expect(said).toMatch(/asce needs wind_m_s.*passed over/);
});

test.each([
  [{ et_method: ["jensen-haise", "ritchie"], latitude: 40 }, /jensen-haise, which gives alfalfa/],
  [{ et_method: "atmometer", reference: "grass", atmometer: { cover: "alfalfa" } }, /atmometer, which gives alfalfa/],
  [
    { et_method: [{ method: "atmometer", correction: "colorado-any" }], reference: "grass" },
    /into alfalfa reference ET/,
  ],
  [{ et_method: "fao24-pan" }, /weather.pan.fetch/],
  [
    { et_method: "hargreaves-clear-sky", latitude: 40, elevation: "0 m", et_constants: { sky: "australian" } },
    /12 to 43° S/,
  ],
])("refusal %#", async (settings, message) => {
  await expect(prepare("tmin_c,tmax_c,srad_mj_m2,atmometer_mm,pan_mm", ["10,30,25,6,8"], settings)).rejects.toThrow(
    message,
  );
});

test("a constant that nothing reads, and a bare pan, are warned of", async () => {
  const { said } = await prepare("pan_mm", ["8"], {
    et_method: "pan",
    pan: { fetch: "10 m" },
    et_constants: { deficit_weight: 2 },
  });
  expect(said).toMatch(/et_constants.deficit_weight has no effect.*pan.fetch has no effect.*Give it a multiplier/s);
});

test("Ritchie's seasons are reversed in the north", async () => {
  const et = async (latitude, month) =>
    (await prepare("tmin_c,tmax_c,srad_mj_m2", ["10,30,20"], { et_method: "ritchie", latitude }, month)).et[0];
  // k is 1.1 in summer, and 1.1 + 0.05 × (30 − 24) in spring.
  const base = 20 * (0.00488 - 0.00437 * 0.23) * 51;
  const found = await Promise.all([et(40, "07"), et(40, "04"), et(-40, "01"), et(-40, "10")]);
  expectNear(
    found,
    [1.1, 1.4, 1.1, 1.4].map((k) => k * base),
    1e-9,
  );
});

test("outside Australia's latitudes, clear-sky radiation is three quarters of Ra at sea level", async () => {
  // At a mean of 21.2 °C, λ is the 2.451 MJ/kg that the standard form takes.
  const et = async (et_method, more) =>
    (await prepare("tmin_c,tmax_c", ["12.4,30"], { et_method, latitude: 46, ...more })).et[0];
  expect((await et("hargreaves-clear-sky", { elevation: "0 m" })) / (await et("hargreaves"))).toBeCloseTo(0.75, 3);
});

test("the Australian clear sky gives Azhar's cosine for Tatura, and has no steps", () => {
  const year = Array.from({ length: 366 }, (_, i) => australianClearSky(i + 1, -36.44));
  // His cosine for the site is 22.50 + 11.96·cos(2π(J + 10)/366).
  const dates = Array.from({ length: 12 }, (_, month) => dayOfYear(dayNumber(2001, month + 1, 22)));
  const cosine = dates.map((day, month) => 2 * year[day - 1] * Math.cos((2 * Math.PI * (month + 1)) / 12));
  expectNear(
    { mean: mean(dates.map((day) => year[day - 1])), swing: mean(cosine) },
    { mean: 22.5, swing: 11.96 },
    0.04,
  );
  expect(Math.max(...year.map((mj, i) => Math.abs(mj - year.at(i - 1))))).toBeLessThan(0.25);
});

test("a run records each day's method", async () => {
  const files = { "weather.csv": weatherCsv((i) => ({ pan_mm: i === 1 ? "" : 10 })) };
  const { daily, manifest } = await runScenario(
    { "weather.et_method": [{ method: "pan", multiplier: 0.7 }, "file"] },
    files,
  );
  expect(daily.et_method.slice(0, 3)).toEqual(["pan", "file", "pan"]);
  expect([...daily.reference_et_mm.slice(0, 3)]).toEqual([7, 8, 7]);
  expect(manifest.warnings.join()).toMatch(/pan on 59, file on 1/);
});
