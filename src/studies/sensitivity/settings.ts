import * as z from "zod";
import { about, byPath, choice, text, whole } from "../../scenario/settings.js";

export const sensitivitySchema = z.strictObject({
  over: byPath("The settings to vary, each with `{from, to}`"),
  method: about(choice(["sobol", "morris"]), "Shares of variance, or a cheaper screening").prefault("sobol"),
  samples: about(whole(4, 50_000), "Base samples for sobol, 512 if left out; trajectories for morris, 30").optional(),
  outputs: about(
    z.array(text("a numeric column of results")),
    "The columns to explain; relative_yield and applied_mm if left out",
  ).prefault(["relative_yield", "applied_mm"]),
});
