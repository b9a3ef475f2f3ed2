import { expect, test } from 'vitest';
import { generateScenario } from '../../bench/generate/generate-scenario.js';
import { smallDocument } from '../scenario/fixtures.js';
import { startWorker } from '../support/larder.js';
import { ENDLESS, hardDocument } from '../support/scenarios.js';
import { useServer } from '../support/server.js';

const server = useServer({ workers: 0 });

async function solved(document, options?) {
  const id = await server.startRun(await server.importScenario(document), options);
  await server.finish(id);
  return server.run(id, 'status stoppedBy failure');
}

test("no run outlasts the installation's time limit", async () => {
  await startWorker(server.databaseUrl, { LARDER_MAX_RUN_SECONDS: '0.3' });
  expect(await solved(hardDocument(), { ...ENDLESS, timeLimitSeconds: 3600 })).toMatchObject({
    status: 'COMPLETED',
    stoppedBy: 'TIME_LIMIT',
  });
});

test('a run that takes too much memory fails with the cause, and its worker goes on', async () => {
  await startWorker(server.databaseUrl, { LARDER_MAX_RUN_MEGABYTES: '80' });
  const large = generateScenario({ seed: 1, retailers: 2000, dcs: 600, products: 3 });
  expect(await solved(large, ENDLESS)).toMatchObject({
    status: 'FAILED',
    failure: expect.stringMatching(/80 MB of memory/),
  });
  expect(await solved(smallDocument())).toMatchObject({ status: 'COMPLETED' });
});
