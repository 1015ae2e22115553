import * as z from "zod";
import { price } from "../money.js";
import { about, fraction, number, quantity } from "../settings.js";

const perCrop = price("t", "$6.50/bu", ["bu"]);
const perArea = price("ha", "$480/ha");
const perWater = price("m3", "$45/acre-ft");

export const economicsSchema = z.strictObject({
  crop_price: about(perCrop, "What the crop sells for"),
  bushel: about(quantity("kg", 1, 100), "Weight of a bushel; by default that of the crop's preset").optional(),
  fixed_cost: about(perArea, "Costs of a season that depend on neither water nor yield").prefault(0),
  harvest_cost: about(perCrop, "Costs that grow with yield, such as hauling and drying").prefault(0),
  pass_cost: about(perArea, "Labor and wear for each pass").prefault(0),
  water_price: about(
    z.union([
      perWater,
      z
        .array(
          z.strictObject({
            up_to: about(
              quantity("mm", 1, 100_000),
              "Season's depth at which the tier ends; none on the last",
            ).optional(),
            price: about(perWater, "For the water within the tier"),
          }),
        )
        .min(1, "is empty. List the tiers, or give one price."),
    ]),
    "One price, or tiers",
  ).prefault(0),
  pumping: z
    .strictObject({
      lift: about(quantity("m", 0, 1000), "From the water's surface to the outlet, with friction").prefault(0),
      pressure: about(quantity("kPa", 0, 3000), "At the outlet").prefault(0),
      efficiency: about(fraction(0.05, 1), "Of pump and motor together").prefault("65%"),
      energy_price: about(price("kWh", "$0.09/kWh"), "What the energy costs"),
    })
    .optional(),
  opportunity_cost: about(perWater, "What the water would earn elsewhere").prefault(0),
  risk: z
    .strictObject({
      aversion: about(number(0, 20), "Relative risk aversion: 0 is indifferent, 1 usual, 4 very averse").prefault(1),
      wealth: about(perArea, "What aversion is relative to; by default the revenue of maximum yield").optional(),
      tail: about(fraction(0.001, 1), "The worst share of seasons, for expected shortfall").prefault("10%"),
      price_cv: about(fraction(), "How much the crop price varies between seasons").prefault(0),
      hazard: z
        .strictObject({
          chance: about(fraction(), "Chance in a season of hail, frost or the like"),
          loss: about(fraction(), "Share of the yield that it takes").prefault("100%"),
        })
        .optional(),
    })
    .prefault({}),
});

export type EconomicsSettings = z.output<typeof economicsSchema>;
