import { promisify } from 'node:util';
import { crc32, gunzip } from 'node:zlib';
import yauzl from 'yauzl';
import { MAX_FILES_IN_ARCHIVE } from '../options.js';
import { FileError, fileError } from '../report.js';

export interface ZipEntry {
  name: string;
  /** Unpacks as it is read. It fails where the content is not what the zip's directory declared. */
  chunks(): AsyncIterable<Buffer>;
}

/** One allowance for all the archives of an import, nested ones included. */
export class Unpacker {
  private spent = 0;

  constructor(private readonly limit: number) {}

  /** Declared sizes are counted before anything is unpacked, so a bomb costs nothing. */
  async list(bytes: Buffer, file: string): Promise<ZipEntry[]> {
    try {
      const zip = await yauzl.fromBufferPromise(bytes, { validateEntrySizes: true });
      if (zip.entryCount > MAX_FILES_IN_ARCHIVE) {
        throw fileError({ file }, `A zip may hold ${MAX_FILES_IN_ARCHIVE} files.`, 'LIMIT_EXCEEDED');
      }
      const entries: ZipEntry[] = [];
      for await (const entry of zip.eachEntry()) {
        if (entry.isEncrypted()) throw fileError({ file }, 'The zip has a password. Pack it without one.');
        this.spend(entry.uncompressedSize, file);
        entries.push({ name: entry.fileName, chunks: () => chunksOf(zip, entry, file) });
      }
      return entries.filter(({ name }) => !name.endsWith('/'));
    } catch (error) {
      throw damaged(error, file);
    }
  }

  async gunzip(bytes: Buffer, file: string): Promise<Buffer> {
    try {
      const content = await promisify(gunzip)(bytes, {
        maxOutputLength: Math.max(1, this.limit - this.spent),
      });
      this.spend(content.length, file);
      return content;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE') this.spend(this.limit + 1, file);
      throw damaged(error, file);
    }
  }

  private spend(size: number, file: string): void {
    this.spent += size;
    if (this.spent <= this.limit) return;
    const message = `The file would unpack to more than the limit of ${this.limit / 1e6} MB.`;
    throw fileError({ file }, message, 'LIMIT_EXCEEDED');
  }
}

export async function contentOf(entry: ZipEntry): Promise<Buffer> {
  const chunks: Buffer[] = [];
  for await (const chunk of entry.chunks()) chunks.push(chunk);
  return Buffer.concat(chunks);
}

async function* chunksOf(zip: yauzl.ZipFile, entry: yauzl.Entry, file: string): AsyncIterable<Buffer> {
  try {
    let checksum = 0;
    for await (const chunk of await zip.openReadStreamPromise(entry)) {
      checksum = crc32(chunk, checksum);
      yield chunk;
    }
    if (checksum !== entry.crc32) throw new Error(`${entry.fileName} fails its checksum`);
  } catch (error) {
    throw damaged(error, file);
  }
}

export function damaged(error: unknown, file: string): FileError {
  if (error instanceof FileError) return error;
  return fileError({ file }, `The file is damaged or cut short (${(error as Error).message}).`);
}
