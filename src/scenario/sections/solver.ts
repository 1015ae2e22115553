import * as z from "zod";
import { SOIL_MODELS } from "../../model/soil/index.js";
import type { Solver } from "../../model/soil/soil-water.js";
import type { Findings } from "../findings.js";
import { isMapping } from "../paths.js";
import { about, choice, quantity } from "../settings.js";

export const solverSchema = z.strictObject({
  tolerance: about(
    quantity("mm", 1e-9, 1),
    "Largest estimated error of one step; in mm if it has no unit",
    "Tolerance",
  ).prefault("0.01 mm"),
  kernel: about(
    choice(["wasm", "plain"]),
    "WebAssembly SIMD, or the slower TypeScript it is checked against",
    "Kernel",
  ).prefault("wasm"),
});

/** Solver tolerances are bare numbers everywhere else, so this one quantity may go without its unit. */
export function fillSolver(given: unknown = {}, soilModel = ""): unknown {
  if (!isMapping(given)) return given;
  const { tolerance, kernel = "wasm" } = given;
  return {
    ...given,
    ...(typeof tolerance === "number" && { tolerance: `${tolerance} mm` }),
    ...(kernel === "wasm" && SOIL_MODELS[soilModel] && !SOIL_MODELS[soilModel].kernels.wasm && { kernel: "plain" }),
  };
}

export function toSolver(
  { tolerance, kernel }: z.output<typeof solverSchema>,
  found: Findings,
  soilModel = "three-layer",
): Solver {
  if (kernel === "plain" || SOIL_MODELS[soilModel].kernels.wasm?.()) return { toleranceMm: tolerance, kernel };
  found.warn("solver.kernel", "falls back to plain, which is slower: WebAssembly SIMD is not available here.");
  return { toleranceMm: tolerance, kernel: "plain" };
}
