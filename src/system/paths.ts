import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

function findRoot(folder: string): string {
  return existsSync(join(folder, 'package.json')) ? folder : findRoot(dirname(folder));
}

const root = findRoot(dirname(fileURLToPath(import.meta.url)));

/** A file of the package, wherever it is installed and whether this runs from source or from dist/. */
export function packagePath(...parts: string[]): string {
  return join(root, ...parts);
}

/** The built form of a module such as 'src/solve'. Threads and child processes can load no other. */
export function builtModule(module: string): string {
  return packagePath('dist', `${module}.js`);
}
