import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { checkScenario, emptyScenario } from '../../src/scenario/check.js';
import { overlay } from '../../src/scenario/edits/overlay.js';
import {
  businessDocument,
  businessScenario,
  MATRIX,
  problemsOf,
  smallDocument,
  smallScenario,
} from './fixtures.js';

const check = (overrides) => problemsOf(() => checkScenario(smallDocument(overrides)));
const milk = (fields) => ({ products: [{ ...smallDocument().products[0], ...fields }] });
const entry = (fields) => ({ correlations: [{ product: 'milk', ...fields }] });
const lane = (dc, fields) => ({ dc, retailer: '0001', ...fields });
const unplaced = { retailers: ['0001', '0002', '0003'].map((code) => ({ code })) };

test('a checked scenario has every table and no nulls, and checks to itself', () => {
  const scenario = smallScenario({
    settings: { maxOpenDcs: null },
    lanes: null,
    ...milk({ name: null, decayRate: -0 }),
  });
  expect(scenario).toMatchObject({ settings: {}, lanes: [], supply: [], correlations: [] });
  expect(scenario).toStrictEqual(JSON.parse(JSON.stringify(scenario)));
  expect(JSON.stringify(scenario)).not.toContain('null');
  expect(checkScenario(scenario)).toStrictEqual(scenario);
});

test('a scenario may be empty', () => {
  expect(emptyScenario('New')).toMatchObject({ name: 'New', products: [], demand: [] });
});

describe('refuses, with one problem at the right place,', () => {
  test.each([
    [{ formatVersion: 2 }, 'formatVersion', 'newer release'],
    [{ lane: [] }, 'lane', 'Did you mean "lanes"?'],
    [{ name: 'a\0b' }, 'name', 'NUL'],
    [{ demand: undefined }, 'demand', 'required'],
    [{ dcs: {} }, 'dcs', 'list of rows'],
    [{ settings: [] }, 'settings', 'one object'],
    [{ lanes: [null] }, 'lanes.0', 'must be an object'],
    [{ settings: { sourcing: 'single dc' } }, 'settings.sourcing', 'Did you mean "SINGLE_DC"?'],
    [{ settings: { distancePerDay: 0 } }, 'settings.distancePerDay', 'above 0'],
    [{ settings: { distancePerDay: 1e-320 } }, 'settings.distancePerDay', 'too small'],
    [{ settings: { maxOpenDcs: 1.5 } }, 'settings.maxOpenDcs', 'whole number'],
    [{ settings: { maxOpenDcs: 2 ** 31 } }, 'settings.maxOpenDcs', 'too large'],
    [{ settings: { minOpenDcs: 2, maxOpenDcs: 1 } }, 'settings.minOpenDcs', 'above maxOpenDcs'],
    [milk({ holdingcost: 1 }), 'products.0.holdingcost', 'Did you mean "holdingCost"?'],
    [milk(JSON.parse('{"__proto__": {"decayRate": 1}}')), 'products.0.__proto__', 'Unknown field'],
    [milk({ constructor: 1 }), 'products.0.constructor', 'Unknown field'],
    [milk({ 'a\0': 1 }), 'products.0.a\\u0000', 'Unknown field'],
    [milk({ name: '\ud83d' }), 'products.0.name', 'surrogate'],
    [milk({ holdingCost: -1 }), 'products.0.holdingCost', 'product "milk": holdingCost must be at least 0'],
    [milk({ holdingCost: '9' }), 'products.0.holdingCost', 'the text "9"'],
    [milk({ orderCost: Infinity }), 'products.0.orderCost', 'finite'],
    [milk({ orderCost: 1e308 }), 'products.0.orderCost', 'too large'],
    [milk({ daysPerPeriod: 0 }), 'products.0.daysPerPeriod', 'above 0'],
    [milk({ serviceLevel: 1 }), 'products.0.serviceLevel', 'at least 0.5 and below 1'],
    [milk({ serviceLevel: 0.9, safetyFactor: 1 }), 'products.0.safetyFactor', 'not both'],
    [milk({ holdingCost: 0 }), 'products.0.holdingCost', 'infinite'],
    [milk({ inventoryWeight: 0 }), 'products.0.inventoryWeight', 'infinite'],
    [
      { products: [{ code: 'milk' }], supply: [{ dc: 'E', product: 'milk', shipmentCost: 1 }] },
      'products.0.holdingCost',
      'at DC "E"',
    ],
    [{ dcs: [{ code: 1 }] }, 'dcs.0.code', 'must be text'],
    [{ dcs: [{ code: ' ' }] }, 'dcs.0.code', 'blank'],
    [{ dcs: [{ code: 'x'.repeat(201) }] }, 'dcs.0.code', 'the most is 200'],
    [{ dcs: [{ code: 'W', latitude: 91, longitude: 0 }] }, 'dcs.0.latitude', 'at most 90'],
    [{ dcs: [{ code: 'W', latitude: 0 }] }, 'dcs.0.longitude', 'needs a distance'],
    [
      { demand: [{ retailer: '1', product: 'milk', mean: 1 }] },
      'demand.0.retailer',
      '"1" probably means "0001"',
    ],
    [{ demand: [{ retailer: '0001', product: 'milk' }] }, 'demand.0.mean', 'required'],
    [{ lanes: [lane('W'), lane('W', { product: null })] }, 'lanes.1.dc', 'repeated'],
    [
      { lanes: [lane('W', { status: 'FORCED' }), lane('E', { product: 'milk', status: 'FORCED' })] },
      'lanes.1.status',
      '"W" and "E"',
    ],
    [entry({ uniform: 1.1 }), 'correlations.0.uniform', 'at most 1'],
    [entry({ uniform: 0.5, decayDistance: 0 }), 'correlations.0.decayDistance', 'above 0'],
    [
      { ...entry({ uniform: 0.5, decayDistance: 9 }), ...unplaced, dcs: [] },
      'correlations.0.decayDistance',
      'coordinates',
    ],
    [entry({ pairs: [{ a: '0001', b: '0001', correlation: 1 }] }), 'correlations.0.pairs.0.b', 'twice'],
    [
      entry({ pairs: [{ a: '0001', b: '9', correlation: 1 }] }),
      'correlations.0.pairs.0.b',
      'no retailer "9"',
    ],
    [
      entry({
        pairs: [
          { a: '0001', b: '0002', correlation: 0 },
          { a: '0002', b: '0001', correlation: 0 },
        ],
      }),
      'correlations.0.pairs.1.a',
      'repeated',
    ],
    [entry({ ...MATRIX, uniform: 0 }), 'correlations.0.covariance', 'not both'],
    [entry({ retailers: ['0001'] }), 'correlations.0.covariance', 'required'],
    [entry({ ...MATRIX, retailers: ['0001', '0001'] }), 'correlations.0.retailers.1', 'repeated'],
    [entry({ ...MATRIX, covariance: [[1, 0], [0]] }), 'correlations.0.covariance.1', '2 numbers'],
    [
      entry({
        ...MATRIX,
        covariance: [
          [1, 0.5],
          [0.4, 1],
        ],
      }),
      'correlations.0.covariance.1.0',
      'not symmetric',
    ],
    [
      entry({
        ...MATRIX,
        covariance: [
          [-1, 0],
          [0, 1],
        ],
      }),
      'correlations.0.covariance.0.0',
      'negative',
    ],
    [
      entry({
        ...MATRIX,
        covariance: [
          [0, 1],
          [1, 1],
        ],
      }),
      'correlations.0.covariance.1.0',
      'no variance',
    ],
  ])('%j', (overrides, path, words) => {
    expect(check(overrides)).toEqual({ [path]: expect.stringContaining(words) });
  });
});

test('all problems come at once, of cells and across rows', () => {
  const problems = check({
    ...milk({ decayRate: -1, holdingCost: 0 }),
    ...entry({ uniform: -0.9 }),
    lanes: [lane('X'), lane('W', { status: 'FORCED' }), lane('E', { status: 'FORCED' })],
  });
  expect(Object.keys(problems).sort()).toEqual([
    'correlations.0.uniform',
    'lanes.0.dc',
    'lanes.2.status',
    'products.0.decayRate',
    'products.0.holdingCost',
  ]);
});

test.each([
  [
    'no coordinates where no lane needs them',
    { ...unplaced, settings: { lanes: 'LISTED' }, lanes: [lane('W', { unitCost: 1 })] },
  ],
  ['no coordinates at a closed DC', { dcs: [{ code: 'W', status: 'CLOSED' }] }],
  [
    'a forced lane that a row for the product lifts',
    {
      lanes: [
        lane('W', { status: 'FORCED' }),
        lane('W', { product: 'milk', status: 'ALLOWED' }),
        lane('E', { status: 'FORCED' }),
      ],
    },
  ],
  [
    'a shipment cost with no weight and no holding cost',
    { products: [{ code: 'milk', shipmentCost: 5, transportWeight: 0 }] },
  ],
  [
    'a variance that rounding took below 0',
    entry({
      ...MATRIX,
      covariance: [
        [-1e-13, 0],
        [0, 4],
      ],
    }),
  ],
  [
    'codes that objects have as keys',
    { dcs: ['__proto__', 'constructor'].map((code) => ({ code, latitude: 0, longitude: 0 })) },
  ],
])('accepts %s', (_, overrides) => {
  expect(check(overrides)).toEqual({});
});

test('any value anywhere is accepted or refused with messages that can be stored', () => {
  const full = () =>
    structuredClone(
      businessDocument({ settings: { circuity: 1 }, lanes: [lane('W', { status: 'FORCED' })] }),
    );
  const paths = (value) =>
    typeof value === 'object'
      ? Object.keys(value).flatMap((key) => [[key], ...paths(value[key]).map((rest) => [key, ...rest])])
      : [];
  for (const correlation of [
    MATRIX,
    { product: 'milk', uniform: 0.2, decayDistance: 50, pairs: [{ a: '0001', b: '0002', correlation: 0.1 }] },
  ]) {
    const build = () => ({
      ...full(),
      correlations: [structuredClone(correlation)],
      remove: { dcs: [{ code: 'E' }] },
    });
    const base = businessScenario({ correlations: [MATRIX] });
    const junk = fc.oneof(
      fc.jsonValue({ maxDepth: 2 }),
      fc.constantFrom('\0', '\udc00', [], {}, [{}], { toString: 1 }, NaN),
    );
    fc.assert(
      fc.property(fc.constantFrom(...paths(build())), junk, (path, value) => {
        const patch = build();
        path.slice(0, -1).reduce((parent, key) => parent[key], patch)[path.at(-1)] = value;
        const problems = {
          ...problemsOf(() => checkScenario(patch)),
          ...problemsOf(() => overlay(base, patch)),
        };
        expect(Object.entries(problems).join()).not.toMatch(/\0|\p{Surrogate}/u);
      }),
      { seed: 4, numRuns: 1000 },
    );
  }
});
