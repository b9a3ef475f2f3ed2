import { expect, test } from 'vitest';
import { isoDate } from '../../../src/analysis/estimation/days.js';
import { parseDate } from '../../../src/files/cells/dates.js';
import { estimateFromFiles } from '../../../src/files/history/estimate.js';
import { file, messagesOf, refusal, workbook } from '../helpers.js';

const estimate = (content, options = {}) =>
  estimateFromFiles([file('sales.csv', content)], { product: 'milk', shrinkage: 0, ...options });

const WIDE = 'week,0001,0002\n2024-01-01,7,70\n2024-01-08,14,56\n2024-01-15,21,84\n';
const LONG =
  'Store,Qty,Date\n0001,7,2024-01-01\n0002,70,2024-01-01\n0001,21,2024-01-15\n0001,14,2024-01-08\n0002,56,2024-01-08\n0002,84,2024-01-15\n';
const DATE_STYLE = '<cellXfs><xf numFmtId="0"/><xf numFmtId="14"/></cellXfs>';
const sheetFrom = (serial) => [
  ['Date', '0001', '0002'],
  ...[
    [7, 70],
    [14, 56],
    [21, 84],
  ].map((row, week) => [`<c s="1"><v>${serial + 7 * week}</v></c>`, ...row]),
];

test.each(
  Object.entries({
    'a column for each retailer': WIDE,
    'a row for each sale': LONG,
    'a column for each date':
      'Store,Name,1 Jan 2024,8 Jan 2024,15 Jan 2024,Total\n0001,x,7,14,21,42\n0002,y,70,56,84,210',
    'titles and totals':
      'Sales\nPeriod,2024\nExported,2024-02-01\n\n,0001,0002,Total\n1/1/2024,7,70,77\n1/8/2024,14,56,70\n1/15/2024,21,84,105\nTotal,42,210,252',
    'German spelling': 'Datum;0001;0002\n01.01.24;7,0;70\n08.01.24;14;56\n15.01.24;21;84',
    'weeks as SAP numbers them': WIDE.replace('2024-01-01', '202401')
      .replace('2024-01-08', '02.2024')
      .replace('2024-01-15', '2024-3'),
    'a column for the year': 'Year,Week,0001,0002\n2024,1,7,70\n2024,2,14,56\n2024,3,21,84',
    'several products': LONG.replaceAll('\n', ',milk\n').replace('milk', 'SKU') + '0001,999,2024-01-08,eggs',
    'a return and a split sale': LONG.replace('0001,7,', '0001,-3,2024-01-01\n0001,10,'),
    'a workbook': workbook({ Sheet1: sheetFrom(45292) }, { styles: DATE_STYLE }),
    'a workbook that counts from 1904': workbook(
      { Sheet1: sheetFrom(43830) },
      { styles: DATE_STYLE, properties: '<workbookPr date1904="1"/>' },
    ),
    'a sheet for each product': workbook(
      { eggs: sheetFrom(45292), Milk: sheetFrom(45292) },
      { styles: DATE_STYLE },
    ),
  }),
)('reads %s', async (_, content) => {
  const result = await estimate(content);
  expect(result).toMatchObject({ period: 'week', periodCount: 3, firstDate: '2024-01-01' });
  expect(result.demand.map(({ retailer, mean }) => [retailer, mean])).toEqual([
    ['0001', 2],
    ['0002', 10],
  ]);
  expect(result.correlations[0].covariance.flat()).toEqual(
    [7, 7, 7, 28].map((value) => expect.closeTo(value, 9)),
  );
});

test.each([
  ...[
    '2024-01-29',
    '2024/1/29',
    '20240129',
    '2024年1月29日',
    '29.01.2024',
    '29 Jan 2024',
    '29-JAN-24',
    '29. Januar 2024',
    '29JAN2024',
  ],
  ...['January 29th, 2024', 'Mon, 29 Jan 2024', '2024-01-29T23:30:00-08:00', '2024-01-29 1:05 PM', '45320'],
])('reads the date %s', (text) => expect(isoDate(parseDate(text).dmy)).toBe('2024-01-29'));

test.each(['2023-02-29', '31/31/2024', '2024-W54', 'soon', '12', '2024'])('takes %s for no date', (text) => {
  expect(parseDate(text)).toBeUndefined();
});

test('refuses dates that could be days or months, until told', async () => {
  const text = 'date,A\n01/01/2024,31\n01/02/2024,29\n01/03/2024,31';
  expect((await refusal(estimate(text))).problems).toMatchObject([
    { row: 3, message: expect.stringContaining('"dateOrder" (--date-order)') },
  ]);
  expect(await estimate(text, { dateOrder: 'dmy' })).toMatchObject({
    period: 'month',
    demand: [{ mean: 1, stdDev: 0 }],
  });
  expect(await estimate(text, { dateOrder: 'mdy' })).toMatchObject({ period: 'day' });
});

test.each([
  ['under the header Month', 'Month', 3],
  ['over more than a year', 'Date', 14],
])('takes 2/1/2023 for the first of a month %s, and says so', async (_, header, count) => {
  const rows = Array.from({ length: count }, (_, at) => `${(at % 12) + 1}/1/${at < 12 ? 2023 : 2024},5`);
  const result = await estimate([`${header},A`, ...rows].join('\n'));
  expect(result).toMatchObject({ period: 'month', periodCount: count });
  expect(messagesOf(result)).toContain('"dateOrder" (--date-order)');
});

test('joins a year to the number or name of a month', async () => {
  expect(await estimate('Year,Month,Region,Qty\n2023,12,A,31\n2024,Jan,A,31\n2024,02,A,29')).toMatchObject({
    period: 'month',
    demand: [{ retailer: 'A', mean: 1 }],
  });
});

test('names a sale without a product', async () => {
  const { problems } = await refusal(estimate('date,store,sku,qty\n2024-03-01,A,,1\n2024-03-02,A,milk,2'));
  expect(problems).toMatchObject([{ row: 2, column: 'sku' }]);
});

test('names every bad cell at once', async () => {
  const { problems } = await refusal(
    estimate('date,store,qty\n2024-02-30,A,1\n2024-03-01,,1\n2024-03-02,A,many'),
  );
  expect(problems.map(({ row, column }) => `${row} ${column}`)).toEqual(['2 date', '3 store', '4 qty']);
});

test('does not take the columns of sales that it does not know for retailers', async () => {
  const text = LONG.replace('Store,Qty', 'Where,Pieces');
  expect((await refusal(estimate(text))).message).toContain('"map"');
  expect((await estimate(text, { map: ['Where=retailer', 'Pieces=quantity'] })).demand).toHaveLength(2);
});

test('estimates every product where none is named, and needs a name where the file has none', async () => {
  const text = 'date,sku,A\n2024-01-01,milk,1\n2024-01-02,milk,3\n2024-01-02,eggs,8';
  const result = await estimate(text, { product: undefined });
  expect(result.demand.map(({ product, mean }) => [product, mean])).toEqual([
    ['milk', 2],
    ['eggs', 4],
  ]);
  expect(messagesOf(result)).toContain('no sales');
  expect((await refusal(estimate(text, { product: 'mlik' }))).message).toContain('"milk"');
  expect((await refusal(estimate(WIDE, { product: undefined }))).message).toContain('"product"');
});

test('warns of codes that differ only in case or leading zeros', async () => {
  const result = await estimate(
    'date,store,sku,qty\n2024-01-01,01,milk,1\n2024-01-02,1,milk,1\n2024-01-02,1,MILK,1',
  );
  expect(messagesOf(result)).toMatch(/"1" probably means "01".*\n.*"MILK" probably means "milk"/);
});
