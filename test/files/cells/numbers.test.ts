import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseNumber } from '../../../src/files/cells/numbers.js';
import { layOver, meansOf, messagesOf, refusal, zip } from '../helpers.js';

const column = (cells, separator = ';') =>
  ['retailer', 'mean'].join(separator) +
  cells.map((cell, at) => `\n000${at + 1}${separator}"${cell}"`).join('');
const read = async (cells, options, separator) =>
  meansOf(await layOver('demand.csv', column(cells, separator), options)).slice(0, cells.length);

test.each([
  '1.234,50',
  '1,234.50',
  '1 234,50',
  '1\u202f234,50',
  "1'234.50",
  '1’234.50',
  '1.2345E+03',
  '１２３４．５',
  '+1234,5',
])('reads %s', async (cell) => expect(await read([cell])).toEqual([1234.5]));

test.each(['$1,234.50', '1.234,50 €', 'CHF 1234.5'])('reads the cost %s', async (cell) =>
  expect((await layOver('dcs.csv', `code;fixedCost\nW;${cell}`)).scenario.dcs[0].fixedCost).toBe(1234.5),
);

test.each([' $ -   ', '-   €'])('reads %j, an accountant’s zero', async (cell) =>
  expect(await read([cell])).toEqual([0]),
);

test.each([
  ['12,5-', -12.5],
  ['(12.5)', -12.5],
  ['−12.5', -12.5],
  ['-$12.5', -12.5],
  ['$-12.5', -12.5],
  ['97,5 %', 0.975],
  ['12,34,567.5', 1234567.5],
  ['.5', 0.5],
  ['1.234.567,-', 1234567],
])('reads %s as %d', (text, value) =>
  expect([parseNumber(text).point, parseNumber(text).comma].filter((each) => !Number.isNaN(each))).toEqual([
    value,
  ]),
);

test.each([
  'n/a',
  'NaN',
  'Infinity',
  '-',
  '12 kg',
  'ca. 12',
  '1,2,3',
  '12 34',
  '1.2.2024',
  '0x10',
  '--1',
  '(1',
  '1-2',
  '1e',
  '½',
  '.',
])('takes %s for no number', (text) => expect(parseNumber(text)).toBeUndefined());

test('reads what Intl writes, in any of these languages', () => {
  const locale = fc.constantFrom('en-US', 'de-DE', 'fr-FR', 'de-CH', 'en-IN', 'sv-SE', 'pt-BR');
  const style = fc.constantFrom({ minimumFractionDigits: 2 }, { style: 'currency', currency: 'EUR' });
  const property = fc.property(fc.integer(), locale, style, (cents, language, options) => {
    const { point, comma } = parseNumber(new Intl.NumberFormat(language, options).format(cents / 100));
    expect([point, comma].filter((value) => !Number.isNaN(value))).toEqual([cents / 100]);
  });
  fc.assert(property, { seed: 5, numRuns: 300 });
});

test('lets the rest of the column decide 1,234', async () => {
  expect(await read(['1,234', '2,5'])).toEqual([1.234, 2.5]);
  expect(await read(['1,234', '2.5'])).toEqual([1234, 2.5]);
  expect(await read(['1.234', '1.000.000'])).toEqual([1234, 1e6]);
});

test('lets the other columns decide where the column cannot', async () => {
  expect(meansOf(await layOver('demand.csv', 'retailer;mean;sd\n0001;1.234;0,5'))[0]).toBe(1234);
  expect((await layOver('dcs.csv', 'code;lat;capacity\nW;39,904;9.000')).scenario.dcs[0]).toMatchObject({
    latitude: 39.904,
    capacity: 9000,
  });
});

test('follows the other files of a zip, and says so', async () => {
  const result = await layOver(
    'a.zip',
    zip({ 'demand.csv': column(['1.234']), 'dcs.csv': 'code;lat\nW;0,5' }),
  );
  expect(meansOf(result)[0]).toBe(1234);
  expect(messagesOf(result)).toContain('was read as 1234');
});

test.each([
  ['1,234', ';'],
  ['1,234', ','],
  ['1,234', '\t'],
  ['1.234', ';'],
])('refuses a lone %s between %j, until told', async (cell, separator) => {
  const { problems } = await refusal(read([cell, '7'], {}, separator));
  expect(problems).toMatchObject([
    { row: 2, column: 'mean', message: expect.stringMatching(/ambiguous.*"decimal"/) },
  ]);
  const [point, comma] = cell.includes(',') ? [1234, 1.234] : [1.234, 1234];
  expect(await read([cell], { decimal: 'point' }, separator)).toEqual([point]);
  expect(await read([cell], { decimal: 'comma' }, separator)).toEqual([comma]);
});

test('takes a point between commas for the decimal mark', async () => {
  expect(await layOver('demand.csv', column(['1.234'], ','))).toMatchObject({
    warnings: [],
    scenario: { demand: { 0: { mean: 1.234 } } },
  });
});

test.each([
  [['1,5', '2,5', '3.5'], 4, 'decimal point'],
  [['25%'], 2, 'percentage'],
])('refuses the column %j', async (cells, row, cause) =>
  expect((await refusal(read(cells))).problems).toMatchObject([
    { row, message: expect.stringContaining(cause) },
  ]),
);
