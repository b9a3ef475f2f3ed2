import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { missingFigures } from '../../src/analysis/missing-figures.js';
import { checkScenario } from '../../src/index.js';

const grocer = checkScenario(JSON.parse(readFileSync('examples/grocer.json', 'utf8')));
const missingWith = (table, code, fields) =>
  missingFigures({
    ...grocer,
    [table]: grocer[table].map((row) => (row.code === code ? { ...row, ...fields } : row)),
  }).map(({ field, codes }) => [field, ...codes]);

test('names only the rows that leave a figure out, and takes 0 for an answer', () => {
  expect(missingFigures(grocer)).toEqual([]);
  expect(missingWith('products', 'peas', { holdingCost: undefined })).toEqual([['holdingCost', 'peas']]);
  expect(missingWith('products', 'peas', { holdingCost: 0 })).toEqual([]);
  expect(missingWith('dcs', 'LIV', { openingCost: undefined })).toEqual([['openingCost', 'LIV']]);
  expect(missingWith('dcs', 'LIV', { fixedCost: undefined, status: 'CLOSED' })).toEqual([]);
});
