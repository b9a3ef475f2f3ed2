import { describe, expect, test } from 'vitest';
import { diagnose } from '../../src/analysis/diagnose.js';
import { applyChanges } from '../../src/scenario/changes/apply.js';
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

const frozen = (west, east = west) => ({
  settings: { spaceUnit: 'pallets' },
  products: [{ ...MILK, zone: 'frozen', unitSpace: 0.1 }],
  zones: Object.entries({ W: west, E: east }).map(([dc, capacity]) => ({ dc, zone: 'frozen', capacity })),
});
const sending = (west, east = west) => ({ dcs: dcs({ throughput: west }, { throughput: east }) });
const onOneSite = (fields = {}) => dcs({ site: 'Hub', ...fields }, { site: 'Hub', ...fields });
/** Two sites of two DCs. Any two DCs from different sites miss a retailer, although each retailer has a choice. */
const crossed = {
  settings: { lanes: 'LISTED' },
  dcs: ['A1', 'A2', 'B1', 'B2'].map((code) => ({ code, site: code[0] })),
  retailers: ['11', '12', '21', '22'].map((code) => ({ code })),
  demand: ['11', '12', '21', '22'].map((retailer) => ({ retailer, product: 'milk', mean: 1 })),
  lanes: ['11', '12', '21', '22'].flatMap((retailer) =>
    [`A${retailer[0]}`, `B${retailer[1]}`].map((dc) => ({ dc, retailer, unitCost: 1 })),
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
    [
      // 2 days and 1.645 × 0.5 of lateness, then 1.112 on the road. On time, it would arrive within the 3.5.
      'a late delivery, where freshness is priced',
      {
        settings: { distancePerDay: 100, freshness: 'PRICED' },
        products: [{ ...MILK, shelfLifeDays: 3.5, leadTimeStdDev: 0.5 }],
      },
      'UNREACHABLE_DEMAND',
      /"0002".*3\.934 days old after a late delivery.*raise shelfLifeDays to 4\.435/,
    ],
    [
      'a shelf life that priced goods meet exactly',
      { settings: { freshness: 'PRICED' }, products: [{ ...MILK, shelfLifeDays: 2 }] },
      'UNREACHABLE_DEMAND',
      /raise shelfLifeDays to 2\.5/,
    ],
    // W is nearest to 0001 and 0002, whose 652 units take 65.2 pallets. It gets a tenth more.
    [
      'no DC with the zone',
      frozen(0),
      'UNREACHABLE_DEMAND',
      /"0001".*zone "frozen" is 0: raise it to 71\.8 pallets/,
    ],
    [
      'a demand too large for its zone',
      { ...frozen(65), demand: DEMAND.slice(2) },
      'DEMAND_TOO_LARGE',
      /66\.98 pallets.*zone "frozen" is 65/,
    ],
    [
      'a zone that is short in all',
      frozen(50),
      'NOT_ENOUGH_CAPACITY',
      /120 pallets in the zone "frozen".* is 100\. About 35% more capacity for the zone "frozen"/,
    ],
    [
      'a zone that only a search shows short, beside limits that are not',
      { ...frozen(60, 70), dcs: dcs({ capacity: 1, throughput: 40 }, { throughput: 40 }) },
      'NOT_ENOUGH_CAPACITY',
      /^The DCs.*too little capacity for the zone "frozen"\. About 8\.9% more capacity for the zone "frozen" at each DC would do: .*65\.34 pallets at "W"/,
    ],
    [
      'a demand too large for any throughput',
      sending(299),
      'DEMAND_TOO_LARGE',
      /"0003".*300 units a day must leave.*throughput is 299/,
    ],
    [
      'throughput that is short in all',
      sending(100, 400),
      'NOT_ENOUGH_THROUGHPUT',
      /^600 units a day.* is 500\. About 25% more throughput/,
    ],
    [
      'throughput that no split fits',
      sending(250, 350),
      'NOT_ENOUGH_THROUGHPUT',
      /too little throughput\. About 15% more.*400 units a day at "E" \(now 350\)/,
    ],
    [
      'two DCs that are needed on one site',
      { settings: { maxDistance: 150 }, dcs: onOneSite() },
      'SITE_CONFLICT',
      /"W" and "E" share the site "Hub".*only "W" for retailer "0001"/,
    ],
    [
      'sites that only a search shows in the way',
      crossed,
      'SITE_CONFLICT',
      /^No choice of one DC on each site.*share the site "[AB]"/,
    ],
    [
      'a site whose DCs would do together',
      { dcs: onOneSite({ capacity: 1000 }) },
      'SITE_CONFLICT',
      /share the site "Hub".*dcs\.site for "E" set to "E"/,
    ],
    [
      'more DCs than there are sites',
      { settings: { minOpenDcs: 2 }, dcs: onOneSite() },
      'MIN_OPEN_DCS',
      /only 1 DC may open.*site "Hub"/,
    ],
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

test('room and throughput that are both short are each named, with one remedy', async () => {
  const scenario = smallScenario({ ...frozen(50), ...sending(25) });
  const { reasons } = await solveScenario(scenario);
  expect(
    reasons
      .slice(-2)
      .map(({ code }) => code)
      .sort(),
  ).toEqual(['NOT_ENOUGH_CAPACITY', 'NOT_ENOUGH_THROUGHPUT']);
  expect(reasons.at(-1).remedy).toHaveLength(2);
  expect((await solveScenario(applyChanges(scenario, reasons.at(-1).remedy))).outcome).toBe('OPTIMAL');
});

test('a demand that may go unserved is no obstacle, unless it is forced or tied to one that may not', () => {
  const products = [{ ...MILK, unservedCost: 5 }, { code: 'eggs' }];
  const codesOf = (overrides) =>
    diagnose(smallScenario({ products, ...overrides })).reasons.map(({ code }) => code);
  for (const overrides of [room(1), sending(1), { settings: { maxOpenDcs: 0 } }])
    expect(codesOf(overrides)).toEqual([]);
  expect(codesOf({ ...sending(1), lanes: [forced('W', '0001')] })).toContain('DEMAND_TOO_LARGE');
  expect(codesOf({ ...withEggs, products, ...sending(50) })).toContain('DEMAND_TOO_LARGE');
  expect(diagnose(smallScenario({ products, settings: { maxDistance: 100 } }))).toMatchObject({
    reasons: [],
    warnings: [{ code: 'DEMAND_OUT_OF_REACH', retailers: ['0002'] }],
  });
});

test('where freshness is priced, long orders are no worry but free expiry is', () => {
  const products = [{ ...MILK, shelfLifeDays: 4 }];
  const codesUnder = (freshness) =>
    diagnose(smallScenario({ products, settings: { freshness } })).warnings.map(({ code }) => code);
  expect(codesUnder('ALLOWANCE')).toEqual(['ORDER_OUTLASTS_SHELF_LIFE']);
  expect(codesUnder('PRICED')).toEqual(['FREE_SPOILAGE']);
});

test('warns of a shared room that no product uses', () => {
  expect(diagnose(smallScenario({ ...frozen(900), dcs: dcs({ capacity: 5 }) })).warnings).toMatchObject([
    { code: 'FIGURE_WITHOUT_EFFECT', dcs: ['W'] },
  ]);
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
