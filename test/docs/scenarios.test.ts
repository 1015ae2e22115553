import { readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { loadScenario } from "../../src/index.js";

const folder = new URL("../../scenarios/", import.meta.url);

const scenarios = readdirSync(folder).filter((name) => name.endsWith(".yaml"));

test.each(scenarios)("%s loads with no warning", async (name) => {
  const scenario = await loadScenario(fileURLToPath(new URL(name, folder)));
  expect(scenario.warnings).toEqual([]);
});

test("Getting started lists every example", () => {
  const page = readFileSync(new URL("../docs/start.md", folder), "utf8");
  expect(scenarios.filter((name) => !page.includes(`(../scenarios/${name})`))).toEqual([]);
});
