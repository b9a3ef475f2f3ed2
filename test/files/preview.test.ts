import { expect, test } from 'vitest';
import { readUpload } from '../../src/files/upload.js';
import { importFiles } from '../../src/index.js';
import { file, messagesOf, refusal, workbook } from './helpers.js';

const PRODUCTS = file('products.csv', 'code\nmilk');
const STORES = file('stores.csv', 'Store,lat,lon\n01,53.8,-1.5\n02,51.4,-2.6');
const DCS = file('dcs.csv', 'Our sites\n\nDC,lat,lon,Annual cost EUR\nN,53.4,-1.5,90000\nS,51.6,-1.8,80000');
const SALES = file(
  'export.csv',
  'Date,Store,SKU,Units\n' +
    [1, 2, 3].map((day) => `2025-03-0${day},01,milk,${10 * day}\n2025-03-0${day},02,milk,${day}`).join('\n'),
);

async function preview(files, options = {}) {
  const read = await readUpload(
    { kind: 'scenario', files, options: { ...options, dryRun: true, preview: true } },
    null,
  );
  return (read.report ?? read).preview;
}
const fieldsOf = ({ columns }) => columns.map(({ field, isSkipped }) => (isSkipped ? 'skipped' : field));
const named = ({ sheets }, name) => sheets.find(({ file, sheet }) => (sheet ?? file) === name);

test('says what each sheet and column was taken for, and where the places are', async () => {
  const seen = await preview([SALES, STORES, DCS, PRODUCTS]);
  expect(seen.sheets.map(({ table }) => table)).toEqual(['history', 'retailers', 'dcs', 'products']);
  expect(named(seen, 'dcs.csv')).toMatchObject({ table: 'dcs', layout: 'list', rowCount: 2 });
  expect(named(seen, 'dcs.csv').columns[3]).toEqual({
    letter: 'D',
    header: 'Annual cost EUR',
    field: null,
    isSkipped: true,
    samples: ['90000', '80000'],
  });
  expect(fieldsOf(named(seen, 'export.csv'))).toEqual(['date', 'retailer', 'product', 'quantity']);
  expect(seen.places).toMatchObject({ dcs: [{ latitude: 53.4 }, { code: 'S' }], units: [20, 2] });

  const corrected = await preview([PRODUCTS, STORES, DCS, SALES], { map: ['Annual cost EUR=dcs.fixedCost'] });
  expect(corrected.places.dcs[0].fixedCost).toBe(90_000);
});

test('shows the columns of files that it refuses, so that they can be named', async () => {
  const files = [
    PRODUCTS,
    STORES,
    DCS,
    file('x.csv', 'A title\nWann,Wo,Wieviel\n2025-03-01,01,4\n2025-03-02,01,6\n2025-03-03,01,5'),
  ];
  const unknown = await preview(files);
  expect(unknown.places).toBeUndefined();
  expect(named(unknown, 'x.csv').columns.map(({ header }) => header)).toEqual(['Wann', 'Wo', 'Wieviel']);
  const map = ['Wann=history.date', 'Wo=history.retailer', 'Wieviel=history.quantity'];
  expect((await preview(files, { sheet: ['x.csv=history'], map })).places.units).toEqual([5, 0]);
});

test("the user's word on a sheet goes before its name, and can skip it", async () => {
  const places = (code) => [
    ['code', 'lat', 'lon'],
    [code, 52, -1],
  ];
  const book = file('book.xlsx', workbook({ stores: places('A'), Sheet2: places('B'), plants: places('C') }));
  const demand = file('demand.csv', 'store,mean\nB,5');
  const sheet = ['book.xlsx/stores=dcs', 'Sheet2=stores', 'plants=', 'gone.csv=dcs'];
  const result = await importFiles([PRODUCTS, book, demand], { sheet });
  expect(result.scenario).toMatchObject({ dcs: [{ code: 'A' }], retailers: [{ code: 'B' }] });
  expect(result.scenario.plants).toBeUndefined();
  expect(messagesOf(result)).toContain('No file or sheet is called "gone.csv"');
  const { problems } = await refusal(importFiles([PRODUCTS, STORES], { sheet: ['stores.csv=retailrs'] }));
  expect(problems[0].message).toContain('names no table');
});
