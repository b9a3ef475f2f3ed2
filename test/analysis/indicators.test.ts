import { expect, test } from 'vitest';
import { indicatorsOf } from '../../src/analysis/indicators.js';
import { buildModel } from '../../src/model/model.js';
import { checkScenario } from '../../src/scenario/check.js';
import { solve } from '../../src/solve.js';
import { close } from '../support/close.js';
import { documentWithToday, lane } from './today.js';

async function indicatorsWith(overrides = {}) {
  const scenario = checkScenario(documentWithToday(overrides));
  const { plan, baseline } = await solve(scenario);
  return indicatorsOf(buildModel(scenario), plan, baseline);
}

test('weighs distances by demand, and puts today and the plan in the same bands', async () => {
  const indicators = await indicatorsWith({
    demand: [
      { retailer: 'x', product: 'milk', mean: 30 },
      { retailer: 'y', product: 'milk', mean: 10 },
    ],
    lanes: [
      lane('old', 'x', 5, { distance: 180 }),
      lane('old', 'y', 4, { distance: 100 }),
      lane('new', 'x', 1, { distance: 20 }),
      lane('new', 'y', 1, { distance: 60 }),
    ],
  });
  expect(indicators).toMatchObject(
    close({
      daysPerPeriod: 100,
      distanceBands: [50, 100, 150, 200],
      today: { meanDistance: 160, sharesWithin: [0, 0.25, 0.25, 1] },
      plan: {
        meanDistance: 30,
        sharesWithin: [0.75, 1, 1, 1],
        servedShare: 1,
        serviceLevel: 0.95,
        meanAgeDays: 3,
      },
    }),
  );
});

test('counts what is left unserved, and has no bands without distances', async () => {
  const indicators = await indicatorsWith({
    products: [{ code: 'milk', daysPerPeriod: 100, unservedCost: 6 }],
    lanes: [lane('old', 'x', 5), lane('old', 'y', 40), lane('new', 'x', 1), lane('new', 'y', 30)],
  });
  expect(indicators).toMatchObject({
    distanceBands: [],
    plan: { servedShare: 0.5, meanDistance: null },
    today: { servedShare: 1 },
  });
});
