import { expect, test } from "vitest";
import * as z from "zod";
import { expected } from "../../src/scenario/findings.js";
import { schemaWith } from "../../src/scenario/schema.js";
import { formsOf, keysOf, unwrap } from "../../src/scenario/walk.js";
import { studySections } from "../../src/studies/scenario.js";
import { code, table } from "./markdown.js";

const scenarioSchema = schemaWith(await studySections());

function takes(form) {
  if (form instanceof z.ZodObject) return "the settings below";
  if (!(form instanceof z.ZodArray)) return expected(form);
  return keysOf(form.element).length > 0 ? "a list of the settings below" : `a list, each ${takes(form.element)}`;
}

function children(form, path) {
  if (form instanceof z.ZodArray) return children(form.element, `${path}.N`);
  if (!(form instanceof z.ZodObject)) return [];
  return Object.entries(form.shape).flatMap(([key, child]) => rows(child, `${path}.${key}`));
}

/** A setting's row and those of all under it. A bare group, with nothing to say, has none of its own. */
function rows(schema, path) {
  const { inner, about, fallback } = unwrap(schema);
  const forms = formsOf(schema);
  const shown = fallback === undefined || typeof fallback === "object" ? "" : code(fallback);
  const row = [code(path), forms.map(takes).join("; or "), shown, about.description ?? ""];
  const bare = inner instanceof z.ZodObject && !about.description;
  return [...(bare ? [] : [row]), ...forms.flatMap((form) => children(form, path))];
}

const entries = Object.entries(scenarioSchema.shape);
const isSection = ([, schema]) => unwrap(schema).inner instanceof z.ZodObject;
const topRows = entries.filter((entry) => !isSection(entry)).flatMap(([key, schema]) => rows(schema, key));
const sections = [
  ["Top level", topRows],
  ...entries.filter(isSection).map(([key, schema]) => [key, rows(schema, key)]),
];

const page = `<!-- Written by test/docs/settings.test.ts. Change that file or src/scenario, then: npm run docs -->
# Settings

Every setting of a [scenario](scenario.md), by the dotted path that \`sweep\` and \`--set\` use. \`N\` is a place in a list, from 0. A range is shown in one unit, and [any unit of its kind](scenario.md#units) will do.

A [preset](presets.md) comes before a default: a pivot's \`uc\`, for instance, is its preset's. A setting with no default is optional, or comes from a preset, or must be given: \`catchcan check\` names any that is missing, and with \`--json\` prints the values in force.

${sections.map(([title, body]) => `## ${title}\n\n${table(["Setting", "Takes", "Default", "Meaning"], body)}`).join("\n\n")}
`;

test("the settings page shows today's settings", async () => {
  await expect(page).toMatchFileSnapshot("../../docs/settings.md");
});

test("every setting says what it means", () => {
  const unexplained = sections.flatMap(([, body]) => body).filter((row) => row.at(-1) === "");
  expect(unexplained).toEqual([]);
});
