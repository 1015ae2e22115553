// Soil water readings made from a known crop curve, and a fit of them in memory.
import { dayNumber, isoDate } from "../../src/math/calendar.js";
import { fillNormal, randomStream } from "../../src/math/random.js";
import { withSettings } from "../../src/scenario/document.js";
import { fitCropCurve } from "../../src/studies/crop-curve/curves.js";
import { weatherCsv } from "./scenario.js";

export const START = dayNumber(2001, 5, 1);
export const TRUE_CURVE = [0.2, 0.012, 8e-5, -1e-6];
export const polynomialAt = (coefficients, x) => coefficients.reduceRight((sum, c) => sum * x + c, 0);
export const trueKc = (day) => polynomialAt(TRUE_CURVE, day);

/** By days since START. */
export const dayWeather = (day) => ({
  etr_mm: 5 + ((3 * day) % 5),
  rain_mm: day % 17 === 8 ? 9 : 0,
  tmin_c: 8 + (day % 5),
  tmax_c: 20 + (day % 7) + Math.floor(day / 20),
});
export const WEATHER = weatherCsv(dayWeather, { days: 240 });

export const csv = (rows) => `${[Object.keys(rows[0]), ...rows.map(Object.values)].join("\n")}\n`;

/** Weekly storage, kept near 200 mm by irrigation. `drained(week)` is more irrigation, which leaves by the bottom. */
export function weeklyReadings({ site = "A", kc = trueKc, weeks = 20, noiseMm = 0, seed = 1, drained = () => 0 } = {}) {
  const noise = fillNormal(new Float64Array(weeks + 1), randomStream(seed, site));
  let storage = 200;
  return Array.from({ length: weeks + 1 }, (_, week) => {
    for (let day = 7 * week - 7; week > 0 && day < 7 * week; day++)
      storage += dayWeather(day).rain_mm - kc(day) * dayWeather(day).etr_mm;
    const irrigation = 10 * Math.max(0, Math.round((200 - storage) / 10));
    storage += irrigation;
    return {
      site,
      date: isoDate(START + 7 * week - 1),
      storage_mm: Number((storage + noiseMm * noise[week]).toFixed(4)),
      irrigation_mm: irrigation + drained(week),
    };
  });
}

/** `set` is laid over a cubic from 1 May on alfalfa reference. */
export function fitReadings(rows, set = {}, weather = WEATHER) {
  const file = (name, text) => ({ bytes: new TextEncoder().encode(text), name, path: name, sha256: "" });
  const data = { start: "05-01", degree: 3, weather: { reference: "alfalfa" } };
  const document = withSettings({ data, overridden: [], locate: () => ({}) }, set, "--set");
  return fitCropCurve(document, file("readings.csv", csv(rows)), file("weather.csv", weather));
}
