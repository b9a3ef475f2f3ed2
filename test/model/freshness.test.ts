import { expect, test } from 'vitest';
import { normalCdf } from '../../src/scenario/math/normal.js';
import { close } from '../support/close.js';
import { dcs, DEMAND, evaluated, LANES, MILK } from './fixtures.js';

/**
 * As in the fixtures, D = 100, z·t = 100, r = 500 and F̂ = 5,000. The longest lane takes 9 days, so a shelf life of 20
 * gives m = 20 − 2 − 9 = 9, m − L = 5 and s = √(49·9) = 21. w·χ = 100, so each unit left of a lot costs c = 20.
 */
const priced = (product = {}, overrides = {}, served = undefined) =>
  evaluated(
    {
      settings: { freshness: 'PRICED' },
      products: [{ ...MILK, decayRate: 0, shelfLifeDays: 20, ...product }],
      ...overrides,
    },
    served,
  );
const policyOf = ({ plan }) => plan.openDcs[0].policies[0];
const codesOf = (findings) => findings.map(({ code }) => code);
const STEADY = { demand: DEMAND.map((row) => ({ ...row, stdDev: 0 })) };

test('an order that leaves nothing at the mean loses s·φ(0) of each lot', () => {
  // At Q = 400, u = 0, and the slope −F̂·D/Q² + 2 + 20·½ is 0 where F̂ = 19,200.
  const result = priced({ orderCost: 172 });
  const expiredPerDay = 21 / Math.sqrt(2 * Math.PI) / 5;
  expect(result.violations).toEqual([]);
  expect(policyOf(result)).toMatchObject(
    close({ orderQuantity: 400, reorderPoint: 500, shipByDays: 9, expiredUnits: 100 * expiredPerDay }),
  );
  expect(result.plan.costs).toMatchObject(
    close({ ordering: 4800, cycleStock: 800, safetyStock: 400, spoilage: 0, expiry: 100 * expiredPerDay }),
  );
});

test('m follows the longest lane in use', () => {
  expect(policyOf(priced({}, { demand: [DEMAND[0]] }, ['near milk A'])).shipByDays).toBe(17);
});

test('decay counts the way without storageDays, and the wait by the stock that waits', () => {
  // w·χ·λ = 12 makes h' = 16, so Q = √(5000·100/8) = 250.
  const { plan } = priced({ decayRate: 0.12, shelfLifeDays: null });
  const onTheWay = 100 * (40 * (1 - Math.exp(-0.12 * 7)) + 60 * (1 - Math.exp(-0.12 * 15)));
  expect(plan.assignments.map(({ ageOnArrivalDays }) => ageOnArrivalDays)).toEqual([7, 15]);
  expect(policyOf({ plan })).toMatchObject(close({ orderQuantity: 250, shipByDays: null, expiredUnits: 0 }));
  expect(plan.costs).toMatchObject(
    close({ spoilage: onTheWay + 12 * (125 + 100), cycleStock: 500, expiry: 0 }),
  );
});

// With s = 0, z·t = 96 and a lot is used up where Q ≤ 404. The slope has 2 below that and 22 above.
test.each([
  ['is economic while nothing is left', 12, 400, 0],
  ['stops at what is used up', 130, 404, 0],
  ['goes past that where orders are dear', 530, 500, 96 / 5],
])('with steady demand, the order %s', (_, orderCost, orderQuantity, expiredPerDay) => {
  expect(policyOf(priced({ orderCost }, STEADY))).toMatchObject(
    close({ orderQuantity, expiredUnits: 100 * expiredPerDay }),
  );
});

test('where the room just holds an order that stops at what is used up, more room is worth nothing', () => {
  const { plan } = priced({ orderCost: 130 }, { ...STEADY, dcs: dcs({ capacity: 400 + 96 + 404 }) });
  expect(plan.openDcs[0]).toMatchObject({ capacityUsed: 900, capacityValue: 0 });
});

test("room and expiry both shrink an order, and the room's value is the slope that is left", () => {
  // 400 units fit, where u = 0: 40,000·100/400² = 2 + 10 + η.
  const result = priced({ orderCost: 380 }, { dcs: dcs({ capacity: 900 }) });
  expect(result.plan.openDcs[0]).toMatchObject(close({ capacityUsed: 900, capacityValue: 13 }));
});

test.each([1, 30, 172, 1e4, 1e7])('the slope is 0 to twelve digits at an order cost of %d', (orderCost) => {
  const { orderQuantity } = policyOf(priced({ orderCost }));
  const falling = ((orderCost + 20) * 100 * 100) / orderQuantity ** 2;
  expect(falling / (2 + 20 * normalCdf((orderQuantity - 400) / 21))).toBeCloseTo(1, 12);
});

test('safety stock for a demand without a mean all but expires', () => {
  // r = 2·√(4·9) = 12, m = 16, s = 12, and Ψ(1) = Φ(1) + φ(1) = 1.0833154706.
  const result = priced({ shelfLifeDays: 19 }, { demand: [{ ...DEMAND[0], mean: 0 }] }, ['near milk A']);
  expect(policyOf(result)).toMatchObject(
    close({ orderQuantity: 0, expiredUnits: (100 * 12 * 1.0833154706) / 12 }),
  );
  expect(codesOf(result.plan.warnings)).toContain('HEAVY_EXPIRY');
});

test('without a lead time, the whole of m is left to sell in', () => {
  // r = 96, and the order of 1,000 has the slope 2 + 100/9 where F̂·D = 118,000,000/9.
  const result = priced({ leadTimeDays: 0, orderCost: 11_800 / 9 - 20 }, STEADY);
  expect(policyOf(result)).toMatchObject(close({ orderQuantity: 1000, expiredUnits: (100 * 196) / 9 }));
});

test('expiry that costs nothing leaves the order economic, and is pointed out', () => {
  const result = priced({ replacementCost: 0, disposalCost: 0 }, STEADY);
  expect(policyOf(result)).toMatchObject(close({ orderQuantity: 500, expiredUnits: (100 * 96) / 5 }));
  expect(result.plan.costs.expiry).toBe(0);
  expect(codesOf(result.plan.warnings)).toEqual(['FREE_EXPIRY']);
});

test('warns where more than a fifth of the demand expires', () => {
  // An order of 504 leaves 100 units every five days, and is best where F̂ = 22·504²/100.
  const warningsAt = (order) =>
    codesOf(priced({ orderCost: (22 * order ** 2) / 1e4 - 20 }, STEADY).plan.warnings);
  expect([warningsAt(503), warningsAt(505)]).toEqual([[], ['HEAVY_EXPIRY']]);
});

// H = 4.96, so a late delivery reaches `far` after 15.96 days.
test.each([
  [16.47, [], false],
  [16.45, [], true],
  [15.96 + 2e-9, [], true],
  [15.96, ['LANE_RULED_OUT'], true],
  [15, ['LANE_RULED_OUT', 'NO_TIME_TO_SHIP'], false],
  [3, ['LANE_RULED_OUT', 'LANE_RULED_OUT', 'NO_TIME_TO_SHIP'], false],
])('a shelf life of %d days breaks %j, and every figure stays finite', (shelfLifeDays, broken, warns) => {
  const { plan, violations } = priced({ shelfLifeDays, storageDays: 0 });
  expect(codesOf(violations)).toEqual(broken);
  expect(codesOf(plan.warnings).includes('LITTLE_TIME_TO_SHIP')).toBe(warns);
  expect(JSON.parse(JSON.stringify(plan))).toEqual(plan);
});

test('storageDays still closes a lane', () => {
  expect(codesOf(priced({ storageDays: 6 }).violations)).toEqual(['LANE_RULED_OUT']);
});

test('an unpriced plan says what it leaves out, where that is over 1% of its cost', () => {
  // A lot of 500 leaves 96 every m = 9 days, each of which costs w·χ. The plan costs 33,384.
  const warningsAt = (replacementCost) =>
    evaluated({
      ...STEADY,
      settings: { currency: 'EUR' },
      lanes: LANES,
      products: [{ ...MILK, decayRate: 0, shelfLifeDays: 20, disposalCost: 0, replacementCost }],
    }).plan.warnings.filter(({ code }) => code === 'UNPRICED_FRESHNESS');
  expect(warningsAt(0.31)).toEqual([]);
  expect(warningsAt(0.32)).toHaveLength(1);
  expect(warningsAt(9)).toMatchObject([
    {
      message: expect.stringMatching(/about 9,600 EUR .*settings\.freshness to PRICED/),
      products: ['milk'],
      dcs: ['A'],
    },
  ]);
});

test('the decay that an unpriced plan leaves out is that of the wait beyond storageDays', () => {
  // 250 + 100 units wait, and storageDays has paid for 100 of them.
  const [warning] = evaluated({ products: [{ ...MILK, decayRate: 0.1 }] }).plan.warnings;
  expect(warning.message).toContain('about 2,500 a period');
});
