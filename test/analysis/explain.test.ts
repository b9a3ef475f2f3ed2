import { describe, expect, test } from 'vitest';
import { diagnose } from '../../src/analysis/diagnose.js';
import { applyChanges } from '../../src/scenario/changes.js';
import { solveScenario } from '../../src/solve.js';
import { change, smallDocument, smallScenario } from '../scenario/fixtures.js';

const {
  products: [MILK],
  dcs: DCS,
  demand: DEMAND,
} = smallDocument();
const dcs = (...fields) => DCS.map((dc, index) => ({ ...dc, ...fields[index] }));
const room = (west, east = west) => ({ dcs: dcs({ capacity: west }, { capacity: east }) });
const forced = (dc, retailer, product) => ({ dc, retailer, product, status: 'FORCED' });
const withEggs = {
  settings: { sourcing: 'SINGLE_DC' },
  products: [MILK, { code: 'eggs' }],
  demand: [...DEMAND, { retailer: '0001', product: 'eggs', mean: 5 }],
};
/** Each of three DCs reaches two of three retailers, so no cheap check can tell that one DC is too few. */
const ring = {
  settings: { lanes: 'LISTED', maxOpenDcs: 1 },
  dcs: [0, 1, 2].map((index) => ({ code: `D${index}` })),
  lanes: [0, 1, 2].flatMap((dc) =>
    [dc, (dc + 1) % 3].map((at) => ({ dc: `D${dc}`, retailer: `000${at + 1}`, unitCost: 1 })),
  ),
};

describe('names the cause, with a remedy that works:', () => {
  test.each([
    [
      'shelf life',
      { settings: { distancePerDay: 100 }, products: [{ ...MILK, shelfLifeDays: 3 }] },
      'UNREACHABLE_DEMAND',
      /"milk" at retailer "0002".*raise shelfLifeDays to 3\.112\./,
    ],
    [
      'distance',
      { settings: { maxDistance: 100 } },
      'UNREACHABLE_DEMAND',
      /"0002".*raise maxDistance to 111\.2\./,
    ],
    [
      'a closed DC',
      { settings: { maxDistance: 150 }, dcs: dcs({ status: 'CLOSED' }) },
      'UNREACHABLE_DEMAND',
      /"0001". From DC "W" \(0 km away\), the DC is CLOSED.*"E".*maxDistance to 222\.4/,
    ],
    [
      'a forced lane that is ruled out',
      { lanes: [forced('W', '0001')], supply: [{ dc: 'W', product: 'milk', stocked: false }] },
      'UNREACHABLE_DEMAND',
      /whose lane is FORCED, "milk" is not stocked/,
    ],
    [
      'forced lanes that contradict each other',
      { ...withEggs, lanes: [forced('W', '0001', 'milk'), forced('E', '0001', 'eggs')] },
      'FORCED_LANES_CONFLICT',
      /"milk" from DC "W" and "eggs" from DC "E"/,
    ],
    [
      'no DC with every product',
      {
        ...withEggs,
        supply: [
          { dc: 'W', product: 'milk', stocked: false },
          { dc: 'E', product: 'eggs', stocked: false },
        ],
      },
      'NO_COMMON_DC',
      /SINGLE_DC.*"0001"/,
    ],
    [
      'a demand too large for any DC',
      { ...room(650), demand: DEMAND.slice(2) },
      'DEMAND_TOO_LARGE',
      /"0003".*at least 669\.8 units.*capacity is 650/,
    ],
    [
      'too much forced on one DC',
      { ...room(700, 5000), lanes: [forced('W', '0001'), forced('W', '0003')] },
      'DC_OVERLOADED',
      /"0001" and "0003".*DC "W"/,
    ],
    [
      'too few DCs to cover everyone',
      { settings: { maxDistance: 150, maxOpenDcs: 1 } },
      'MAX_OPEN_DCS',
      /at least 2 DCs.*maxOpenDcs of 2 would do/,
    ],
    [
      'too few DCs, which only a search shows',
      ring,
      'MAX_OPEN_DCS',
      /takes 2 DCs to reach every retailer.*maxOpenDcs of 2 would do/,
    ],
    [
      'too few DCs to hold the stock',
      { ...room(1250), settings: { maxOpenDcs: 1 } },
      'MAX_OPEN_DCS',
      /hold the stock.*maxOpenDcs of 2 would do/,
    ],
    ['more DCs than there are', { settings: { minOpenDcs: 3 } }, 'MIN_OPEN_DCS', /only 2 DCs may open/],
    // The best split leaves 0001 and 0002 at W, where they take 652 units: 8.7% more than 600.
    ['capacity', room(600, 700), 'NOT_ENOUGH_CAPACITY', /About 8\.9% more.*653\.4 units at "W"/],
    ['no room at all', room(0), 'NOT_ENOUGH_CAPACITY', /About 680 more units/],
  ])('%s', async (_, overrides, code, words) => {
    const scenario = smallScenario(overrides);
    const { outcome, reasons } = await solveScenario(scenario);
    expect(outcome).toBe('INFEASIBLE');
    const reason = reasons.find((each) => each.code === code);
    expect(reason?.message).toMatch(words);
    expect((await solveScenario(applyChanges(scenario, reason.remedy))).outcome).toBe('OPTIMAL');
  });
});

test('a demand that only fits beside one that offsets it is not called too large', async () => {
  const scenario = smallScenario({
    ...room(900),
    demand: DEMAND.slice(0, 2).map((row) => ({ ...row, stdDev: 400 })),
    correlations: [{ product: 'milk', uniform: -1 }],
  });
  expect((await solveScenario(scenario)).outcome).toBe('OPTIMAL');
});

test('a run that is stopped still gives a reason', async () => {
  const { outcome, reasons } = await solveScenario(smallScenario(room(100)), {}, { shouldStop: () => true });
  expect(outcome).toBe('INFEASIBLE');
  expect(reasons.at(-1).message).toMatch(/at least 1,200 units in all.* is 200\.$/);
});

test('warns of orders that outlast the shelf life, and of rows that do nothing', () => {
  const { reasons, warnings } = diagnose(
    smallScenario({
      products: [{ ...MILK, shelfLifeDays: 4, decayRate: 0.1 }],
      demand: DEMAND.slice(0, 1),
      supply: [{ dc: 'E', product: 'milk', stocked: false }],
    }),
  );
  expect(reasons).toEqual([]);
  expect(warnings).toMatchObject([
    {
      code: 'ORDER_OUTLASTS_SHELF_LIFE',
      dcs: ['W'],
      message: expect.stringMatching(/6\.368 days, with 2 days/),
    },
    { code: 'FREE_SPOILAGE', products: ['milk'] },
    { code: 'IDLE_DC', dcs: ['E'] },
    { code: 'NO_DEMAND', retailers: ['0002', '0003'] },
  ]);
  expect(diagnose(smallScenario())).toEqual({ reasons: [], remedy: [], warnings: [] });
});

test('warns of figures that rows override everywhere', () => {
  const warningsAfter = (...changes) =>
    diagnose(applyChanges(smallScenario({ settings: { maxDistance: 500 } }), changes)).warnings;
  expect(
    warningsAfter(change('supply.leadTimeDays', 'ADD', 1), change('lanes.unitCost', 'MULTIPLY', 2)),
  ).toMatchObject([
    { code: 'FIGURE_WITHOUT_EFFECT', products: ['milk'], message: expect.stringMatching(/leadTimeDays/) },
    { code: 'FIGURE_WITHOUT_EFFECT', message: expect.stringMatching(/^maxDistance/) },
  ]);
  const west = { dcs: ['W'] };
  expect(
    warningsAfter(change('supply.leadTimeDays', 'ADD', 1, west), change('lanes.unitCost', 'ADD', 1, west)),
  ).toEqual([]);
});
