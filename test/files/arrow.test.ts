import { tableFromIPC } from "apache-arrow";
import { expect, test } from "vitest";
import { arrowChunks } from "../../src/files/arrow.js";

const AXES = [{ path: "case", column: "case", label: "Case", unit: "" }];
const batch = (...years) => ({ year: Float64Array.from(years), case: years.map(String) });

async function written(batches) {
  const chunks = [];
  for await (const chunk of arrowChunks(batches, AXES)) chunks.push(chunk);
  return tableFromIPC(Buffer.concat(chunks));
}

test("an empty batch, first or later, loses no rows", async () => {
  const table = await written([batch(), batch(1, 2), batch(), batch(3)]);
  expect([...table.getChild("year")]).toEqual([1, 2, 3]);
  expect([...table.getChild("case")]).toEqual(["1", "2", "3"]);
});

test("a batch with other columns is an error, and not the end of the file", async () => {
  await expect(written([batch(1), { year: Float64Array.of(2) }])).rejects.toThrow(/differ in columns/);
});
