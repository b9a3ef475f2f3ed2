import { reportChanges } from '../files/changes.js';
import { loadPaths } from '../files/disk.js';
import { importFiles } from '../files/import.js';
import type { Input } from '../files/options.js';
import { InputError } from '../scenario/messages/problems.js';
import type { Scenario } from '../scenario/types.js';
import { type InputFlags, withWarnings } from './inputs.js';
import { formatTable } from './text.js';

/** Null where the first input is no scenario without the others. */
async function baseOf([first, ...others]: Input[], flags: InputFlags): Promise<Scenario | null> {
  if (others.length === 0) return null;
  try {
    return (await importFiles([first], flags)).scenario;
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
}

/** Prints what the later inputs change in the first. */
export async function printChanges(paths: string[], flags: InputFlags): Promise<void> {
  const inputs = await loadPaths(paths);
  const { scenario } = await withWarnings(importFiles(inputs, flags));
  const base = await baseOf(inputs, flags);
  const { changes, fields, rows } = reportChanges(base, scenario, base !== null);
  if (changes.length + fields.length === 0) return console.log('Nothing would change.');

  const counts = changes.map(({ table, added, changed, removed }) => [table, added, changed, removed]);
  console.log(formatTable(['Table', 'Added', 'Changed', 'Removed'], counts));
  const cells = [{ table: 'scenario', key: {}, fields }, ...rows].flatMap(({ table, key, fields }) =>
    fields.map(({ field, retailers = [], before, after }) => [
      table,
      [...Object.values(key), ...retailers].join(' '),
      field,
      String(before ?? '-'),
      String(after ?? '-'),
    ]),
  );
  if (cells.length > 0)
    console.log(`\n${formatTable(['Table', 'Row', 'Field', 'Before', 'After'], cells, 3)}`);
}
