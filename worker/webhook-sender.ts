/** Sends webhooks beside the queue, so that a receiver that hangs holds up nothing but its own deliveries. */
import type { Services } from '../src/service/services.js';
import { inTransaction } from '../src/store/db/database.js';
import type { Webhook, WebhookDelivery } from '../src/store/generated/client.js';
import { giveUp, recordAttempt, scheduleDeliveries } from '../src/store/webhooks/deliveries.js';
import { send, TIMEOUT_SECONDS } from '../src/webhooks/send.js';
import { retryWhileUnreachable } from './retry.js';

const MOST_REQUESTS_TO_A_WEBHOOK = 16;

export class WebhookSender {
  /** The requests under way, each with its webhook's id. */
  private readonly requests = new Map<Promise<void>, string>();

  constructor(
    private readonly services: Services,
    private readonly shutdown: AbortSignal,
  ) {}

  /** The ids of those whose deliveries should stay in the queue for now. */
  busyWebhooks(): string[] {
    const counts = new Map<string, number>();
    for (const id of this.requests.values()) counts.set(id, (counts.get(id) ?? 0) + 1);
    return [...counts].filter(([, count]) => count >= MOST_REQUESTS_TO_A_WEBHOOK).map(([id]) => id);
  }

  /** Starts an attempt, and does not wait for the answer. */
  async start(id: string): Promise<void> {
    const { db, config, log } = this.services;
    const delivery = await db.webhookDelivery.findUnique({ where: { id }, include: { webhook: true } });
    if (delivery?.status !== 'PENDING' || !delivery.webhook) return;
    if (!delivery.webhook.enabled) return giveUp(db, id);

    // If this worker dies, another sends it then. So a receiver may see a message twice.
    const nextAttemptAt = new Date(Date.now() + 1000 * (TIMEOUT_SECONDS + config.leaseSeconds));
    await scheduleDeliveries(db, [{ ...delivery, nextAttemptAt }]);
    const request = this.attempt(delivery, delivery.webhook)
      .catch((err: unknown) => log.warn({ err, deliveryId: id }, "Cannot record a webhook's answer"))
      .finally(() => this.requests.delete(request));
    this.requests.set(request, delivery.webhookId);
  }

  async finish(): Promise<void> {
    await Promise.all(this.requests.keys());
  }

  private async attempt(delivery: WebhookDelivery, { url, secret }: Webhook): Promise<void> {
    const { db, config, log } = this.services;
    const { id, body, webhookId } = delivery;
    const startedAt = new Date();
    const response = await send(
      { id, url, secret, body },
      { allowed: config.webhookAllow, signal: this.shutdown },
    );
    // A worker that is stopping is no fault of the receiver's.
    if (this.shutdown.aborted && response.statusCode === null) return scheduleDeliveries(db, [delivery]);
    if (response.error) log.warn({ webhookId, deliveryId: id }, `A webhook failed: ${response.error}`);
    await retryWhileUnreachable(this.shutdown, () =>
      inTransaction(db, (tx) => recordAttempt(tx, delivery, startedAt, response)),
    );
  }
}
