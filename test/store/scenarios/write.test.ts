import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkScenario } from '../../../src/scenario/check.js';
import { inTransaction } from '../../../src/store/db/database.js';
import { loadScenario } from '../../../src/store/scenarios/read.js';
import { readRows } from '../../../src/store/scenarios/rows.js';
import { createScenario, reviseScenario } from '../../../src/store/scenarios/write.js';
import { businessScenario, smallScenario } from '../../scenario/fixtures.js';
import { useDatabase } from '../../support/database.js';

const database = useDatabase();
const action = 'test';
const create = (scenario) => inTransaction(database.db, (tx) => createScenario(tx, scenario, { action }));
const revise = (id, scenario) =>
  inTransaction(database.db, (tx) => reviseScenario(tx, { id, action }, () => scenario));

const CODES = ['0001', '1', 'NULL', '北京🙂', `a"b\\c'd`, '{x,y}'];
const figure = fc.oneof(fc.constant(1), fc.double({ min: Number.MIN_VALUE, max: 1e30, noNaN: true }));
const optional = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });

const scenarios = fc.shuffledSubarray(CODES, { minLength: 2 }).chain((codes) => {
  const [a, b] = codes;
  const rows = (keys, fields) =>
    fc
      .shuffledSubarray(keys)
      .chain((chosen) =>
        fc.tuple(...chosen.map((key) => fc.record(fields).map((row) => ({ ...key, ...row })))),
      );
  const entry = fc.oneof(
    fc.record({
      uniform: optional(fc.constant(0.1)),
      pairs: optional(fc.constant([{ a, b, correlation: 0.1 + 0.2 }])),
    }),
    fc.record({
      retailers: fc.constant([b, a]),
      covariance: figure.map((v) => [
        [v + 1, 1 / 3],
        [1 / 3, 2],
      ]),
    }),
  );
  return fc
    .record({
      name: fc.constantFrom(...CODES),
      description: optional(fc.constant('Two\nlines')),
      settings: fc.record({ lanes: fc.constant('LISTED'), maxOpenDcs: optional(fc.nat()) }),
      products: fc.constant(codes.map((code) => ({ code }))),
      dcs: figure.map((capacity) => codes.map((code) => ({ code, capacity }))),
      retailers: fc.constant(codes.map((code) => ({ code, name: code }))),
      demand: rows(
        codes.map((retailer) => ({ retailer, product: a })),
        { mean: figure, stdDev: optional(figure) },
      ),
      supply: rows(
        codes.map((dc) => ({ dc, product: b })),
        { stocked: optional(fc.boolean()) },
      ),
      lanes: rows(
        codes.flatMap((dc) => [
          { dc, retailer: a },
          { dc, retailer: a, product: b },
        ]),
        { unitCost: optional(figure), status: optional(fc.constant('FORBIDDEN')) },
      ),
      correlations: entry.map((form) => [{ product: a, ...form }]),
    })
    .map((document) => checkScenario({ formatVersion: 1, ...document }));
});

async function pageThrough(at, after?) {
  const [page] = await readRows(database.db, 'lanes', [{ ...at, after, limit: 4 }]);
  const rows = page.map(({ row }) => row);
  return page.length < 4 ? rows : [...rows, ...(await pageThrough(at, page.at(-1).position))];
}

test('every revision reads back exactly as it was written, in the same order', async () => {
  const histories = fc.array(scenarios, { minLength: 3, maxLength: 5 });
  const property = fc.asyncProperty(histories, async ([first, ...later]) => {
    const { scenarioId } = await create(first);
    for (const scenario of later) await revise(scenarioId, scenario);
    for (const [index, scenario] of [first, ...later].entries()) {
      expect(await loadScenario(database.db, scenarioId, index + 1)).toStrictEqual(scenario);
      const at = { scenarioId, revision: index + 1 };
      expect(await pageThrough(at)).toStrictEqual(scenario.lanes);
      const [skipped] = await readRows(database.db, 'lanes', [{ ...at, offset: 2, limit: 3 }]);
      expect(skipped.map(({ row }) => row)).toStrictEqual(scenario.lanes.slice(2, 5));
    }
  });
  await fc.assert(property, { seed: 1, numRuns: 12 });
});

test('an edit writes only the rows that it changes', async () => {
  const before = smallScenario();
  const { scenarioId } = await create(before);
  await revise(scenarioId, { ...before, demand: [before.demand[1], { ...before.demand[2], mean: 7 }] });
  const written = { where: { scenarioId, fromRevision: 2 } };
  expect(await database.db.demand.findMany(written)).toMatchObject([{ retailer: '0003', mean: 7 }]);
  expect(await database.db.retailer.count(written)).toBe(0);
});

test('rows that only move are not stored again, and an identical scenario stores nothing', async () => {
  const retailers = Array.from({ length: 50 }, (_, index) => ({ code: `R${index}` }));
  const all = retailers.map(({ code }) => ({ dc: 'W', retailer: code }));
  const withLanes = (lanes) => smallScenario({ retailers, demand: [], lanes });
  const { scenarioId } = await create(withLanes(all.slice(1)));
  const stored = async (lanes) => {
    const { revision } = await revise(scenarioId, withLanes(lanes));
    expect((await loadScenario(database.db, scenarioId, revision)).lanes).toEqual(lanes);
    const where = { scenarioId, fromRevision: revision };
    const orders = await database.db.rowOrder.findMany({ where });
    return {
      lanes: await database.db.lane.count({ where }),
      runs: orders.map(({ starts }) => starts.length),
    };
  };
  expect(await stored(all)).toEqual({ lanes: 1, runs: [2] });
  expect(await stored(all)).toEqual({ lanes: 0, runs: [] });
  expect(await stored(all.toSpliced(20, 1))).toEqual({ lanes: 0, runs: [] });
  expect(await stored(all.toReversed())).toEqual({ lanes: 1, runs: [50] });
});

test("zones, plants, sources and today's network read back as they were written", async () => {
  const { scenarioId } = await create(businessScenario());
  expect(await loadScenario(database.db, scenarioId, 1)).toStrictEqual(businessScenario());
});

const lane = { dc: 'W', retailer: '0001' };

test.each([
  [
    'a row that refers to an unknown code',
    { lanes: [{ ...lane, dc: 'nowhere' }] },
    /lanes.dc refers to 'nowhere'/,
  ],
  ['the removal of a row that others refer to', { retailers: [] }, /demand.retailer refers to/],
  [
    'an unknown current DC',
    { retailers: smallScenario().retailers.map((row) => ({ ...row, currentDc: 'X' })) },
    /retailers.currentDc refers to 'X'/,
  ],
  ['a zone that no product has', { zones: [{ dc: 'W', zone: 'warm' }] }, /zones.zone refers to 'warm'/],
  ['a source without its plant', { sources: [{ plant: 'X', product: 'milk' }] }, /sources.plant refers to/],
  ['a horizon of 0', { settings: { horizonPeriods: 0 } }, /settings_horizonPeriods_check/],
  ['a repeated key', { lanes: [lane, lane] }, /lanes_scenarioId_dc_retailer_product/],
  ['a figure out of range', { lanes: [{ ...lane, unitCost: -1 }] }, /lanes_unitCost_check/],
])('Postgres itself refuses %s', async (_, tables, message) => {
  const { scenarioId } = await create(smallScenario());
  const error = await revise(scenarioId, { ...smallScenario(), ...tables }).catch((error) => error);
  expect(`${error.message} ${JSON.stringify(error)}`).toMatch(message);
  expect(await database.db.revision.count({ where: { scenarioId } })).toBe(1);
});
