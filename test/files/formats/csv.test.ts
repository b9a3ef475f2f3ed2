import { expect, test } from 'vitest';
import { layOver, meansOf, messagesOf, refusal } from '../helpers.js';

const CLEAN = 'retailer,product,mean\n0001,milk,1.5\n0002,milk,2\n0003,milk,3\n';

test.each(
  Object.entries({
    semicolons: CLEAN.replaceAll(',', ';'),
    'semicolons and decimal commas': CLEAN.replaceAll(',', ';').replace('.', ','),
    tabs: CLEAN.replaceAll(',', '\t'),
    pipes: CLEAN.replaceAll(',', '|'),
    'a sep= line': `sep=~\r\n${CLEAN.replaceAll(',', '~')}`,
    'old Mac line ends': CLEAN.replaceAll('\n', '\r'),
    'mixed line ends': CLEAN.replace('\n', '\r\n').replace('2\n', '2\r'),
    'spaces and quotes': CLEAN.replace(/[\w.]+/g, ' "$&" '),
    'padded cells': CLEAN.replace(/[\w.]+/g, '"$&  \0"'),
    'trailing separators': CLEAN.replaceAll('\n', ',,\n') + ',,,,\n',
    'titles with other separators': `Demand, by store, 2024\nExported: 5 May, 10:00\n\n${CLEAN.replaceAll(',', ';')}`,
    'formulas that keep zeros': CLEAN.replace(/000\d/g, '="$&"'),
    'apostrophes that keep zeros': CLEAN.replace(/000\d/g, "'$&"),
    'the output of a database tool':
      CLEAN.replace('\n', '\n--------,-------,----\n') + '\n(3 rows affected)\n\x1a',
    'a header on every page': CLEAN.replace('0003', 'retailer,product,mean\n0003'),
  }),
)('reads %s', async (_, text) => {
  expect(meansOf(await layOver('export.txt', text))).toEqual([1.5, 2, 3]);
});

test('keeps separators, quotes and line breaks inside quotes, and an inch mark outside them', async () => {
  const { scenario } = await layOver('retailers.csv', 'code,name\n0001,"a, ""b""\nc"\n0002,5" pipes\n');
  expect(scenario.retailers.map(({ name }) => name)).toEqual(['a, "b"\nc', '5" pipes', undefined]);
});

test.each(['0002,"open\n0003,x\n', '0002,"open\n0003,"x" y\n'])(
  'refuses a quote that swallows rows',
  async (rest) => {
    const error = await refusal(layOver('retailers.csv', `code,name\n0001,a\n${rest}`));
    expect(error.problems).toMatchObject([{ row: 3, message: expect.stringContaining('quote') }]);
  },
);

test('refuses a row that an unquoted comma has shifted', async () => {
  const error = await refusal(layOver('demand.csv', CLEAN.replace('1.5', '1,234.5')));
  expect(error.problems).toMatchObject([{ row: 2, column: 'D' }]);
});

test('warns of a row that is cut short', async () => {
  const result = await layOver('demand.csv', 'retailer,product,mean,stdDev\n0001,milk,1,2\n0002,milk,2');
  expect(messagesOf(result)).toContain('fewer cells');
});
