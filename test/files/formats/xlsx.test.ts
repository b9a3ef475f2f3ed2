import { utils, write } from '@e965/xlsx';
import { expect, test } from 'vitest';
import { smallScenario } from '../../scenario/fixtures.js';
import { layOver, meansOf, messagesOf, refusal, workbook } from '../helpers.js';

const HEADER = ['retailer', 'product', 'mean'];
const STYLES =
  '<numFmts><numFmt numFmtId="164" formatCode="0000"/></numFmts><cellStyleXfs><xf numFmtId="14"/></cellStyleXfs>' +
  '<cellXfs><xf numFmtId="0"/><xf numFmtId="164"/><xf numFmtId="14"/><xf numFmtId="9"/></cellXfs>';
const styled = (style, value) => `<c s="${{ padded: 1, date: 2, percent: 3 }[style]}"><v>${value}</v></c>`;
const demand = (rows, parts = {}) =>
  layOver('book.csv', workbook({ Demand: [HEADER, ...rows] }, { styles: STYLES, ...parts }));

test('reads stored formula values, numbers as text, and codes that a format pads', async () => {
  const result = await demand([
    [styled('padded', 1), 'milk', '<c><f>2*3</f><v>6</v></c>'],
    ['<c t="str"><f>"0002"</f><v>0002</v></c>', 'milk', ' 1,234.5 '],
  ]);
  expect(meansOf(result)).toEqual([6, 1234.5, 300]);
});

test('names the cell of a formula without a value, an error, and a number turned into a date', async () => {
  const { problems } = await refusal(
    demand([
      ['0001', 'milk', '<c><f>2*3</f><v/></c>'],
      ['0002', 'milk', '<c t="e"><v>#DIV/0!</v></c>'],
      ['0003', 'milk', styled('date', 45413)],
    ]),
  );
  expect(problems).toMatchObject(
    ['no stored value', '#DIV/0!', '2024-05-01'].map((cause, at) => ({
      file: 'book.csv',
      sheet: 'Demand',
      row: at + 2,
      column: 'mean',
      message: expect.stringContaining(cause),
    })),
  );
});

test('says what a code without its zeros probably means', async () => {
  expect((await refusal(demand([[1, 'milk', 5]]))).message).toMatch(/row 2, column retailer.*"1".*"0001"/);
});

test('takes a merged cell for each of its rows', async () => {
  const rows = [
    ['0001', 'milk', 1],
    ['0002', null, 2],
  ];
  expect(meansOf(await demand(rows, { after: '<mergeCells><mergeCell ref="B2:B3"/></mergeCells>' }))).toEqual(
    [1, 2, 300],
  );
});

test('joins rich text, and leaves out phonetic guides', async () => {
  const strings = '<si><r><t>東</t></r><r><t>京 &#129371;_x000D_!</t></r><rPh><t>トウキョウ</t></rPh></si>';
  const bytes = workbook(
    {
      retailers: [
        ['code', 'name'],
        ['0001', '<c t="s"><v>0</v></c>'],
      ],
    },
    { strings },
  );
  expect((await layOver('a', bytes)).scenario.retailers[0].name).toBe('東京 🥛\r!');
});

test('does not divide a percentage twice', async () => {
  const bytes = workbook(
    {
      products: [
        ['SKU', 'Decay rate (%)'],
        ['milk', styled('percent', 0.02)],
        ['eggs', 3],
      ],
    },
    { styles: STYLES },
  );
  expect((await layOver('a', bytes)).scenario.products.map(({ decayRate }) => decayRate)).toEqual([
    0.02, 0.03,
  ]);
});

test('skips notes, hidden sheets and scratch copies, and says so', async () => {
  const rows = (mean) => [HEADER, ['0001', 'milk', mean]];
  const result = await layOver(
    'a',
    workbook({ Notes: [['Ask Ana']], _demand_old: rows(1), Sheet3: rows(2), demand: rows(3) }),
  );
  expect(meansOf(result)).toEqual([3, 200, 300]);
  expect(result.warnings.map(({ sheet }) => sheet)).toEqual(['Notes', '_demand_old', 'Sheet3']);
  expect(messagesOf(result)).toContain('hidden');
});

test('refuses a cell far outside any table without filling the memory', async () => {
  const { problems } = await refusal(demand([['<c r="ZZZZZZ2"><v>1</v></c>']]));
  expect(problems).toMatchObject([{ code: 'LIMIT_EXCEEDED' }]);
});

test.each(['xlsx', 'xls', 'xlsb', 'ods', 'xlml', 'html'])(
  'reads a workbook that SheetJS wrote as %s',
  async (bookType) => {
    const book = utils.book_new(
      utils.aoa_to_sheet([
        ['code', 'name', 'lat'],
        ['0001', 'Zürich 北京', 47.37],
      ]),
      'Stores',
    );
    const { scenario } = await layOver('export.xls', write(book, { type: 'buffer', bookType }));
    expect(scenario.retailers[0]).toEqual({
      ...smallScenario().retailers[0],
      name: 'Zürich 北京',
      latitude: 47.37,
    });
  },
);

test('takes no 0 from formulas that all hold it and are still to be calculated', async () => {
  const read = (second, properties) => {
    const rows = [0, second].map((value, at) => [`000${at + 1}`, `<c><f>A1</f><v>${value}</v></c>`]);
    return layOver('a.xlsx', workbook({ demand: [['retailer', 'mean'], ...rows] }, { properties }));
  };
  const pending = '<calcPr fullCalcOnLoad="1"/>';
  expect((await refusal(read(0, pending))).problems).toMatchObject([{ row: 2 }, { row: 3 }]);
  expect(meansOf(await read(5, pending))).toEqual([0, 5, 300]);
  expect(meansOf(await read(0, '<calcPr/>'))).toEqual([0, 0, 300]);
});
