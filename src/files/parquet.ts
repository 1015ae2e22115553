import { ByteWriter, ParquetWriter, schemaFromColumnData } from "hyparquet-writer";
import { type Batches, type Column, rowCount } from "../base/table.js";
import { type AxisColumn, describeColumn, isCount } from "../base/variables.js";

function source(name: string, column: Column) {
  if (Array.isArray(column)) return { name, data: column, type: "STRING" as const };
  if (isCount(name)) return { name, data: new Int32Array(column), type: "INT32" as const };
  // SQL leaves a null out of a mean, where a NaN would spoil it.
  const data = column.includes(Number.NaN)
    ? Array.from(column, (value) => (Number.isNaN(value) ? null : value))
    : column;
  return { name, data, type: "DOUBLE" as const };
}

/** A row group for each batch. The key `columns` of the file's metadata has each column's unit, label and meaning. */
export async function* parquetChunks(batches: Batches, axes: readonly AxisColumn[]): AsyncGenerator<Uint8Array> {
  const bytes = new ByteWriter();
  const take = () => {
    const chunk = bytes.getBytes().slice();
    bytes.index = 0;
    return chunk;
  };
  let writer: ParquetWriter | undefined;
  for await (const table of batches) {
    const columnData = Object.entries(table).map(([name, column]) => source(name, column));
    const described = Object.keys(table).map((name) => [name, describeColumn(name, axes)]);
    writer ??= new ParquetWriter({
      writer: bytes,
      schema: schemaFromColumnData({ columnData }),
      kvMetadata: [{ key: "columns", value: JSON.stringify(Object.fromEntries(described)) }],
    });
    await writer.write({ columnData, rowGroupSize: Math.max(1, rowCount(table)) });
    yield take();
  }
  await writer?.finish();
  yield take();
}
