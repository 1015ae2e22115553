import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { parse } from "yaml";
import * as z from "zod";
import { schemaWith } from "../../src/scenario/schema.js";
import { unwrap } from "../../src/scenario/walk.js";
import { studySections } from "../../src/studies/scenario.js";

const scenarioSchema = schemaWith(await studySections());

/** A number may come as text, with a unit or a percent sign, so ranges are left to `catchcan check`. */
function shapeOf(schema, { kind, choices }) {
  if (schema instanceof z.ZodUnion) return { anyOf: schema.options.map(toJsonSchema) };
  if (schema instanceof z.ZodArray) return { type: "array", items: toJsonSchema(schema.element) };
  if (schema instanceof z.ZodRecord) return { type: "object" };
  if (schema instanceof z.ZodObject) {
    const properties = Object.entries(schema.shape).map(([key, child]) => [key, toJsonSchema(child)]);
    return { type: "object", properties: Object.fromEntries(properties), additionalProperties: false };
  }
  if (choices) return { enum: choices };
  return { type: { flag: "boolean", date: "string" }[kind] ?? ["number", "string"] };
}

function toJsonSchema(schema) {
  const { inner, about, fallback } = unwrap(schema);
  const description = [about.description, about.expects && `Takes ${about.expects}`].filter(Boolean).join(". ");
  return {
    ...(description && { description }),
    ...shapeOf(inner, about),
    ...(fallback !== undefined && typeof fallback !== "object" && { default: fallback }),
  };
}

// Presets, cases and the sweep can supply nearly any setting.
const jsonSchema = {
  $schema: "http://json-schema.org/draft-07/schema#",
  title: "catchcan scenario",
  ...toJsonSchema(scenarioSchema),
};

test("the JSON Schema shows today's settings", async () => {
  await expect(`${JSON.stringify(jsonSchema, null, 2)}\n`).toMatchFileSnapshot("../../docs/scenario.schema.json");
});

const validator = z.fromJSONSchema(jsonSchema);
const folder = new URL("../../scenarios/", import.meta.url);

test.each(readdirSync(folder).filter((name) => name.endsWith(".yaml")))("the JSON Schema accepts %s", (name) => {
  expect(validator.safeParse(parse(readFileSync(new URL(name, folder), "utf8"))).error).toBeUndefined();
});

test.each([
  ["a misspelled key", { version: 1, field: { soils: [{ textur: "loam" }] } }],
  ["an unknown choice", { version: 1, system: { type: "pivots" } }],
  ["a list for a section", { version: 2, crop: [] }],
])("the JSON Schema refuses %s", (_, document) => {
  expect(validator.safeParse(document).success).toBe(false);
});
