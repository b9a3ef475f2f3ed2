import { generateScenario } from '../generate/generate-scenario.js';
import type { Deployment } from './deployment.js';
import { type Figure, times } from './figure.js';
import { queriesDuring } from './small-queries.js';

const IMPORT =
  'mutation ($document: JSON!) { importScenario(input: { document: $document }) { errors { message } } }';

export async function largeImports({ front }: Deployment): Promise<Figure[]> {
  const base = generateScenario({ seed: 1, retailers: 1500, dcs: 100, capacity: 'none' });
  const retailers = base.retailers.map(({ code }) => code);
  const lanes = base.dcs.flatMap(({ code: dc }) =>
    retailers.map((retailer) => ({ dc, retailer, unitCost: 1.25 })),
  );
  const covariance = retailers.map((_, row) =>
    retailers.map((_, column) => 100 / (1 + Math.abs(row - column))),
  );

  async function during(what: string, tables: object): Promise<Figure> {
    // Encoded beforehand, or the queries would be timed waiting for this process.
    const body = Buffer.from(
      JSON.stringify({ query: IMPORT, variables: { document: { ...base, ...tables } } }),
    );
    const headers = { 'content-type': 'application/json', authorization: `Bearer ${front.key}` };
    const imported = fetch(`${front.url}/graphql`, { method: 'POST', headers, body }).then(
      async (response) => {
        const answer = await response.text();
        if (!answer.includes('"errors":[]')) throw new Error(`The import failed: ${answer}`);
      },
    );
    const name = `A small query during the import of ${what} (${Math.round(body.length / 2 ** 20)} MB)`;
    return times(name, await queriesDuring(front, imported));
  }

  return [
    await during('150,000 lanes', { lanes }),
    await during('a matrix of 1,500 retailers', {
      demand: base.demand.map(({ stdDev: _, ...row }) => row),
      correlations: [{ product: base.products[0].code, retailers, covariance }],
    }),
  ];
}
