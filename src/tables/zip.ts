import { checkSize, fileError } from "./text.js";

/** Signatures and offsets are those of the ZIP format (PKWARE's APPNOTE, section 4.3). */
const DIRECTORY_END = 0x06054b50;
const DIRECTORY_END_64 = 0x07064b50;
const MOST_ENTRIES = 2000;

export interface ZipEntry {
  name: string;
  packed: Uint8Array;
  deflated: boolean;
  /** When unpacked, as the archive claims. */
  size: number;
}

/** Throws a plain Error if the archive is damaged. */
export function listEntries(bytes: Uint8Array, file: string): ZipEntry[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const [short, long] = [(at: number) => view.getUint16(at, true), (at: number) => view.getUint32(at, true)];
  let end = bytes.length - 22;
  while (long(end) !== DIRECTORY_END) end--;
  if (short(end + 8) > MOST_ENTRIES || long(end - 20) === DIRECTORY_END_64) {
    const message = "This workbook is packed as a very large archive. Save the one sheet you need as .xlsx or CSV.";
    throw fileError(file, message);
  }
  let at = long(end + 16);
  const entries = Array.from({ length: short(end + 8) }, () => {
    const local = long(at + 42);
    const start = local + 30 + short(local + 26) + short(local + 28);
    const entry = {
      name: new TextDecoder().decode(bytes.subarray(at + 46, at + 46 + short(at + 28))),
      packed: bytes.subarray(start, start + long(at + 20)),
      deflated: short(at + 10) !== 0,
      size: long(at + 24),
    };
    at += 46 + short(at + 28) + short(at + 30) + short(at + 32);
    return entry;
  });
  const total = entries.reduce((sum, { size, packed }) => sum + Math.max(size, packed.length), 0);
  checkSize(file, "bytes when unpacked", total);
  return entries;
}

/** Stops as soon as the entry outgrows the size it claims. */
export async function unpackText({ packed, deflated, size }: ZipEntry): Promise<string> {
  const decoder = new TextDecoder();
  if (!deflated) return decoder.decode(packed);
  const reader = new Blob([new Uint8Array(packed)])
    .stream()
    .pipeThrough(new DecompressionStream("deflate-raw"))
    .getReader();
  let [text, length] = ["", 0];
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    length += chunk.value.length;
    if (length > size) {
      await reader.cancel();
      throw new Error("An entry is larger than it claims");
    }
    text += decoder.decode(chunk.value, { stream: true });
  }
  return text;
}
