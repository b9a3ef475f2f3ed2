import { expect, test } from 'vitest';
import { dcs, DEMAND, evaluated, LANES, MILK } from './fixtures.js';

const BOTH = ['near milk A', 'far milk A'];
const withEggs = {
  products: [MILK, { code: 'eggs' }],
  demand: [...DEMAND, { retailer: 'near', product: 'eggs', mean: 1 }],
};
const freeOrders = { products: [{ ...MILK, orderCost: 0, shipmentCost: 0 }] };
const shelfLife = (shelfLifeDays) => ({ products: [{ ...MILK, shelfLifeDays }] });

// Pipeline and safety stock take 500 units at A, and the oldest lane is 16 days.
test.each([
  ['a demand left out', {}, ['near milk A'], undefined, ['UNSERVED_DEMAND']],
  [
    'a demand of nothing left out',
    { demand: [DEMAND[0], { ...DEMAND[1], mean: 0, stdDev: 0 }] },
    ['near milk A'],
    undefined,
    [],
  ],
  [
    'a variance alone left out',
    { demand: [DEMAND[0], { ...DEMAND[1], mean: 0 }] },
    ['near milk A'],
    undefined,
    ['UNSERVED_DEMAND'],
  ],
  ['a demand served twice', {}, [...BOTH, 'far milk B'], undefined, ['SERVED_TWICE']],
  ['a DC used but not open', {}, BOTH, ['B'], ['DC_NOT_OPEN']],
  ['two DCs for a retailer', withEggs, [...BOTH, 'near eggs B'], undefined, []],
  [
    'the same with SINGLE_DC',
    { ...withEggs, settings: { sourcing: 'SINGLE_DC' } },
    [...BOTH, 'near eggs B'],
    undefined,
    ['SINGLE_DC'],
  ],
  ['an age within 1e-9 of the shelf life', shelfLife(16 - 5e-10), BOTH, undefined, []],
  ['an age beyond it', shelfLife(16 - 2e-9), BOTH, undefined, ['LANE_RULED_OUT']],
  [
    'a FORCED lane ignored',
    { lanes: [...LANES, { dc: 'B', retailer: 'far', status: 'FORCED' }] },
    BOTH,
    undefined,
    ['LANE_RULED_OUT'],
  ],
  ['room for a tiny order', { dcs: dcs({ capacity: 500.001 }) }, BOTH, undefined, []],
  ['no room for an order that costs', { dcs: dcs({ capacity: 500 }) }, BOTH, undefined, ['CAPACITY']],
  [
    'full within 1e-9, with free orders',
    { ...freeOrders, dcs: dcs({ capacity: 500 * (1 - 5e-10) }) },
    BOTH,
    undefined,
    [],
  ],
  [
    'full beyond it',
    { ...freeOrders, dcs: dcs({ capacity: 500 * (1 - 2e-9) }) },
    BOTH,
    undefined,
    ['CAPACITY'],
  ],
  ['an idle DC with no room', { dcs: dcs({}, { capacity: 0 }) }, BOTH, ['A', 'B'], []],
  ['an OPEN DC left shut', { dcs: dcs({}, { status: 'OPEN' }) }, BOTH, undefined, ['DC_STATUS']],
  ['a CLOSED DC opened', { dcs: dcs({}, { status: 'CLOSED' }) }, BOTH, ['A', 'B'], ['DC_STATUS']],
  ['too few DCs', { settings: { minOpenDcs: 2 } }, BOTH, undefined, ['DC_COUNT']],
  ['too many, counting an idle one', { settings: { maxOpenDcs: 1 } }, BOTH, ['A', 'B'], ['DC_COUNT']],
  ['just enough', { settings: { minOpenDcs: 2, maxOpenDcs: 2 } }, BOTH, ['A', 'B'], []],
])('%s', (_, overrides, served, open, broken) => {
  expect(evaluated(overrides, served, open).violations.map(({ code }) => code)).toEqual(broken);
});

test('a violation names its rows and every rule behind it', () => {
  const lanes = [LANES[0], { ...LANES[1], status: 'FORBIDDEN' }];
  expect(evaluated({ ...shelfLife(10), lanes }).violations).toMatchObject([
    {
      dcs: ['A'],
      retailers: ['far'],
      products: ['milk'],
      message: expect.stringMatching(/FORBIDDEN.*shelf life/),
    },
  ]);
});
