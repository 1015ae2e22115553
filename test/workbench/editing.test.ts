import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { parse } from "yaml";
import * as z from "zod";
import { parseScenario, withSettings } from "../../src/scenario/document.js";
import { scenarioSchema } from "../../src/scenario/schema.js";
import { fraction, quantity } from "../../src/scenario/settings.js";
import { formsOf, unwrap } from "../../src/scenario/walk.js";
import { typedList } from "../../src/workbench/settings/axes.js";
import { edited } from "../../src/workbench/settings/edit.js";
import { boxText, trackFor, typedValue, unitShown } from "../../src/workbench/settings/numbers.js";
import { withFile } from "../../src/workbench/settings/supply.js";

const read = (name) => readFileSync(`scenarios/${name}`, "utf8");
const wheat = read("wheat-pivot.yaml");
const set = (text, path, value, resolved) => edited(text, [[path.split("."), value]], resolved);

test.each(readdirSync("scenarios").filter((name) => name.endsWith(".yaml")))("%s keeps its comments", (name) => {
  const comments = (text) => text.match(/#.*/g);
  const text = set(read(name), "seed", 77);
  expect(parse(text)).toEqual({ ...parse(read(name)), seed: 77 });
  expect(comments(text)).toEqual(comments(read(name)));
});

test("a change touches nothing else", () => {
  expect(set(wheat, "system.uniformity.persistence", "20%")).toBe(
    wheat.replace("persistence: 75%", "persistence: 20%"),
  );
  expect(set(wheat, "system.uniformity.du", "70%")).toBe(wheat.replace("uc: 0.85", "du: 70%"));
});

test.each([
  ["management.rotation", "48 h"],
  ["field.soils.0.depth.sd", "10 cm"],
  ["field.soils.0", null],
  ["economics.pumping.lift", "30 m"],
  ["name", "a: [ b ] # c"],
])("%s changes as --set changes it", (path, value) => {
  expect(parse(set(wheat, path, value))).toEqual(withSettings(parseScenario(wheat, "w"), { [path]: value }, "").data);
});

test("a change under an anchor stays there", () => {
  const text = "a: &x { p: 1, q: 2 }\nb: *x\nc: { <<: *x }\n";
  const both = { p: 1, q: 2 };
  expect(parse(set(text, "a.p", 3), { merge: true })).toEqual({ a: { p: 3, q: 2 }, b: both, c: both });
  expect(parse(set(text, "c.p", null), { merge: true })).toEqual({ a: both, b: both, c: { q: 2 } });
  expect(parse(set(text, "a", null), { merge: true })).toEqual({ b: both, c: both });
});

test("a removal takes empty parents along, and an inherited list is copied before it changes", () => {
  expect(set(set(wheat, "economics.pumping.lift", "30 m"), "economics.pumping.lift", null)).toBe(wheat);
  const resolved = { crop: { cuts: ["06-01", "07-01"] } };
  expect(parse(set(wheat, "crop.cuts.1", "07-09", resolved)).crop.cuts).toEqual(["06-01", "07-09"]);
});

// An inch is 25.4 mm, and 10 C is 50 F.
test.each([
  [quantity("mm", 0, 2000), "150 cm", "metric", "150", "cm"],
  [quantity("mm", 0, 2000), "25 mm", "us", "0.9843", "in"],
  [quantity("mm", 0, 2000), "2 in", "metric", "50.8", "mm"],
  [quantity("C", 0, 30), "10 C", "us", "50", "F"],
  [fraction(), 0.85, "us", "85", "%"],
])("a box shows its value in the units chosen (%#)", (schema, value, units, text, unit) => {
  const { about } = unwrap(schema);
  expect([unitShown(about, value, units), boxText(about, value, unit)]).toEqual([unit, text]);
});

test("values of an axis that were not touched keep their units", () => {
  expect(typedList({ unit: "mm" }, "0.9843, 2", "in", ["25 mm"])).toEqual(["25 mm", "2 in"]);
});

test("every setting is of a kind that has a control, and both ends of every slider are accepted", () => {
  const singles = (schema) =>
    formsOf(schema).flatMap((form) => {
      if (form instanceof z.ZodObject) return Object.values(form.shape).flatMap(singles);
      return form instanceof z.ZodArray ? singles(form.element) : form instanceof z.ZodRecord ? [] : [form];
    });
  const { optimize, calibrate, sensitivity, farm, ...sections } = scenarioSchema.shape;
  const all = Object.values(sections).flatMap(singles);
  expect(all.length).toBeGreaterThan(300);
  for (const schema of all) {
    const { about } = unwrap(schema);
    expect(about.kind).toBeDefined();
    for (const unit of ["metric", "us"].map((units) => unitShown(about, undefined, units))) {
      const track = trackFor(about, 20, unit);
      for (const end of track ? [track.min, track.max] : [])
        expect(schema.safeParse(typedValue(about, String(end), unit)).error).toBeUndefined();
    }
  }
});

test("a weather file displaces what was said of the weather before it", () => {
  const bytes = new Uint8Array(1);
  const first = withFile({ fileName: "w.yaml", text: wheat, files: {} }, "a.csv", bytes).workspace;
  expect(parse(first.text).weather).toEqual({ file: "a.csv" });
  const sited = { ...first, text: set(first.text, "weather.latitude", 44) };
  expect(withFile(sited, "a.csv", bytes).workspace.text).toBe(sited.text);
  const { workspace, removed } = withFile(sited, "b.csv", bytes);
  expect([removed, Object.keys(workspace.files)]).toEqual([["weather.latitude"], ["b.csv"]]);
});
