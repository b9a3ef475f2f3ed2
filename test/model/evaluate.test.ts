import { expect, test } from 'vitest';
import { problemsOf } from '../scenario/fixtures.js';
import { close } from '../support/close.js';
import { dcs, DEMAND, evaluated, MILK } from './fixtures.js';

test('each cost part follows its formula', () => {
  const { plan, violations } = evaluated();
  expect(violations).toEqual([]);
  expect(plan.costs).toEqual(
    close({
      fixed: 7000,
      transport: 2 * 100 * (40 * (0.5 + 0.25) + 60 * (1.25 + 0.25)),
      spoilage: 100 * (40 / 2 + (60 * 3) / 4),
      ordering: (5000 * 100) / 500,
      cycleStock: (4 * 500) / 2,
      safetyStock: 4 * 2 * 50,
      expiry: 0,
      handling: 0,
      unserved: 0,
      change: 0,
      total: 39_900,
    }),
  );
});

test('the policy and the lanes show the figures behind the cost', () => {
  const { openDcs, assignments } = evaluated({ dcs: dcs({ capacity: 2000 }) }).plan;
  expect(openDcs).toMatchObject(close([{ capacityUsed: 1000, utilization: 0.5, capacityValue: 0 }]));
  expect(openDcs[0].policies).toEqual(
    close([
      {
        product: 'milk',
        dailyDemand: 100,
        orderQuantity: 500,
        pipelineStock: 400,
        safetyStock: 100,
        reorderPoint: 500,
        daysOfSupply: 6,
        plant: null,
        shipByDays: null,
        expiredUnits: 0,
      },
    ]),
  );
  expect(assignments).toMatchObject(
    close([
      {
        retailer: 'near',
        distance: null,
        ageOnArrivalDays: 8,
        spoiledUnits: 2000,
        transportCost: 6000,
        cost: 8000,
      },
      {
        retailer: 'far',
        distance: null,
        ageOnArrivalDays: 16,
        spoiledUnits: 4500,
        transportCost: 18_000,
        cost: 22_500,
      },
    ]),
  );
});

test.each([
  [undefined, 1.6448536269514722],
  [0.5, 0],
  [0.975, 1.959963984540054],
  [0.999, 3.090232306167813],
])('a service level of %s is a safety factor of %d', (serviceLevel, z) => {
  const { plan } = evaluated({ products: [{ ...MILK, safetyFactor: null, serviceLevel }] });
  expect(plan.openDcs[0].policies[0].safetyStock).toBeCloseTo(50 * z, 9);
});

test("a row of supply replaces the figures that it gives, and inherits the product's others", () => {
  const supply = [{ dc: 'A', product: 'milk', orderCost: 180, leadTimeDays: 0, inboundUnitCost: 0 }];
  const { costs } = evaluated({ supply }).plan;
  // F̂ = 20,000 doubles the order, t = 0.48·100, and the goods are four days younger.
  expect(costs).toMatchObject(
    close({
      transport: 200 * (40 * 0.5 + 60 * 1.25),
      spoilage: 100 * (40 * (1 - 2 ** -0.5) + 60 * (1 - 2 ** -1.5)),
      ordering: 2000,
      cycleStock: 2000,
      safetyStock: 4 * 2 * 48,
    }),
  );
});

test('a tight DC orders what fits, and its room has a price', () => {
  // 250 units are left for the order, and 250² = 5000·100/(2 + η) gives η = 6.
  const { plan, violations } = evaluated({ dcs: dcs({ capacity: 750 }) });
  expect(violations).toEqual([]);
  expect(plan.costs).toMatchObject(close({ ordering: 2000, cycleStock: 500, safetyStock: 400 }));
  expect(plan.openDcs[0]).toMatchObject(close({ capacityUsed: 750, capacityValue: 6 }));
});

test("a DC's products share one price of room", () => {
  // At η = 6, eggs order √(1000·10/(10 + 6)) = 25, and milk 250 as above.
  const { plan } = evaluated(
    {
      products: [MILK, { code: 'eggs', holdingCost: 20, orderCost: 10, daysPerPeriod: 100, leadTimeDays: 3 }],
      demand: [...DEMAND, { retailer: 'near', product: 'eggs', mean: 10 }],
      dcs: dcs({ capacity: 750 + 30 + 25 }),
    },
    ['near milk A', 'far milk A', 'near eggs A'],
  );
  expect(plan.openDcs[0]).toMatchObject(
    close({ capacityValue: 6, policies: [{ orderQuantity: 250 }, { orderQuantity: 25, reorderPoint: 30 }] }),
  );
  expect(plan.costs).toMatchObject(close({ ordering: 2000 + 400, cycleStock: 500 + 250 }));
});

test('an order that costs nothing has no size and no cost', () => {
  const { plan } = evaluated({ products: [{ ...MILK, orderCost: 0, shipmentCost: 0 }] });
  expect(plan.costs).toMatchObject({ ordering: 0, cycleStock: 0 });
  expect(plan.openDcs[0].policies[0].orderQuantity).toBe(0);
});

test('a demand with a variance and no mean needs safety stock alone', () => {
  const { plan } = evaluated({ demand: [{ ...DEMAND[0], mean: 0 }] }, ['near milk A']);
  expect(plan.costs).toMatchObject(close({ safetyStock: 4 * 2 * Math.sqrt(4 * 9), total: 7048 }));
  expect(plan.openDcs[0].policies[0].daysOfSupply).toBeNull();
});

test('an open DC that serves nobody costs its fixed cost', () => {
  expect(evaluated({}, undefined, ['A', 'B']).plan.costs.total).toBeCloseTo(39_900 + 900, 6);
});

test('a plan that uses a DC where the product is neither stocked nor costs anything to hold has a finite cost', () => {
  const { plan, violations } = evaluated({
    products: [{ code: 'milk' }],
    supply: [{ dc: 'A', product: 'milk', stocked: false, orderCost: 5 }],
  });
  expect(violations.map(({ code }) => code)).toEqual(['LANE_RULED_OUT', 'LANE_RULED_OUT']);
  expect(plan.costs.total).toBeCloseTo(7000 + 365 * (40 * 0.5 + 60 * 1.25), 6);
});

test('warns where stock lasts longer than the shelf life leaves for the oldest lane', () => {
  // Six days of supply, after 15 days of lead time and travel.
  const warningsAt = (shelfLifeDays) =>
    evaluated({ products: [{ ...MILK, shelfLifeDays, decayRate: 0 }] }).plan.warnings.filter(
      ({ code }) => code !== 'UNPRICED_FRESHNESS',
    );
  expect(warningsAt(21.01)).toEqual([]);
  expect(warningsAt(20.99)).toMatchObject([
    { code: 'STOCK_OUTLASTS_SHELF_LIFE', dcs: ['A'], products: ['milk'] },
  ]);
});

test('every unknown code is refused where it stands', () => {
  expect(Object.keys(problemsOf(() => evaluated({}, ['near tea A', 'nowhere milk Z'])))).toEqual([
    'openDcs.1.dc',
    'assignments.0.product',
    'assignments.1.dc',
    'assignments.1.retailer',
  ]);
});
