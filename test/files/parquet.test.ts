import { parquetMetadata, parquetReadObjects } from "hyparquet";
import { expect, test } from "vitest";
import { parquetChunks } from "../../src/files/parquet.js";

const batch = (strategy, names, volumes) => ({
  strategy: new Float64Array(names.length).fill(strategy),
  case: names,
  applied_m3: Float64Array.from(volumes),
});

test("Parquet has a row group for each batch, with whole numbers, text, nulls and units", async () => {
  const batches = [
    batch(0, ["año, 1", "=1+1"], [0.1 + 0.2, 0]),
    batch(1, [], []),
    batch(2, ["1.50"], [Number.NaN]),
    batch(3, ["", "水"], [Number.NaN, 1e-300]),
  ];
  const axes = [{ path: "case", column: "case", label: "Case", unit: "" }];
  const chunks = [];
  for await (const chunk of parquetChunks(batches, axes)) chunks.push(chunk);
  const file = new Uint8Array(Buffer.concat(chunks)).buffer;

  expect((await parquetReadObjects({ file })).map(Object.values)).toEqual([
    [0, "año, 1", 0.1 + 0.2],
    [0, "=1+1", 0],
    [2, "1.50", null],
    [3, "", null],
    [3, "水", 1e-300],
  ]);
  const { row_groups, schema, key_value_metadata } = parquetMetadata(file);
  expect(row_groups.map(({ num_rows }) => num_rows)).toEqual([2n, 1n, 2n]);
  expect(schema.slice(1).map(({ type }) => type)).toEqual(["INT32", "BYTE_ARRAY", "DOUBLE"]);
  expect(JSON.parse(key_value_metadata.find(({ key }) => key === "columns").value).applied_m3.unit).toBe("m3");
});
