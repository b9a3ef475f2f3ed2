import { utils, write } from '@e965/xlsx';
import { expect, test } from 'vitest';
import { emptyScenario } from '../../../src/scenario/check.js';
import { layOver, meansOf, messagesOf, refusal, workbook } from '../helpers.js';

test.each(
  Object.entries({
    'labels on the first row of a group': 'Product,Store,Mean\nmilk,0001,1\n,0002,2\n,0003,4',
    'subtotals by name':
      'Store,Product,Mean\n0001,milk,1\n0002,milk,2\nZwischensumme Nord,milk,3\n0003,milk,4',
    'subtotals by their sums':
      'Store,Product,Mean\n0001,milk,1\n0002,milk,2\nTotal North,milk,3\n0003,milk,4\nSouth Total,milk,4',
    'subtotals without a label': 'Store,Product,Mean\n0001,milk,1\n0002,milk,2\n,,3\n0003,milk,4\n,,4\n,,7',
    'an outline with sums': 'Product,Store,Mean\nmilk,,7\n,0001,1\n,0002,2\n,0003,4\nGrand Total,,7',
    'an outline without sums': 'Product,Store,Mean\nmilk,,\n,0001,1\n,0002,2\n,0003,4\nmilk Total,,7',
    headings: 'Store,Product,Mean\nNorth,,\n0001,milk,1\n0002,milk,2\nSouth,,\n0003,milk,4',
    'group rows with counts':
      'Store,Product,Mean\nNorth (2),,3\n0001,milk,1\n0002,milk,2\nSouth (1),,4\n0003,milk,4',
    'a pivot table': 'Row Labels,Sum of milk\n0001,1\n0002,2\n0003,4\nGrand Total,7',
    'OData 4': JSON.stringify({
      '@odata.context': 'x',
      value: [1, 2, 4].map((Mean, at) => ({ '@odata.etag': 'x', Store: `000${at + 1}`, Mean })),
    }),
    'OData 2': JSON.stringify({
      d: [1, 2, 4].map((mean, at) => ({ __metadata: {}, Store: `000${at + 1}`, Mean: `${mean}.000` })),
    }),
  }),
)('reads demand with %s', async (_, text) => {
  expect(meansOf(await layOver('demand.csv', text))).toEqual([1, 2, 4]);
});

test.each([
  ['the others repeat theirs', 'Product,Store,Mean\nmilk,0001,1\nmilk,0002,2\n,0003,4'],
  ['the row would repeat another', 'Store,Product,Mean\n0001,milk,1\n,milk,2\n0003,milk,4'],
])('does not fill in a forgotten label where %s', async (_, text) => {
  expect((await refusal(layOver('demand.csv', text))).message).toContain('required');
});

test('makes no DC of a subtotal or a heading, but keeps one that is called Total', async () => {
  const text = 'code,fixedCost\nRegion North,\nW,5\nE,6\nTotal North,11\nRegion South,\nTotal Express,6\nS,2';
  expect((await layOver('dcs.csv', text, {}, emptyScenario())).scenario.dcs.map(({ code }) => code)).toEqual([
    'W',
    'E',
    'Total Express',
    'S',
  ]);
});

test('reads hidden rows, and says so', async () => {
  const bytes = workbook(
    {
      demand: [
        ['store', 'mean'],
        ['0001', 1],
      ],
    },
    { after: '<row r="3" hidden="1"><c t="inlineStr"><is><t>0002</t></is></c><c><v>2</v></c></row>' },
  );
  const result = await layOver('a.xlsx', bytes);
  expect(meansOf(result)).toEqual([1, 2, 300]);
  expect(result.warnings).toMatchObject([{ row: 3, message: expect.stringContaining('hidden') }]);
});

test.each(['xlsb', 'xlml'])('finds the hidden rows of %s too', async (bookType) => {
  const sheet = utils.aoa_to_sheet([
    ['store', 'mean'],
    ['0001', 1],
    ['0002', 2],
  ]);
  sheet['!rows'] = [undefined, { hidden: true }];
  const bytes = write(utils.book_new(sheet, 'demand'), { bookType, type: 'buffer' });
  expect((await layOver('a.xls', bytes)).warnings).toMatchObject([{ row: 2 }]);
});

test('warns that one page of an answer is not all of it', async () => {
  const page = JSON.stringify({ value: [{ Store: '0001', Mean: 1 }], '@odata.nextLink': 'next' });
  expect(messagesOf(await layOver('a.json', page))).toContain('one page');
});

test('lays any field of demand over the means, and keeps a list of products that names plants', async () => {
  expect((await layOver('a.csv', 'store,sku,currentDc\n0001,milk,W')).scenario.demand[0].currentDc).toBe('W');
  expect((await layOver('a.csv', 'sku,plant,name\neggs,P1,Eggs')).scenario.products).toHaveLength(2);
});
