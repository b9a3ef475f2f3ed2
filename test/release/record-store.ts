/** Makes the release write a database with something of every kind in it, and the files that come from that. */
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect } from 'vitest';
import { runLarder, startWorker } from '../support/larder.js';
import { startServer } from '../support/server.js';
import { startReceiver } from '../webhooks/receiver.js';
import { fixture, readFixture } from './released.js';

export async function recordStore() {
  const loopback = { LARDER_WEBHOOK_ALLOW: '127.0.0.1' };
  const server = await startServer({ workers: 0, env: loopback });
  const worker = await startWorker(server.databaseUrl, loopback);
  const larder = (...args) => runLarder(args, { env: { DATABASE_URL: server.databaseUrl } });
  async function mutate(name: string, input: object, fields: string) {
    const type = `${name[0].toUpperCase()}${name.slice(1)}Input!`;
    const query = `mutation ($input: ${type}) { ${name}(input: $input) { ${fields} errors { message } } }`;
    const payload = (await server.graphql(query, { input }))[name];
    expect(payload.errors).toEqual([]);
    return payload;
  }
  const make = async (name, input, field) => (await mutate(name, input, `${field} { id }`))[field].id;

  const key = (await larder('key', 'create', '--role', 'admin', '--name', 'Office')).stdout.trim();
  const revokedKey = (await larder('key', 'create', '--role', 'viewer')).stdout.trim();
  await larder('key', 'revoke', revokedKey);
  server.key = key;
  const { url } = await startReceiver();
  const { webhook, secret } = await mutate('createWebhook', { url }, 'webhook { id } secret');

  const imported = { document: readFixture('shop.json'), externalId: 'shop', idempotencyKey: 'first' };
  const scenario = await make('importScenario', imported, 'scenario');
  const run = await server.startRun(scenario, { relativeGap: 0 });
  const demand = [{ retailer: '0001', product: 'milk', mean: 1500 }];
  await make(
    'updateScenario',
    { id: scenario, demand, remove: { retailers: [{ code: '0005' }] } },
    'scenario',
  );
  const laterRun = await server.startRun(scenario, { relativeGap: 0 });
  const parameter = { table: 'DCS', field: 'capacity' };
  const changes = [{ parameter, operation: 'SET', value: 900 }];
  const branch = await make(
    'branchScenario',
    { id: scenario, name: 'Cramped', tags: ['trial'], changes },
    'scenario',
  );
  await server.startRun(branch);
  const axes = [{ parameter, operation: 'MULTIPLY', values: [0.7, 1] }];
  const study = await make('startStudy', { scenarioId: scenario, name: 'Room', axes }, 'study');
  await server.finish(run);
  const simulating = { runId: run, seed: 7, days: 100 };
  const simulation = await make('startSimulation', simulating, 'simulation');
  await make('startLocationOnlyPlan', { runId: run }, 'locationOnly');
  await expect.poll(() => server.db.$queryRaw`SELECT id FROM graphile_worker.jobs`).toEqual([]);

  await worker.stop();
  await server.cancelRun(await server.startRun(scenario));
  await expect.poll(() => server.db.$executeRaw`DELETE FROM workers`).toBe(0);
  const queuedRun = await server.startRun(scenario, { relativeGap: 0 });
  const queuedSimulation = await make('startSimulation', simulating, 'simulation');

  const ids = {
    scenario,
    run,
    laterRun,
    study,
    simulation,
    queuedRun,
    queuedSimulation,
    webhook: webhook.id,
  };
  writeFileSync(fixture('store.json'), `${JSON.stringify({ ...ids, key, revokedKey, secret })}\n`);
  await larder('backup', fixture('backup.gz'));
  const dump = execFileSync('pg_dump', ['--inserts', '--no-owner', server.databaseUrl], { encoding: 'utf8' });
  writeFileSync(fixture('database.sql.gz'), gzipSync(dump.replace(/^\\.*$/gm, '')));
  for (const name of ['shop.xlsx', 'shop.zip'])
    await larder('convert', fixture('shop.json'), '--to', fixture(name));
}
