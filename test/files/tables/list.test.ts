import { expect, test } from 'vitest';
import { smallScenario } from '../../scenario/fixtures.js';
import { layOver, meansOf, messagesOf, refusal } from '../helpers.js';

test.each([
  'Std Dev,MEAN,SKU,Store',
  'STD_DEV,Mean demand (units/day),Item No.,retailer_id',
  'sigma,avg,Product *,Customer Code',
])('reads the header %s', async (header) => {
  const { scenario, warnings } = await layOver('export.csv', `${header}\n2,1,milk,0001`);
  expect(scenario.demand[0]).toEqual({ retailer: '0001', product: 'milk', mean: 1, stdDev: 2 });
  expect(warnings).toEqual([]);
});

test('skips an unknown column with a warning, and reads it once it is mapped', async () => {
  const text = 'Werk,Miete,capacty\nW,5,6';
  const result = await layOver('a.csv', text, { map: ['werk=dc', 'Miete=dcs.fixedCost'] });
  expect(result.scenario.dcs[0]).toEqual({ ...smallScenario().dcs[0], fixedCost: 5 });
  expect(result.warnings).toMatchObject([
    { row: 1, column: 'capacty', message: expect.stringContaining('"capacity"') },
  ]);
  expect((await layOver('dcs.csv', text, { map: ['Werk=code', 'Miete=', 'capacty='] })).warnings).toEqual([]);
  expect(
    (await refusal(layOver('dcs.csv', text, { map: ['Werk=code', 'Miete=fixedCots'] }))).message,
  ).toContain('"fixedCost"');
});

test('prefers a field to its synonym, and refuses the same header twice', async () => {
  expect(meansOf(await layOver('demand.csv', 'retailer,average,mean\n0001,1,2'))[0]).toBe(2);
  expect((await refusal(layOver('demand.csv', 'retailer,mean,Mean\n0001,1,2'))).message).toContain('B and C');
});

test.each(['Lead time (2 weeks)', 'Order cost (m)', 'Holding cost %'])(
  'refuses the unit in %s',
  async (header) => {
    expect((await refusal(layOver('products.csv', `code,${header}\nmilk,2`))).problems).toMatchObject([
      { row: 1, column: header },
    ]);
  },
);

test.each([
  ['Service level', '97.5%'],
  ['Service level (%)', '97.5'],
  ['Service level %', '0.975'],
])('reads %s of %s', async (header, cell) => {
  expect(
    (await layOver('products.csv', `code,${header}\nmilk,${cell}`)).scenario.products[0].serviceLevel,
  ).toBe(0.975);
});

test('takes enumerations and yes or no in any case', async () => {
  expect(
    (await layOver('dcs.csv', 'code,status\nW,closed\nE, Open')).scenario.dcs.map(({ status }) => status),
  ).toEqual(['CLOSED', 'OPEN']);
  expect(
    (await layOver('a.csv', 'dc,product,stocked\nW,milk,YES\nE,milk,n')).scenario.supply.map(
      ({ stocked }) => stocked,
    ),
  ).toEqual([true, false]);
  expect((await refusal(layOver('dcs.csv', 'code,status\nW,shut'))).problems).toMatchObject([
    { row: 2, column: 'status' },
  ]);
});

test.each(['Total,,3', 'GRAND TOTAL:,milk,3', ',Summe,3', ',,3', 'milk total,,3', '**,,3'])(
  'skips the totals row %s with a warning',
  async (row) => {
    const result = await layOver('demand.csv', `retailer,product,mean\n0001,milk,1\n0002,milk,2\n\n${row}\n`);
    expect(meansOf(result)).toEqual([1, 2, 300]);
    expect(result.warnings).toMatchObject([{ row: 5, message: expect.stringContaining('totals') }]);
  },
);

test('does not take a row that lacks its key for a total', async () => {
  const error = await refusal(layOver('demand.csv', 'retailer,product,mean\n0001,milk,1\n0002,milk,2\n,,9'));
  expect(error.problems).toMatchObject([{ row: 4 }, { row: 4 }]);
});

test('tells a retailer called Total from a row of totals', async () => {
  const codes = async (last) =>
    (await layOver('retailers.csv', `code,lat,lng\n0001,1,2\n0002,3,4\n${last}`)).scenario.retailers.map(
      ({ code }) => code,
    );
  expect(await codes('Total,4,6')).not.toContain('Total');
  expect(await codes('Total,48.9,2.3')).toContain('Total');
});

test('skips a last row such as "Total DCs" where it adds up', async () => {
  const { scenario, warnings } = await layOver('dcs.csv', 'code,fixedCost\nW,5\nE,6\nTotal DCs,11');
  expect(scenario.dcs.map(({ fixedCost }) => fixedCost)).toEqual([5, 6]);
  expect(warnings).toMatchObject([{ row: 4 }]);
});

test('does not add 1 beside 0001 unless told that it is new', async () => {
  expect((await refusal(layOver('retailers.csv', 'code,lat,lng\n1,5,5'))).message).toContain(
    '"1" probably means "0001"',
  );
  expect((await layOver('retailers.csv', "code,lat,lng\n'1,5,5")).scenario.retailers[3].code).toBe('1');
});

test('refuses a code that a spreadsheet has rounded', async () => {
  expect((await refusal(layOver('products.csv', 'code,name\n4.00638E+12,x'))).message).toContain('rounded');
});

test('names a missing column once, and not in every row', async () => {
  const error = await refusal(layOver('demand.csv', 'retailer,product,forecast\n0001,milk,1\n0002,milk,2'));
  expect(error.problems).toMatchObject([{ row: 1, message: expect.stringContaining('mean') }]);
  expect(messagesOf(error)).toContain('"forecast"');
});

test.each([
  'sourcing,Max Open DCs\nsingle dc,1',
  'Setting,Value\nsourcing,Single_DC\nmaxOpenDcs,1',
  'Settings\n\nsourcing;SINGLE_DC;a remark\nmax_open_dcs;1',
  'name,value\nsourcing,single-dc\nmaxOpenDcs,1',
])('reads the settings %j', async (text) => {
  for (const name of ['settings.csv', 'a.csv']) {
    expect((await layOver(name, text)).scenario).toMatchObject({
      name: 'Three stores',
      settings: { sourcing: 'SINGLE_DC', maxOpenDcs: 1 },
    });
  }
});

test('names the row of a bad setting', async () => {
  expect((await refusal(layOver('settings.csv', 'sourcing,SINGLE_DC\ncircuity,-1'))).problems).toMatchObject([
    { row: 2, column: 'circuity' },
  ]);
});
