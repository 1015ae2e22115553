import { describe, expect, test } from "vitest";
import { describeProblem, InputError } from "../../src/base/problem.js";
import { parseSettings } from "../../src/cli/settings.js";
import { parseScenario, withSettings } from "../../src/scenario/document.js";
import { checkScenario } from "../../src/studies/scenario.js";
import { SMALL } from "./small.js";

const noFiles = async (path) => {
  throw new InputError({ message: `${path} does not exist.` });
};
const check = async (text, ...set) =>
  checkScenario(withSettings(parseScenario(text, "s.yaml"), parseSettings(set), "--set"), noFiles, "s");

async function refusal(...input) {
  const error = await check(...input).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  return error.message.split("\n");
}
const matching = (...patterns) => patterns.map((pattern) => expect.stringMatching(pattern));

describe("one slip gets one message, with place, value and remedy", () => {
  test.each([
    ["sectors", "secters", /^s.yaml:6: field.secters .*Did you mean sectors\?/],
    ["25 mm", "25", /^s.yaml:11: management.depth: 25 has no unit.*25 mm/],
    ["25 mm", "25 psi", /^s.yaml:11: .*"25 psi".*Use mm/],
    ["mad: 50%", "mad: 50", /^s.yaml:11: .*Write 50%/],
    ["mad: 50%", "mad:50%", /^s.yaml:11: .*space after the colon/],
    ["60%]", "60]", /^s.yaml:13: .*Write 60%/],
    ["40%", "30%", /^s.yaml:7: .*60% \+ 30% = 90%.*sum to 100%/],
    ["loam,", "loam, awhc: 0.6,", /^s.yaml:8: field.soils.0.awhc is 0.6.*Lower it/],
    ["loam,", "lome,", /^s.yaml:8: .*"lome".*Did you mean loam/],
    ["corn", "maize", /^s.yaml:4: crop.preset: "maize".*corn/],
    ["sectors: 4", "sectors: 1e9", /^s.yaml:6: .*1000000000 is out of range/],
    ["depth: 25 mm", "events: [{ date: 01-05, depth: 9 mm }]", /^s.yaml:11: .*01-05 is outside the season/],
    ["  sectors", "\tsectors", /^s.yaml:6: .*tab. Use spaces/],
    ["sectors: ", "sectors:\u00a0", /^s.yaml:6: .*no-break space/],
    ["version", "```yaml\nversion", /^s.yaml:1: .*Markdown fence/],
  ])("%s written as %s", async (right, wrong, message) => {
    expect(await refusal(SMALL.replace(right, wrong))).toEqual(matching(message));
  });

  test.each([
    ["name: Again", /^s.yaml:14: "name: Again" repeats a key/],
    ["---\nseed: 2", /^s.yaml:14: .*second document/],
    ["yield: *mine", /^s.yaml:14: .*no &mine/],
    ["yield.ky: 1", /^s.yaml:14: .*ky indented under yield/],
    ["  field.soils.3.awhc: [0.1]", /^s.yaml:14: .*field.soils is a list of 2/],
    ["cases:\n  - { name: a, set: { field.soils.0.share: 10% } }", /^s.yaml:15: .*10% \+ 40%/],
    ["  management.depth: { from: 1 mm, to: 2 mm, step: 1e-12 mm }", /^s.yaml:12: .*limit of 2500000/],
    ["  seed: { from: 1, to: 60000 }", /^s.yaml:14: .*60000 seeds x 2 seasons.*limit/],
    ["  field.sectors: { from: 2, to: 10000 }\nreplicates: 100000", /^s.yaml:15: .*limit of 1000000000 rows/],
  ])("ending in %j", async (added, message) => {
    expect(await refusal(SMALL + added)).toEqual(matching(message));
  });

  test.each([
    ["management.mda=null", /^--set: .*Did you mean mad/],
    ["sweep.management.mda=null", /^--set: .*Did you mean mad/],
    ["swep=null", /^--set: .*Did you mean sweep/],
    ["field.soils.5.share=10%", /^--set: .*"5".*list of 2/],
    ["field.soils.2=null", /^--set: .*"2".*list of 2/],
    ["field.soils.depth=1 m", /^--set: .*"depth" where an index belongs/],
    ["management.mad={", /^--set: management.mad: "{" cannot be read/],
    ["management.mad", /^--set: .*not path=value/],
  ])("--set %s", async (set, message) => {
    expect(await refusal(SMALL, set)).toEqual(matching(message));
  });
});

test("faults in different sections and cases come at once, in the file's order", async () => {
  const text = `${SMALL.replace("05-01", "02-30").replace("pivot", "pivt")}cases:
  - { name: a, set: { field.area: 3 } }
  - { name: b, sett: {} }`;
  expect(await refusal(text)).toEqual(matching(/^s.yaml:4:/, /^s.yaml:10:/, /^s.yaml:15:/, /^s.yaml:16:/));
});

test("aliases that multiply are refused unexpanded", async () => {
  const levels = Array.from({ length: 12 }, (_, i) => `a${i + 1}: &a${i + 1} [${Array(9).fill(`*a${i}`)}]`);
  expect(await refusal(`a0: &a0 [x]\n${levels.join("\n")}`)).toEqual(matching(/^s.yaml:13: .*limit of 100 uses/));
});

test.each([
  ["system.rate=3 mm/h", /^--set: system.rate has no effect unless/],
  ["management.mad=40%", /^--set: management.mad has no effect on the sweep/],
  ["management={mad: 40%}", /^--set: management.mad has no effect on the sweep/],
  ["sweep.management.mad=[30%, 30%]", /"30%" twice/],
])("--set %s warns", async (set, warning) => {
  expect((await check(SMALL, set)).grid.warnings.map(describeProblem)).toEqual(matching(warning));
});

test.each([
  ["sweep=null", []],
  ["sweep.management.mad=null", []],
  ["sweep.management.mad.1=70%", [[0.3, 0.7]]],
  ["sweep={management.depth: [null, 1 in]}", [[Number.NaN, 25.4]]],
  ["sweep={system.type: [pivot, ideal]}", [["pivot", "ideal"]]],
  [
    "cases=[{name: a}, {name: b, set: {system: {type: ideal}}}]",
    [
      ["a", "b"],
      [0.3, 0.6],
    ],
  ],
])("--set %s shapes the grid", async (set, values) => {
  expect((await check(SMALL, set)).grid.axes.map((axis) => axis.values)).toEqual(values);
});
