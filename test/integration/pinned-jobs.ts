import { readdirSync, readFileSync } from "node:fs";

const EXAMPLES = readdirSync("scenarios").flatMap((name) => /^(.*)\.yaml$/.exec(name)?.[1] ?? []);

/** Few sectors, and an odd number of them, so that the fast kernel pads its last lanes. */
const SHRUNK = { "field.sectors": 7, "weather.seasons": 3 };
const OWN = {
  advise: { "weather.seasons": null },
  calibrate: { "weather.seasons": null, "field.sectors": null, "calibrate.evaluations": 40 },
  optimize: { "optimize.evaluations": 60 },
  sensitivity: { "sensitivity.samples": 8 },
};

const settings = (set) => Object.entries(set).flatMap(([path, value]) => ["--set", `${path}=${value}`]);

/** The command that a bundled scenario names in its opening comment, or else sweep. */
function usage(example) {
  const path = `scenarios/${example}.yaml`;
  const words = /Run it with `catchcan (.+?)`/.exec(readFileSync(path, "utf8"))?.[1] ?? "sweep FILE";
  return [...words.replace("FILE", path).split(" "), ...settings({ ...SHRUNK, ...OWN[example] })];
}

const run = (example, strategy, set = {}) => [
  ...["run", ...usage(example).slice(1), "--strategy", strategy],
  ...settings(set),
];

/** Daily tables, and the parts of the model that no bundled scenario turns on. */
const FURTHER = {
  "run-wheat-pivot": run("wheat-pivot", "40"),
  "run-alfalfa-cuts": run("alfalfa-cuts", "1", { "field.carry_over": true }),
  "run-layered-surface": run("layered-surface", "1", { "crop.canopy_loss": "5%" }),
  "run-stage-wise": run("stage-wise", "2", { "crop.canopy_loss": "5%", "field.carry_over": true }),
  "run-drip-degree-days": run("drip-degree-days", "1", { "crop.canopy_loss": "5%" }),
  "water-productivity": [
    ...usage("starter"),
    ...settings({ yield: "{ model: water-productivity, water_productivity: 20 g/m2, harvest_index: 48% }" }),
  ],
  excess: [...usage("starter"), ...settings({ "yield.excess": "[[1, 1], [2, 0.8]]", "field.carry_over": true })],
  "advise-plan": [...usage("advise"), "--plan"],
};

/** The arguments of each job, by a name for its folder. */
export const PINNED_JOBS = {
  ...Object.fromEntries(
    ["wasm", "plain"].flatMap((kernel) =>
      [...EXAMPLES.map((example) => [example, usage(example)]), ...Object.entries(FURTHER)].map(([name, words]) => [
        `${name}-${kernel}`,
        [...words, ...settings({ "solver.kernel": kernel })],
      ]),
    ),
  ),
  "crop-curve": [
    ...["crop-curve", "scenarios/crop-curve/simulated-readings.csv", "--reference", "alfalfa", "--start", "05-01"],
    ...["--weather", "scenarios/crop-curve/simulated-weather.csv", "--degree", "3"],
  ],
};
