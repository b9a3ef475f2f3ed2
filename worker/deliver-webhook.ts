import { inTransaction } from '../src/store/db/database.js';
import { giveUp, recordAttempt, schedule } from '../src/store/webhooks/deliveries.js';
import { send } from '../src/webhooks/send.js';
import type { Task } from './task.js';

/** A worker that dies after sending leaves the job to another, so a receiver may see a message twice. */
export const deliverWebhook: Task<{ deliveryId: string }> = async (
  { deliveryId: id },
  { db, config, log, signal },
) => {
  const delivery = await db.webhookDelivery.findUnique({ where: { id }, include: { webhook: true } });
  if (delivery?.status !== 'PENDING' || !delivery.webhook) return;
  const { url, secret, enabled } = delivery.webhook;
  if (!enabled) return giveUp(db, id);

  const startedAt = new Date();
  const response = await send(
    { id, url, secret, body: delivery.body },
    { allowed: config.webhookAllow, signal },
  );
  // A worker that is stopping is no fault of the receiver's.
  if (signal.aborted && response.statusCode === null) return schedule(db, id);
  if (response.error)
    log.warn({ webhookId: delivery.webhookId, deliveryId: id }, `A webhook failed: ${response.error}`);
  await inTransaction(db, (tx) => recordAttempt(tx, delivery, startedAt, response));
};
