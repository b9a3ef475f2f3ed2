import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { optionsNamedIn, pointingToControls } from '../../../src/web/import/controls.js';

test('every option that a message of an import can name has a control', () => {
  const lines = ['src/files', 'src/analysis/estimation']
    .flatMap((folder) => readdirSync(folder, { recursive: true }).map((file) => `${folder}/${file}`))
    .filter((file) => file.endsWith('.ts'))
    .flatMap((file) => readFileSync(file, 'utf8').split('\n'))
    .filter((line) => /option "[\w-]+"/.test(line));
  expect(lines.length).toBeGreaterThan(20);
  expect(lines.filter((line) => /option "\w|--\w/.test(pointingToControls(line)))).toEqual([]);
});

test.each([
  ['Say which with the option "dateOrder" (--date-order): dmy or mdy.', 'Say which with “Order of dates”.'],
  ['Say which with the option "map", as in "Qty=quantity".', 'Say which with “Read as”.'],
  [
    'Say so in its title, or with the option "map": cells=unitCost or cells=distance.',
    'Say so in its title, or with “Read as”.',
  ],
  ['Or use the option "table" or "map".', 'Or use “Taken for” or “Read as”.'],
  [
    'To leave it out, set the option "until" to 2025-03-31.',
    'To leave it out, set “Sales until” to 2025-03-31.',
  ],
])('%s', (message, shown) => expect(pointingToControls(message)).toBe(shown));

test('finds an option in either spelling', () => {
  expect(optionsNamedIn('The option "repair-matrices" takes it.')).toEqual(['repairMatrices']);
});
