import { readFileSync } from 'node:fs';
import { decodeText } from '../../src/files/formats/encoding.js';
import { Report } from '../../src/files/report.js';

/** In whatever encoding an editor saved it. */
export function readText(file: string): string {
  return decodeText(readFileSync(file), file, undefined, new Report());
}
