import { randomUUID } from 'node:crypto';
import { readdir, readFile, rename, rm, stat, writeFile } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { isLitter } from './formats/open.js';
import { UNNAMED_FILE, type Input, type InputFile } from './options.js';
import { fileError, Report } from './report.js';

const CAUSES: Record<string, string> = {
  ENOENT: 'There is no such file or folder.',
  ENOTDIR: 'There is no such file or folder.',
  EACCES: 'Permission is denied.',
  EISDIR: 'It is a folder.',
  ERR_FS_FILE_TOO_LARGE: 'The file is too large.',
};

/** A path that the user can correct is bad input. A full disk is not. */
function blamePath(error: unknown, path: string): unknown {
  const cause = CAUSES[(error as NodeJS.ErrnoException).code ?? ''];
  return cause ? fileError({ file: path }, cause) : error;
}

/** A path is a file, a folder of files, or `-` for standard input. */
export async function loadPaths(paths: readonly string[]): Promise<Input[]> {
  const report = new Report();
  const inputs: Input[] = [];
  for (const path of paths) {
    try {
      if (path === '-') inputs.push({ name: UNNAMED_FILE, bytes: await buffer(process.stdin) });
      else if ((await stat(path)).isDirectory())
        inputs.push({ name: basename(resolve(path)), files: await filesIn(path) });
      else inputs.push({ name: path, bytes: await readFile(path) });
    } catch (error) {
      report.absorb(blamePath(error, path));
    }
  }
  report.throwIfFailed();
  return inputs;
}

/** Folders inside are left alone: they usually hold older versions. */
async function filesIn(folder: string): Promise<InputFile[]> {
  const files: InputFile[] = [];
  for (const name of (await readdir(folder)).sort()) {
    const path = join(folder, name);
    if (!isLitter(name) && (await stat(path)).isFile()) files.push({ name, bytes: await readFile(path) });
  }
  return files;
}

/** The file appears whole or not at all, and an older one survives a failure. */
export async function saveFile(path: string, content: Uint8Array | string | Iterable<string>): Promise<void> {
  const draft = join(dirname(path), `.${randomUUID()}.tmp`);
  try {
    await writeFile(draft, content);
    await rename(draft, path);
  } catch (error) {
    await rm(draft, { force: true }).catch(() => undefined);
    throw blamePath(error, path);
  }
}
