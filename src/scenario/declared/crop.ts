import { hasOwnMaximum, YIELD_MODELS } from "../../model/crop/yield/index.js";
import { FAO_56, type Method, under, ZERO } from "../../model/declaration.js";
import { valueAt } from "../paths.js";
import type { StrategySettings } from "../schema.js";
import type { Part } from "./part.js";

const hasMeanCoefficients = ({ crop }: StrategySettings) =>
  (valueAt(crop, "kc") ?? valueAt(crop, "curve.0.kc")) !== undefined;

export const CROP: Part = {
  unused: [
    { paths: ["crop.adjust_p"], when: ({ crop }) => crop.p === undefined, because: "on a stress group. Give crop.p" },
    { paths: ["crop.interpolation"], when: ({ crop }) => crop.curve === undefined, because: "without crop.curve" },
    {
      paths: under("crop", "height", "initial_height"),
      when: hasMeanCoefficients,
      because: "with mean coefficients, which take in soil evaporation",
    },
    {
      paths: ["field.soils.*.rew"],
      when: (settings) => hasMeanCoefficients(settings) && !settings.field.carry_over,
      because: "with mean coefficients, which take in soil evaporation",
    },
    {
      paths: ["system.wetted_fraction", "management.events.*.wetted_fraction"],
      when: hasMeanCoefficients,
      because: "on evaporation with mean coefficients, which include soil evaporation",
    },
    {
      paths: ["field.surface_layer", "field.soils.*.residual"],
      when: (settings) => hasMeanCoefficients(settings) && !settings.field.carry_over,
      because: "on evaporation with mean coefficients, which include soil evaporation",
    },
    { paths: ["crop.kcb.end"], when: ({ crop }) => crop.curve !== undefined, because: "beside crop.curve" },
    {
      paths: ["crop.degree_days.longest"],
      when: ({ crop }) => crop.harvest !== undefined,
      because: "beside crop.harvest",
    },
    {
      paths: under("crop", "treatment", "sheet", "date_order"),
      when: ({ crop }) => typeof crop.curve !== "string",
      because: "unless crop.curve is a table",
    },
    {
      paths: ["crop.kc_max"],
      when: hasMeanCoefficients,
      because: "with mean coefficients, which take in soil evaporation",
    },
    {
      paths: ["crop.kc_max"],
      when: ({ crop, field }) => crop.kc_max === "thesis" && field.soil_model !== "three-layer",
      because: "unless field.soil_model is three-layer. The daily models always take the standard form",
    },
    {
      paths: ["crop.kc_max"],
      when: ({ weather }) => weather.reference === "grass",
      because: "on grass reference, where both forms are the same",
    },
  ],
  methods: [
    {
      each: "crop.preset",
      text: "The crop[ ({crop.preset})] is planted on {crop.planting}[, has growth stages of {crop.stages.initial}, {crop.stages.development}, {crop.stages.mid} and {crop.stages.late}][, has growth stages of {crop.degree_days.initial}, {crop.degree_days.development}, {crop.degree_days.mid} and {crop.degree_days.late} above {crop.degree_days.base}][, is harvested on {crop.harvest}] and roots to {crop.roots.maximum}[; its initial, mid-season and final Kcb are {crop.kcb.initial}, {crop.kcb.mid} and {crop.kcb.end}][; its initial, mid-season and final Kc are {crop.kc.initial}, {crop.kc.mid} and {crop.kc.end}].",
    },
    {
      text: "Transpiration follows the basal crop coefficient Kcb, with soil evaporation computed beside it, and is cut once root-zone depletion passes a threshold p.",
      ofMean:
        "Crop ET follows a mean coefficient, Kc, which takes in soil evaporation. It is cut once root-zone depletion passes a threshold p.",
      cites: [FAO_56],
    },
    {
      when: ["crop.kc"],
      coefficients: "both",
      text: "A mean coefficient, Kc, takes in soil evaporation and stands for all of ET.",
    },
    {
      when: ["crop.stress_group"],
      text: "The threshold follows the day's demand by the IEM thesis's table for crop group {crop.stress_group}.",
    },
    {
      when: ["crop.adjust_p", "false"],
      also: ["crop.p"],
      text: "The threshold is fixed at {crop.p} of the available water.",
    },
    {
      when: ["crop.degree_days.method", "clamped"],
      text: "The stages are sums of growing degree days, with each day's minimum and maximum temperature held between the base and the cutoff.",
      cites: [
        "McMaster, G.S. and Wilhelm, W.W. (1997). Growing degree-days: one equation, two interpretations. Agricultural and Forest Meteorology 87(4), 291-300.",
      ],
    },
    {
      when: ["crop.degree_days.method", "plain"],
      text: "Degree days are each day's mean temperature less the base, and never negative.",
    },
    { when: ["weather.reference", "pan"], text: "The coefficients are crop factors on pan evaporation." },
    {
      when: ["crop.cuts"],
      text: "The forage is cut and regrows on the dates and curves listed under Inputs, and its soil water and roots carry over.",
    },
    ...["kc", "kcb"].flatMap((key): Method[] => [
      {
        when: [`crop.${key}.polynomial`],
        text: "The coefficient is a polynomial in the crop's age, held level outside its valid span.",
      },
      { when: [`crop.${key}.agrimet`], text: "The coefficient follows a 21-point curve of AgriMet." },
    ]),
    {
      when: ["crop.curve"],
      text: "The coefficient follows a dated curve; if that is of canopy cover, through a density coefficient.",
      cites: [
        "Allen, R.G. and Pereira, L.S. (2009). Estimating crop coefficients from fraction of ground cover and height. Irrigation Science 28(1), 17-34.",
      ],
    },
    {
      when: ["crop.adjust_p", "true"],
      also: ["crop.p"],
      text: "The threshold is {crop.p} of the available water at an ET of 5 mm/d, and falls as the day's demand rises.",
    },
    {
      when: ["crop.canopy_loss"],
      off: ZERO,
      text: "A day of full stress takes {crop.canopy_loss} of a sector's canopy for good, which lowers its later water use. This form is catchcan's own.",
    },
  ],
};

export const YIELD: Part = {
  choice: { path: "yield.model", models: YIELD_MODELS },
  unused: [
    {
      paths: ["yield.basis"],
      when: hasMeanCoefficients,
      because: "with mean coefficients, which take in soil evaporation",
    },
  ],
  methods: [
    {
      when: ["yield.maximum"],
      also: ["yield.model", ...Object.keys(YIELD_MODELS).filter((model) => !hasOwnMaximum(model))],
      text: "Maximum yield is {yield.maximum}.",
    },
    {
      when: ["yield.excess"],
      text: "The scenario's excess-water curve lowers yield where too much soaks in.",
    },
  ],
};
