import { expect, test } from 'vitest';
import { smallDocument } from '../scenario/fixtures.js';
import { useServer } from '../support/server.js';

const server = useServer({ workers: 0 });

const CSV = 'week,0001,0002\n2024-01-01,7,70\n2024-01-08,14,56\n2024-01-15,21,84\n';
const SALES = CSV.trim()
  .split('\n')
  .slice(1)
  .flatMap((line) => {
    const [date, ...quantities] = line.split(',');
    return quantities.map((quantity, at) => ({ date, retailer: `000${at + 1}`, quantity: Number(quantity) }));
  });

async function estimate(input) {
  const query = `mutation ($input: EstimateDemandInput!) {
    estimateDemand(input: $input) {
      scenario { revision demand { nodes { mean } } covariance(product: "milk") { matrix } }
      estimate { period periodCount products { product shrinkage } }
      warnings
      errors { message path }
    }
  }`;
  const scenarioId = await server.importScenario(smallDocument());
  return (await server.graphql(query, { input: { scenarioId, product: 'milk', shrinkage: 0, ...input } }))
    .estimateDemand;
}

test.each([{ csv: CSV }, { sales: SALES, period: 'WEEK', gaps: null }])(
  'stores the demand that a history implies',
  async (input) => {
    const { scenario, ...report } = await estimate(input);
    expect(scenario.demand.nodes.map(({ mean }) => mean)).toEqual([2, 10, 300]);
    expect(scenario.covariance.matrix.flat()).toEqual(
      [7, 7, 0, 7, 28, 0, 0, 0, 900].map((value) => expect.closeTo(value, 9)),
    );
    expect(report.estimate).toEqual({
      period: 'WEEK',
      periodCount: 3,
      products: [{ product: 'milk', shrinkage: 0 }],
    });
    expect(report.warnings.join()).toContain('no sales at "0003"');
  },
);

test('a dry run stores nothing', async () => {
  expect(await estimate({ csv: CSV, dryRun: true })).toMatchObject({
    scenario: { revision: 1 },
    estimate: { periodCount: 3 },
  });
});

test.each([
  [{ sales: SALES.with(3, { ...SALES[3], date: 'soon' }) }, ['sales', '3', 'date'], 'not a date'],
  [{ csv: CSV.replace('56', 'x') }, ['csv'], 'row 3, column 0002'],
  [{ csv: CSV.replace('0002', '2') }, [], '"0002"'],
  [{ csv: CSV, shrinkage: 2 }, ['shrinkage'], 'from 0 to 1'],
  [{ csv: CSV, scenarioId: 'none' }, ['scenarioId'], 'no scenario'],
  [{}, [], 'either'],
])('says where a mistake is', async (input, path, cause) => {
  expect(await estimate(input)).toMatchObject({
    scenario: null,
    errors: [{ path, message: expect.stringContaining(cause) }],
  });
});

test('offers the nearest valid matrix, and refuses one that is not symmetric', async () => {
  const query =
    'query ($matrix: [[Float!]!]!) { nearestCovariance(covariance: $matrix) { covariance largestChange } }';
  const { nearestCovariance } = await server.graphql(query, {
    matrix: [
      [4, 9],
      [9, 9],
    ],
  });
  expect(nearestCovariance).toEqual({
    covariance: [
      [4, expect.closeTo(6)],
      [expect.closeTo(6), 9],
    ],
    largestChange: expect.closeTo(0.5),
  });
  await expect(
    server.graphql(query, {
      matrix: [
        [4, 1],
        [2, 9],
      ],
    }),
  ).rejects.toThrow('not symmetric');
});
