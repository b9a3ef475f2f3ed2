import { expect, test } from 'vitest';
import { checkScenario } from '../../../src/scenario/check.js';
import { overlay } from '../../../src/scenario/edits/overlay.js';
import { attempt } from '../../../src/scenario/messages/problems.js';
import { faultsOf, patchOf, placeOf, withEdits } from '../../../src/web/tables/edits.js';
import { exampleDocument } from '../../support/scenarios.js';

const change = (table, key, texts) => ({ table, key, texts, kind: 'change' });

test.each([
  ['1,250', 1250],
  ['1,5', 1.5],
  ['0,975', 0.975],
  ['97.5%', 0.975],
  [' 1e3 ', 1000],
  ['', null],
])('%j in a cell is saved as %j', (text, fixedCost) => {
  expect(patchOf([change('dcs', { code: '007' }, { fixedCost: text })]).dcs).toEqual([
    { code: '007', fixedCost },
  ]);
});

test('a text that no row could hold is a fault of its cell', () => {
  expect(faultsOf(change('demand', {}, { mean: '', stdDev: '12 or so' }))).toEqual({
    mean: 'Daily demand is required.',
    stdDev: 'Daily spread must be a number, such as 1,250 or 0.5.',
  });
});

test('a lane for one product and the lane for all are edited apart, and an empty edit is dropped', () => {
  const all = change('lanes', { dc: 'A', retailer: 'R' }, { unitCost: '1' });
  const one = change('lanes', { dc: 'A', retailer: 'R', product: 'milk' }, { unitCost: '2' });
  expect(withEdits([all], [one])).toEqual([all, one]);
  expect(withEdits([all, one], [{ ...all, texts: {} }])).toEqual([one]);
});

test('a refusal is traced to its edit, past removals and other tables', () => {
  const edits = [
    { ...change('dcs', { code: 'D001' }, {}), kind: 'remove' },
    change('products', { code: 'milk' }, { name: 'Milk' }),
    change('dcs', { code: 'D002' }, { name: 'Hub' }),
    change('dcs', { code: 'D003' }, { latitude: '' }),
  ];
  const problems = attempt(() => overlay(checkScenario(exampleDocument()), patchOf(edits)));
  expect(problems.map((problem) => placeOf(problem, edits)?.edit)).toEqual([edits[3]]);
});
