/**
 * The outputs of a sweep's tasks, on disk as they finish. Each frame is its length, its CRC-32, and one Arrow batch,
 * so that a frame torn by a crash is known and only its tasks run again.
 */

import { closeSync, constants, fdatasyncSync, fstatSync, ftruncateSync, openSync, readSync, writeSync } from "node:fs";
import { join } from "node:path";
import { crc32 } from "node:zlib";
import { Field, Float64, List, makeData, makeVector, Table, tableFromIPC, tableToIPC } from "apache-arrow";
import type { Manifest } from "../base/manifest.js";
import type { Outputs } from "../studies/result-rows.js";
import { discardUnfinished, MANIFEST, storedManifest, UNFINISHED, writeWhole } from "./folder.js";

const HEADER_BYTES = 8;
/** The most work that a crash can cost. */
const FLUSH_MS = 1000;
const MOST_WAITING_VALUES = 250_000;
/** A longer frame has a damaged length, and is more than one read can take. */
const MOST_FRAME_BYTES = 1 << 30;

type Entry = [task: number, output: Float64Array];

function encode(entries: readonly Entry[]): Uint8Array {
  const valueOffsets = new Int32Array(entries.length + 1);
  for (const [i, [, output]] of entries.entries()) valueOffsets[i + 1] = valueOffsets[i] + output.length;
  const data = new Float64Array(valueOffsets[entries.length]);
  for (const [i, [, output]] of entries.entries()) data.set(output, valueOffsets[i]);
  const type = new List(new Field("value", new Float64()));
  const child = makeData({ type: new Float64(), data });
  return tableToIPC(
    new Table({
      task: makeVector(Float64Array.from(entries, ([task]) => task)),
      output: makeVector(makeData({ type, length: entries.length, valueOffsets, child })),
    }),
  );
}

function decode(bytes: Uint8Array): Entry[] {
  const [tasks, outputs] = tableFromIPC(bytes).batches[0].data.children;
  const { valueOffsets, children } = outputs;
  const values: Float64Array = children[0].values;
  return Array.from({ length: tasks.length }, (_, i) => [
    tasks.values[i],
    values.subarray(valueOffsets[i], valueOffsets[i + 1]),
  ]);
}

export class Journal implements Outputs {
  private readonly file: number;
  private readonly frames: { at: number; length: number; first: number; last: number }[] = [];
  /** 1 for each task that an earlier run left. A Set would fail at 17 million. */
  private earlier = new Uint8Array();
  private end = 0;
  private waiting: Entry[] = [];
  private waitingValues = 0;
  private timer?: NodeJS.Timeout;
  private overdue = false;

  constructor(path: string) {
    this.file = openSync(path, constants.O_RDWR | constants.O_CREAT);
    const { size } = fstatSync(this.file);
    while (this.end + HEADER_BYTES <= size) {
      const header = this.bytesAt(this.end, HEADER_BYTES);
      const length = header.readUInt32LE(0);
      if (length === 0 || length > MOST_FRAME_BYTES || this.end + HEADER_BYTES + length > size) break;
      const bytes = this.bytesAt(this.end + HEADER_BYTES, length);
      if (crc32(bytes) !== header.readUInt32LE(4)) break;
      const entries = decode(bytes);
      for (const [task] of entries) this.markEarlier(task);
      this.index(entries, length);
    }
    if (this.end < size) ftruncateSync(this.file, this.end);
  }

  get isEmpty(): boolean {
    return this.end === 0;
  }

  doneBefore(task: number): boolean {
    return this.earlier[task] === 1;
  }

  add(task: number, output: Float64Array): void {
    this.waiting.push([task, output]);
    this.waitingValues += output.length;
    if (this.waitingValues > MOST_WAITING_VALUES || this.overdue) this.flush();
    // By the clock, since the next output may be long in coming.
    else this.timer ??= setTimeout(() => this.tryToFlush(), FLUSH_MS).unref();
  }

  between(first: number, last: number): Map<number, Float64Array> {
    this.flush();
    const stored = this.frames
      .filter((frame) => frame.first <= last && frame.last >= first)
      .flatMap(({ at, length }) => decode(this.bytesAt(at, length)));
    return new Map(stored.filter(([task]) => task >= first && task <= last));
  }

  /** If it fails, the outputs still wait, and the next try writes over the torn frame. */
  flush(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    if (this.waiting.length === 0) return;
    const bytes = encode(this.waiting);
    const header = Buffer.alloc(HEADER_BYTES);
    header.writeUInt32LE(bytes.length, 0);
    header.writeUInt32LE(crc32(bytes), 4);
    this.writeAt(this.end, header);
    this.writeAt(this.end + HEADER_BYTES, bytes);
    fdatasyncSync(this.file);
    this.index(this.waiting, bytes.length);
    this.waiting = [];
    this.waitingValues = 0;
    this.overdue = false;
  }

  /** Keeps what still waits, if the disk has room. */
  close(): void {
    this.tryToFlush();
    closeSync(this.file);
  }

  /** For when no caller could be told. The next output meets the failure again, and tells it. */
  private tryToFlush(): void {
    try {
      this.flush();
    } catch {
      this.overdue = true;
    }
  }

  private markEarlier(task: number): void {
    if (task >= this.earlier.length) {
      const longer = new Uint8Array(2 * task + 1);
      longer.set(this.earlier);
      this.earlier = longer;
    }
    this.earlier[task] = 1;
  }

  private writeAt(position: number, bytes: Uint8Array): void {
    for (let done = 0; done < bytes.length; )
      done += writeSync(this.file, bytes, done, bytes.length - done, position + done);
  }

  private index(entries: readonly Entry[], length: number): void {
    const frame = { at: this.end + HEADER_BYTES, length, first: Number.POSITIVE_INFINITY, last: 0 };
    for (const [task] of entries) {
      frame.first = Math.min(frame.first, task);
      frame.last = Math.max(frame.last, task);
    }
    this.frames.push(frame);
    this.end = frame.at + length;
  }

  private bytesAt(position: number, length: number): Buffer {
    const bytes = Buffer.alloc(length);
    readSync(this.file, bytes, 0, length, position);
    return bytes;
  }
}

const JOURNAL = "outputs";

/** Only for a folder that is locked and has passed checkFolder. Unless `afresh`, what an earlier run left is kept. */
export async function openJournal(folder: string, manifest: Manifest, afresh: boolean): Promise<Journal> {
  const own = join(folder, UNFINISHED);
  if (afresh || !storedManifest(own)) {
    discardUnfinished(folder);
    await writeWhole(own, { [MANIFEST]: JSON.stringify({ ...manifest, files: [] }), [JOURNAL]: "" });
  }
  return new Journal(join(own, JOURNAL));
}
