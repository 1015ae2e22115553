import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { init } from "../../src/cli/commands.js";
import { copyExample } from "../../src/files/examples.js";
import { bundledScenarios } from "../../src/files/load-scenario.js";
import { loadScenario } from "../../src/index.js";
import { workspace } from "../support/sweeps.js";

const { at } = workspace();
const copy = (example, out, file) => init.handler({ example, out: at(out), file, quiet: true });
const listing = (folder) => readdirSync(folder, { recursive: true }).sort();

test.each(["advise", "calibrate", "region"])("a copy of %s has the tables that it reads", async (example) => {
  await copy(example, example, "mine.yaml");
  expect((await loadScenario(at(example, "mine.yaml"))).warnings).toEqual([]);
});

test("a second copy shares the tables, but an edited one stops it before it writes", async () => {
  await copy("region", "twice", "a.yaml");
  await copy("region", "twice", "b.yaml");
  writeFileSync(at("twice/region/fields.csv"), "mine");
  await expect(copy("region", "twice", "c.yaml")).rejects.toThrow(/fields\.csv exists, and is not the example's/);
  expect(existsSync(at("twice/c.yaml"))).toBe(false);
  expect(readFileSync(at("twice/region/fields.csv"), "utf8")).toBe("mine");
});

test("all the examples go into scenarios, and an edited one is kept", async () => {
  await copy("all", "all");
  await copy("all", "all");
  expect(listing(at("all/scenarios"))).toEqual(listing(bundledScenarios()));
  writeFileSync(at("all/scenarios/farm.yaml"), "mine");
  await expect(copy("all", "all")).rejects.toThrow(/farm\.yaml exists/);
  expect(readFileSync(at("all/scenarios/farm.yaml"), "utf8")).toBe("mine");
});

test.each([
  ["winter-wheat", "catchcan sweep FILE"],
  ...["optimize", "calibrate", "sensitivity", "farm"].map((job) => [job, `catchcan ${job} FILE`]),
  ["advise", "catchcan advise FILE --today 2025-06-20"],
])("a copy of %s is to be run with %s", async (example, usage) => {
  expect(await copyExample(example, at("usage", `${example}.yaml`))).toMatchObject({ usage });
});

test("all the examples do not go into a file", async () => {
  await expect(copy("all", "one", "mine.yaml")).rejects.toThrow(/writes a folder/);
});

test("an unknown example is refused with the choices", async () => {
  await expect(copy("../docs", "none")).rejects.toThrow(/Choose from advise, .*, or all/);
});
