import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import * as catchcan from "../../src/index.js";
import { STUDIES } from "../../src/studies/index.js";
import { workspace } from "../support/sweeps.js";

const { at, report } = workspace();
cpSync("scenarios", at("scenarios"), { recursive: true });
writeFileSync(at("fields.csv"), "name,management.mad\n007,40%\n1.50,60%\n");

const example = (name, set) =>
  catchcan.loadScenario(at(`scenarios/${name}.yaml`), { set: { "field.sectors": 4, ...set } });
const SHORT = { "weather.seasons": 2 };
const NUMBERED = { ...SHORT, sweep: null, fields: at("fields.csv") };
// Morris's effects are in mm, so they change with the units. Sobol's shares do not.
const MORRIS = { "sensitivity.method": "morris", "sensitivity.samples": 8, "sensitivity.outputs": ["applied_mm"] };

const RESULTS = {
  sweep: async () => catchcan.sweep(await example("starter", NUMBERED)),
  run: async () => catchcan.run(await example("starter", NUMBERED), { strategy: 0 }),
  optimize: async () => catchcan.optimize(await example("optimize", { ...SHORT, "optimize.evaluations": 20 })),
  calibrate: async () => catchcan.calibrate(await example("calibrate", { "calibrate.evaluations": 20 })),
  sensitivity: async () => catchcan.sensitivity(await example("sensitivity", MORRIS)),
  farm: async () => catchcan.farm(await example("farm", { ...SHORT, "farm.units.0.fields.0.name": "007" })),
  advise: async () => catchcan.advise(await example("advise"), { today: "2025-06-20" }),
  "crop-curve": () =>
    catchcan.cropCurve(at("scenarios/crop-curve/simulated-readings.csv"), {
      weather: at("scenarios/crop-curve/simulated-weather.csv"),
      reference: "alfalfa",
      start: "05-01",
      degree: 3,
    }),
};

const contents = (folder) => readdirSync(at(folder)).map((name) => [name, readFileSync(at(folder, name), "latin1")]);

test.each(STUDIES.map(({ name }) => name))("report gives back every byte of what %s wrote", async (name) => {
  await catchcan.writeResults(await RESULTS[name](), at(name));
  await report(name, { out: at(`${name}-again`) });
  expect(contents(`${name}-again`)).toEqual(contents(name));
  if (["sweep", "run", "farm"].includes(name))
    expect(readFileSync(at(`${name}-again`, "results.csv"), "utf8")).toContain(",007,");

  await report(name, { set: ["output.units=us"], out: at(`${name}-us`) });
  expect(readFileSync(at(`${name}-us`, "report.html"), "utf8")).not.toBe(readFileSync(at(name, "report.html"), "utf8"));
});
