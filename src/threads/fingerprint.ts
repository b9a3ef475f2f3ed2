import { createHash } from 'node:crypto';
import { isRow } from '../scenario/tables/rows.js';

/** A hash of JSON text and files. The order of an object's members does not count, since clients shuffle it. */
export function fingerprintOf(json: string, files: readonly Uint8Array[] = []): string {
  const sorted = (_: string, value: unknown): unknown =>
    isRow(value) ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1))) : value;
  const hash = createHash('sha256').update(JSON.stringify(JSON.parse(json), sorted));
  for (const bytes of files) hash.update(`\n${bytes.length}\n`).update(bytes);
  return hash.digest('hex');
}
