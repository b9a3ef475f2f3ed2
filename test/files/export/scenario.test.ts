import { readFileSync } from 'node:fs';
import { read, utils } from '@e965/xlsx';
import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { templateTables } from '../../../src/files/export/template.js';
import { writeScenario } from '../../../src/files/export/write.js';
import { writeXlsx } from '../../../src/files/export/xlsx.js';
import { importFiles } from '../../../src/files/import.js';
import { checkScenario, emptyScenario } from '../../../src/scenario/check.js';
import { faultOfCode, faultOfText } from '../../../src/scenario/checks/values.js';
import { fieldsOf, TABLE_NAMES } from '../../../src/scenario/tables/description.js';
import { businessScenario, smallScenario } from '../../scenario/fixtures.js';
import { file } from '../helpers.js';

const FORMATS = ['json', 'zip', 'xlsx'];
const AWKWARD = [
  ...[
    '=1+1',
    '+1',
    '-x',
    '@SUM(A1)',
    "'=x",
    "''",
    "'",
    "'01",
    '="01"',
    '\tx',
    ' x ',
    '',
    'a\r\nb',
    'a;=b',
    '"',
    '<b>&amp;',
    '_x000D_',
    '\x01',
  ],
  ...[
    '0001',
    '1',
    '1,234',
    '1e5',
    '1.5E+12',
    'TRUE',
    'NULL',
    'Total',
    'Sum',
    '---',
    '# x',
    'Page 1',
    'sep=;',
    'e\u0301',
    '北京',
    '🥛',
    '\ufffd',
  ],
  ...[
    'code',
    'name',
    'value',
    'product',
    'retailer',
    'mean',
    'dc',
    'a',
    'b',
    'covariance',
    'correlation',
    '__proto__',
    'constructor',
  ],
];
const anyText = fc.oneof(
  { arbitrary: fc.constantFrom(...AWKWARD), weight: 4 },
  fc.string({ unit: 'binary', maxLength: 6 }),
);
const text = anyText.filter((value) => !faultOfText(value));
const codes = fc.uniqueArray(
  anyText.filter((value) => !faultOfCode(value)),
  { minLength: 2, maxLength: 4 },
);
const figure = fc.oneof(
  fc.double({ min: 1e-12, max: 1e25, noNaN: true }),
  fc.integer({ min: 1, max: 99_999 }).map((n) => n / 1000),
);

const scenarios = fc
  .record({
    products: codes,
    dcs: codes,
    retailers: codes,
    name: text,
    description: text,
    x: figure,
    y: figure,
    size: fc.constantFrom(1, 2, 4),
  })
  .map(({ products, dcs, retailers, name, description, x, y, size }) => {
    const listed = retailers.slice(0, size);
    return checkScenario({
      name: name.trim() ? name : undefined,
      description,
      settings: { sourcing: 'SINGLE_DC', maxOpenDcs: 3, circuity: x },
      products: products.map((code) => ({ code, name, holdingCost: y })),
      dcs: dcs.map((code) => ({
        code,
        name: description,
        latitude: -1.234,
        longitude: 0,
        capacity: x,
        status: 'OPEN',
      })),
      retailers: retailers.map((code) => ({ code })),
      demand: retailers.flatMap((retailer) =>
        products.map((product) => ({ retailer, product, mean: x, stdDev: y })),
      ),
      supply: [{ dc: dcs[0], product: products[0], stocked: false }],
      lanes: [
        { dc: dcs[0], retailer: retailers[0], unitCost: 0 },
        { dc: dcs[1], retailer: retailers[1], product: products[1] },
      ],
      correlations: [
        {
          product: products[0],
          retailers: listed,
          covariance: listed.map((_, i) => listed.map((_, j) => (i === j ? (size === 2 ? 1 : x) : 0))),
        },
        { product: products[1], pairs: [{ a: retailers[1], b: retailers[0], correlation: -0.125 }] },
      ],
    });
  });

async function expectRoundTrip(scenario, format) {
  const imported = await importFiles([file('export', writeScenario(scenario, format))]);
  expect(imported).toEqual({ scenario, warnings: [], repairs: [] });
}

test.each(FORMATS)(
  'any scenario comes back from %s exactly, whatever its text',
  async (format) => {
    await fc.assert(
      fc.asyncProperty(scenarios, (scenario) => expectRoundTrip(scenario, format)),
      { seed: 11, numRuns: 100 },
    );
  },
  60_000,
);

test.each(FORMATS)("zones, plants, sources and today's network come back from %s exactly", (format) =>
  expectRoundTrip(businessScenario(), format),
);

test.each(FORMATS)('the example comes back from %s exactly', async (format) => {
  await expectRoundTrip(checkScenario(JSON.parse(readFileSync('examples/cities-18.json', 'utf8'))), format);
});

test('text that looks like a formula stays text for other programs', () => {
  const names = ['=1+1', '+1', '-1', '@x'];
  const scenario = smallScenario({
    dcs: names.map((name, at) => ({ code: `D${at}`, name, latitude: -1, longitude: 0 })),
  });
  const rows = parse(writeScenario(scenario, 'csv', 'dcs'), { columns: true });
  expect(rows.map(({ name, latitude }) => [name, latitude])).toEqual(names.map((name) => [`'${name}`, '-1']));
  const sheet = read(writeScenario(scenario, 'xlsx')).Sheets.dcs;
  expect(names.map((_, at) => sheet[`B${at + 2}`]).map(({ t, v, f }) => [t, v, f])).toEqual(
    names.map((name) => ['s', name, undefined]),
  );
});

test('the template explains every column, and imports as an empty scenario', async () => {
  const bytes = writeXlsx(templateTables());
  const guide = utils.sheet_to_json(read(bytes).Sheets.guide);
  for (const sheet of TABLE_NAMES) {
    for (const [column, { description }] of fieldsOf(sheet)) {
      expect(guide).toContainEqual(expect.objectContaining({ sheet, column, meaning: description }));
    }
  }
  expect((await importFiles([file('template.xlsx', bytes)])).scenario).toEqual({
    ...emptyScenario('New scenario'),
    settings: { freshness: 'PRICED' },
  });
});
