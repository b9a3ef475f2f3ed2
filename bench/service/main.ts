/**
 * Times the service as a client sees it: npm run bench:service -- FOLDER
 * The folder must hold orlib-capa.json and net-150x3.json. The server has its own embedded Postgres.
 */
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { formatTable } from '../../src/cli/text.js';
import type { Scenario } from '../../src/scenario/types.js';
import { ApiClient } from '../../test/support/client.js';
import { LarderProcess } from '../../test/support/process.js';
import { generateScenario } from '../generate/generate-scenario.js';

const ROUNDS = 5;
const LIVE_SECONDS = 3;

const [folder] = process.argv.slice(2);
if (!folder) throw new Error('Usage: npm run bench:service -- FOLDER');
const read = (name: string): Scenario => JSON.parse(readFileSync(join(folder, `${name}.json`), 'utf8'));

const samples = new Map<string, number[]>();
const record = (name: string, ms: number): unknown => samples.set(name, [...(samples.get(name) ?? []), ms]);

async function timed<T>(name: string, work: () => Promise<T>): Promise<T> {
  const start = performance.now();
  const result = await work();
  record(name, performance.now() - start);
  return result;
}

async function largeScenario(api: ApiClient, document: Scenario): Promise<void> {
  let importing = true;
  const imported = timed('import orlib-capa', () => api.importScenario(document)).finally(
    () => (importing = false),
  );
  while (importing) {
    await timed('a small query during that import', () => api.graphql('{ scenarios { totalCount } }'));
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

async function wholeRun(api: ApiClient, name: string, scenarioId: string): Promise<void> {
  const events = await timed(name, async () => api.finish(await api.startRun(scenarioId)));
  if (events.at(-1).status !== 'COMPLETED') throw new Error(`The run ended ${events.at(-1).status}.`);
}

async function cancelledRun(api: ApiClient, hardId: string, quickId: string): Promise<void> {
  const id = await api.startRun(hardId, { relativeGap: 0 });
  let cancelledAt: number | undefined;
  let previous: number | undefined;
  for await (const { kind, createdAt, progress } of api.runEvents(id)) {
    const storedAt = Date.parse(createdAt);
    if (kind !== 'STATUS') record('an event, from being stored to its subscriber', Date.now() - storedAt);
    if (previous) record('the pause between events', storedAt - previous);
    previous = storedAt;
    if (cancelledAt === undefined && progress.seconds > LIVE_SECONDS) {
      cancelledAt = performance.now();
      await api.graphql('mutation ($id: ID!) { cancelRun(id: $id) { errors { message } } }', { id });
    }
  }
  if (cancelledAt === undefined) throw new Error('The run ended before it could be cancelled.');
  record('cancelRun to the last event', performance.now() - cancelledAt);
  for await (const { status } of api.runEvents(await api.startRun(quickId))) {
    if (status !== 'QUEUED') break;
  }
  record("cancelRun to that worker's next run", performance.now() - cancelledAt);
}

const dataDir = mkdtempSync(join(tmpdir(), 'larder-bench-'));
const server = new LarderProcess(['serve', '--port', '0', '--workers', '1', '--data-dir', dataDir]);
try {
  const [, url] = await timed('start in a new data folder', () =>
    server.printed(/ready at (http:\/\/[^/\s]+)/),
  );
  const api = new ApiClient(url);
  const network = await api.importScenario(read('net-150x3'));
  const hard = await api.importScenario(
    generateScenario({ seed: 1, retailers: 150, dcs: 40, products: 3, capacity: 'tight' }),
  );
  for (let round = 0; round < ROUNDS; round++)
    await wholeRun(api, 'net-150x3, from startRun to its last event', network);
  for (let round = 0; round < ROUNDS; round++) await largeScenario(api, read('orlib-capa'));
  for (let round = 0; round < ROUNDS; round++) await cancelledRun(api, hard, network);
} finally {
  await server.stop();
  rmSync(dataDir, { recursive: true, force: true });
}

const rows = [...samples].map(([name, times]) => {
  const at = (share: number): number =>
    Math.round(times.toSorted((a, b) => a - b)[Math.ceil(share * times.length) - 1]);
  return [name, times.length, at(0.5), at(0.95), at(1)];
});
console.log(formatTable(['Milliseconds', 'Samples', 'Median', '95%', 'Most'], rows));
