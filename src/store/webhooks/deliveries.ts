import { InputError } from '../../scenario/messages/problems.js';
import { secondsUntilRetry } from '../../webhooks/backoff.js';
import type { Response } from '../../webhooks/send.js';
import type { Db } from '../db/database.js';
import type { WebhookDelivery } from '../generated/client.js';
import { notFound } from '../db/not-found.js';
import { dequeue, enqueue } from '../jobs/queue.js';

export const DELIVERY_TASK = 'deliver_webhook';

const GONE = 410;
const KEPT_DAYS = 90;

type DueDelivery = Pick<WebhookDelivery, 'id' | 'webhookId' | 'nextAttemptAt'>;

/** Each entry is flagged with its webhook, so that a worker can pass over a receiver that is not answering. */
export function scheduleDeliveries(tx: Db, deliveries: DueDelivery[]): Promise<void> {
  const entries = deliveries.map(({ id, webhookId, nextAttemptAt }) => ({
    key: id,
    payload: { id },
    runAt: nextAttemptAt,
    flags: [webhookId],
  }));
  return enqueue(tx, DELIVERY_TASK, entries);
}

/** Logs an attempt, and settles the delivery or schedules the next. */
export async function recordAttempt(
  tx: Db,
  { id, webhookId }: WebhookDelivery,
  startedAt: Date,
  { statusCode, error, retryAfter }: Response,
): Promise<void> {
  const seconds = (Date.now() - startedAt.getTime()) / 1000;
  // The specification's way for a receiver to say that it wants no more.
  if (statusCode === GONE)
    await tx.webhook.updateMany({ where: { id: webhookId }, data: { enabled: false } });
  const [delivery] = await tx.webhookDelivery.updateManyAndReturn({
    where: { id },
    data: { failures: { increment: error ? 1 : 0 } },
  });
  if (!delivery) return;
  await tx.webhookAttempt.create({ data: { deliveryId: id, startedAt, seconds, statusCode, error } });
  const wait = error && statusCode !== GONE ? secondsUntilRetry(delivery.failures, retryAfter) : null;
  const nextAttemptAt = wait === null ? null : new Date(Date.now() + 1000 * wait);
  const status = nextAttemptAt ? 'PENDING' : error ? 'FAILED' : 'DELIVERED';
  await tx.webhookDelivery.update({ where: { id }, data: { status, nextAttemptAt } });
  if (nextAttemptAt) await scheduleDeliveries(tx, [{ id, webhookId, nextAttemptAt }]);
  else await dequeue(tx, [id]);
}

export async function giveUp(db: Db, id: string): Promise<void> {
  await db.webhookDelivery.updateMany({ where: { id }, data: { status: 'FAILED', nextAttemptAt: null } });
}

/** Sends it again at once, with the same id and a fresh series of retries. */
export async function resend(tx: Db, id: string): Promise<void> {
  const data = { status: 'PENDING', failures: 0, nextAttemptAt: new Date() } as const;
  const [delivery] = await tx.webhookDelivery.updateManyAndReturn({
    where: { id },
    data,
    include: { webhook: true },
  });
  if (!delivery) throw notFound('delivery', id, ['id']);
  if (!delivery.webhook.enabled) {
    throw new InputError([
      { code: 'CONFLICT', message: 'The webhook is disabled. Enable it first.', path: ['id'] },
    ]);
  }
  await scheduleDeliveries(tx, [delivery]);
}

/** Each new event clears a few old ones, so that the log needs no sweeper. */
export async function forgetOldDeliveries(tx: Db): Promise<void> {
  await tx.$executeRaw`
    DELETE FROM webhook_deliveries WHERE id IN (
      SELECT id FROM webhook_deliveries
      WHERE "createdAt" < now() - make_interval(days => ${KEPT_DAYS}) AND status <> 'PENDING'
      LIMIT 200 FOR UPDATE SKIP LOCKED
    )`;
}
