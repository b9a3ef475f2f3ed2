import { expect, test } from 'vitest';
import { smallScenario } from '../../scenario/fixtures.js';
import { layOver, refusal, zip } from '../helpers.js';

const base = smallScenario({ products: [{ code: 'milk' }, { code: '007', name: 'Free-range eggs' }] });
const demandOf = async (name, text) =>
  (await layOver(name, text, {}, base)).scenario.demand.map((row) => Object.values(row).join(' '));

test.each(['Store,milk,007', ',MILK,Free range eggs', 'retailer,milk mean,Mean (007)'])(
  'reads means under %s',
  async (header) => {
    expect(await demandOf('a.csv', `Forecast\n${header},Total\n0001,1,2,3\n0002,,4,4\nTotal,1,6,7`)).toEqual([
      '0001 milk 1 10',
      '0003 milk 300 30',
      '0001 007 2',
      '0002 007 4',
    ]);
  },
);

test('reads standard deviations from columns of their own, or from a sheet', async () => {
  expect(await demandOf('demand.csv', 'retailer,milk,milk_std_dev\n0001,1,2')).toContain('0001 milk 1 2');
  expect(await demandOf('demand stdDev.csv', 'retailer,milk\n0001,2')).toContain('0001 milk 100 2');
  const both = zip({ 'demand_sd.csv': 'retailer,007\n0001,2', 'demand.csv': 'retailer,007\n0001,1' });
  expect(await demandOf('a.zip', both)).toContain('0001 007 1 2');
});

test('names the cell of a fault, and a product that has lost its zeros', async () => {
  const { problems } = await refusal(demandOf('demand.csv', 'retailer,milk,7\n0001,-1,2'));
  expect(problems).toMatchObject([
    { row: 1, message: expect.stringContaining('"007"') },
    { row: 2, column: 'milk' },
  ]);
});

test('asks for the product of a table that has none', async () => {
  expect((await refusal(demandOf('demand.csv', 'retailer,mean\n0001,1'))).message).toContain('"product"');
});
