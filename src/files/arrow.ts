import { open } from "node:fs/promises";
import {
  Table as ArrowTable,
  AsyncByteQueue,
  DataType,
  Field,
  makeVector,
  RecordBatch,
  RecordBatchFileWriter,
  RecordBatchReader,
  Schema,
  Utf8,
  util,
  vectorFromArray,
} from "apache-arrow";
import { type Batches, type Column, rowCount, type Table } from "../base/table.js";
import { type AxisColumn, describeColumn, isCount } from "../base/variables.js";

function toBatch(table: Table, axes: readonly AxisColumn[]): RecordBatch {
  const vector = (name: string, column: Column) =>
    Array.isArray(column)
      ? vectorFromArray(column, new Utf8())
      : isCount(name)
        ? makeVector(new Int32Array(column))
        : makeVector(column);
  const bare = new ArrowTable(
    Object.fromEntries(Object.entries(table).map(([name, column]) => [name, vector(name, column)])),
  );
  const schema = new Schema(
    bare.schema.fields.map(
      // Left to itself, `nullable` would differ between a batch with rows and one without.
      ({ name, type }) => new Field(name, type, true, new Map(Object.entries(describeColumn(name, axes)))),
    ),
  );
  return new RecordBatch(schema, bare.batches[0]?.data);
}

/** Hands over what has been written when asked, so that no more than a batch is ever held. */
class Tap extends AsyncByteQueue {
  readonly chunks: Uint8Array[] = [];

  override write(chunk: Uint8Array): void {
    this.chunks.push(chunk);
  }
}

/** An Arrow IPC file (Feather 2), with each column's unit, label and meaning in its field metadata. */
export async function* arrowChunks(batches: Batches, axes: readonly AxisColumn[]): AsyncGenerator<Uint8Array> {
  const tap = new Tap();
  const writer = new RecordBatchFileWriter();
  let schema: Schema | undefined;
  for await (const table of batches) {
    if (schema && rowCount(table) === 0) continue;
    const batch = toBatch(table, axes);
    if (!schema) writer.reset(tap, batch.schema);
    // The writer would end the file here, and drop the rest without a word.
    else if (!util.compareSchemas(schema, batch.schema)) throw new Error("The batches of a table differ in columns");
    schema = batch.schema;
    writer.write(batch);
    yield* tap.chunks.splice(0);
  }
  writer.finish();
  yield* tap.chunks.splice(0);
}

/** A file's batches, one at a time. One with no rows still gives its columns. */
export async function* readArrow(path: string): AsyncGenerator<Table> {
  const file = await open(path);
  try {
    const reader = await (await RecordBatchReader.from(file)).open();
    const { fields } = reader.schema;
    const toTable = (valuesOf: (name: string) => ArrayLike<never>): Table =>
      Object.fromEntries(
        fields.map(({ name, type }) => [
          name,
          DataType.isUtf8(type) ? Array.from(valuesOf(name)) : new Float64Array(valuesOf(name)),
        ]),
      );
    let empty = true;
    for await (const batch of reader) {
      empty = false;
      yield toTable((name) => batch.getChild(name)?.toArray());
    }
    if (empty) yield toTable(() => []);
  } finally {
    await file.close();
  }
}
