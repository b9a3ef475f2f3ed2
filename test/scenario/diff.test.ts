import { expect, test } from 'vitest';
import { diffScenarios, summarizeDiff } from '../../src/scenario/edits/diff.js';
import { overlay } from '../../src/scenario/edits/overlay.js';
import { MATRIX, smallScenario } from './fixtures.js';

test('the order of rows makes no difference', () => {
  const base = smallScenario({ correlations: [MATRIX] });
  const turned = {
    product: 'milk',
    retailers: ['0002', '0001'],
    covariance: [
      [900, 300],
      [300, 400],
    ],
  };
  expect(diffScenarios(base, { ...base, demand: base.demand.toReversed(), correlations: [turned] })).toEqual({
    fields: [],
    rows: [],
  });
});

test('gives each row and field that differs', () => {
  const base = smallScenario();
  const diff = diffScenarios(
    base,
    overlay(base, {
      name: 'Other',
      dcs: [{ code: 'W', fixedCost: null, capacity: 7 }],
      lanes: [{ dc: 'E', retailer: '0001' }],
      remove: { demand: [{ retailer: '0002', product: 'milk' }] },
    }),
  );
  expect(diff.fields).toEqual([{ field: 'name', before: 'Three stores', after: 'Other' }]);
  expect(diff.rows).toEqual([
    {
      table: 'dcs',
      kind: 'CHANGED',
      key: { dc: 'W' },
      fields: [
        { field: 'fixedCost', before: 1000, after: null },
        { field: 'capacity', before: null, after: 7 },
      ],
    },
    {
      table: 'demand',
      kind: 'REMOVED',
      key: { retailer: '0002', product: 'milk' },
      fields: [
        { field: 'mean', before: 200, after: null },
        { field: 'stdDev', before: 20, after: null },
      ],
    },
    { table: 'lanes', kind: 'ADDED', key: { dc: 'E', retailer: '0001' }, fields: [] },
  ]);
  expect(summarizeDiff(diff)[1]).toEqual({ table: 'demand', added: 0, changed: 0, removed: 1 });
});

test('correlations differ cell by cell', () => {
  const before = smallScenario({
    correlations: [{ product: 'milk', pairs: [{ a: '0001', b: '0002', correlation: 0.5 }] }],
  });
  const after = smallScenario({
    correlations: [{ product: 'milk', retailers: ['0003'], covariance: [[4]] }],
  });
  expect(diffScenarios(before, after).rows[0].fields).toEqual([
    { field: 'pairs', retailers: ['0001', '0002'], before: 0.5, after: null },
    { field: 'covariance', retailers: ['0003', '0003'], before: null, after: 4 },
  ]);
});
