/** Writes a plain zip (PKWARE's APPNOTE, 4.3) around Node's own deflate. The library that reads zips cannot write. */
import { crc32, deflateRawSync } from 'node:zlib';

const SIGNATURES = { file: 0x04034b50, entry: 0x02014b50, end: 0x06054b50 };
const VERSION = 20;
const UTF8_NAMES = 0x800;
const DEFLATE = 8;
/** 1 January 2000, so that the same content gives the same bytes. */
const DATE = (20 << 9) | (1 << 5) | 1;

type Field = [bytes: 2 | 4, value: number];

/** A value that is too large for its field throws. */
function record(...fields: Field[]): Buffer {
  const buffer = Buffer.alloc(fields.reduce((size, [bytes]) => size + bytes, 0));
  fields.reduce((offset, [bytes, value]) => buffer.writeUIntLE(value, offset, bytes), 0);
  return buffer;
}

export function writeZip(files: Record<string, Uint8Array>): Buffer {
  const body: Buffer[] = [];
  const directory: Buffer[] = [];
  const sizeOf = (buffers: Buffer[]): number => buffers.reduce((size, { length }) => size + length, 0);
  for (const [path, content] of Object.entries(files)) {
    const name = Buffer.from(path);
    const packed = deflateRawSync(content, { level: 3 });
    const format = record([2, VERSION], [2, UTF8_NAMES], [2, DEFLATE], [2, 0], [2, DATE]);
    const sizes = record(
      [4, crc32(content)],
      [4, packed.length],
      [4, content.length],
      [2, name.length],
      [2, 0],
    );
    // No comment, the first disk, no attributes, and where the file starts.
    const place = record([2, 0], [2, 0], [2, 0], [4, 0], [4, sizeOf(body)]);
    directory.push(record([4, SIGNATURES.entry], [2, VERSION]), format, sizes, place, name);
    body.push(record([4, SIGNATURES.file]), format, sizes, name, packed);
  }
  const count = Object.keys(files).length;
  const end = record(
    [4, SIGNATURES.end],
    [2, 0],
    [2, 0],
    [2, count],
    [2, count],
    [4, sizeOf(directory)],
    [4, sizeOf(body)],
    [2, 0],
  );
  return Buffer.concat([...body, ...directory, end]);
}
