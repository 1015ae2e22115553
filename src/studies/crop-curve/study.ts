import { FOLDER, OVERRIDES, PRINTING, textOption, wholeOption } from "../flags.js";
import type { Study } from "../study.js";
import type { CropCurveOptions, CropCurveResult } from "./result.js";
import "./result.js";

export const CROP_CURVE: Study<CropCurveResult, CropCurveOptions & { readings: string }> = {
  name: "crop-curve",
  describe: "Fit a crop curve to soil water readings",
  argument: ["<readings>", "A table such as site, date, storage_mm, irrigation_mm"],
  flags: {
    weather: { ...textOption("weather", "The daily weather file"), demandOption: true },
    reference: textOption("reference", "The reference ET of the curve: alfalfa or grass"),
    start: textOption("start", "Day 0 of each season, as MM-DD"),
    degree: wholeOption("degree", "The degree of the polynomial"),
    stages: { describe: "Fit the four FAO stages instead", type: "boolean" },
    group: textOption("group", "The column whose values each get a curve"),
    settings: textOption("settings", "A YAML file of settings: probe, soil, screen and others"),
    set: OVERRIDES.set,
    ...FOLDER,
    ...PRINTING,
  },
  plan: async ({ read }, options) => (await import("./plan.js")).planCropCurve(read, options),
  files: () => "crop.yaml intervals.csv curve.csv monthly.csv seasonal.csv extraction.csv errors.csv".split(" "),
  answer: ["reference", "unit", "level", "coefficients", "fits"],
  summary: async () => (await import("./summary.js")).CROP_CURVE_SUMMARY,
  report: async (result) => (await import("./report.js")).renderCropCurveReport(result),
};
