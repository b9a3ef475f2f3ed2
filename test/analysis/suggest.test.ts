import { expect, test } from 'vitest';
import { suggest as suggestAmong } from '../../src/analysis/suggest.js';
import { allTowns } from '../../src/files/places/gazetteer.js';
import { checkScenario, overlay, solve, suggest } from '../../src/index.js';
import { problemsOf } from '../scenario/fixtures.js';
import { exampleDocument } from '../support/scenarios.js';

const TOWNS = Object.entries({
  Hamburg: [53.55, 9.99],
  Bremen: [53.08, 8.8],
  Berlin: [52.52, 13.4],
  Leipzig: [51.34, 12.37],
  München: [48.14, 11.58],
  Augsburg: [48.37, 10.9],
  Köln: [50.94, 6.96],
  Kassel: [51.31, 9.5],
}).map(([name, [latitude, longitude]]) => ({ name, latitude, longitude, country: 'DE', population: 1e5 }));
const at = (town, code = town) => {
  const { latitude, longitude } = TOWNS.find(({ name }) => name === town);
  return { code, latitude, longitude };
};
const MEANS = { Hamburg: 100, Bremen: 50, Berlin: 5, München: 80, Augsburg: 20 };

const germany = (overrides = {}) =>
  checkScenario({
    products: [{ code: 'milk', costPerUnitDistance: 0.01, zone: 'chilled' }],
    dcs: [{ ...at('Hamburg', 'HH'), fixedCost: 9000 }],
    retailers: Object.keys(MEANS).map((town) => at(town)),
    demand: Object.entries(MEANS).map(([retailer, mean]) => ({ retailer, product: 'milk', mean })),
    ...overrides,
  });
const namesFor = (scenario, options) => suggestAmong(scenario, options, TOWNS).towns.map(({ name }) => name);

test('the first goes where demand is served worst, and none where a DC is already', () => {
  expect(namesFor(germany(), { count: 1 })).toEqual(['München']);
  expect(namesFor(germany(), { count: 7 }).sort()).toEqual(
    TOWNS.map(({ name }) => name)
      .filter((name) => name !== 'Hamburg')
      .sort(),
  );
});

test('demand that no DC can reach gets one, however small it is', async () => {
  const scenario = germany({ settings: { maxDistance: 120 } });
  expect((await solve(scenario)).outcome).toBe('INFEASIBLE');
  const suggestion = suggestAmong(scenario, { count: 2 }, TOWNS);
  expect((await solve(overlay(scenario, suggestion.overlay))).outcome).toBe('OPTIMAL');
});

test("each copies its model's costs, sizes, zones and supply terms, but not what belongs to that building", () => {
  const figures = {
    fixedCost: 7,
    capacity: 900,
    throughput: 500,
    handlingCost: 0.1,
    openingCost: 3,
    inboundTransitDays: 1,
  };
  const scenario = germany({
    dcs: [
      { ...at('Hamburg', 'HH'), ...figures, status: 'OPEN', existing: true, site: 'NEW-MUNCHEN' },
      { ...at('Bremen', 'HB'), fixedCost: 50 },
    ],
    zones: [{ dc: 'HH', zone: 'chilled', capacity: 400 }],
    supply: [{ dc: 'HH', product: 'milk', leadTimeDays: 2 }],
  });
  const code = 'NEW-MUNCHEN-2';
  expect(suggestAmong(scenario, { count: 1, like: 'HH' }, TOWNS).overlay).toEqual({
    dcs: [{ ...at('München', code), name: 'München', ...figures }],
    zones: [{ dc: code, zone: 'chilled', capacity: 400 }],
    supply: [{ dc: code, product: 'milk', leadTimeDays: 2 }],
  });
  expect(suggestAmong(scenario, { count: 1, fixedCost: 8 }, TOWNS)).toMatchObject({
    like: 'HB',
    overlay: { dcs: [{ fixedCost: 8 }] },
  });
});

test('where only listed lanes exist, the new DCs get theirs', () => {
  const lanes = Object.keys(MEANS).map((retailer) => ({ dc: 'HH', retailer }));
  const { overlay: rows, warnings } = suggestAmong(
    germany({ settings: { lanes: 'LISTED', maxDistance: 120 }, lanes }),
    { count: 1 },
    TOWNS,
  );
  expect(rows.lanes).toEqual(['München', 'Augsburg'].map((retailer) => ({ dc: 'NEW-MUNCHEN', retailer })));
  expect(warnings).toEqual([expect.stringMatching(/only listed lanes/)]);
});

test('with no DC yet, ten real towns do as well as a DC at every retailer', async () => {
  const { products, retailers, demand, settings } = exampleDocument();
  const document = { products, retailers, demand, settings };
  const { overlay: rows, like } = suggest(document, { count: 10, fixedCost: 100_000 });
  const real = new Set(
    [...allTowns()].map(({ name, latitude, longitude }) => `${[name, latitude, longitude]}`),
  );
  expect(
    rows.dcs.filter(({ name, latitude, longitude }) => real.has(`${[name, latitude, longitude]}`)),
  ).toHaveLength(10);
  expect(like).toBeNull();

  const everywhere = retailers.map((retailer) => ({ ...retailer, fixedCost: 100_000 }));
  const [suggested, ideal] = await Promise.all(
    [rows.dcs, everywhere].map((dcs) => solve({ ...document, dcs })),
  );
  expect(suggested.plan.costs.total).toBeLessThan(1.02 * ideal.plan.costs.total);
});

test('what allows no suggestion is refused, with its cause', () => {
  const problems = (scenario, options = { count: 1 }) =>
    problemsOf(() => suggestAmong(scenario, options, TOWNS));
  expect(problems(germany(), { count: 201, like: 'HX', fixedCost: -1 })).toEqual({
    count: expect.stringMatching(/200/),
    like: expect.stringMatching(/no DC "HX"/),
    fixedCost: expect.stringMatching(/-1/),
  });
  expect(problems(germany({ dcs: [] }))).toEqual({ fixedCost: expect.stringMatching(/no DC to copy/) });
  expect(problems(germany({ demand: [] }))['']).toMatch(/no demand/);
  const products = [{ code: 'milk' }];
  expect(problems(germany({ products, lanes: [{ dc: 'HH', retailer: 'Berlin', unitCost: 1 }] }))['']).toMatch(
    /deliver for nothing/,
  );
  expect(
    problems(germany({ products, retailers: Object.keys(MEANS).map((code) => ({ code })) }))[''],
  ).toMatch(/latitude.*"Hamburg"/);
});
