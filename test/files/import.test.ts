import { expect, test } from 'vitest';
import { importFiles } from '../../src/files/import.js';
import { smallDocument } from '../scenario/fixtures.js';
import { file, layOver, meansOf, refusal, zip } from './helpers.js';

const TABLES = {
  'demand.csv': 'retailer,product,mean\n0001,milk,5',
  'retailers.csv': 'code\n0001',
  'dcs.csv': 'code,fixedCost\nW,10',
  'products.csv': 'code,holdingCost,orderCost\nmilk,1,2',
};
const base = file('base.json', JSON.stringify(smallDocument()));

test('makes the same scenario from a zip, a folder, and lone tables in any order', async () => {
  const files = Object.entries(TABLES).map(([name, text]) => file(name, text));
  const { scenario } = await importFiles([file('North.zip', zip(TABLES))]);
  expect(scenario).toMatchObject({ name: 'North', demand: [{ retailer: '0001', product: 'milk', mean: 5 }] });
  expect((await importFiles([{ name: 'North', files }])).scenario).toEqual(scenario);
  expect((await importFiles(files)).scenario).toEqual({ ...scenario, name: 'Untitled scenario' });
});

test('lays later inputs over earlier ones: a missing column stays, and an empty cell resets', async () => {
  const { scenario } = await importFiles([
    base,
    file('demand.csv', 'retailer,product,mean\n0001,milk,1\n0002,milk,2\n0004,milk,4'),
    file('retailers.csv', 'code,lat,lng\n0004,0,3'),
    file('more.csv', 'retailer,product,mean,stdDev\n0002,milk,22,'),
  ]);
  expect(scenario.demand.map(({ mean, stdDev }) => [mean, stdDev])).toEqual([
    [1, 10],
    [22, undefined],
    [300, 30],
    [4, undefined],
  ]);
});

test('lets a later input bring a table that the first lacks', async () => {
  const network = file('network.json', JSON.stringify(smallDocument({ demand: undefined })));
  expect(meansOf(await importFiles([network, file('demand.csv', TABLES['demand.csv'])]))).toEqual([5]);
  expect((await refusal(importFiles([network]))).message).toContain('demand is required');
});

test('replaces only the tables that it is given', async () => {
  const result = await layOver('demand.csv', TABLES['demand.csv'], { replace: true });
  expect(meansOf(result)).toEqual([5]);
  expect(result.scenario.retailers).toHaveLength(3);
  const dangling = await refusal(layOver('retailers.csv', 'code,lat,lng\n0001,0,0', { replace: true }));
  expect(dangling.message).toContain('no retailer "0002"');
});

test('reports the faults of every file at once, each once and in its place', async () => {
  const bytes = zip({
    ...TABLES,
    'products.csv': 'code,holdingCost,orderCost\nmilk,nine,2',
    'dcs.csv': 'Depots\n\nCode,Fixed Cost\nW,-10\nW,10',
    'demand.csv': 'retailer,product,mean\n1,milk,5\n0001,milk,',
    'pairs.csv': 'a,b,correlation\n0001,0002,0.1',
  });
  const { problems } = await refusal(importFiles([file('a.zip', bytes)]));
  expect(problems.map(({ file, row, column }) => `${file} ${row} ${column}`).sort()).toEqual([
    'a.zip/dcs.csv 4 Fixed Cost',
    'a.zip/dcs.csv 5 Code',
    'a.zip/demand.csv 2 retailer',
    'a.zip/demand.csv 3 mean',
    'a.zip/pairs.csv 2 b',
    'a.zip/products.csv 2 holdingCost',
  ]);
});

test('does not blame other tables for one that it cannot read', async () => {
  const { problems } = await refusal(
    importFiles([file('a.zip', zip({ ...TABLES, 'retailers.csv': 'Nummer,Ort\n0001,x' }))]),
  );
  expect(problems).toMatchObject([{ file: 'a.zip/retailers.csv' }]);
});

test('names the file and the path of a fault in JSON', async () => {
  const error = await refusal(importFiles([base, file('b.json', '{"dcs":[{"code":"W","capacity":-1}]}')]));
  expect(error.message).toMatch(/^b\.json: dcs\.0\.capacity: /);
});

test('counts the problems that are too many to list', async () => {
  const rows = Array.from({ length: 1200 }, (_, at) => `D${at},0,0,x`);
  const { problems } = await refusal(layOver('dcs.csv', ['code,lat,lng,capacity', ...rows].join('\n')));
  expect(problems.at(-1).message).toBe('200 more problems are not listed.');
});
