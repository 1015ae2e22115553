import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { cropCurve, InputError, loadScenario, merge, reprice, run, sweep, writeResults } from "../../src/index.js";
import { workspace } from "../support/sweeps.js";

const { at } = workspace();
const scenario = await loadScenario(pathToFileURL(at("mixed.yaml")));

test("a file: URL serves as a path, and null as no option", async () => {
  const folder = pathToFileURL(at("out"));
  await writeResults(await run(scenario, { strategy: 1, signal: null }), folder, { report: false });
  expect((await reprice(folder, { "economics.crop_price": "$300/t" })).manifest.strategy).toBe(1);
});

test.each([
  [/strategy is "1". Give a whole number/, () => run(scenario, { strategy: "1" })],
  [/shard is "1\/2"/, () => sweep(scenario, { shard: "1/2" })],
  [/The options argument is 2/, () => sweep(scenario, 2)],
  [/onProgress is true/, () => sweep(scenario, { onProgress: true })],
  [/signal is/, () => sweep(scenario, { signal: new AbortController() })],
  [/set is "seed=2"/, () => loadScenario(at("mixed.yaml"), { set: "seed=2" })],
  [/Give a path, or a file: URL/, () => loadScenario(new URL("data:,text"))],
  [/folder is missing/, () => merge()],
  [/weather is missing/, () => cropCurve("readings.csv")],
  [/These are not results/, () => writeResults(Promise.resolve(), at("never"))],
])("a wrong argument is an InputError: %s", async (message, call) => {
  const error = await call().catch((error) => error);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
});

test("a problem has a code and its setting's path", async () => {
  const set = { "management.mad": "wet", "crop.preset": null };
  const { problems } = await loadScenario(at("mixed.yaml"), { set }).catch((error) => error);
  expect(problems).toContainEqual(expect.objectContaining({ code: "malformed", path: "management.mad" }));
  expect(problems).toContainEqual(expect.objectContaining({ code: "missing", path: "crop.roots" }));
});
