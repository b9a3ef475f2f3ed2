import { expect, test } from 'vitest';
import { importFiles } from '../../../src/files/import.js';
import { smallScenario } from '../../scenario/fixtures.js';
import { file, layOver, messagesOf, refusal, workbook } from '../helpers.js';

const ROWS = '0001,milk,700,70\n0002,milk,1400,140';
const DEMAND = `Store,Product,Mean,Std Dev\n${ROWS}`;
const formats = (...codes) => ({
  styles:
    `<numFmts>${codes.map((code, at) => `<numFmt numFmtId="${164 + at}" formatCode="${code.replaceAll('"', '&quot;')}"/>`).join('')}</numFmts>` +
    `<cellXfs><xf/>${codes.map((_, at) => `<xf numFmtId="${164 + at}"/>`).join('')}</cellXfs>`,
});
const styled = (style, value) => `<c s="${style}"><v>${value}</v></c>`;

test.each([
  ...[
    'Weekly demand',
    'Demand (units per week)',
    'All figures per week',
    'Wochenbedarf je Filiale',
    'Bedarf in Stück pro Woche',
    'Demande hebdomadaire',
    'Demanda semanal por tienda',
    'Vraag per week',
    'Zapotrzebowanie tygodniowe',
    '每周需求',
    'Unit:,cases/wk',
    'Average weekly sales over 52 weeks',
    'Acme Ltd\nDemand 2026,weekly\nPrinted by Kim',
    ',,per week,',
    ',,weekly,weekly',
  ].map((title) => [`${title}\n${DEMAND}`]),
  ...[
    'Mean (per week),Std Dev',
    'Weekly demand,Weekly std dev',
    'Mean per week,SD',
    'mean_weekly,stdDev',
    'Units/week,Sigma',
    'Wochenbedarf,Standardabweichung',
    'Mean [pcs/wk],Std Dev [pcs/wk]',
    'Demande (par semaine),Écart type',
    'Mean,Std Dev\n,,units/week,units/week',
    'Mean,Std Dev\n-,-,[per week],',
  ].map((header) => [`Store,Product,${header}\n${ROWS}`]),
  [`${DEMAND}\n\nNote: all quantities are per week`],
  ['Store,Product,Mean,Std Dev,Per\n0001,milk,700,70,week\n0002,milk,200,9,day'],
  ['Store,Product,Mean,Std Dev,Unit\n0001,milk,700,70,pcs/week\n0002,milk,1400,9,pcs/week'],
  ['Store,milk per week,milk stdDev\n0001,700,70\n0002,1400,140'],
  ['Store (per week),milk mean,milk stdDev\n0001,700,70\n0002,1400,140'],
  [DEMAND, 'weekly_demand.csv'],
])('converts weekly demand to days in %j', async (text, name = 'demand.csv') => {
  const result = await layOver(name, text);
  expect(result.scenario.demand.slice(0, 2)).toMatchObject([
    { mean: 100, stdDev: expect.closeTo(70 / Math.sqrt(7), 8) },
    { mean: 200 },
  ]);
  expect(messagesOf(result)).toContain('Converted mean from per week to per day');
});

test.each([
  'Demand for week 12',
  'Daily demand over the last 52 weeks',
  'Demand,updated weekly',
  'Weekly report: daily demand',
  'Annual average daily demand',
  'Top 1000 stores',
  'Thousand Oaks region',
  'Demand plan March 2026',
  'Bedarf KW 12/2026',
  'Stores with 3 deliveries per week',
  'Monthly demand review',
  'Weekend stores',
  'Demand / Week 12',
  'Sales, 6 days per week',
  'Demand for the week',
])('leaves demand alone under the title %j', async (title) => {
  const { scenario, warnings } = await layOver('demand_week_12.csv', `${title}\n${DEMAND}`);
  expect(scenario.demand[0]).toMatchObject({ mean: 700, stdDev: 70 });
  expect(warnings).toEqual([]);
});

test('doubts a title that may give the unit, and takes the word of a mapping', async () => {
  const text = `Monthly planning pack\n${DEMAND}`;
  const doubted = await layOver('demand.csv', text);
  expect(doubted.scenario.demand[0].mean).toBe(700);
  expect(messagesOf(doubted)).toContain('"Mean=mean (per day)"');
  expect((await layOver('demand.csv', text, { map: ['Mean=mean (per day)'] })).warnings).toEqual([]);
  expect((await layOver('demand.csv', text, { map: ['Mean=mean (per week)'] })).scenario.demand[0].mean).toBe(
    100,
  );
  expect((await refusal(layOver('demand.csv', text, { map: ['Mean=mean (per moon)'] }))).message).toContain(
    'no unit',
  );
});

test('takes a mapped column as it stands, whatever its brackets say', async () => {
  const result = await layOver('products.csv', 'code,Lead time (weeks)\nmilk,2', {
    map: ['Lead time (weeks)=leadTimeDays'],
  });
  expect(result.scenario.products[0].leadTimeDays).toBe(2);
  expect(messagesOf(result)).toContain('as it stands');
});

test.each([
  ['code,Lead time (weeks)\nmilk,2', { leadTimeDays: 14 }],
  ['code,Lead time in weeks,Lead time SD\nmilk,2,1', { leadTimeDays: 14, leadTimeStdDev: 7 }],
  ['Article,Délai (semaines)\nmilk,2', { leadTimeDays: 14 }],
  ['code,LeadTimeHours\nmilk,36', { leadTimeDays: 1.5 }],
  ['code,Lead time (h)\nmilk,36', { leadTimeDays: 1.5 }],
  ['code,Lead time\nmilk,2 weeks', { leadTimeDays: 14 }],
  ['code,Lead time,Unit,Shelf life,Unit\nmilk,2,days,3,weeks', { leadTimeDays: 2, shelfLifeDays: 21 }],
  ['code,Shelf life,Lead time,Shelf life unit\nmilk,3,2,wk', { leadTimeDays: 2, shelfLifeDays: 21 }],
  ['code,Lead time,Shelf life,UoM\nmilk,2,30,CS', { leadTimeDays: 2, shelfLifeDays: 30 }],
  ['Lead times in weeks\ncode,Lead time,Shelf life\nmilk,2,30', { leadTimeDays: 14, shelfLifeDays: 30 }],
  ['All times in weeks\ncode,leadTimeDays,Shelf life\nmilk,2,3', { leadTimeDays: 2, shelfLifeDays: 21 }],
  ['code,Decay rate (% per week)\nmilk,14', { decayRate: 0.02 }],
  ['code,Holding cost (EUR/month)\nmilk,2', { holdingCost: 24 }],
  ['code,Holding cost p.a.,daysPerPeriod\nmilk,2,250', { holdingCost: 2 }],
  ['code,Holding cost per week,daysPerPeriod\nmilk,2,28', { holdingCost: 8 }],
  ['code,Holding cost (per 100 units)\nmilk,250', { holdingCost: 2.5 }],
  ['code,costPerUnitDistance (per mile)\nmilk,1.609344', { costPerUnitDistance: 1 }],
  ['code,Order cost,Service level\nUnit,$,%\nmilk,5,97.5', { orderCost: 5, serviceLevel: 0.975 }],
])('reads the product %j', async (text, product) => {
  const { products } = (await layOver('products.csv', text)).scenario;
  expect(products).toMatchObject([product]);
});

test.each([
  ...[
    "Fixed cost (EUR '000)",
    'Fixed cost (k€)',
    'Fixkosten TEUR',
    'Fixed cost ($000s)',
    'Fixed cost (x1000)',
    'Fixkosten (in Tsd. €)',
  ].map((header) => `DC,${header},Capacity\nW,600,900`),
  ...['Costs in thousands', 'All amounts in kEUR', "Coûts en milliers d'euros", ",'000,"].map(
    (title) => `${title}\nDC,Fixed cost,Capacity\nW,600,900`,
  ),
  'DC,Fixed cost (Mio EUR),Capacity\nW,0.6,900',
  'DC,Monthly rent,Capacity\nW,50000,900',
  'Fixed costs per month\nDC,Fixed cost,Capacity\nW,50000,900',
  'DC,Fixed cost,Capacity\nW,$600k,900',
  'Monthly DC report\nDC,Annual fixed cost,Capacity\nW,600000,900',
  'DC,Fixed cost (EUR),Capacity,Local currency\nW,600000,900,PLN\nE,1,900,CZK',
  'DC,Fixed cost,Capacity\nW,600.000,900',
  'DC;lat;lon;Fixed cost;Capacity\nW;50.1;8.2;600.000;900',
  'DC;lat;lon;Fixed cost;Capacity\nW;50,1;8,2;600,000;900',
])('reads a yearly cost of 600000 from %j', async (text) => {
  expect((await layOver('dcs.csv', text)).scenario.dcs[0]).toMatchObject({
    fixedCost: 600_000,
    capacity: 900,
  });
});

test('tells three decimals from thousands', async () => {
  const padded = await layOver('dcs.csv', 'DC,lat,lon,Fixed cost\nW,0.120,0.500,950.000');
  expect(padded.scenario.dcs[0].fixedCost).toBe(950);
  const means = async (cells) =>
    (await layOver('demand.csv', `Store,Mean\n0001,${cells[0]}\n0002,${cells[1]}`)).scenario.demand[0].mean;
  expect([
    await means(['1.250', '980']),
    await means(['12.000', '7.500']),
    await means(['1.125', '3']),
  ]).toEqual([1250, 12, 1.125]);
});

test.each([
  ['dcs.csv', 'In thousands\nDC,Fixed cost,Capacity\nW,600,900', /not clear.*"map"/],
  ['dcs.csv', 'DC,Fixed cost\nW,$1\nE,€2', /row 3.*EUR.*\$/],
  ['dcs.csv', 'DC;Fixkosten;Währung\nW;1;EUR\nE;2;CHF', /row 3.*CHF.*EUR/],
  ['dcs.csv', 'DC,Fixed cost,Paid in\nW,1,GBP\nE,2,EUR', /EUR.*GBP/],
  ['dcs.csv', 'DC,Fixed cost (EUR)\nW,1\nE,£2', /GBP.*EUR/],
  ['dcs.csv', 'DC,Fixed cost USD,Opening cost EUR\nW,1,1', /EUR.*USD/],
  ['demand.csv', 'Store,Mean,UoM\n0001,1,EA\n0002,1,Case', /"milk" is counted in "Case" here, but in "EA"/],
  ['demand.csv', 'Store,Mean (cases),Std dev (pieces)\n0001,1,1', /one unit/],
  ['demand.csv', 'Store,Mean (EUR)\n0001,1', /money/],
  ['demand.csv', 'Store,Mean (4 weeks)\n0001,1', /cannot be converted/],
  ['lanes.csv', 'DC,Store,Cost (EUR/km)\nW,0001,1', /price for a distance/],
  ['products.csv', 'code,Lead time\nmilk,2 kg', /cannot be converted/],
  ['demand.csv', 'Store,Mean\n0001,n/a', /not a number/],
])('refuses %s with %j', async (name, text, message) => {
  expect((await refusal(layOver(name, text))).message).toMatch(message);
});

test('keeps to one currency across files and the scenario, however it is written', async () => {
  const dcs = file('dcs.csv', 'DC,Fixed cost (USD)\nW,5');
  const withProducts = (sign) =>
    importFiles([dcs, file('products.csv', `code,Order cost\nmilk,${sign}5`)], {}, smallScenario());
  expect((await withProducts('$')).warnings).toEqual([]);
  expect((await refusal(withProducts('€'))).message).toMatch(/EUR.*USD|USD.*EUR/);
  const inEuros = { ...smallScenario(), settings: { currency: 'EUR' } };
  expect((await refusal(importFiles([dcs], {}, inEuros))).message).toContain('the scenario is in EUR');
});

test('reads the units that number formats show', async () => {
  const products = workbook(
    {
      products: [
        ['code', 'Lead time', 'Decay rate', 'Order cost'],
        ['milk', styled(1, 2), styled(2, 1.5), styled(3, 4000)],
      ],
    },
    formats('0 "weeks"', '0.0\\%', '#,##0,"k€"'),
  );
  expect((await layOver('a.xlsx', products)).scenario.products[0]).toMatchObject({
    leadTimeDays: 14,
    decayRate: 0.015,
    orderCost: 4000,
  });
  const dcs = workbook(
    {
      dcs: [
        ['code', 'fixedCost'],
        ['W', styled(1, 5)],
        ['E', styled(2, 5)],
      ],
    },
    formats('_-[$£-809]* #,##0_-', '"$"#,##0'),
  );
  expect((await refusal(layOver('a.xlsx', dcs))).message).toMatch(/\$.*GBP/);
});

test('applies a merged heading to every column below it', async () => {
  const bytes = workbook(
    {
      dcs: [
        [null, 'in thousands'],
        ['code', 'fixedCost', 'openingCost', 'capacity'],
        ['W', 1, 2, 3],
      ],
    },
    { after: '<mergeCell ref="B1:C1"/>' },
  );
  expect((await layOver('a.xlsx', bytes)).scenario.dcs[0]).toMatchObject({
    fixedCost: 1000,
    openingCost: 2000,
    capacity: 3,
  });
});

test.each(['-', '–', 'n/a', 'N.A.', '#N/A', '#NV', 'k.A.', 'none'])(
  'takes %s in an optional cell for empty, and says so',
  async (mark) => {
    const result = await layOver('dcs.csv', `code,capacity,status\nW,${mark},${mark}`);
    expect(result.scenario.dcs[0]).not.toHaveProperty('capacity');
    expect(result.warnings).toMatchObject([{ row: 2, column: 'capacity' }]);
  },
);

test('takes 1,012 beside 907 for a thousand and twelve', async () => {
  expect((await layOver('demand.csv', 'Store,Mean\n0001,"1,012"\n0002,907')).scenario.demand[0].mean).toBe(
    1012,
  );
});
