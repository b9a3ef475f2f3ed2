import { randomBytes } from 'node:crypto';
import { InputError, invalid, refuseIfAny } from '../../scenario/messages/problems.js';
import { faultOfUrl } from '../../webhooks/address.js';
import type { Db } from '../db/database.js';
import type { Webhook } from '../generated/client.js';
import { notFound } from '../db/not-found.js';

export const WEBHOOK_EVENTS = ['run.ended', 'study.ended'] as const;
export type WebhookEvent = (typeof WEBHOOK_EVENTS)[number];

/** What is null or left out keeps its value or its default, but a null description clears it. */
export interface WebhookFields {
  url?: string | null;
  description?: string | null;
  events?: WebhookEvent[] | null;
  enabled?: boolean | null;
}

/** Each adds work to the transaction that ends a run. */
const MOST_WEBHOOKS = 100;
const LONGEST_DESCRIPTION = 1000;

function check({ url, description, events }: WebhookFields, allowed: readonly string[]): void {
  const faults = {
    url: url != null && faultOfUrl(url, allowed),
    description:
      (description?.length ?? 0) > LONGEST_DESCRIPTION &&
      `A description has at most ${LONGEST_DESCRIPTION} characters.`,
    events: events?.length === 0 && 'A webhook needs at least one type of event.',
  };
  refuseIfAny(Object.entries(faults).flatMap(([field, fault]) => (fault ? [invalid([field], fault)] : [])));
}

export async function createWebhook(
  tx: Db,
  fields: WebhookFields & { url: string },
  allowed: readonly string[],
): Promise<Webhook> {
  check(fields, allowed);
  if ((await tx.webhook.count()) >= MOST_WEBHOOKS) {
    throw new InputError([
      {
        code: 'LIMIT_EXCEEDED',
        message: `There can be ${MOST_WEBHOOKS} webhooks. Delete one first.`,
        path: [],
      },
    ]);
  }
  const { url, description, events } = fields;
  const secret = `whsec_${randomBytes(32).toString('base64')}`;
  return tx.webhook.create({
    data: { url, description, secret, events: [...new Set(events ?? WEBHOOK_EVENTS)] },
  });
}

export async function updateWebhook(
  tx: Db,
  id: string,
  fields: WebhookFields,
  allowed: readonly string[],
): Promise<void> {
  check(fields, allowed);
  const { url, description, events, enabled } = fields;
  const data = {
    id,
    url: url ?? undefined,
    description,
    events: events ? [...new Set(events)] : undefined,
    enabled: enabled ?? undefined,
  };
  const { count } = await tx.webhook.updateMany({ where: { id }, data });
  if (count === 0) throw notFound('webhook', id, ['id']);
}

/** Its log goes with it, and what was pending is never sent. */
export async function deleteWebhook(tx: Db, id: string): Promise<void> {
  const { count } = await tx.webhook.deleteMany({ where: { id } });
  if (count === 0) throw notFound('webhook', id, ['id']);
}
