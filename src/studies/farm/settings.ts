import * as z from "zod";
import { PRIORITIES } from "../../model/farm/unit.js";
import { about, byPath, choice, date, quantity, text, whole } from "../../scenario/settings.js";

const MOST_FIELDS = 100;
const flow = quantity("L/s", 0.001, 1e6);

const fieldSchema = z.strictObject({
  name: about(text("a name"), "Goes in the `field` column"),
  area: about(quantity("ha", 1e-6, 1e6), "By default `field.area`, or a pivot's circle").optional(),
  flow: about(flow, "What an `ideal` or `surface` system draws; other systems have a flow of their own").optional(),
  set: byPath("How the field differs from the scenario, prices included").prefault({}),
});

const unitSchema = z.strictObject({
  name: about(text("a name"), "Goes in the `unit` column"),
  allocation: about(quantity("m3", 0, 1e12), "Gross volume allowed in a water year; by default no limit").optional(),
  renewal: about(date, "The first day of a water year; by default 01-01").optional(),
  capacity: about(flow, "The most that the fields can draw at once; by default no limit").optional(),
  priority: about(choice(PRIORITIES), "Which field is served first each day; by default `listed`").optional(),
  split: about(
    choice(["shared", "area", "profit"]),
    "Whether the fields draw on one allocation, or each has a share: by its area, or for the most profit",
  ).prefault("shared"),
  steps: about(whole(2, 500), "Equal parts in which `split: profit` deals the allocation; by default 50").optional(),
  fields: about(
    z
      .array(fieldSchema)
      .min(1, "is empty. List a field, such as { name: North, area: 50 ha }.")
      .max(MOST_FIELDS, `has over ${MOST_FIELDS} fields, which is the limit. Merge like ones.`),
    "The fields that the unit supplies",
  ),
});

export const farmSchema = z.strictObject({
  units: about(
    z.array(unitSchema).min(1, "is empty. List a unit, such as { name: Well, fields: [{ name: North }] }."),
    "Water management units: each is a source and its fields",
  ),
});

export type UnitSettings = z.output<typeof unitSchema>;
