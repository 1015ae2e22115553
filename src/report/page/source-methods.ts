/** The sentences on the program and the weather, which come from the manifest and not from settings. */

import type { Manifest } from "../../base/manifest.js";
import type { Method } from "../../model/declaration.js";
import { ET_METHODS } from "../../weather/reference-et/index.js";
import { counted, listed } from "../format.js";

const MOST_RUNS = 6;

function yearsInWords(runs: NonNullable<Manifest["weather"]["years"]>): string {
  const count = runs.reduce((sum, { from, to }) => sum + to - from + 1, 0);
  if (count === 1) return `the planting year ${runs[0].from}`;
  const each = runs.map(({ from, to }) => (from === to ? `${from}` : `${from} to ${to}`));
  const which = runs.length > MOST_RUNS ? `between ${runs[0].from} and ${runs[runs.length - 1].to}` : listed(each);
  return `the ${count} planting years ${which}`;
}

function etSource(method: string): string {
  if (method === "generated") return "generated with the other variables";
  return method === "file"
    ? "taken from the record"
    : `computed by the method \u201c${ET_METHODS[method]?.title ?? method}\u201d`;
}

export function sourceMethods({ program, program_version, weather }: Manifest): Method[] {
  const { source, years = [], references = [], et_methods: methods = [], generated } = weather;
  const onlyGenerated = methods.length > 0 ? methods.every((method) => method === "generated") : generated;
  const seasons = onlyGenerated ? years[years.length - 1]?.to : undefined;
  const surfaces = references.map((name) => (name === "pan" ? "pan evaporation" : `${name} reference ET`));
  return [
    { text: `The simulations use ${program} ${program_version} with seed {seed}.` },
    {
      when: ["weather.climate"],
      literal: true,
      text: `Weather${seasons ? ` for ${counted(seasons, "season")}` : ""} is generated from climate statistics (${source}): rain by a Markov chain with gamma amounts, and the other variables correlated with each other and from day to day.`,
      cites: [
        "Richardson, C.W. (1981). Stochastic simulation of daily precipitation, temperature, and solar radiation. Water Resources Research 17(1), 182-190.",
      ],
    },
    {
      when: ["weather.file"],
      literal: true,
      text: `Weather comes from a daily record (${source})${years.length > 0 && !generated ? `, for ${yearsInWords(years)}` : ""}.`,
    },
    ...(surfaces.length > 0
      ? [
          {
            literal: true,
            text: `The crop coefficients multiply ${listed(surfaces, "or")}, which is ${listed(methods.map(etSource), "or")}.`,
            cites: methods.some((method) => method.startsWith("asce"))
              ? [
                  "ASCE-EWRI (2005). The ASCE Standardized Reference Evapotranspiration Equation. American Society of Civil Engineers, Reston, Virginia.",
                ]
              : [],
          },
        ]
      : []),
    {
      when: ["weather.et_method.1"],
      text: "A day that lacks the data for that method takes the next in the scenario's list.",
    },
    {
      when: ["weather.wind_height"],
      also: ["weather.file"],
      text: "Wind measured at {weather.wind_height} is converted to 2 m.",
    },
    {
      when: ["weather.file"],
      unless: ["weather.wind_height"],
      text: "Any wind is taken as measured at 2 m, unless the record states another height.",
    },
    { when: ["weather.fill"], off: /^false$/, text: "Short gaps in the record are filled." },
  ];
}
