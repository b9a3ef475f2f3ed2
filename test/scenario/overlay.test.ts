import { expect, test } from 'vitest';
import { overlay } from '../../src/scenario/overlay.js';
import { MATRIX, problemsOf, smallScenario } from './fixtures.js';

const demand = (retailer, fields) => ({ retailer, product: 'milk', ...fields });
const pair = (a, b, correlation) => ({ a, b, correlation });
const PAIRED = {
  product: 'milk',
  uniform: 0.1,
  pairs: [pair('0001', '0002', 0.2), pair('0002', '0003', 0.3)],
};

test('rows are upserted: a field left out stays, null resets it, and the base is untouched', () => {
  const base = smallScenario({ settings: { circuity: 1.2, maxOpenDcs: 2 } });
  const copy = structuredClone(base);
  const result = overlay(base, {
    settings: { maxOpenDcs: null },
    dcs: [
      { code: 'N', latitude: 1, longitude: 1 },
      { code: 'W', capacity: 5, fixedCost: null, latitude: undefined },
    ],
  });
  expect(result.settings).toEqual({ circuity: 1.2 });
  expect(result.dcs).toEqual([
    { code: 'W', latitude: 0, longitude: 0, capacity: 5 },
    base.dcs[1],
    { code: 'N', latitude: 1, longitude: 1 },
  ]);
  expect(base).toEqual(copy);
});

test('a lane for one product is another row than the lane for all', () => {
  const lane = { dc: 'W', retailer: '0001' };
  const lanes = [
    { ...lane, product: 'milk', unitCost: 2 },
    { ...lane, product: null, transitDays: 3 },
  ];
  expect(overlay(smallScenario({ lanes: [{ ...lane, unitCost: 1 }] }), { lanes }).lanes).toEqual([
    { ...lane, unitCost: 1, transitDays: 3 },
    lanes[0],
  ]);
});

test('problems lead into the patch, and all come at once', () => {
  const patch = {
    demand: [demand('0003', { mean: null }), demand('0003', { mean: 1 })],
    remove: { dcs: [{ code: 'X' }] },
    dc: [],
  };
  expect(Object.keys(problemsOf(() => overlay(smallScenario(), patch)))).toEqual([
    'dc',
    'remove.dcs.0',
    'demand.0.mean',
    'demand.1.retailer',
  ]);
});

test('removing a retailer takes its demand, lanes, pairs and part of a matrix with it', () => {
  const remove = { retailers: [{ code: '0001' }] };
  const paired = overlay(smallScenario({ lanes: [{ dc: 'W', retailer: '0001' }], correlations: [PAIRED] }), {
    remove,
  });
  expect(paired).toMatchObject({
    demand: { length: 2 },
    lanes: [],
    correlations: [{ pairs: [PAIRED.pairs[1]] }],
  });
  expect(overlay(smallScenario({ correlations: [MATRIX] }), { remove }).correlations).toEqual([
    { product: 'milk', retailers: ['0002'], covariance: [[900]] },
  ]);
});

test('replacing a table drops its other rows, but never those of another table', () => {
  const rows = [demand('0002', { mean: 5 })];
  expect(overlay(smallScenario(), { replace: ['demand'], demand: rows }).demand).toEqual(rows);
  const retailers = smallScenario().retailers.slice(1);
  expect(problemsOf(() => overlay(smallScenario(), { replace: ['retailers'], retailers }))).toEqual({
    'scenario.demand.0.retailer': expect.stringContaining('no retailer "0001"'),
  });
});

test('pairs are upserted and removed in either order', () => {
  const result = overlay(smallScenario({ correlations: [PAIRED] }), {
    correlations: [{ product: 'milk', pairs: [pair('0002', '0001', 0.5)] }],
    remove: { correlationPairs: [{ product: 'milk', a: '0003', b: '0002' }] },
  });
  expect(result.correlations).toEqual([
    { product: 'milk', uniform: 0.1, pairs: [pair('0002', '0001', 0.5)] },
  ]);
});

test('an entry is replaced whole when its form changes', () => {
  const asMatrix = overlay(smallScenario({ correlations: [PAIRED] }), { correlations: [MATRIX] });
  expect(asMatrix.correlations).toEqual([MATRIX]);
  const uniform = [{ product: 'milk', uniform: 0 }];
  expect(overlay(asMatrix, { correlations: uniform }).correlations).toEqual(uniform);
});

test('a changed stdDev rescales a matrix, unless it is unchanged or the matrix comes with it', () => {
  const base = smallScenario({ correlations: [MATRIX] });
  const rows = [demand('0001', { stdDev: 40 })];
  expect(overlay(base, { demand: rows }).correlations[0].covariance).toEqual([
    [1600, 600],
    [600, 900],
  ]);
  expect(overlay(base, { demand: base.demand }).correlations).toEqual([MATRIX]);
  expect(overlay(base, { demand: rows, correlations: [MATRIX] }).correlations).toEqual([MATRIX]);
});
