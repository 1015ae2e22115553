import { readFileSync, writeFileSync } from "node:fs";
import { expect, test, vi } from "vitest";
import { runCheck } from "../../src/cli/check.js";
import { upgrade } from "../../src/cli/commands.js";
import { upgraded } from "../../src/scenario/upgrade.js";
import { MIXED, workspace } from "../support/sweeps.js";

const { at, sweep } = workspace();

async function printed(job) {
  const log = vi.spyOn(console, "log").mockImplementation(() => {});
  await job();
  const text = log.mock.calls.join("\n");
  log.mockRestore();
  return text;
}

test.each([
  [
    "# mine\nversion:   1 # old\ncrop: {preset: corn}  # keep\n",
    "# mine\nversion:   2 # old\ncrop: {preset: corn}  # keep\n",
  ],
  ["---\nversion:\nname: 'version: 1'\ncrop: {}\n", "---\nversion: 2\nname: 'version: 1'\ncrop: {}\n"],
  ['{"crop": {}, "version": 1}', '{"crop": {}, "version": 2}'],
  ['{"crop": {}}', '{ "version": 2,"crop": {}}'],
])("only the version of %j changes", (before, after) => {
  expect(upgraded(before, "s.yaml").text).toBe(after);
});

test("a file from Windows keeps its line ends and its byte-order mark", async () => {
  writeFileSync(at("windows.yaml"), "\uFEFF# mine\r\n\r\ncrop: { preset: corn }\r\n");
  await upgrade.handler({ file: at("windows.yaml"), quiet: true });
  expect(readFileSync(at("windows.yaml"), "utf8")).toBe("\uFEFF# mine\r\n\r\nversion: 2\r\ncrop: { preset: corn }\r\n");
});

test.each([
  ["version: 3\ncrop: {}", /version is 3/],
  ["version: &v 1\nseed: *v\ncrop: {}", /cannot be changed safely/],
  ["title: notes", /not a scenario/],
  ['{"program": "catchcan", "scenario": {"version": 1}}', /manifest of stored results/],
])("%j is refused", (text, message) => {
  expect(() => upgraded(text, "s.yaml")).toThrow(message);
});

test.each([
  [MIXED, ["crop.kc_max", "crop.stress_group", "system.uniformity.persistence", "yield.basis", "envelope.by"]],
  [
    "crop: { preset: corn, p: 50%, adjust_p: false }\nfield: { soil_model: fao56 }\nsystem: { type: drip }\nyield: { basis: et }",
    ["field.newly_rooted"],
  ],
  ["crop: { preset: corn, p: 50% }\nweather: { reference: grass }\nyield: { model: transpiration }", ["crop.adjust_p"]],
  ["crop: { preset: colorado-corn }\nsystem: { type: surface }", []],
])("it lists the defaults that a scenario relies on, and no others", (text, settings) => {
  expect(upgraded(text, "s.yaml").changes.map(({ setting }) => setting)).toEqual(settings);
});

test("the notice goes with the upgrade, and the old values that it names give the old results", async () => {
  const file = at("old.yaml");
  writeFileSync(file, MIXED);
  const check = () => printed(() => runCheck({ scenario: file }));
  expect(await check()).toMatch(/Note: This scenario is version 1/);
  expect(await printed(() => sweep("old", { scenario: file, quiet: false }))).toMatch(
    /Note: This scenario is version 1/,
  );

  expect(await printed(() => upgrade.handler({ file, dryRun: true }))).toMatch(/would become version 2/);
  expect(readFileSync(file, "utf8")).toBe(MIXED);
  const { changes } = JSON.parse(await printed(() => upgrade.handler({ file, json: true })));
  expect(readFileSync(file, "utf8")).toBe(MIXED.replace("version: 1", "version: 2"));
  expect(await check()).not.toMatch(/version 1/);
  expect(await printed(() => upgrade.handler({ file }))).toMatch(/version 2 already/);

  await sweep("new", { scenario: file });
  await sweep("kept", { scenario: file, set: changes.map(({ setting, from }) => `${setting}=${from}`) });
  const envelope = (folder) => readFileSync(at(folder, "envelope.csv"), "utf8");
  expect(envelope("kept")).toBe(envelope("old"));
  expect(envelope("new")).not.toBe(envelope("old"));
});
