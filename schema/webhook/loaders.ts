import type { WebhookDelivery, WebhookDeliveryStatus } from '../../src/store/generated/client.js';
import { batched } from '../core/batched.js';

export const loadWebhook = batched(async (db, ids: string[]) => {
  const found = await db.webhook.findMany({ where: { id: { in: ids } } });
  return ids.map((id) => found.find((webhook) => webhook.id === id) ?? null);
});

export const loadAttempts = batched(async (db, deliveryIds: string[]) => {
  const found = await db.webhookAttempt.findMany({
    where: { deliveryId: { in: deliveryIds } },
    orderBy: { startedAt: 'asc' },
  });
  const byDelivery = new Map(deliveryIds.map((id) => [id, found.slice(0, 0)]));
  for (const attempt of found) byDelivery.get(attempt.deliveryId)?.push(attempt);
  return [...byDelivery.values()];
});

interface Log {
  webhookId: string;
  status: WebhookDeliveryStatus | null;
}

export const loadDeliveryPage = batched(
  async (db, pages: (Log & { before: string | null; limit: number })[]) => {
    const found = await db.$queryRaw<(WebhookDelivery & { page: number })[]>`
    SELECT deliveries.*, page::int - 1 AS page
    FROM ROWS FROM (
      json_to_recordset(${JSON.stringify(pages)}::text::json) AS ("webhookId" text, status text, before text, "limit" int)
    ) WITH ORDINALITY AS wanted ("webhookId", status, before, "limit", page),
    LATERAL (
      SELECT * FROM webhook_deliveries AS d
      WHERE d."webhookId" = wanted."webhookId" AND (wanted.status IS NULL OR d.status::text = wanted.status)
        AND (wanted.before IS NULL OR d.id < wanted.before)
      ORDER BY d.id DESC LIMIT wanted."limit"
    ) AS deliveries
    ORDER BY deliveries.id DESC`;
    return pages.map((_, index) => found.filter(({ page }) => page === index));
  },
);

export const loadDeliveryCount = batched(async (db, logs: Log[]) => {
  const where = { webhookId: { in: logs.map(({ webhookId }) => webhookId) } };
  const groups = await db.webhookDelivery.groupBy({ by: ['webhookId', 'status'], where, _count: true });
  return logs.map(({ webhookId, status }) =>
    groups
      .filter((group) => group.webhookId === webhookId && (status ?? group.status) === group.status)
      .reduce((count, group) => count + group._count, 0),
  );
});
