import { expect, test } from 'vitest';
import { NO_CORRECTIONS, parametersOf, withColumn } from '../../../src/web/import/corrections.js';

const sheet = { file: 'a.xlsx', sheet: 'Sites', table: 'dcs' };
const sent = (corrections, name = 'a.xlsx') =>
  parametersOf(corrections, [{ name }]).map((entry) => entry.join(' '));

test('a field goes to the latest column that was given it, and back when that moves on', () => {
  const first = withColumn(NO_CORRECTIONS, sheet, 'Rent', 'fixedCost');
  const passing = withColumn(first, sheet, 'Size', 'fixedCost');
  expect(sent(passing)).toEqual(['sheet a.xlsx/Sites=dcs', 'map Size=dcs.fixedCost']);
  expect(sent(withColumn(passing, sheet, 'Size', ''), 'b.csv')).toEqual([
    'map Size=dcs.',
    'map Rent=dcs.fixedCost',
  ]);
});
