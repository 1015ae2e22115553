import * as z from "zod";
import { about, byPath, whole } from "../settings.js";

export const sampleSchema = z.strictObject({
  points: about(whole(2, 100_000), "How many [combinations to draw](many-fields.md#space-filling-samples)"),
  over: byPath("Each path takes `{from, to}`; the points are a Latin hypercube, crossed with the grid"),
});
