import { type Method, under } from "../../model/declaration.js";
import { SOIL_MODELS } from "../../model/soil/index.js";
import { readsColumn } from "../sections/et-methods.js";
import { READING_KEYS } from "../sections/weather.js";
import type { Part, UnusedRule } from "./part.js";

export const WEATHER: Part = {
  unused: [
    {
      paths: ["weather.years"],
      when: ({ weather }) => weather.file === undefined,
      because: "on generated weather. Use weather.seasons",
    },
    {
      paths: under("weather", ...READING_KEYS),
      when: ({ weather }) => weather.file === undefined,
      because: "on generated weather",
    },
    ...["pan", "atmometer", "rn", "lysimeter"].map(
      (key): UnusedRule => ({
        paths: [`weather.columns.${key}`],
        when: ({ weather }) => weather.reference !== key && !readsColumn(weather, key),
        because: "on a run, unless weather.reference or a method in weather.et_method reads it",
      }),
    ),
    {
      paths: ["weather.reference_method"],
      when: ({ crop }) => crop.reference?.method === undefined,
      because: "unless crop.reference names a method",
    },
    {
      paths: ["weather.seasons"],
      when: ({ weather }) => weather.file !== undefined,
      because: "on a weather file. Use weather.years",
    },
  ],
};

const MOST_SOILS = 6;

function soil(index: number, lumped: boolean): Method {
  const spread = (key: string) => `{@${key}.mean|@${key}}${lumped ? "" : `[ (CV {@${key}.cv})][ (SD {@${key}.sd})]`}`;
  const text = `Soil ${index + 1}[, {@texture},] covers {@share} of the field, with a depth of ${spread("depth")}[, a field capacity of {@field_capacity}] and an AWHC of ${spread("awhc")}.`;
  return {
    when: ["field.lumped", String(lumped)],
    also: [`field.soils.${index}`],
    text: text.replaceAll("@", `field.soils.${index}.`),
  };
}

export const FIELD: Part = {
  unused: [
    {
      paths: [
        ...under("field", "sectors", "sampling", "redistribution.pond_area"),
        ...under("field.soils.*", "depth.sd", "depth.cv", "awhc.sd", "awhc.cv"),
        "system.uniformity",
      ],
      when: ({ field }) => field.lumped,
      because: "on a lumped field",
    },
    {
      paths: ["field.redistribution.pond_area"],
      when: ({ field }) => field.redistribution.ponds === 0,
      because: "when no water goes to ponds",
    },
  ],
  methods: [
    {
      text: "The field is sampled at {field.sectors} independent sectors, each with its own position and its own normally distributed soil depth and available water holding capacity (AWHC). One decision irrigates them all. Yield is computed per sector, and field figures are means weighted by area.",
      when: ["field.lumped", "false"],
      cites: [
        "IEM thesis: An Irrigation Efficiency Model for Optimum Irrigation Management (Oregon, about 2005), which extends the model of English et al. (1992).",
      ],
    },
    {
      when: ["field.sampling", "latin-hypercube"],
      also: ["field.lumped", "false"],
      text: "Sectors are drawn by Latin hypercube.",
      cites: [
        "McKay, M.D., Beckman, R.J. and Conover, W.J. (1979). A comparison of three methods for selecting values of input variables in the analysis of output from a computer code. Technometrics 21(2), 239-245.",
      ],
    },
    {
      when: ["field.lumped", "true"],
      text: "A lumped field has one sector per soil, at its mean depth and available water holding capacity (AWHC), and is evenly watered.",
    },
    { when: ["replicates"], off: /^1$/, text: "Everything is repeated on {replicates} freshly sampled fields." },
    ...Array.from({ length: MOST_SOILS }, (_, index) => [soil(index, false), soil(index, true)]).flat(),
    { when: [`field.soils.${MOST_SOILS}`], text: "The other soils are listed under Inputs." },
    { text: "At planting, {field.initial_depletion} of the available water is depleted." },
  ],
};

export const SOIL: Part = {
  choice: { path: "field.soil_model", models: SOIL_MODELS },
  methods: [
    {
      when: ["field.carry_over", "true"],
      text: "Each year after the first starts with the water left by the last harvest and a bare fallow, so the years are not independent.",
    },
  ],
};
