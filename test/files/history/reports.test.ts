import { expect, test } from 'vitest';
import { estimateFromFiles } from '../../../src/files/history/estimate.js';
import { file, messagesOf, refusal } from '../helpers.js';

const estimate = (text, options = {}) =>
  estimateFromFiles([file('sales.csv', text)], { product: 'milk', ...options });
const meansOf = ({ demand }) =>
  Object.fromEntries(demand.map(({ retailer, mean }) => [retailer, Number(mean.toFixed(9))]));

const DATES = ['2025-05-05', '2025-05-12', '2025-05-19', '2025-05-26'];
const SALES = { A: [60, 80, 75, 65], B: [150, 130, 135, 145], C: [20, 22, 19, 23] };
const MEANS = { A: 10, B: 20, C: 3 };
const sum = (...stores) => DATES.map((_, at) => stores.reduce((total, store) => total + SALES[store][at], 0));
const long = (header, row, series = SALES) =>
  [
    header,
    ...DATES.flatMap((date, at) =>
      Object.entries(series).map(([store, sales]) => row(date, store, sales[at], at)),
    ),
  ].join('\n');
const plain = (series) => long('Date,Store,Qty', (...cells) => cells.slice(0, 3).join(), series);
const across = (corner, rows) => [[corner, ...DATES], ...rows].map((row) => row.flat().join()).join('\n');
const money = (quantity) => (quantity * 1.19).toFixed(2);

test.each(
  Object.entries({
    ...Object.fromEntries(
      [
        'Amount,Invoiced quantity',
        'Sales,Cases shipped',
        'Umsatz,Absatz',
        'Value,Qté facturée',
        'Importe,Unidades',
        'Sales,Fakturierte Menge',
        'Sales ($),Sales (units)',
        'Sales,Amount',
      ].map((headers) => [
        headers,
        long(`Date,Store,${headers}`, (date, store, sold) => [date, store, money(sold), sold]),
      ]),
    ),
    'pallets beside sales': long('Date,Store,Pallets,Sales', (date, store, sold) => [date, store, 1, sold]),
    'a row of units with none for them': plain(SALES).replace('\n', '\n,,-\n'),
    'stock beside sales': long('Date,Store,Stock qty,Sales', (date, store, sold) => [date, store, 5, sold]),
    'a price and its currency beside sales': long('Date,Store,Sales,Price,Currency', (date, store, sold) => [
      date,
      store,
      sold,
      1.5,
      'EUR',
    ]),
    'one unit in several spellings': long('Date,Store,Qty,Unit', (date, store, sold, at) => [
      date,
      store,
      sold,
      ['PC', 'pcs', 'EA', 'ST'][at],
    ]),
    'negative issues': long('Date,Store,Menge', (date, store, sold) => [date, store, `${sold}-`]),
    'dates on the first row of a group': long('Date,Store,Qty', (date, store, sold) => [
      store === 'A' ? date : '',
      store,
      sold,
    ]),
    'subtotals called total': plain({
      A: SALES.A,
      B: SALES.B,
      'Total North': sum('A', 'B'),
      C: SALES.C,
      'South total': SALES.C,
    }),
    'subtotals called anything': plain({ North: sum('A', 'B'), ...SALES, Company: sum('A', 'B', 'C') }),
    'subtotals sorted to the end': plain({ ...SALES, 'Total East': sum('A', 'C'), 'Total West': SALES.B }),
    'a result in German': across('Kunde', [...Object.entries(SALES), ['Ergebnis', sum('A', 'B', 'C')]]),
    'columns of subtotals': [
      'Date,A,B,North,C',
      ...DATES.map((date, at) => [date, SALES.A[at], SALES.B[at], sum('A', 'B')[at], SALES.C[at]]),
    ].join('\n'),
    'a German pivot table': `Summe von Menge,Spaltenbeschriftungen\n${across('Zeilenbeschriftungen', Object.entries(SALES))}`,
    'products above their stores': across('Row Labels', [
      ['eggs', sum('A', 'C')],
      ['A', SALES.C],
      ['B', SALES.A],
      ['milk', sum('A', 'B', 'C')],
      ...Object.entries(SALES),
    ]),
    'stores above their products': across(
      'Row Labels',
      Object.entries(SALES).flatMap(([store, sales]) => [
        [store, sum(store, 'A')],
        ['eggs', SALES.A],
        ['milk', sales],
      ]),
    ),
    'rows of money between rows of quantities': across(
      'Store,Key figure',
      Object.entries(SALES).flatMap(([store, sales]) => [
        [store, 'Quantity', sales],
        [store, 'Net sales', sales.map(money)],
      ]),
    ),
    'group rows': [
      'Date,Store,Qty',
      ...Object.entries(SALES).flatMap(([store, sales]) => [
        `${store} (4),,${sales.reduce((a, b) => a + b)}`,
        ...DATES.map((date, at) => [date, store, sales[at]]),
      ]),
    ].join('\n'),
    'a total for each date': [
      'Date,Store,Qty',
      ...DATES.flatMap((date, at) => [
        ...Object.keys(SALES).map((store) => [date, store, SALES[store][at]]),
        `${date},,${sum('A', 'B', 'C')[at]}`,
      ]),
    ].join('\n'),
    OData: JSON.stringify({
      d: {
        results: DATES.flatMap((date, at) =>
          Object.keys(SALES).map((Store) => ({
            Date: `/Date(${Date.parse(date)})/`,
            Store,
            Quantity: `${SALES[Store][at]}.000`,
          })),
        ),
      },
    }),
  }),
)('finds the sales in %s', async (_, text) => {
  expect(meansOf(await estimate(text))).toEqual(MEANS);
});

test('keeps a store that is called Total, and made-up stores that happen to add up', async () => {
  const result = await estimate(plain({ ...SALES, 'Total Wine': [7, 9, 5, 7] }));
  expect(meansOf(result)).toEqual({ ...MEANS, 'Total Wine': 1 });
  expect(messagesOf(result)).not.toMatch(/total/i);
  expect(
    meansOf(await estimate(plain({ A: [7, 7, 7, 7], B: [14, 14, 14, 14], C: [21, 21, 21, 21] }))),
  ).toEqual({ A: 1, B: 2, C: 3 });
});

test.each([
  [long('Date,Store,Sales', (date, store, sold) => [date, store, `${sold} €`]), 'money'],
  [long('Date,Store,Sales (GBP)', (date, store, sold) => [date, store, sold]), 'money'],
  [long('Date,Store,Revenue', (date, store, sold) => [date, store, sold]), 'money'],
  [long('Date,Store,Amount,Currency', (date, store, sold) => [date, store, sold, 'SEK']), 'money'],
  [`Sales in EUR\n${across('Store', Object.entries(SALES))}`, 'money'],
  [`Sum of Revenue\n${across('Row Labels', Object.entries(SALES))}`, 'money'],
  [
    long('Date,Store,Ordered qty,Billed qty', (date, store, sold) => [date, store, sold, sold]),
    '"Ordered qty" or "Billed qty"',
  ],
  [
    long('Date,Store,Menge,ME', (date, store, sold) => [date, store, sold, store === 'B' ? 'KAR' : 'ST']),
    '"KAR" here, but in "ST"',
  ],
  [long('Date,Store,Qty', (date, store, sold) => [date, store, store === 'B' ? sold : -sold]), 'receipts'],
  [
    [
      'Date,Store,Qty',
      ...['milk', 'eggs'].flatMap((name) => [`${name},,`, ...DATES.map((date) => `${date},A,1`)]),
    ].join('\n'),
    'column of its own',
  ],
])('refuses %j', async (text, message) => {
  expect((await refusal(estimate(text))).message).toContain(message);
});

test('warns of sales with cents, but not of kilograms, nor once it is told', async () => {
  const text = (header) => long(`Date,Store,${header}`, (date, store, sold) => [date, store, money(sold)]);
  expect(messagesOf(await estimate(text('Sales')))).toContain('may be money');
  for (const [header, map] of [['Sales (kg)'], ['Quantity'], ['Sales', ['Sales=quantity']]]) {
    expect(messagesOf(await estimate(text(header), { map }))).not.toContain('money');
  }
});

test('lets each product have a unit of its own', async () => {
  const text = long(
    'Date,Store,SKU,Qty,UoM',
    (date, store, sold) => `${date},${store},milk,${sold},L\n${date},${store},eggs,3,CS`,
  );
  expect(meansOf(await estimate(text))).toEqual(MEANS);
});
