import { expect, test } from 'vitest';
import { greatCircleDistance } from '../../src/scenario/in-force/distance.js';
import { blocksOf, LaneBook } from '../../src/scenario/in-force/lanes.js';
import { close } from '../support/close.js';
import { smallDocument, smallScenario } from './fixtures.js';

const DEGREE = (6371.0088 * Math.PI) / 180;
const {
  products: [MILK],
  dcs: [WEST, EAST],
} = smallDocument();

/** From W to retailer 0003, two degrees along the equator: milk's lane, then that of eggs. */
function lanesOf(overrides) {
  const book = new LaneBook(
    smallScenario({ products: [MILK, { code: 'eggs', costPerUnitDistance: 0.003 }], ...overrides }),
  );
  return [0, 1].map((product) => book.lane(0, 2, product));
}

const row = (fields) => ({ dc: 'W', retailer: '0003', ...fields });

test.each([
  ['a quarter of a meridian', [0, 0], [90, 0], 90],
  ['across the date line', [0, 179.5], [0, -179.5], 1],
  ['over the pole', [60, 10], [60, -170], 60],
  ['between antipodes', [30, 40], [-30, -140], 180],
  // cos c = sin² 45° + cos² 45° · cos 90° = 1/2
  ['a quarter of the way round, at 45° north', [45, 0], [45, 90], 60],
  ['to the same place', [12, 34], [12, 34], 0],
])('the great circle %s', (_, from, to, degrees) => {
  const [a, b] = [from, to].map(([latitude, longitude]) => ({ latitude, longitude }));
  expect(greatCircleDistance(a, b, 'KM')).toBeCloseTo(degrees * DEGREE, 3);
  expect(greatCircleDistance(a, b, 'MI')).toBeCloseTo((degrees * 3958.7613 * Math.PI) / 180, 3);
});

test('cost and time follow from the distance, with its circuity', () => {
  const distance = 1.5 * 2 * DEGREE;
  expect(lanesOf({ settings: { circuity: 1.5, distancePerDay: 400 } })).toMatchObject(
    close([
      { distance, unitCost: 0.001 * distance, transitDays: distance / 400, ageDays: 2 + distance / 400 },
      { distance, unitCost: 0.003 * distance, ageDays: distance / 400 },
    ]),
  );
  expect(lanesOf({})[0].transitDays).toBe(0);
});

test("the age adds the inbound travel, the DC's own lead time, storage and the lane", () => {
  const [milk] = lanesOf({
    products: [{ ...MILK, storageDays: 10 }, { code: 'eggs' }],
    dcs: [{ ...WEST, inboundTransitDays: 1 }, EAST],
    supply: [{ dc: 'W', product: 'milk', leadTimeDays: 100 }],
    lanes: [row({ transitDays: 1000 })],
  });
  expect(milk.ageDays).toBe(1111);
});

test("a product's row overrides what it gives, even a 0, and inherits the rest", () => {
  const lanes = [row({ product: 'milk', unitCost: 0 }), row({ unitCost: 7, transitDays: 3 })];
  expect(lanesOf({ lanes })).toMatchObject([
    { unitCost: 0, transitDays: 3 },
    { unitCost: 7, transitDays: 3 },
  ]);
  expect(lanesOf({ lanes: [row({ transitDays: 3 })] })[1].unitCost).toBeCloseTo(0.003 * 2 * DEGREE, 9);
});

const fromEast = (fields) => row({ dc: 'E', ...fields });
const near = { maxDistance: 200 };

test.each([
  ['within maxDistance', { settings: { maxDistance: 223 } }, '', ''],
  ['beyond it by road', { settings: { maxDistance: 223, circuity: 1.01 } }, 'TOO_FAR', 'TOO_FAR'],
  ['beyond it with a row', { settings: near, lanes: [row()] }, '', ''],
  [
    'beyond it with a row for one product',
    { settings: near, lanes: [row({ product: 'eggs' })] },
    'TOO_FAR',
    '',
  ],
  [
    'LISTED for one product',
    { settings: { ...near, lanes: 'LISTED' }, lanes: [row({ product: 'milk' })] },
    '',
    'NOT_LISTED',
  ],
  [
    'FORBIDDEN, and inherited',
    { lanes: [row({ status: 'FORBIDDEN' }), row({ product: 'milk', unitCost: 1 })] },
    'FORBIDDEN',
    'FORBIDDEN',
  ],
  [
    'FORBIDDEN, and overridden',
    { lanes: [row({ status: 'FORBIDDEN' }), row({ product: 'milk', status: 'ALLOWED' })] },
    '',
    'FORBIDDEN',
  ],
  [
    'FORCED from another DC',
    { lanes: [row(), fromEast({ product: 'milk', status: 'FORCED' })] },
    'FORCED_ELSEWHERE',
    '',
  ],
  [
    'FORCED from another DC, but for one product',
    { lanes: [fromEast({ status: 'FORCED' }), fromEast({ product: 'milk', status: 'ALLOWED' })] },
    '',
    'FORCED_ELSEWHERE',
  ],
  ['FORCED to another retailer', { lanes: [fromEast({ retailer: '0001', status: 'FORCED' })] }, '', ''],
  [
    'FORCED from a CLOSED DC',
    { dcs: [{ ...WEST, status: 'CLOSED' }], lanes: [row({ status: 'FORCED' })] },
    'DC_CLOSED',
    'DC_CLOSED',
  ],
  [
    'FORCED but not stocked',
    { supply: [{ dc: 'W', product: 'eggs', stocked: false }], lanes: [row({ status: 'FORCED' })] },
    '',
    'NOT_STOCKED',
  ],
  [
    'FORCED but too old',
    {
      products: [
        { ...MILK, shelfLifeDays: 2.5 },
        { code: 'eggs', shelfLifeDays: 1 },
      ],
      lanes: [row({ status: 'FORCED', transitDays: 1 })],
    },
    'SHELF_LIFE',
    '',
  ],
])('a lane that is %s', (_, overrides, ...blocks) => {
  expect(lanesOf(overrides).map((lane) => blocksOf(lane).join())).toEqual(blocks);
});

test('a lane with its own figures needs no coordinates', () => {
  const [milk] = lanesOf({
    settings: { lanes: 'LISTED', distancePerDay: 100 },
    dcs: [{ code: 'W' }],
    lanes: [row({ unitCost: 2, transitDays: 1 })],
  });
  expect(milk).toMatchObject({ distance: NaN, unitCost: 2, ageDays: 3, blockedBy: 0 });
});
