import { expect, test } from 'vitest';
import { importFiles } from '../../../src/files/import.js';
import { covarianceBetween, productDemand } from '../../../src/scenario/in-force/covariance.js';
import { MATRIX, smallScenario } from '../../scenario/fixtures.js';
import { file, layOver, messagesOf, refusal } from '../helpers.js';

const twoProducts = smallScenario({ products: [{ code: 'milk' }, { code: 'eggs' }] });
const INDEFINITE = ',0001,0002,0003\n0001,1,0.9,-0.9\n0002,0.9,1,0.9\n0003,-0.9,0.9,1';

test.each([
  ['covariance_milk.csv', ',0001,0002\n0001,400,300\n0002,300,900'],
  ['covariance.csv', 'milk,0001,0002,Total\n0001,400,300,700\n0002,300,900,1200\nTotal,700,1200,1900'],
  ['covariance.csv', 'milk,0001,0002,Remarks\n0001,400,300,checked\n0002,300,900,'],
  ['a.csv', 'milk,0002,0001\n0001,300,400\n0002,900,300'],
  ['correlations.csv', 'Covariance of milk\n\nretailer,0001,0002\n0001,400,\n0002,300,900'],
  ['covariance.csv', 'product,retailer,0001,0002\nmilk,0001,400,300\n,0002,,900'],
])('reads a covariance from %s', async (name, text) => {
  expect((await layOver(name, text, {}, twoProducts)).scenario.correlations).toEqual([MATRIX]);
});

test.each(['correlation.csv', 'a.csv'])(
  'reads correlations from %s, and keeps the standard deviations',
  async (name) => {
    const { scenario } = await layOver(name, ';0001;0002\n0001;1;0,5\n0002;50%;1');
    const { covariance } = productDemand(scenario, 'milk');
    expect([covarianceBetween(covariance, 0, 0), covarianceBetween(covariance, 0, 1)]).toEqual([100, 100]);
  },
);

test.each([
  ['covariance.csv', ',0001,0002\n0001,400,300\n0002,301,900', 3, 'symmetric'],
  ['correlation.csv', ',0001,0002\n0001,1,0.3\n0002,0.4,1', 2, 'symmetric'],
  ['correlation.csv', ',0001,0002\n0001,1,0.3\n0002,0.3,0.9', 3, 'diagonal'],
  ['correlation.csv', ',0001,0002\n0001,1,\n0002,1.3,1', 3, '1.3'],
  ['covariance.csv', ',0001,0002\n0001,400,\n0002,,900', 3, 'empty'],
  ['covariance.csv', ',0001,0002\n0001,400,x\n0002,,900', 2, 'not a number'],
  ['covariance.csv', ',0001,0002\n0001,400,300\n2,300,900', 3, 'probably means "0002"'],
  ['covariance.csv', ',0001,0002\n0001,400,300', 1, 'no row'],
  ['covariance.csv', ',0001,0009\n0001,400,300\n0009,300,900', 3, 'no retailer'],
])('finds the fault in %s with %j', async (name, text, row, cause) => {
  expect((await refusal(layOver(name, text))).problems).toMatchObject([
    { row, message: expect.stringContaining(cause) },
  ]);
});

test('asks for the product where there are several', async () => {
  const text = ',0001,0002\n0001,400,300\n0002,300,900';
  expect((await refusal(layOver('covariance.csv', text, {}, twoProducts))).message).toContain(
    'which product',
  );
  expect(
    (await layOver('covariance.csv', text, { product: 'milk' }, twoProducts)).scenario.correlations,
  ).toEqual([MATRIX]);
});

test.each(['correlation.csv', 'covariance.csv'])(
  'repairs %s only on request, and says how far it moved',
  async (name) => {
    expect((await refusal(layOver(name, INDEFINITE))).message).toContain('"repair-matrices"');
    const { scenario, repairs } = await layOver(name, INDEFINITE, { repairMatrices: true });
    const { covariance } = productDemand(scenario, 'milk');
    const { stdDev } = covariance;
    // By symmetry, the nearest matrix has ±0.5 everywhere.
    expect(covarianceBetween(covariance, 0, 2) / stdDev[0] / stdDev[2]).toBeCloseTo(-0.5, 7);
    expect([...stdDev]).toEqual(name === 'correlation.csv' ? [10, 20, 30] : [1, 1, 1]);
    expect(repairs).toMatchObject([
      {
        product: 'milk',
        largestChange: expect.closeTo(0.4, 7),
        distance: expect.closeTo(0.4 * Math.sqrt(6), 7),
      },
    ]);
  },
);

test('a stdDev that comes after a matrix rescales it, and one that comes before does not', async () => {
  const matrix = file('covariance.csv', ',0001,0002\n0001,400,300\n0002,300,900');
  const demand = file('demand.csv', 'retailer,stdDev\n0001,40');
  const firstRow = async (...files) =>
    (await importFiles(files, {}, smallScenario())).scenario.correlations[0].covariance[0];
  expect(await firstRow(matrix, demand)).toEqual([1600, 600]);
  expect(await firstRow(demand, matrix)).toEqual([400, 300]);
});

test('correlations keep the variances of the matrix that they replace, and a loss of those is named', async () => {
  const demand = [
    { retailer: '0001', product: 'milk', mean: 5 },
    { retailer: '0002', product: 'milk', mean: 5, stdDev: 30 },
  ];
  const base = smallScenario({ demand, correlations: [MATRIX] });
  const result = await layOver('correlation.csv', ',0001,0002\n0001,1,0.5\n0002,0.5,1', {}, base);
  expect(result.scenario.demand.map(({ stdDev }) => stdDev)).toEqual([20, 30]);
  const replacement = JSON.stringify({ demand, correlations: [] });
  const replaced = await layOver('new.json', replacement, { replace: true }, base);
  expect(messagesOf(replaced)).toContain('the variance of "0001".');
});
