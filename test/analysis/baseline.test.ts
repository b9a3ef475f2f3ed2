import { expect, test } from 'vitest';
import { solve } from '../../src/index.js';
import { solveScenario } from '../../src/solve.js';
import { checkScenario } from '../../src/scenario/check.js';
import { close } from '../support/close.js';
import { documentWithToday, lane } from './today.js';

const baselineWith = async (overrides = {}) => (await solve(documentWithToday(overrides))).baseline;
const codesOf = (findings) => findings.map(({ code }) => code);

test('says what the plan saves, what the change costs, and what changes', async () => {
  expect(await baselineWith()).toMatchObject(
    close({
      costs: { total: 12_000, fixed: 3000, transport: 9000, change: 0 },
      brokenRules: [],
      saving: 8000,
      oneOffCost: 4000,
      paybackPeriods: 0.5,
      openedDcs: ['new'],
      closedDcs: ['old'],
      keptDcs: [],
      moves: ['x', 'y'].map((retailer) => ({
        product: 'milk',
        retailer,
        from: 'old',
        to: 'new',
        dailyDemand: 10,
      })),
      currency: 'EUR',
      warnings: [],
    }),
  );
});

test('there is none where no demand has a current DC', async () => {
  expect(await baselineWith({ retailers: [{ code: 'x' }, { code: 'y' }] })).toBeNull();
});

test('nothing pays back where today is best', async () => {
  const dcs = [{ code: 'old' }, { code: 'new', fixedCost: 1e6 }];
  expect(await baselineWith({ dcs })).toMatchObject({
    saving: 0,
    oneOffCost: 0,
    paybackPeriods: null,
    moves: [],
  });
});

test('a network that breaks rules is costed without them, and the plan may then cost more', async () => {
  const dcs = [
    { code: 'old', capacity: 5, throughput: 5, status: 'CLOSED' },
    { code: 'new', fixedCost: 8000 },
  ];
  const baseline = await baselineWith({ dcs });
  expect(baseline).toMatchObject(close({ costs: { total: 9000 }, saving: -1000, paybackPeriods: null }));
  expect(new Set(codesOf(baseline.brokenRules))).toEqual(
    new Set(['LANE_RULED_OUT', 'DC_STATUS', 'CAPACITY', 'THROUGHPUT']),
  );
});

test.each([
  [
    'goods that expire before they could leave',
    {
      settings: { freshness: 'PRICED' },
      products: [{ code: 'milk', leadTimeDays: 2, shelfLifeDays: 4 }],
      lanes: [
        lane('old', 'x', 5, { transitDays: 2 }),
        lane('old', 'y', 4),
        lane('new', 'x', 1),
        lane('new', 'y', 1),
      ],
    },
    /expiry cannot be costed/,
  ],
  [
    'a lane without figures',
    {
      settings: { lanes: 'LISTED' },
      products: [{ code: 'milk', costPerUnitDistance: 1 }],
      lanes: [lane('new', 'x', 1), lane('new', 'y', 1)],
    },
    /from DC old to retailer x cannot be costed/,
  ],
])('it has no figures, and says why, for %s', async (_, overrides, why) => {
  const baseline = await baselineWith(overrides);
  expect(baseline).toMatchObject({ costs: null, saving: null, paybackPeriods: null, openedDcs: ['new'] });
  expect(baseline.brokenRules.at(-1).message).toMatch(why);
});

test('a scenario without a plan still says what today costs', async () => {
  const dcs = ['old', 'new'].map((code) => ({ code, capacity: 1 }));
  expect(await solve(documentWithToday({ dcs }))).toMatchObject(
    close({
      outcome: 'INFEASIBLE',
      baseline: { costs: { total: 9000 }, saving: null, oneOffCost: null, moves: [] },
    }),
  );
});

test('so does a run that is stopped at once, and an event has it before any plan', async () => {
  const events = [];
  const hooks = { onEvent: (event) => events.push(event), shouldStop: () => true };
  const { baseline } = await solveScenario(checkScenario(documentWithToday()), {}, hooks);
  expect([baseline.costs.total, events[0].today.costs.total]).toEqual([12_000, 12_000]);
});

/** `x` stays at `old`, although `other` is cheaper. `y` and `z` have no current DC, and each needs 20 of room. */
const partly = (old = {}, other = {}) => ({
  dcs: [{ code: 'old', ...old }, { code: 'other', existing: true, ...other }, { code: 'new' }],
  retailers: [{ code: 'x', currentDc: 'old' }, { code: 'y' }, { code: 'z' }],
  demand: ['x', 'y', 'z'].map((retailer) => ({ retailer, product: 'milk', mean: 10 })),
  lanes: Object.entries({ old: [5, 4, 9], other: [1, 2, 3], new: [0, 0, 0] }).flatMap(([dc, costs]) =>
    ['x', 'y', 'z'].map((retailer, index) => lane(dc, retailer, costs[index])),
  ),
});

test.each([
  ['to the cheapest', partly(), 5 + 2 + 3, []],
  ['within its room', partly({}, { capacity: 20 }), 5 + 4 + 3, []],
  ['within the rules that today keeps', partly({ capacity: 1 }, { capacity: 20 }), 5 + 4 + 3, ['CAPACITY']],
  [
    'by their lanes where there is no room',
    partly({ capacity: 20 }, { capacity: 20 }),
    5 + 2 + 3,
    ['CAPACITY'],
  ],
])('demands without a current DC go to existing DCs: %s', async (_, overrides, thousands, broken) => {
  const { baseline, plan } = await solve(documentWithToday(overrides));
  expect(baseline.costs.total).toBeCloseTo(1000 * thousands, 6);
  expect(codesOf(baseline.brokenRules)).toEqual(broken);
  expect(baseline.moves.map(({ to }) => to)).toEqual(['new', 'new', 'new']);
  expect(baseline.warnings).toMatchObject([{ code: 'PARTIAL_BASELINE', retailers: ['y', 'z'] }]);
  expect(plan.warnings).toContainEqual(baseline.warnings[0]);
});
