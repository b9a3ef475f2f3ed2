import { describe, expect, test } from 'vitest';
import { applyChanges } from '../../src/scenario/changes/apply.js';
import { checkScenario } from '../../src/scenario/check.js';
import { diffScenarios } from '../../src/scenario/edits/diff.js';
import { blocksOf, LaneBook } from '../../src/scenario/in-force/lanes.js';
import { overlay } from '../../src/scenario/edits/overlay.js';
import { businessScenario, change, problemsOf, smallScenario } from './fixtures.js';

const DEGREE = (6371.0088 * Math.PI) / 180;
const base = businessScenario();
const bookOf = (patch = {}) => new LaneBook(overlay(base, patch));
const milk = (fields) => ({ products: [{ code: 'milk', ...fields }] });

describe('the figures in force', () => {
  test("a product's rate has its share of a truck, and a lane's own distance replaces the great circle", () => {
    const book = bookOf({ settings: { maxDistance: 10 } });
    expect(book.rates).toEqual([0.001 + (2 * 0.01) / 20, 0.1]);
    expect(book.lane(0, 2, 0)).toMatchObject({
      distance: 300,
      unitCost: 0.6,
      transitDays: 0.6,
      blockedBy: 0,
    });
    expect(blocksOf(book.lane(0, 1, 0))).toEqual(['TOO_FAR']);
  });

  test('the nearest plant supplies a DC, unless supply names another or gives the figure', () => {
    const supplied = (plant, rate, distance) => ({
      plant,
      inboundUnitCost: expect.closeTo(rate * distance, 12),
      leadTimeDays: expect.closeTo(2 + distance / 500, 12),
    });
    expect(bookOf({ settings: { circuity: 1.5 } }).supply.map(([ofMilk]) => ofMilk)).toMatchObject([
      supplied('P-west', 0.002, 1.5 * DEGREE),
      supplied('P-east', 0.0005, 3 * DEGREE),
      supplied('P-west', 0.002, 4.5 * DEGREE),
    ]);
    expect(bookOf({ supply: [{ dc: 'W', product: 'milk', leadTimeDays: 1 }] }).supply[0]).toMatchObject([
      { ...supplied('P-west', 0.002, DEGREE), leadTimeDays: 1 },
      { plant: undefined, inboundUnitCost: 0 },
    ]);
    expect(bookOf({ plants: [{ code: 'P-east', longitude: 1 }] }).supply[0][0].plant).toBe('P-west');
  });

  test("rooms, sites and today's network", () => {
    const book = bookOf();
    expect(book.rooms[0]).toEqual([{ capacity: Infinity }, { zone: 'chilled', capacity: 60 }]);
    expect(book.roomOf.slice(0, 2)).toEqual([
      [1, 0],
      [0, 0],
    ]);
    expect(book.sites).toEqual([[0], [1, 2]]);
    expect(book.dcs.map(({ existing }) => existing)).toEqual([true, true, false]);
    expect([book.currentDc(0, 0), book.currentDc(2, 0), book.currentDc(2, 1)]).toEqual([0, 1, 0]);
    const full = bookOf({ zones: [{ dc: 'W', zone: 'chilled', capacity: 0 }] });
    expect([0, 1].map((product) => blocksOf(full.lane(0, 0, product)))).toEqual([['NO_ZONE_ROOM'], []]);
  });

  // The goods take 2 days to the DC and 0.6 to the store. A late delivery takes 2 × 0.5 more.
  test.each([
    ['ALLOWANCE', 0.5, 3.1, 3.1, []],
    ['PRICED', 0.5, 3.6, 2.6, ['SHELF_LIFE']],
    ['PRICED', 0.5, 3.61, 2.6, []],
    ['PRICED', 2, 4.59, 2.6, ['SHELF_LIFE']],
    ['PRICED', 2, 4.6, 2.6, []],
  ])(
    '%s with %d days of storage and a shelf life of %d',
    (freshness, storageDays, shelfLifeDays, age, blocks) => {
      const lane = bookOf({
        settings: { freshness },
        ...milk({ storageDays, shelfLifeDays, safetyFactor: 2, leadTimeStdDev: 0.5 }),
        supply: [{ dc: 'W', product: 'milk', leadTimeDays: 2 }],
      }).lane(0, 2, 0);
      expect([lane.ageDays, blocksOf(lane)]).toEqual([expect.closeTo(age, 12), blocks]);
    },
  );
});

test('a scenario without the new tables has no trace of them', () => {
  expect(Object.keys(smallScenario({ zones: [], plants: null })).join(' ')).toBe(
    'formatVersion name settings products dcs retailers demand supply lanes correlations',
  );
});

test.each([
  [{ settings: { freshness: 'priced' } }, 'settings.freshness', 'Did you mean "PRICED"'],
  [{ settings: { horizonPeriods: 0 } }, 'settings.horizonPeriods', 'above 0'],
  [{ settings: { truckCapacity: null } }, 'settings.truckCostPerDistance', 'needs truckCapacity'],
  [{ settings: { truckCapacity: -1 } }, 'settings.truckCapacity', 'above 0'],
  [{ settings: { currency: ' ' } }, 'settings.currency', 'blank'],
  [milk({ unitSpace: 0 }), 'products.0.unitSpace', 'above 0'],
  [{ dcs: [{ code: 'W', site: 4 }] }, 'dcs.0.site', 'must be text'],
  [{ dcs: [{ code: 'E2', existing: true }] }, 'dcs.0.existing', '"E" and "E2" are both existing'],
  [{ dcs: ['E', 'E2'].map((code) => ({ code, status: 'OPEN' })) }, 'dcs.1.status', 'share the site "E"'],
  [{ dcs: [{ code: 'E', existing: false }] }, 'scenario.demand.2.currentDc', 'marked as not existing'],
  [{ retailers: [{ code: '0001', currentDc: 'w' }] }, 'retailers.0.currentDc', 'Did you mean "W"'],
  [{ zones: [{ dc: 'E', zone: 'chiled' }] }, 'zones.0.zone', 'No product has the zone "chiled". Did'],
  [{ sources: [{ plant: 'X', product: 'rice' }] }, 'sources.0.plant', 'There is no plant "X"'],
  [{ supply: [{ dc: 'W', product: 'rice', plant: 'P-west' }] }, 'supply.0.plant', 'not a source of "rice"'],
  [{ plants: [{ code: 'P-east', latitude: null }] }, 'plants.0.latitude', 'distance from its plant'],
  [{ plants: [{ code: 'P-east', latitude: 91 }] }, 'plants.0.latitude', 'at most 90'],
  [{ plants: 'many' }, 'plants', 'must be a list'],
  [{ lanes: [{ dc: 'E', retailer: '0001', distance: -1 }] }, 'lanes.0.distance', 'at least 0'],
])('%j is refused at %s alone', (patch, path, cause) => {
  expect(problemsOf(() => overlay(base, patch))).toEqual({ [path]: expect.stringContaining(cause) });
});

test('a lane with its own distance needs no coordinates', () => {
  const document = {
    settings: { lanes: 'LISTED', truckCapacity: 1, truckCostPerDistance: 1 },
    products: [{ code: 'p' }],
    dcs: [{ code: 'd' }],
    retailers: [{ code: 'r' }],
    demand: [{ retailer: 'r', product: 'p', mean: 1 }],
  };
  const withLane = (lane) => () =>
    checkScenario({ ...document, lanes: [{ dc: 'd', retailer: 'r', ...lane }] });
  expect(problemsOf(withLane({ distance: 5 }))).toEqual({});
  expect(Object.keys(problemsOf(withLane({})))).toEqual(['dcs.0.latitude', 'retailers.0.latitude']);
});

describe('a removal leaves nothing dangling', () => {
  const without = (remove) => overlay(base, { remove });

  test('a DC takes its rooms, and what it served stays', () => {
    const { zones, retailers, demand } = without({ dcs: [{ code: 'W' }, { code: 'E' }] });
    expect([zones, retailers, demand]).toEqual([
      undefined,
      smallScenario().retailers,
      smallScenario().demand,
    ]);
  });

  test.each([{ plants: [{ code: 'P-west' }] }, { sources: [{ plant: 'P-west', product: 'milk' }] }])(
    '%j returns a DC to its nearest plant',
    (remove) => {
      expect(without(remove)).toMatchObject({ sources: [{ plant: 'P-east' }] });
      expect(without(remove).supply).toEqual([{ dc: 'E2', product: 'milk' }]);
    },
  );

  test('the last product of a zone takes its rooms, unless another takes its place', () => {
    const remove = { products: [{ code: 'milk' }] };
    expect(without(remove)).not.toHaveProperty('sources');
    expect(without(remove)).not.toHaveProperty('zones');
    expect(overlay(base, { remove, products: [{ code: 'yogurt', zone: 'chilled' }] }).zones).toEqual(
      base.zones,
    );
  });
});

describe('changes', () => {
  const differences = (...args) =>
    diffScenarios(base, applyChanges(base, [change(...args)])).rows.map(({ key, fields }) => [
      key,
      fields[0].after,
    ]);

  test.each([
    [['zones.capacity', 'MULTIPLY', 2, { zones: ['chilled'] }], { dc: 'W', zone: 'chilled' }, 120],
    [['zones.capacity', 'SET', 9, { dcs: ['E'], zones: ['chilled'] }], { dc: 'E', zone: 'chilled' }, 9],
    [
      ['sources.costPerUnitDistance', 'MULTIPLY', 2, { plants: ['P-west'] }],
      { plant: 'P-west', product: 'milk' },
      0.004,
    ],
    [['plants.longitude', 'ADD', 1, { plants: ['P-east'] }], { plant: 'P-east' }, 5],
    [['demand.currentDc', 'SET', null], { retailer: '0003', product: 'milk' }, null],
    [['settings.horizonPeriods', 'ADD', 1], {}, 6],
    [['dcs.throughput', 'MULTIPLY', 2], { dc: 'W' }, 18],
    [['lanes.distance', 'ADD', 5, { dcs: ['W'], retailers: ['0003'] }], { dc: 'W', retailer: '0003' }, 305],
    [
      ['supply.leadTimeDays', 'ADD', 1, { dcs: ['W'], products: ['milk'] }],
      { dc: 'W', product: 'milk' },
      expect.closeTo(3 + DEGREE / 500, 12),
    ],
  ])('%j', (args, key, value) => expect(differences(...args)).toEqual([[key, value]]));

  test.each([
    [['retailers.currentDc', 'SET', 'X'], 'changes.0.value', 'There is no DC "X"'],
    [
      ['zones.capacity', 'SET', 1, { zones: ['warm'] }],
      'changes.0.parameter.zones.0',
      'No product has the zone',
    ],
    [
      ['dcs.throughput', 'SET', 1, { plants: ['P-west'] }],
      'changes.0.parameter.plants',
      'cannot be filtered',
    ],
    [['dcs.existing', 'SET', true], 'changes.0.value', 'both existing'],
  ])('%j is refused', (args, path, cause) => {
    expect(problemsOf(() => differences(...args))).toEqual({ [path]: expect.stringContaining(cause) });
  });
});
