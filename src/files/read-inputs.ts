import type { Scenario } from '../scenario/types.js';
import { loadPaths } from './disk.js';
import { importFiles, type Imported } from './import.js';
import type { ImportOptions } from './options.js';

/** Reads a scenario from files and folders. Each path after the first is laid over those before it. */
export async function readInputs(
  paths: readonly string[],
  options: ImportOptions = {},
  base?: Scenario,
): Promise<Imported> {
  return importFiles(await loadPaths(paths), options, base);
}
