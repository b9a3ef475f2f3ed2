import { setTimeout as sleep } from 'node:timers/promises';
import type { Scenario } from '../../src/scenario/types.js';
import type { ApiClient } from '../../test/support/client.js';
import { timed } from './samples.js';

export async function largeScenario(api: ApiClient, document: Scenario): Promise<void> {
  let importing = true;
  const imported = timed('import orlib-capa', () => api.importScenario(document)).finally(
    () => (importing = false),
  );
  while (importing) {
    await timed('a small query during an import', () => api.graphql('{ scenarios { totalCount } }'));
    await sleep(20);
  }
  const id = await imported;
  const { dc, retailer } = document.lanes[0];
  const { updateScenario } = await timed('edit one of its lanes', () =>
    api.graphql(
      'mutation ($input: UpdateScenarioInput!) { updateScenario(input: $input) { errors { message } } }',
      {
        input: { id, lanes: [{ dc, retailer, unitCost: 1 }] },
      },
    ),
  );
  if (updateScenario.errors.length > 0) throw new Error(updateScenario.errors[0].message);
  const page = '{ totalCount nodes { dc { code } retailer { code } unitCost } }';
  await timed('read 1,000 of its lanes', () =>
    api.graphql(`query ($id: ID!) { scenario(id: $id) { lanes(first: 1000, offset: 50000) ${page} } }`, {
      id,
    }),
  );
  await timed('read its document', () =>
    api.graphql('query ($id: ID!) { scenario(id: $id) { document } }', { id }),
  );
}
