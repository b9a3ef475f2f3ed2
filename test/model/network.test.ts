import { expect, test } from 'vitest';
import { close } from '../support/close.js';
import { dcs, DEMAND, evaluated, LANES, MILK } from './fixtures.js';

const BOTH = ['near milk A', 'far milk A'];
const EGGS = { code: 'eggs', holdingCost: 20, orderCost: 10, daysPerPeriod: 100, leadTimeDays: 3 };
const withEggs = (milk = {}, eggs = {}) => ({
  products: [
    { ...MILK, ...milk },
    { ...EGGS, ...eggs },
  ],
  demand: [...DEMAND, { retailer: 'near', product: 'eggs', mean: 10 }],
});
const codesOf = (findings) => findings.map(({ code }) => code);

test('room is counted in space, and so is its value', () => {
  // 375 of space hold 750 units. As 250² = 5000·100/(2 + η/2), η is 12.
  const { plan } = evaluated({ products: [{ ...MILK, unitSpace: 0.5 }], dcs: dcs({ capacity: 375 }) });
  expect(plan.openDcs[0]).toMatchObject(
    close({ capacityUsed: 375, capacityValue: 12, throughputUsed: 50, policies: [{ orderQuantity: 250 }] }),
  );
});

test("a zone's room has a value of its own, and a zone without a row shares the DC's capacity", () => {
  // Eggs have 30 in the pipeline and 20 to order: 20² = 1000·10/(10 + η) gives η = 15.
  const { plan, violations } = evaluated(
    {
      ...withEggs({ zone: 'chilled' }, { zone: 'dry' }),
      dcs: dcs({ capacity: 50 }),
      zones: [{ dc: 'A', zone: 'chilled', capacity: 750 }],
    },
    [...BOTH, 'near eggs A'],
  );
  const shared = { capacity: 50, capacityUsed: 50, utilization: 1, capacityValue: 15 };
  expect(violations).toEqual([]);
  expect(plan.openDcs[0]).toMatchObject(
    close({
      ...shared,
      rooms: [
        { zone: null, ...shared },
        { zone: 'chilled', capacity: 750, capacityUsed: 750, utilization: 1, capacityValue: 6 },
      ],
    }),
  );
});

test.each([
  [501, {}, []],
  [500, {}, ['CAPACITY']],
  [500, { orderCost: 0, shipmentCost: 0 }, []],
  [
    0,
    { orderCost: 0, shipmentCost: 0, leadTimeDays: 0, safetyFactor: 0 },
    ['LANE_RULED_OUT', 'LANE_RULED_OUT'],
  ],
])('a zone of %d with %j breaks %j', (capacity, milk, broken) => {
  const { violations } = evaluated({
    products: [{ ...MILK, ...milk, zone: 'chilled' }],
    zones: [{ dc: 'A', zone: 'chilled', capacity }],
  });
  expect(codesOf(violations)).toEqual(broken);
});

test('an over-full zone is named, in the unit of space', () => {
  const { violations } = evaluated({
    settings: { spaceUnit: 'pallets' },
    products: [{ ...MILK, zone: 'chilled', unitSpace: 0.1 }],
    zones: [{ dc: 'A', zone: 'chilled', capacity: 40 }],
  });
  expect(violations[0].message).toMatch(/^DC A has room for 40 pallets in zone chilled, .* take 50 /);
});

test.each([
  [230 * (1 - 5e-10), []],
  [230 * (1 - 2e-9), ['THROUGHPUT']],
])('2·100 + 3·10 of space a day, against a throughput of %d', (throughput, broken) => {
  const { plan, violations } = evaluated(
    { ...withEggs({ unitSpace: 2 }, { unitSpace: 3 }), dcs: dcs({ throughput }) },
    [...BOTH, 'near eggs A'],
  );
  expect(plan.openDcs[0]).toMatchObject({ throughput, throughputUsed: 230 });
  expect(codesOf(violations)).toEqual(broken);
});

test('handling is paid on the space that leaves, without the transport weight', () => {
  const { plan } = evaluated({ products: [{ ...MILK, unitSpace: 0.5 }], dcs: dcs({ handlingCost: 3 }) });
  expect(plan.costs).toMatchObject(close({ handling: 15_000, total: 39_900 + 15_000 }));
  expect(plan.assignments[0]).toMatchObject(close({ handlingCost: 6000, cost: 8000 + 6000 }));
});

test("a truck's cost and the nearest plant reach the plan", () => {
  // The rate is 0.001 + 2·0.5/100 = 0.011. One degree of the equator takes a day.
  const degree = (6371.0088 * Math.PI) / 180;
  const { plan } = evaluated({
    settings: { truckCapacity: 100, truckCostPerDistance: 2, distancePerDay: degree },
    products: [{ ...MILK, unitSpace: 0.5, costPerUnitDistance: 0.001 }],
    dcs: [{ code: 'A', latitude: 0, longitude: 0 }],
    plants: [3, 1].map((longitude) => ({ code: `P${longitude}`, latitude: 0, longitude })),
    sources: ['P3', 'P1'].map((plant) => ({ plant, product: 'milk' })),
    lanes: LANES.map(({ dc, retailer }) => ({ dc, retailer, distance: 100 })),
  });
  expect(plan.openDcs[0].policies[0]).toMatchObject(close({ plant: 'P1', pipelineStock: 500 }));
  expect(plan.costs.transport).toBeCloseTo(2 * 100 * 100 * (0.25 + 0.011 * (100 + degree)), 6);
});

test("a demand with a price may go unserved, at no DC's cost", () => {
  const { plan, violations } = evaluated({ products: [{ ...MILK, unservedCost: 7 }] }, ['near milk A']);
  expect(violations).toEqual([]);
  expect(plan.unserved).toEqual([{ product: 'milk', retailer: 'far' }]);
  expect(plan.costs).toMatchObject(close({ unserved: 42_000, total: plan.openDcs[0].costs.total + 42_000 }));
});

const single = { settings: { sourcing: 'SINGLE_DC' } };
const price = { unservedCost: 1 };
test.each([
  [
    'a FORCED demand left out',
    { products: [{ ...MILK, ...price }], lanes: [LANES[0], { ...LANES[1], status: 'FORCED' }] },
    ['near milk A'],
    ['UNSERVED_DEMAND'],
  ],
  ['a retailer served in part', withEggs(price, price), BOTH, []],
  ['the same under SINGLE_DC', { ...withEggs(price, price), ...single }, BOTH, ['PARTLY_SERVED']],
  ['a retailer left out whole', { ...withEggs(price, price), ...single }, ['far milk A'], []],
  [
    'the same where one product has no price',
    { ...withEggs(price), ...single },
    ['far milk A'],
    ['UNSERVED_DEMAND'],
  ],
  [
    'the same where it does not take that product',
    { ...withEggs(price), ...single },
    ['near milk A', 'near eggs A'],
    [],
  ],
])('%s', (_, overrides, served, broken) => {
  expect(codesOf(evaluated(overrides, served).violations)).toEqual(broken);
});

test('two DCs may not open on one site', () => {
  const { violations } = evaluated({ dcs: dcs({}, { site: 'A' }) }, BOTH, ['A', 'B']);
  expect(violations).toMatchObject([{ code: 'SITE', dcs: ['A', 'B'] }]);
});

const ONE_OFF = { openingCost: 1000, closingCost: 200 };
test.each([
  ['opening a new DC', {}, {}, 1000],
  ['keeping an existing one', { existing: true }, {}, 0],
  ['opening one and closing another', {}, { existing: true }, 1200],
  ['replacing one on its site', {}, { existing: true, site: 'A' }, 1000],
])('the one-off cost of %s', (_, a, b, oneOffCost) => {
  const overrides = { dcs: dcs({ ...ONE_OFF, ...a }, { ...ONE_OFF, ...b }) };
  expect(evaluated(overrides).plan).toMatchObject(
    close({ oneOffCost, costs: { change: oneOffCost / 5, total: 39_900 + oneOffCost / 5 } }),
  );
  expect(evaluated({ ...overrides, settings: { horizonPeriods: 8 } }).plan.costs.change).toBe(oneOffCost / 8);
});

const free = { products: [{ code: 'milk' }], lanes: [] };
const stocked = { products: [{ ...MILK, decayRate: 0 }] };
test.each([
  ['no cost at all', { ...free, dcs: dcs({ fixedCost: 0 }) }, ['NO_COSTS']],
  ['no fixed costs', { ...stocked, dcs: dcs({ fixedCost: 0 }, { fixedCost: 0 }) }, ['NO_FIXED_COSTS']],
  [
    'no transport costs',
    { products: [{ ...MILK, decayRate: 0, inboundUnitCost: 0 }], lanes: [] },
    ['NO_TRANSPORT_COSTS'],
  ],
  ['a fixed cost of 19 times the other 26,400', { ...stocked, dcs: dcs({ fixedCost: 501_000 }) }, []],
  ['a little more', { ...stocked, dcs: dcs({ fixedCost: 502_000 }) }, ['ONE_PART_DOMINATES']],
])('the warnings for %s', (_, overrides, warnings) => {
  expect(codesOf(evaluated(overrides).plan.warnings)).toEqual(warnings);
});
