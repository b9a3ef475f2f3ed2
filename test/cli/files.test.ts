import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { readInputs } from '../../src/files/read-inputs.js';
import { runLarder, temporaryFolder } from '../support/larder.js';

const EXPORT = 'examples/erp-export';

function save(name: string, text: string) {
  const path = join(temporaryFolder(), name);
  writeFileSync(path, text);
  return path;
}

test('convert writes a workbook that reads back as the same scenario', async () => {
  const target = join(temporaryFolder(), 'network.xlsx');
  expect(await runLarder(['convert', EXPORT, '--to', target])).toMatchObject({ status: 0, stderr: '' });
  expect(await readInputs([target])).toEqual(await readInputs([EXPORT]));
});

test('convert makes a workbook of two lists and a history', async () => {
  const target = join(temporaryFolder(), 'network.xlsx');
  const inputs = [
    save('stores.csv', 'Store,Town\nA,Utrecht'),
    save('dcs.csv', 'Site,Town\nW,Rotterdam'),
    save('sales.csv', 'Date,Store,Item,Qty\n01/02/2025,A,milk,4\n02/02/2025,A,milk,6'),
  ];
  const { status, stderr } = await runLarder(['convert', ...inputs, '--date-order', 'dmy', '--to', target]);
  expect([status, stderr]).toEqual([0, expect.stringMatching(/Placed 1 DC.*Still missing/s)]);
  expect((await readInputs([target])).scenario.demand).toMatchObject([{ product: 'milk', mean: 5 }]);
});

test('a dry run prints what a table changes', async () => {
  const table = save('new.csv', 'store,sku,mean\n0002,milk,800.25\n0003,berries,90');
  const { stdout } = await runLarder(['convert', EXPORT, table, '--dry-run']);
  expect(stdout).toMatch(/^demand +1 +1 +0$/m);
  expect(stdout).toMatch(/^demand +0002 milk +mean +760 +800\.25$/m);
});

test('bad input exits with 2, and leaves the target as it was', async () => {
  const target = save('old.json', 'old');
  const table = save('dcs.csv', 'code,capacity\nHAM,lots');
  expect(await runLarder(['convert', EXPORT, table, '--to', target])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('dcs.csv, row 2, column capacity'),
  });
  expect(readFileSync(target, 'utf8')).toBe('old');
});

test('a priced scenario is refused as an LP file', async () => {
  const target = save('old.lp', 'old');
  expect(await runLarder(['convert', 'examples/cities-18-priced.json', '--to', target])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('cannot hold PRICED freshness'),
  });
  expect(readFileSync(target, 'utf8')).toBe('old');
});

test('an estimate can be laid over a scenario, whose plan is then saved', async () => {
  const estimate = await runLarder(['estimate', 'examples/milk-sales.csv', '--product', 'milk']);
  const target = join(temporaryFolder(), 'plan.csv');
  await runLarder(['solve', EXPORT, save('estimate.json', estimate.stdout), '--to', target]);
  const rows = parse(readFileSync(target), { columns: true, bom: true });
  const served = rows
    .filter(({ product }) => product === 'milk')
    .map(({ dailyDemand }) => Number(dailyDemand));
  expect(served).toEqual(JSON.parse(estimate.stdout).demand.map(({ mean }) => mean));
});
