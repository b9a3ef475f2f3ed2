import { expect, test } from 'vitest';
import { seededRandom } from '../../bench/generate/random.js';
import { diagnose } from '../../src/analysis/diagnose.js';
import { Wayfinder } from '../../src/analysis/diagnosis/blocked-lanes.js';
import { customersOf, dcsReaching, isCutOff } from '../../src/analysis/diagnosis/customers.js';
import { REASON_CODES } from '../../src/analysis/diagnosis/reason.js';
import { buildModel } from '../../src/model/model.js';
import { applyChanges } from '../../src/scenario/changes/apply.js';
import { solveScenario } from '../../src/solve.js';
import { change, problemsOf, smallDocument, smallScenario } from '../scenario/fixtures.js';
import { enumerate } from '../solver/enumerate.js';
import { tinyBusiness } from '../solver/tiny-business.js';
import { tinyScenario } from '../solver/tiny-scenario.js';

const SEEDS = Array.from({ length: 200 }, (_, seed) => seed);

/** A tiny scenario with a few rules drawn tighter, so that obstacles often come several at a time. */
function hemmedIn(seed) {
  const random = seededRandom(seed, 'hemmed in');
  let scenario = (seed % 2 ? tinyBusiness : tinyScenario)(seed, { mostDemands: 5, mostDcs: 3 });
  const forcing = (dc, product) =>
    change('lanes.status', 'SET', 'FORCED', { dcs: [dc], retailers: ['R0'], products: [product] });
  const tightenings = [
    [change('dcs.capacity', 'MULTIPLY', random.between(0, 0.9))],
    [change('dcs.capacity', 'SET', 0, { dcs: ['D0'] })],
    [change('dcs.status', 'SET', 'CLOSED', { dcs: ['D1'] })],
    [change('products.shelfLifeDays', 'SET', random.between(0, 4))],
    [change('settings.maxDistance', 'SET', random.between(100, 400))],
    [change('settings.maxOpenDcs', 'SET', random.whole(0, 1))],
    [change('settings.minOpenDcs', 'SET', 3)],
    [change('settings.freshness', 'SET', 'PRICED')],
    [change('zones.capacity', 'MULTIPLY', random.whole(0, 2) / 4)],
    [change('dcs.throughput', 'SET', random.between(0, 40))],
    [change('dcs.site', 'SET', 'One', { dcs: ['D0', 'D1'] })],
    [change('settings.lanes', 'SET', 'LISTED')],
    [change('settings.sourcing', 'SET', 'SINGLE_DC'), forcing('D0', 'P0'), forcing('D1', 'P1')],
    [
      change('settings.sourcing', 'SET', 'SINGLE_DC'),
      change('supply.stocked', 'SET', false, { dcs: ['D0'], products: ['P0'] }),
    ],
  ];
  for (const changes of tightenings.filter(() => random.whole(1, 5) === 1)) {
    problemsOf(() => (scenario = applyChanges(scenario, changes)));
  }
  return scenario;
}

const hasPlan = (scenario) => enumerate(buildModel(scenario)) !== null;

test('each reason of a run has a remedy that, alone, gives the scenario a plan', async () => {
  const seen = new Set();
  for (const seed of SEEDS) {
    const scenario = hemmedIn(seed);
    const { reasons } = await solveScenario(scenario);
    expect(reasons.length === 0, `seed ${seed}`).toBe(hasPlan(scenario));
    for (const { code, message, remedyChecked } of reasons) {
      seen.add(code);
      expect(remedyChecked, `seed ${seed}: ${message}`).toBe(true);
    }
    for (const remedy of new Set(reasons.map((reason) => reason.remedy))) {
      expect(hasPlan(applyChanges(scenario, remedy)), `seed ${seed}`).toBe(true);
    }
  }
  expect(seen).toEqual(new Set(REASON_CODES));
});

test('each way that a message offers opens the lane that it names', () => {
  let ways = 0;
  for (const seed of SEEDS) {
    const model = buildModel(hemmedIn(seed));
    const cutOff = customersOf(model).filter((customer) => isCutOff(model, customer));
    const finder = new Wayfinder(model, cutOff);
    for (const customer of cutOff) {
      for (const { dc, remedy } of finder.waysTo(customer)) {
        const mended = buildModel(applyChanges(model.scenario, remedy));
        expect([...dcsReaching(mended, customer)], `seed ${seed}`).toContain(dc);
        ways++;
      }
    }
  }
  expect(ways).toBeGreaterThan(150);
});

test('an obstacle that hides behind another is named too', async () => {
  const [west] = smallDocument().dcs;
  const scenario = smallScenario({ settings: { maxDistance: 100 }, dcs: [{ ...west, capacity: 1000 }] });
  const { reasons } = await solveScenario(scenario);
  expect(reasons.map(({ code }) => code)).toEqual([
    'UNREACHABLE_DEMAND',
    'UNREACHABLE_DEMAND',
    'DC_OVERLOADED',
    'NOT_ENOUGH_CAPACITY',
  ]);
  expect(reasons[1].message).toMatch(/Even with settings.maxDistance set to 222.4, there is no plan\.$/);
  // 2 days of 600 units, and 1.645 × √(2 × 1,400) of safety stock, make 1,287.
  expect(reasons[3].message).toMatch(/^After the changes above: .*About 29% more/);
});

test('hundreds of demands that one setting cuts off are mended by one change', async () => {
  const retailers = Array.from({ length: 200 }, (_, n) => ({
    code: `R${n}`,
    latitude: 0,
    longitude: 3 + n / 199,
  }));
  const demand = retailers.map(({ code }) => ({ retailer: code, product: 'milk', mean: 1 }));
  const scenario = smallScenario({ settings: { maxDistance: 100 }, retailers, demand });
  const remedy = [change('settings.maxDistance', 'SET', 222.4)];
  expect(diagnose(scenario).remedy).toEqual(remedy);
  const { reasons } = await solveScenario(scenario);
  expect(reasons).toHaveLength(51);
  expect(reasons[0]).toMatchObject({ remedy, remedyChecked: true });
  expect(reasons[50].message).toMatch(/150 more demands.*222\.4, a plan was found and checked\.$/);
});

test('a remedy that the checks would refuse is not offered', async () => {
  const { reasons } = await solveScenario(smallScenario({ dcs: [{ code: 'N', status: 'CLOSED' }] }));
  expect(reasons[0]).toMatchObject({ remedy: [], remedyChecked: false });
  expect(reasons[0].message).toMatch(/make the DC a CANDIDATE.*DC "N": Coordinates are required/);
});
