import { expect, test } from 'vitest';
import { secondsUntilRetry } from '../../src/webhooks/backoff.js';
import { send } from '../../src/webhooks/send.js';
import { startReceiver } from './receiver.js';

const message = (url) => ({
  id: 'm',
  url,
  secret: `whsec_${Buffer.alloc(32, 1).toString('base64')}`,
  body: '{}',
});
const allowed = ['127.0.0.1'];

test.each(['127.0.0.1', 'localhost'])('does not connect to %s unless it is listed', async (host) => {
  const receiver = await startReceiver();
  const url = `http://${host}:${receiver.port}/`;
  expect(await send(message(url), { allowed: ['erp.example'] })).toEqual({
    statusCode: null,
    error: expect.stringContaining('LARDER_WEBHOOK_ALLOW'),
  });
  expect(receiver.connections).toBe(0);
});

test('follows no redirect', async () => {
  const target = await startReceiver();
  const receiver = await startReceiver([307], { location: target.url });
  expect(await send(message(receiver.url), { allowed })).toMatchObject({
    statusCode: 307,
    error: expect.stringContaining('Redirects'),
  });
  expect(target.connections).toBe(0);
});

test('gives up on a receiver that does not answer', async () => {
  const receiver = await startReceiver([null]);
  expect((await send(message(receiver.url), { allowed, timeoutSeconds: 0.1 })).error).toContain('No answer');
});

test('waits longer after each failure, as long as it is asked to, and not for ever', () => {
  const waits = Array.from({ length: 9 }, (_, at) => secondsUntilRetry(at + 1));
  expect(waits[0]).toBeCloseTo(5.25, 0);
  expect(waits).toEqual(waits.toSorted((a, b) => a - b));
  expect([secondsUntilRetry(1, '120'), secondsUntilRetry(1, '99999999'), secondsUntilRetry(10)]).toEqual([
    120,
    86_400,
    null,
  ]);
  expect(secondsUntilRetry(1, 'soon')).toBeLessThan(6);
});
