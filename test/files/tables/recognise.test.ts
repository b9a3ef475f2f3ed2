import { expect, test } from 'vitest';
import { diffScenarios } from '../../../src/scenario/edits/diff.js';
import { smallScenario } from '../../scenario/fixtures.js';
import { layOver, refusal, workbook } from '../helpers.js';

const changedTables = async (name, text, options) =>
  diffScenarios(smallScenario(), (await layOver(name, text, options)).scenario).rows.map(
    ({ table }) => table,
  );

test.each([
  ['a.csv', 'sku,shelf life\nmilk,9', 'products'],
  ['a.csv', 'code,capacity\nW,9', 'dcs'],
  ['a.csv', 'code,lat,lon\nW,1,1', 'dcs'],
  ['a.csv', 'code,lat,lon\n0001,1,1', 'retailers'],
  ['a.csv', 'code,lat,lon\nnew,1,1', 'retailers'],
  ['Warehouses 2024.csv', 'code,lat,lon\nnew,1,1', 'dcs'],
  ['store_export.csv', 'store,sku,mean\n0001,milk,1', 'demand'],
  ['a.csv', 'retailer,product,stdDev\n0001,milk,1', 'demand'],
  ['a.csv', 'dc,product,leadTimeDays\nW,milk,1', 'supply'],
  ['a.csv', 'dc,retailer\nW,0001', 'lanes'],
  ['a.csv', 'dc,retailer,product,status\nW,0001,,forbidden', 'lanes'],
  ['a.csv', 'product,uniform\nmilk,0.3', 'correlations'],
  ['a.csv', 'product,a,b,correlation\nmilk,0001,0002,0.3', 'correlations'],
  ['correlations.csv', 'product,a,b,correlation\nmilk,0001,0002,0.3', 'correlations'],
])('knows %s with %j for %s', async (name, text, table) => {
  expect(await changedTables(name, text)).toEqual([table]);
});

test('asks which table it is where the header fits several', async () => {
  const text = 'code,name\nnew,x';
  expect((await refusal(layOver('a.csv', text))).message).toContain('option "table"');
  expect(await changedTables('a.csv', text, { table: 'products' })).toEqual(['products']);
});

test('does not take a table of distances for a covariance', async () => {
  expect((await refusal(layOver('a.csv', ',0001,0002\n0001,0,5\n0002,5,0'))).message).toContain(
    'Cannot tell',
  );
});

test("knows a workbook of one sheet by the file's name", async () => {
  const bytes = workbook({
    Sheet1: [
      ['code', 'lat', 'lon'],
      ['new', 1, 1],
    ],
  });
  expect(await changedTables('DCs.xlsx', bytes)).toEqual(['dcs']);
});
