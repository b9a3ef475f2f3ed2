import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { applyChanges } from '../../src/scenario/changes/apply.js';
import { warningsOfChanges } from '../../src/scenario/changes/check.js';
import { checkScenario } from '../../src/scenario/check.js';
import { LANE_BLOCKS, LaneBook } from '../../src/scenario/in-force/lanes.js';
import { change, MATRIX, problemsOf, smallDocument, smallScenario } from './fixtures.js';

const changed = (overrides, ...changes) => {
  const base = smallScenario(overrides);
  const result = applyChanges(base, changes);
  expect(base).toEqual(smallScenario(overrides));
  expect(checkScenario(result)).toStrictEqual(result);
  return result;
};
const [MILK] = smallDocument().products;
const LIMITED = {
  dcs: smallDocument().dcs.map((dc, index) => (index === 0 ? { ...dc, capacity: 100 } : dc)),
};

test('changes apply in order, to the rows that match', () => {
  const { demand } = changed(
    {},
    change('demand.mean', 'MULTIPLY', 1.5),
    change('demand.mean', 'ADD', 1, { retailers: ['0002'] }),
  );
  expect(demand.map(({ mean }) => mean)).toEqual([150, 301, 450]);
});

test('a change acts on defaults and inherited figures', () => {
  const result = changed(
    {},
    change('settings.circuity', 'MULTIPLY', 1.25),
    change('supply.leadTimeDays', 'ADD', 1, { dcs: ['E'] }),
  );
  expect(result.settings).toEqual({ circuity: 1.25 });
  expect(result.supply).toEqual([{ dc: 'E', product: 'milk', leadTimeDays: 3 }]);
});

test('null lifts a capacity, and a DC without one keeps none when all are scaled', () => {
  expect(changed(LIMITED, change('dcs.capacity', 'SET', null)).dcs).toEqual(smallDocument().dcs);
  expect(changed(LIMITED, change('dcs.capacity', 'MULTIPLY', 2)).dcs.map((dc) => dc.capacity)).toEqual([
    200,
    undefined,
  ]);
});

test('a service level and a safety factor stand in for each other', () => {
  const [byLevel] = changed(
    { products: [{ ...MILK, safetyFactor: 0 }] },
    change('products.serviceLevel', 'ADD', 0.25),
  ).products;
  expect(byLevel).toEqual({ ...MILK, serviceLevel: 0.75 });
  const [byFactor] = changed(
    { products: [{ ...MILK, serviceLevel: 0.975 }] },
    change('products.safetyFactor', 'MULTIPLY', 2),
  ).products;
  expect(byFactor).toEqual({ ...MILK, safetyFactor: expect.closeTo(3.92, 3) });
});

describe('correlations', () => {
  test('setting a uniform correlation creates its entry', () => {
    expect(changed({}, change('correlations.uniform', 'SET', 0.4)).correlations).toEqual([
      { product: 'milk', uniform: 0.4 },
    ]);
  });

  test('a uniform correlation replaces a matrix and keeps its variances', () => {
    const result = changed({ correlations: [MATRIX] }, change('correlations.uniform', 'SET', 0));
    expect(result.correlations).toEqual([{ product: 'milk', uniform: 0 }]);
    expect(result.demand.map(({ stdDev }) => stdDev)).toEqual([20, 30, 30]);
  });

  test('scaling a stdDev starts from the diagonal of a matrix and keeps the correlations', () => {
    const result = changed(
      { correlations: [MATRIX] },
      change('demand.stdDev', 'MULTIPLY', 2, { retailers: ['0001'] }),
    );
    expect(result.correlations[0].covariance).toEqual([
      [1600, 600],
      [600, 900],
    ]);
  });

  test('pairs start from the uniform correlation, and a matrix can be scaled', () => {
    const uniform = { correlations: [{ product: 'milk', uniform: 0.25 }] };
    expect(
      changed(uniform, change('correlations.pairs', 'ADD', 0.5, { retailers: ['0001', '0003'] }))
        .correlations[0].pairs,
    ).toEqual([{ a: '0001', b: '0003', correlation: 0.75 }]);
    expect(
      changed({ correlations: [MATRIX] }, change('correlations.covariance', 'MULTIPLY', 2)).correlations[0]
        .covariance[0],
    ).toEqual([800, 600]);
  });
});

describe('lanes', () => {
  test('a status opens a lane that did not exist, where both ends are named', () => {
    const result = changed(
      { settings: { lanes: 'LISTED' } },
      change('lanes.status', 'SET', 'ALLOWED', { dcs: ['W'], retailers: ['0003'] }),
    );
    expect(result.lanes).toEqual([{ dc: 'W', retailer: '0003', status: 'ALLOWED' }]);
  });

  test('each matching lane gets the new figure, and nothing else about any lane changes', () => {
    const maybe = (...values) => fc.constantFrom(undefined, ...values);
    const lane = fc.record({
      dc: fc.constantFrom('W', 'E'),
      retailer: fc.constantFrom('0001', '0003'),
      product: maybe('milk', 'eggs'),
      unitCost: maybe(1, 2),
      status: maybe('ALLOWED', 'FORBIDDEN'),
    });
    const lanes = fc.uniqueArray(lane, { selector: (row) => `${row.dc}${row.retailer}${row.product}` });
    const filters = fc.record({
      products: maybe(['eggs']),
      dcs: maybe(['W']),
      retailers: maybe(['0001', '0002']),
    });
    const results = { SET: () => 3, ADD: (old) => old + 3, MULTIPLY: (old) => old * 3 };
    fc.assert(
      fc.property(
        lanes,
        maybe({ lanes: 'LISTED' }, { maxDistance: 150 }),
        maybe(0.001),
        fc.constantFrom(...Object.keys(results)),
        filters,
        (lanes, settings, costPerUnitDistance, operation, filters) => {
          const base = smallScenario({
            settings,
            lanes,
            products: [MILK, { code: 'eggs', costPerUnitDistance }],
          });
          let result = base;
          const problems = problemsOf(
            () => (result = applyChanges(base, [change('lanes.unitCost', operation, 3, filters)])),
          );
          const [before, after] = [base, result].map((scenario) => new LaneBook(scenario));
          let matched = 0;
          for (const at of [0, 1].flatMap((dc) =>
            [0, 1, 2].flatMap((retailer) => [0, 1].map((product) => [dc, retailer, product])),
          )) {
            const old = before.lane(...at);
            const matches =
              !(old.blockedBy & (LANE_BLOCKS.NOT_LISTED | LANE_BLOCKS.TOO_FAR)) &&
              ['dcs', 'retailers', 'products'].every(
                (table, place) => filters[table]?.includes(base[table][at[place]].code) ?? true,
              );
            matched += Number(matches);
            expect(after.lane(...at)).toMatchObject({
              blockedBy: old.blockedBy,
              unitCost: matches ? results[operation](old.unitCost) : old.unitCost,
            });
          }
          expect(Object.keys(problems)).toEqual(matched > 0 ? [] : ['changes.0.parameter']);
        },
      ),
      { seed: 2, numRuns: 200 },
    );
  });
});

test.each([
  [{}, change('demand.maen', 'SET', 1), 'parameter.field', 'Did you mean "mean"?'],
  [{}, change('dcs.code', 'SET', 'X'), 'parameter.field', 'key'],
  [{}, change('dcs.__proto__', 'SET', 1), 'parameter.field', 'Unknown field'],
  [{}, change('demand.mean', 'SET', 1, { dcs: ['W'] }), 'parameter.dcs', 'cannot be filtered'],
  [{}, change('demand.mean', 'SET', 1, { retailers: ['0001', '2'] }), 'parameter.retailers.1', '"0002"'],
  [{}, change('demand.mean', 'SET', 1, { retailers: [] }), 'parameter.retailers', 'matches nothing'],
  [{ demand: [] }, change('demand.mean', 'ADD', 1), 'parameter', 'matches no row'],
  [{}, change('demand.mean', 'SET', null), 'value', 'required'],
  [{}, change('demand.mean', 'ADD', -150), 'value', 'retailer "0001"'],
  [{}, change('demand.mean', 'MULTIPLY', null), 'value', 'must be a number'],
  [{}, change('dcs.status', 'ADD', 1), 'operation', 'only be SET'],
  [{}, change('dcs.status', 'SET', 'closed'), 'value', 'Did you mean "CLOSED"?'],
  [{}, change('dcs.capacity', 'MULTIPLY', 2), 'parameter', 'has a capacity'],
  [LIMITED, change('dcs.capacity', 'ADD', 2, { dcs: ['W', 'E'] }), 'value', 'DC "E"'],
  [{}, change('products.inventoryWeight', 'SET', 0), 'value', 'infinite'],
  [{}, change('correlations.uniform', 'SET', -0.9), 'value', 'positive semidefinite'],
  [{ correlations: [MATRIX] }, change('correlations.uniform', 'ADD', 0.1), 'value', 'full matrix'],
  [{}, change('lanes.status', 'SET', 'FORCED', { retailers: ['0001'] }), 'value', 'FORCED lanes'],
])('refuses a change that cannot apply: %j %j', (overrides, bad, path, words) => {
  expect(problemsOf(() => applyChanges(smallScenario(overrides), [bad]))).toEqual({
    [`changes.0.${path}`]: expect.stringContaining(words),
  });
});

test('volume scales a demand whole, and the mean alone draws a warning', () => {
  const base = smallScenario({ correlations: [MATRIX] });
  const doubled = (filters) => applyChanges(base, [change('demand.volume', 'MULTIPLY', 2, filters)]);
  expect(doubled().demand.map(({ mean, stdDev }) => [mean, stdDev])).toEqual([
    [200, 40],
    [400, 60],
    [600, 60],
  ]);
  expect(doubled().correlations[0].covariance).toEqual([
    [1600, 1200],
    [1200, 3600],
  ]);
  expect(doubled({ retailers: ['0001'] }).correlations[0].covariance).toEqual([
    [1600, 600],
    [600, 900],
  ]);
  expect(
    problemsOf(() =>
      applyChanges(base, [change('demand.volume', 'ADD', 2), change('demand.volume', 'MULTIPLY', -1)]),
    ),
  ).toEqual({
    'changes.0.operation': expect.stringContaining('can only be multiplied'),
    'changes.1.value': expect.stringContaining('at least 0'),
  });

  const [volume, mean, stdDev] = ['volume', 'mean', 'stdDev'].map((field) =>
    change(`demand.${field}`, 'MULTIPLY', 2),
  );
  expect([[volume], [mean], [mean, stdDev]].map((changes) => warningsOfChanges(changes).length)).toEqual([
    0, 1, 0,
  ]);
});
