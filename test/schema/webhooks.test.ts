import { createHmac } from 'node:crypto';
import { afterEach, expect, test, vi } from 'vitest';
import { inTransaction } from '../../src/store/db/database.js';
import { announceRun } from '../../src/store/webhooks/announce.js';
import { smallDocument } from '../scenario/fixtures.js';
import { useServer } from '../support/server.js';
import { startReceiver } from '../webhooks/receiver.js';

const server = useServer({ env: { LARDER_WEBHOOK_ALLOW: '127.0.0.1' } });
afterEach(() => server.db.webhook.deleteMany());

async function createWebhook(input) {
  const query =
    'mutation ($input: CreateWebhookInput!) { createWebhook(input: $input) { webhook { id } secret errors { path } } }';
  return (await server.graphql(query, { input })).createWebhook;
}

async function solve() {
  const runId = await server.startRun(await server.importScenario(smallDocument()));
  await server.finish(runId);
  return runId;
}

/** Waits until the webhook's log matches. */
function logged({ webhook }, expected) {
  const query = `query ($id: ID!) {
    webhook(id: $id) { deliveries { totalCount nodes { id event status attempts { statusCode error startedAt } } } }
  }`;
  const look = async () => {
    const { deliveries } = (await server.graphql(query, webhook)).webhook;
    expect(deliveries).toMatchObject({ totalCount: expected.length, nodes: expected });
    return deliveries.nodes;
  };
  return vi.waitFor(look, { timeout: 25_000, interval: 100 });
}

const resend = async (id) =>
  (await server.graphql('mutation ($id: ID!) { resendWebhookDelivery(id: $id) { errors { code } } }', { id }))
    .resendWebhookDelivery.errors;

test('an ended run is announced with a signature, retried after a failure, and resent on request', async () => {
  const receiver = await startReceiver([500]);
  const created = await createWebhook({ url: receiver.url });
  const runId = await solve();
  const [{ id, attempts }] = await logged(created, [
    {
      event: 'RUN_ENDED',
      status: 'DELIVERED',
      attempts: [{ statusCode: 500 }, { statusCode: 204, error: null }],
    },
  ]);
  expect(Date.parse(attempts[1].startedAt) - Date.parse(attempts[0].startedAt)).toBeGreaterThanOrEqual(5000);
  expect(await resend(id)).toEqual([]);
  await logged(created, [{ status: 'DELIVERED', attempts: [{}, {}, { statusCode: 204 }] }]);

  expect(receiver.requests).toHaveLength(3);
  const key = Buffer.from(created.secret.replace(/^whsec_/, ''), 'base64');
  for (const { headers, body } of receiver.requests) {
    const signature = createHmac('sha256', key)
      .update(`${id}.${headers['webhook-timestamp']}.${body}`)
      .digest('base64');
    expect(headers).toMatchObject({ 'webhook-id': id, 'webhook-signature': `v1,${signature}` });
    expect(JSON.parse(body)).toMatchObject({
      type: 'run.ended',
      data: { runId, status: 'COMPLETED', outcome: 'OPTIMAL', revision: 1 },
    });
  }
});

test('a study is announced once, and only to the webhooks that ask for it', async () => {
  const receiver = await startReceiver();
  const [all, runsOnly] = [
    await createWebhook({ url: receiver.url }),
    await createWebhook({ url: receiver.url, events: ['RUN_ENDED'] }),
  ];
  const axes = [{ parameter: { table: 'DCS', field: 'fixedCost' }, operation: 'SET', values: [5, 6] }];
  const input = { scenarioId: await server.importScenario(smallDocument()), axes };
  const { startStudy } = await server.graphql(
    'mutation ($input: StartStudyInput!) { startStudy(input: $input) { study { id } } }',
    { input },
  );
  await logged(all, [{ event: 'STUDY_ENDED', status: 'DELIVERED' }]);
  await logged(runsOnly, []);
  expect(receiver.requests.map(({ body }) => JSON.parse(body).data)).toMatchObject([
    { studyId: startStudy.study.id, status: 'COMPLETED' },
  ]);
});

test('an end that is rolled back announces nothing', async () => {
  const run = await server.db.run.findUnique({ where: { id: await solve() } });
  const created = await createWebhook({ url: (await startReceiver()).url });
  const undone = inTransaction(server.db, async (tx) => {
    await announceRun(tx, run);
    throw new Error(`Undone, with ${await tx.webhookDelivery.count()} delivery.`);
  });
  await expect(undone).rejects.toThrow('with 1 delivery');
  await logged(created, []);
});

test('a name that leads to loopback is refused as the worker connects', async () => {
  const receiver = await startReceiver();
  const created = await createWebhook({ url: `http://localhost:${receiver.port}/` });
  await solve();
  await logged(created, [
    {
      status: 'PENDING',
      attempts: { 0: { statusCode: null, error: expect.stringContaining('LARDER_WEBHOOK_ALLOW') } },
    },
  ]);
  expect(receiver.connections).toBe(0);
});

test('410 disables the webhook until it is enabled again', async () => {
  const created = await createWebhook({ url: (await startReceiver([410])).url });
  await solve();
  const [{ id }] = await logged(created, [{ status: 'FAILED' }]);
  expect(await resend(id)).toEqual([{ code: 'CONFLICT' }]);
  const query =
    'mutation ($id: ID!) { updateWebhook(input: { id: $id, enabled: true }) { webhook { enabled } secret } }';
  expect((await server.graphql(query, created.webhook)).updateWebhook).toEqual({
    webhook: { enabled: true },
    secret: null,
  });
  await resend(id);
  await logged(created, [{ status: 'DELIVERED' }]);
});

test('a retry of createWebhook gives the same secret, and a deleted webhook is gone', async () => {
  const input = { url: (await startReceiver()).url, idempotencyKey: 'hook' };
  const created = await createWebhook(input);
  expect(await createWebhook(input)).toEqual({ ...created, secret: expect.stringMatching(/^whsec_/) });
  expect((await createWebhook(input)).secret).toBe(created.secret);
  await server.graphql('mutation ($id: ID!) { deleteWebhook(id: $id) { deletedId } }', created.webhook);
  expect((await server.graphql('{ webhooks { nodes { id } } }')).webhooks.nodes).toEqual([]);
  expect((await createWebhook({ url: 'nowhere', events: [] })).errors).toEqual([
    { path: ['url'] },
    { path: ['events'] },
  ]);
});

test('receivers that hang do not hold up one that answers', async () => {
  const [hanging, healthy] = [await startReceiver(Array(1000).fill(null)), await startReceiver()];
  for (const { url } of [hanging, hanging, hanging, healthy]) await createWebhook({ url });
  const run = await server.db.run.findUnique({ where: { id: await solve() } });
  await inTransaction(server.db, async (tx) => {
    for (let count = 1; count < 40; count++) await announceRun(tx, run);
  });
  await expect.poll(() => healthy.requests.length).toBe(40);
  // None of the others has run out of time yet, and each has only so many requests open.
  expect(await server.db.webhookAttempt.count({ where: { statusCode: null } })).toBe(0);
  expect(hanging.requests.length).toBeLessThan(3 * 20);
});
