import { describe, expect, test } from 'vitest';
import { applyChanges } from '../../src/scenario/changes/apply.js';
import { pooledVariance, productDemand } from '../../src/scenario/in-force/covariance.js';
import { overlay } from '../../src/scenario/edits/overlay.js';
import { attempt } from '../../src/scenario/messages/problems.js';
import { change, MATRIX, problemsOf, smallScenario } from './fixtures.js';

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

describe('an overlay and a change agree', () => {
  const covariance = [
    [900, 270],
    [270, 900],
  ];
  const base = smallScenario({
    products: [{ code: 'milk', safetyFactor: 2 }],
    demand: [demand('0001', { mean: 100 }), demand('0002', { mean: 100 })],
    correlations: [{ ...MATRIX, covariance }],
  });
  const stdDevs = (scenario) => scenario.demand.map(({ stdDev }) => stdDev);

  test('that a correlation in place of a matrix keeps the variances', () => {
    const laid = overlay(base, { correlations: [{ product: 'milk', uniform: 0.3 }] });
    expect(laid).toEqual(applyChanges(base, [change('correlations.uniform', 'SET', 0.3)]));
    expect(stdDevs(laid)).toEqual([30, 30]);
    expect(pooledVariance(productDemand(laid, 'milk').covariance, [0, 1])).toBeCloseTo(2340, 9);
  });

  test('as does any other way out of the matrix, unless the patch gives the deviation', () => {
    const remove = { correlations: [{ product: 'milk' }] };
    expect(stdDevs(overlay(base, { remove }))).toEqual([30, 30]);
    expect(stdDevs(overlay(base, { remove, demand: [demand('0002', { stdDev: 5 })] }))).toEqual([30, 5]);
    expect(stdDevs(overlay(base, { remove, replace: ['demand'], demand: base.demand }))).toEqual([
      undefined,
      undefined,
    ]);
    const smaller = { product: 'milk', retailers: ['0001'], covariance: [[4]] };
    expect(stdDevs(overlay(base, { correlations: [smaller] }))).toEqual([undefined, 30]);
  });

  test('that a service level takes the place of a safety factor', () => {
    const laid = overlay(base, { products: [{ code: 'milk', serviceLevel: 0.9 }] });
    expect(laid).toEqual(applyChanges(base, [change('products.serviceLevel', 'SET', 0.9)]));
    expect(laid.products).toEqual([{ code: 'milk', serviceLevel: 0.9 }]);
  });

  test('on the limit on lanes', () => {
    const two = smallScenario({ products: [{ code: 'milk' }, { code: 'rice' }] });
    const changes = ['milk', 'rice'].map((code) => change('lanes.unitCost', 'SET', 1, { products: [code] }));
    const { lanes } = applyChanges(two, changes, { lanes: 12 });
    expect(overlay(two, { lanes }, { lanes: 12 }).lanes).toHaveLength(12);
    const refusal = (path) => [
      { code: 'LIMIT_EXCEEDED', path, message: expect.stringContaining('at most 11') },
    ];
    expect(attempt(() => overlay(two, { lanes }, { lanes: 11 }))).toEqual(refusal(['lanes']));
    expect(attempt(() => applyChanges(two, changes, { lanes: 11 }))).toEqual(
      refusal(['changes', '1', 'value']),
    );
  });
});
