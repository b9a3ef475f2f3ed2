import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { parse } from 'csv-parse/sync';
import postgres from 'postgres';
import { Webhook } from 'standardwebhooks';
import { expect, test } from 'vitest';
import { ApiClient } from '../support/client.js';
import { createDatabase } from '../support/database.js';
import { runLarder, startWorker } from '../support/larder.js';
import { startServer } from '../support/server.js';
import { startReceiver } from '../webhooks/receiver.js';
import { everyField } from './every-field.js';
import { recordStore } from './record-store.js';
import { departures, expectAsReleased, fixture, readFixture, RECORDING } from './released.js';

if (RECORDING) test('the release writes its fixtures', recordStore);

const LOOPBACK = { LARDER_WEBHOOK_ALLOW: '127.0.0.1' };

async function loadDump(url: string) {
  const sql = postgres(url, { max: 1, onnotice: () => {} });
  const dump = gunzipSync(readFileSync(fixture('database.sql.gz'))).toString();
  // PostgreSQL 15 does not know the first of these, and only the copy from npm knows the second.
  await sql.unsafe(dump.replace(/^(SET transaction_timeout |.* SET \(pg_attver=).*$/gm, ''));
  await sql.end();
}

async function restoreBackup(url: string) {
  const restored = await runLarder(['restore', fixture('backup.gz')], { env: { DATABASE_URL: url } });
  expect(restored).toMatchObject({ status: 0, stderr: '' });
}

async function serve(fill: (url: string) => Promise<void>) {
  const databaseUrl = await createDatabase({ migrated: false });
  await fill(databaseUrl);
  const server = await startServer({ databaseUrl, workers: 0, env: LOOPBACK });
  const stored = readFixture('store.json');
  server.key = stored.key;
  return { server, stored };
}

async function readEverything(server: ApiClient, stored) {
  const lists = {
    scenarios: 'Scenario',
    runs: 'Run',
    studies: 'Study',
    apiKeys: 'ApiKey',
    webhooks: 'Webhook',
  };
  const all = {};
  for (const [list, type] of Object.entries(lists))
    Object.assign(all, await server.graphql(`{ ${list}(first: 20) { nodes ${everyField(type)} } }`));
  const { scenario } = await server.graphql(
    `{ scenario(id: "${stored.scenario}", revision: 1) { document } }`,
  );
  return { ...all, firstRevision: scenario, events: await server.finish(stored.run, 0) };
}

test('the released migration is as it was', () => {
  const script = readFileSync('prisma/migrations/20261221000000_initial/migration.sql');
  expectAsReleased('migration', createHash('sha256').update(script).digest('hex'));
});

test.each([
  ['database', loadDump],
  ['backup', restoreBackup],
])('a released %s opens whole, and its queue is worked off', async (_, fill) => {
  const { server, stored } = await serve(fill);
  expectAsReleased('stored', await readEverything(server, stored), []);
  const { errors } = await new ApiClient(server.url, stored.revokedKey).request('{ caller { role } }');
  expect(errors[0].extensions.code).toBe('UNAUTHENTICATED');

  const receiver = await startReceiver();
  await server.graphql(
    `mutation { updateWebhook(input: { id: "${stored.webhook}", url: "${receiver.url}" }) { errors { code } } }`,
  );
  await startWorker(server.databaseUrl, LOOPBACK);
  const again = await server.startRun(
    stored.scenario,
    { relativeGap: 0 },
    { revision: 1, warmStartRunId: stored.run },
  );
  const result = `outcome plan ${everyField('Plan')}`;
  for (const [id, earlier] of [
    [stored.queuedRun, stored.laterRun],
    [again, stored.run],
  ]) {
    await server.finish(id);
    expect(departures(await server.run(id, result), await server.run(earlier, result))).toEqual([]);
  }

  const simulation = async (id) =>
    (await server.graphql(`{ simulation(id: "${id}") { status dcs ${everyField('SimulatedDc')} } }`))
      .simulation;
  await expect.poll(async () => (await simulation(stored.queuedSimulation)).status).toBe('COMPLETED');
  expect(departures(await simulation(stored.queuedSimulation), await simulation(stored.simulation))).toEqual(
    [],
  );

  if (!RECORDING) {
    const fields =
      '{ verdict { holds } costs { total { model } } dcs { rooms { zone } policies { cost { mean } } } }';
    const { then, now } = await server.graphql(
      `{ then: simulation(id: "${stored.simulation}") ${fields} now: simulation(id: "${stored.queuedSimulation}") ${fields} }`,
    );
    expect(then).toMatchObject({ verdict: null, costs: null });
    expect(now.costs.total.model).toBe((await server.run(stored.run, 'costs { total }')).costs.total);
  }

  const announcement = () => receiver.requests.find(({ body }) => body.includes(stored.queuedRun));
  await expect.poll(announcement).toBeDefined();
  const event = new Webhook(stored.secret).verify(announcement().body, announcement().headers);
  expectAsReleased('webhook', event, ['timestamp', 'bound', 'gap']);
});

test('every route answers as it did, and takes the files that the release wrote', async () => {
  const { server, stored } = await serve(loadDump);
  async function ask(path: string, method = 'GET', body?: Buffer | string, key = stored.key) {
    const headers = { authorization: `Bearer ${key}`, 'content-type': 'application/octet-stream' };
    const response = await fetch(server.url + path, { method, body, headers });
    const [type, text] = [response.headers.get('content-type').split(';')[0], await response.text()];
    return {
      status: response.status,
      type,
      json: type.endsWith('json') ? JSON.parse(text) : undefined,
      records: type === 'text/csv' ? parse(text, { columns: true, cast: true, bom: true }) : undefined,
    };
  }
  // On a busy machine, the first connection to the database can take longer than this route waits.
  await expect.poll(async () => (await ask('/readyz')).status).toBe(200);
  const scenario = `/files/scenarios/${stored.scenario}`;
  const plan = `/files/runs/${stored.run}/plan`;
  const study = `/files/studies/${stored.study}`;
  const runs = `before=${stored.run}&after=${stored.laterRun}`;
  const each = (start, ends, end = '') => ends.split(' ').map((middle) => start + middle + end);
  const downloads = {};
  for (const path of [
    ...each('/', 'healthz readyz metrics graphiql scenarios runs studies compare files/template.xlsx'),
    ...each(`${scenario}.`, 'json json?revision=1 xlsx zip lp pdf json?revision=9'),
    ...each(`${scenario}.csv?table=`, 'products dcs retailers demand supply lanes correlations pairs'),
    ...each(`${plan}.`, 'json geojson xlsx zip csv'),
    ...each(`${plan}.csv?table=`, 'summary openDcs policies'),
    ...each(`${study}.`, 'xlsx zip csv csv?table=dcs'),
    ...each('/files/comparison.', 'xlsx zip csv', `?${runs}`),
    ...each(`/files/comparison.csv?${runs}&table=`, 'dcs moves stock'),
    ...['/', '/files/scenarios/external:shop.json', `/files/runs/${stored.queuedRun}/plan.json`],
  ])
    downloads[path] = await ask(path);
  expectAsReleased('downloads', {
    downloads,
    revoked: await ask(`${scenario}.json`, 'GET', undefined, stored.revokedKey),
  });

  const uploads = [];
  for (const name of ['shop.xlsx', 'shop.zip']) {
    const made = await ask(
      `/files/scenarios?filename=${name}&externalId=${name}`,
      'POST',
      readFileSync(fixture(name)),
    );
    expect((await ask(`/files/scenarios/external:${name}.json`)).json).toEqual(readFixture('shop.json'));
    uploads.push(made);
  }
  const history = readFileSync('examples/milk-sales.csv');
  uploads.push(
    await ask(`${scenario}?expectedRevision=2`, 'PUT', readFileSync(fixture('shop.json'))),
    await ask(`${scenario}?table=dcs&dryRun&decimal=comma&separator=;`, 'PATCH', 'code;fixedCost\nHAM;1,5\n'),
    await ask(`${scenario}?table=dcs&map=rent=fixedCost&encoding=utf-8`, 'POST', 'code,rent\nHAM,7\n'),
    await ask(`${scenario}?table=dcs`, 'POST', 'code,fixedCost\nHAM,dear\n'),
    await ask(`${scenario}?table=dcs&errorsAsData`, 'POST', 'code,fixedCost\nHAM,dear\n'),
    await ask(`${scenario}?table=dcs&expectedRevision=1`, 'POST', 'code,fixedCost\nHAM,8\n'),
    await ask(`${scenario}/history?product=milk&shrinkage=auto&period=week&gaps=zero`, 'POST', history),
  );
  expectAsReleased('uploads', uploads, ['id', 'message']);
});
