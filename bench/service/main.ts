import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Command } from 'commander';
import type { Scenario } from '../../src/scenario/types.js';
import { openEmbedded } from '../../src/store/embedded/embedded.js';
import { ApiClient } from '../../test/support/client.js';
import { LarderProcess } from '../../test/support/process.js';
import { generateScenario } from '../generate/generate-scenario.js';
import { describeMachine } from '../machine.js';
import { withSection } from '../markdown.js';
import { cancelledRun, wholeRun } from './runs.js';
import { formatSamples, timed } from './samples.js';
import { largeScenario } from './scenarios.js';
import { memoryOverSolves, takeover, withWorker } from './workers.js';

const ROUNDS = 5;

const program = new Command('npm run bench:service --')
  .description('Times a server with its own embedded Postgres, as a client sees it.')
  .argument('<folder>', 'a folder that holds orlib-capa.json and net-150x3.json')
  .option('--markdown <file>', 'also write the figures into this page')
  .parse();
const [folder] = program.args;
const { markdown } = program.opts<{ markdown?: string }>();
const read = (name: string): Scenario => JSON.parse(readFileSync(join(folder, `${name}.json`), 'utf8'));

async function measure(api: ApiClient, databaseUrl: string): Promise<string> {
  const generated = (retailers: number, dcs: number, capacity: 'loose' | 'tight'): Promise<string> =>
    api.importScenario(generateScenario({ seed: 1, retailers, dcs, products: 3, capacity }));
  const network = await api.importScenario(read('net-150x3'));
  const [hard, small] = [await generated(400, 60, 'tight'), await generated(6, 3, 'loose')];

  await withWorker(databaseUrl, async () => {
    for (let round = 0; round < ROUNDS; round++)
      await wholeRun(api, 'net-150x3, from startRun to its last event', network);
    for (let round = 0; round < ROUNDS; round++) await largeScenario(api, read('orlib-capa'));
    for (let round = 0; round < ROUNDS; round++) await cancelledRun(api, hard, network);
  });
  await takeover(api, databaseUrl, hard);
  const memory = await withWorker(databaseUrl, (worker) => memoryOverSolves(api, worker, small));
  return `${formatSamples()}\n\n${memory}\n\n${describeMachine()}.`;
}

const dataDir = mkdtempSync(join(tmpdir(), 'larder-bench-'));
const server = new LarderProcess(['serve', '--port', '0', '--workers', '0', '--data-dir', dataDir]);
try {
  const url = await timed('start in a new data folder', () => server.origin());
  const database = await openEmbedded(dataDir, { share: true });
  const report = await measure(new ApiClient(url), database.url).finally(database.close);
  console.log(report);
  if (markdown) writeFileSync(markdown, withSection(readFileSync(markdown, 'utf8'), 'service', report));
} finally {
  await server.stop();
  rmSync(dataDir, { recursive: true, force: true });
}
