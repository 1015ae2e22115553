import * as z from "zod";
import { etCurveSchema } from "../../scenario/sections/et-curve.js";
import { tableKeys } from "../../scenario/sections/tables.js";
import { about, choice, date, fraction, quantity, text, whole } from "../../scenario/settings.js";
import { WINDOW_DAYS } from "../../weather/rain/expected.js";

/** A path, a path with the way to read it, or the rows themselves. */
function table<Row extends z.ZodRawShape, Keys extends z.ZodRawShape>(columns: string, keys: Keys, row: Row) {
  const path = text(`the path of a table with ${columns}`);
  return z.union([
    path,
    z.strictObject({ file: about(path, "The table"), ...keys }),
    z.array(z.strictObject({ date: about(date, "The day"), ...row })),
  ]);
}

const depth = (meaning: string) => about(quantity("mm", 0, 2000), meaning);
const below = (meaning: string) => about(quantity("mm", 0, 100_000), meaning).optional();
const { sheet, date_order } = tableKeys("");

export const adviseSchema = z.strictObject({
  irrigations: about(
    table("date and depth_mm", tableKeys("irrigations"), { depth: depth("Gross depth") }),
    "The irrigations made so far",
  ).optional(),
  rain: about(
    table("date and rain_mm", tableKeys("rain"), { depth: depth("The day's rain") }),
    "Rain measured in the field, in place of the station's on the same dates",
  ).optional(),
  readings: about(
    table("date, depth_cm and theta", tableKeys("readings"), {
      theta: about(fraction(), "Soil water by volume").optional(),
      depletion: about(quantity("mm", -1000, 3000), "In place of theta: water below field capacity").optional(),
      depth: below("Depth of the sensor; with no depth, layer or horizon, the reading is of the root zone"),
      top: below("Top of the layer"),
      bottom: below("Bottom of the layer"),
      horizon: about(whole(1, 100), "Number of the horizon, from 1 at the top").optional(),
    }),
    "Measured soil water, which corrects the simulation",
  ).optional(),
  probe: z
    .strictObject({
      driest: about(
        fraction(0.001, 1),
        "The readings stand for this driest share of the field; by default for its mean",
      ).optional(),
      awhc_percentile: about(fraction(), "The probe stands in soil at this percentile of AWHC").optional(),
      time: about(choice(["evening", "morning"]), "When readings are taken").prefault("evening"),
      weight: about(fraction(), "Share of the difference from a reading that is corrected").prefault("100%"),
    })
    .prefault({}),
  forecast: about(
    table(
      "the weather of the days ahead",
      { sheet, date_order },
      {
        et: about(quantity("mm", 0, 40), "Reference ET, or pan evaporation, as in the weather"),
        rain: depth("Rain").optional(),
      },
    ),
    "The days ahead; by default the mean ET of the last 14 days, and no rain",
  ).optional(),
  et_scale: about(fraction(0.1, 3), "Multiplies that mean ET").prefault("100%"),
  look_ahead: about(whole(1, 14, "d"), "Days to look ahead, today included").prefault("14 d"),
  lead_time: about(whole(0, 60, "d"), "How long before an irrigation its water must be ordered").prefault("0 d"),
  expected_rain: about(
    z.strictObject({
      probability: about(fraction(0.01, 0.99), "Share of years that get this much rain or more").prefault("80%"),
      days: about(whole(WINDOW_DAYS.least, WINDOW_DAYS.most, "d"), "The window, from the irrigation").prefault("14 d"),
    }),
    "Takes the [rain to expect](expected-rain.md) off each order",
  ).optional(),
  plan: z
    .strictObject({
      et_curve: about(etCurveSchema, "[Long-term ET](seasonal-et.md); by default fitted to the weather").optional(),
    })
    .optional(),
});

export type AdviseSettings = z.output<typeof adviseSchema>;
