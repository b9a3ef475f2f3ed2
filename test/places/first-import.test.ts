import { expect, test } from 'vitest';
import { importFiles, solve } from '../../src/index.js';
import { file, layOver, messagesOf, refusal, workbook } from '../files/helpers.js';

const sales = (stores) =>
  [
    'Week ending,Store,Item,Units',
    ...['2025-03-02', '2025-03-09', '2025-03-16'].flatMap((date, at) =>
      stores.map((store, i) => `${date},${store},milk,${70 * (i + 1) + 7 * (at - 1)}`),
    ),
  ].join('\n');
const STORES = file(
  'store list.csv',
  'Store No,Store Name,Town,Country\n01,Quay,Leeds,UK\n02,Market,Bristol,UK',
);
const DCS = file('warehouses.csv', 'Warehouse,City,Annual rent\nN,Sheffield,90000\nS,Swindon,80000');
const PRODUCTS = file('items.csv', 'Item,Description\nmilk,Whole milk');
const SALES = file('export.csv', sales(['01', '02']));

test.each([
  [STORES, DCS, PRODUCTS, SALES],
  [SALES, PRODUCTS, DCS, STORES],
  [STORES, DCS, PRODUCTS, file('demand.csv', sales(['Quay', '02']))],
  [{ name: 'folder', files: [DCS, SALES, PRODUCTS, STORES] }],
])('makes a scenario of three lists and a history (%#)', async (...inputs) => {
  const result = await importFiles(inputs);
  expect(result.scenario).toMatchObject({
    dcs: [{ fixedCost: 90_000, latitude: expect.closeTo(53.4, 1) }, { code: 'S' }],
    demand: [
      { retailer: '01', mean: 10 },
      { retailer: '02', mean: 20 },
    ],
    correlations: [{ product: 'milk' }],
  });
  const missing = messagesOf(result)
    .match(/Still missing.*/g)
    .join();
  expect(missing).toMatch(/cost of transport.*holding a unit.*lead time.*shelf life/);
  expect(missing).not.toMatch(/fixedCost|coordinates/);
  expect((await solve(result.scenario)).plan.openDcs).toHaveLength(1);
});

test('names a store of the history that the list lacks, once', async () => {
  const { problems } = await refusal(
    importFiles([STORES, DCS, PRODUCTS, file('a.csv', sales(['01', '07']))]),
  );
  expect(problems).toMatchObject([{ message: expect.stringContaining('"07"') }]);
});

test('lays a history over a scenario, but not beside or in place of a table of demand', async () => {
  const means = ({ scenario }) => scenario.demand.map(({ mean }) => mean);
  expect(means(await layOver('sales.csv', sales(['0001', '0002'])))).toEqual([10, 20, 300]);
  expect(means(await layOver('a.csv', 'Date,Store,Demand\n2025-01-05,0001,1\n2025-01-07,0002,2'))).toEqual([
    1, 2, 300,
  ]);
  const history = sales(['0001'])
    .split('\n')
    .map((row) => row.split(','));
  expect(
    means(
      await layOver(
        'a.xlsx',
        workbook({
          demand: [
            ['store', 'mean'],
            ['0001', 5],
          ],
          history,
        }),
      ),
    ),
  ).toEqual([5, 200, 300]);
});

test('gives thousands of stores one correlation, which keeps the variance of their total', async () => {
  const codes = Array.from({ length: 1500 }, (_, index) => `S${index}`);
  const units = (store, day) => 50 + 3 * (day % 4) + ((store * (day + 3) ** 2) % 17);
  const days = [1, 2, 3, 4, 5, 6];
  const history = file(
    'sales.csv',
    [
      'Date,Store,Item,Units',
      ...days.flatMap((day) =>
        codes.map((code, store) => `2025-03-0${day},${code},milk,${units(store, day)}`),
      ),
    ].join('\n'),
  );
  const stores = file(
    'stores.csv',
    ['code,lat,lon', ...codes.map((code, at) => `${code},${52 + at / 1000},-1`)].join('\n'),
  );
  const result = await importFiles([stores, DCS, PRODUCTS, history]);
  const { demand, correlations } = result.scenario;
  expect(correlations).toEqual([{ product: 'milk', uniform: expect.any(Number) }]);
  expect(messagesOf(result)).toContain('one correlation for all pairs');

  const sum = (values) => values.reduce((total, value) => total + value, 0);
  const totals = days.map((day) => sum(codes.map((_, store) => units(store, day))));
  const variance = sum(totals.map((total) => (total - sum(totals) / 6) ** 2)) / 5;
  const [{ uniform }] = correlations;
  const stdDevs = demand.map(({ stdDev }) => stdDev);
  expect(
    (uniform * sum(stdDevs) ** 2 + (1 - uniform) * sum(stdDevs.map((s) => s * s))) / variance,
  ).toBeCloseTo(1, 9);

  const earlier = [
    { product: 'milk', uniform: 0.1, decayDistance: 50, pairs: [{ a: 'S1', b: 'S2', correlation: 0.2 }] },
  ];
  const again = await importFiles([history], {}, { ...result.scenario, correlations: earlier });
  expect(again.scenario.correlations).toEqual(correlations);
});
