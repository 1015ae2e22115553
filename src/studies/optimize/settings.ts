import * as z from "zod";
import { about, byPath, choice, quantity, whole } from "../../scenario/settings.js";

export const optimizeSchema = z.strictObject({
  over: byPath("The settings to search, each with `{from, to}`"),
  evaluations: about(whole(10, 1_000_000), "Strategies to try; by default 500 for each searched setting").optional(),
  objective: about(
    choice(["yield", "profit", "certainty-equivalent", "expected-shortfall"]),
    "What to get the most of, at each level of water",
  ).prefault("yield"),
  water_cap: about(quantity("mm", 0, 100_000), "The most that mean applied water may be").optional(),
  hold_out: about(
    whole(0, 1000),
    "How many [seasons the search does not see](optimize.md#unseen-years-and-fields), for scoring its winners again",
  ).optional(),
});
