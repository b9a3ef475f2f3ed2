import { expect, test } from 'vitest';
import * as larder from '../../src/index.js';
import { businessDocument, change, problemsOf, smallDocument } from '../scenario/fixtures.js';

const given = {
  openDcs: ['W'],
  assignments: ['0001', '0002', '0003'].map((retailer) => ({ retailer, dc: 'W' })),
};
const { plan } = larder.costPlan(smallDocument(), given);
const sales = [3, 5, 4, 8].map((quantity, day) => ({ day, retailer: 'a', product: 'milk', quantity }));
const file = { name: 'dcs.csv', bytes: Buffer.from('code,fixedCost\nW,5\n') };
const DOCUMENT = Symbol('document');

/** Sound arguments for every function. */
const CALLS = {
  solve: [DOCUMENT, { timeLimitSeconds: 60, threads: 1 }, { onEvent() {} }],
  stress: [
    DOCUMENT,
    [{ name: 'a', changes: [change('dcs.fixedCost', 'ADD', 1)] }],
    { ready: false },
    { onStep() {} },
  ],
  readyFutures: [DOCUMENT, plan],
  suggest: [DOCUMENT, { count: 1 }],
  checkScenario: [DOCUMENT],
  applyChanges: [DOCUMENT, [change('dcs.fixedCost', 'ADD', 1, { dcs: ['W'] })]],
  overlay: [DOCUMENT, { dcs: [{ code: 'W', fixedCost: 1 }], remove: { retailers: [{ code: '0001' }] } }],
  diffScenarios: [DOCUMENT, DOCUMENT],
  diagnose: [DOCUMENT],
  costPlan: [DOCUMENT, given],
  locationOnlyPlan: [DOCUMENT, { threads: 1 }],
  comparePlans: [plan, plan],
  simulate: [DOCUMENT, plan, { days: 1 }],
  estimateDemand: [sales, { product: 'milk', period: 'day', gaps: 'zero', shrinkage: 0 }],
  importFiles: [[file], { separator: ',', decimal: 'point', map: [], table: 'dcs' }, DOCUMENT],
  readInputs: [['examples/erp-export'], { encoding: 'utf-8' }],
};

const call = async (name, args, document) =>
  larder[name](...args.map((arg) => (arg === DOCUMENT ? document : arg)));
const withDocuments = Object.keys(CALLS).filter((name) => CALLS[name].includes(DOCUMENT));

/** Copies of the value, each with one part of it replaced. */
function* spoiled(value, junk) {
  yield junk;
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) return;
  for (const key of Array.isArray(value) ? Object.keys(value).slice(0, 1) : Object.keys(value)) {
    for (const part of spoiled(value[key], junk)) {
      yield Object.assign(Array.isArray(value) ? [...value] : { ...value }, { [key]: part });
    }
  }
}

test('every function is tried here', () => {
  const functions = Object.keys(larder).filter((name) => /^[a-z]/.test(name));
  expect(functions.sort()).toEqual(Object.keys(CALLS).sort());
});

test.each(withDocuments)('%s takes a document with nulls and without its empty tables', async (name) => {
  const document = smallDocument({ settings: null, lanes: null });
  const timeless = (result) => ({ ...result, progress: null, statistics: null });
  expect(timeless(await call(name, CALLS[name], document))).toEqual(
    timeless(await call(name, CALLS[name], larder.checkScenario(document))),
  );
});

test.each(withDocuments)('%s names the fault of a document', async (name) => {
  const error = await call(name, CALLS[name], businessDocument({ zones: [{ dc: 'W', zone: 'warm' }] })).catch(
    (e) => e,
  );
  expect(error).toBeInstanceOf(larder.InputError);
  expect(error.message).toMatch(/zones\.0\.zone: .*No product has the zone "warm"/);
});

test.each(Object.keys(CALLS))('%s answers any argument, or refuses it with an InputError', async (name) => {
  const faults = new Set();
  let refused = 0;
  for (const [index, arg] of CALLS[name].entries()) {
    for (const junk of [null, -1, 'x', [null], {}]) {
      for (const bad of spoiled(arg, junk)) {
        await call(name, CALLS[name].with(index, bad), smallDocument()).catch((error) =>
          error instanceof larder.InputError ? refused++ : faults.add(error.stack.split('\n', 2).join()),
        );
      }
    }
  }
  expect([...faults]).toEqual([]);
  expect(refused).toBeGreaterThan(0);
});

test('a refusal leads to its place in the argument', () => {
  const other = smallDocument({ dcs: [{ code: 'N', latitude: 1, longitude: 1 }] });
  expect(problemsOf(() => larder.simulate(other, plan))).toMatchObject({
    'plan.openDcs.0.dc': 'There is no DC "W".',
  });
  expect(
    problemsOf(() => larder.applyChanges(other, [change('dcs.capacity', 'SET', 1, { dcs: 'N' })])),
  ).toEqual({
    'changes.0.parameter.dcs': 'dcs must be a list, but is "N".',
  });
});
