import { arg, idArg, inputObjectType, nonNull } from 'nexus';
import { resend } from '../../src/store/webhooks/deliveries.js';
import * as store from '../../src/store/webhooks/webhooks.js';
import { idempotencyKeyArg, idempotencyKeyField, mutation, payloadType } from '../core/mutation.js';
import { loadWebhook } from './loaders.js';

export const WebhookPayload = payloadType(
  'WebhookPayload',
  'The result of making or changing a webhook.',
  (t) => {
    t.field('webhook', {
      type: 'Webhook',
      description: 'The webhook. Null where there are errors.',
      resolve: ({ webhookId }, _, context) => (webhookId ? loadWebhook(context, webhookId) : null),
    });
    t.string('secret', {
      description:
        'The key that signs its events, starting with whsec_. Only createWebhook shows it, and only this once.',
      // Read here, so that the result which is kept for a retry holds no second copy of it.
      resolve: async ({ webhookId, isNew }, _, context) =>
        webhookId && isNew ? ((await loadWebhook(context, webhookId))?.secret ?? null) : null,
    });
  },
  '{ webhookId: string; isNew: boolean }',
);

export const CreateWebhookInput = inputObjectType({
  name: 'CreateWebhookInput',
  description: 'Where to send events.',
  definition(t) {
    t.nonNull.string('url', {
      description: 'An http or https URL. An internal host must be listed in LARDER_WEBHOOK_ALLOW.',
    });
    t.string('description', { description: 'What it is for.' });
    t.list.nonNull.field('events', {
      type: 'WebhookEvent',
      description: 'What it is told of. By default, runs and studies.',
    });
    idempotencyKeyField(t);
  },
});

export const createWebhook = mutation('createWebhook', {
  description: 'Adds a URL that is told when runs and studies end.',
  payload: 'WebhookPayload',
  args: { input: nonNull(arg({ type: 'CreateWebhookInput', description: 'The webhook to add.' })) },
  async perform({ input }, { tx, context }) {
    const { id } = await store.createWebhook(tx, input, context.config.webhookAllow);
    return { webhookId: id, isNew: true };
  },
});

export const UpdateWebhookInput = inputObjectType({
  name: 'UpdateWebhookInput',
  description: 'A field left out stays as it is.',
  definition(t) {
    t.nonNull.id('id', { description: "The webhook's id." });
    t.string('url', { description: 'A new URL, which pending deliveries go to as well.' });
    t.string('description', { description: 'What it is for. Null clears it.' });
    t.list.nonNull.field('events', { type: 'WebhookEvent', description: 'What it is told of.' });
    t.boolean('enabled', {
      description: 'Whether it is sent anything. Events while it is disabled are not kept.',
    });
    idempotencyKeyField(t);
  },
});

export const updateWebhook = mutation('updateWebhook', {
  description: 'Changes, disables or enables a webhook. Its secret stays.',
  payload: 'WebhookPayload',
  args: { input: nonNull(arg({ type: 'UpdateWebhookInput', description: 'What to change.' })) },
  async perform({ input }, { tx, context }) {
    await store.updateWebhook(tx, input.id, input, context.config.webhookAllow);
    return { webhookId: input.id, isNew: false };
  },
});

export const deleteWebhook = mutation('deleteWebhook', {
  description: 'Deletes a webhook with its log. What is pending is not sent.',
  payload: 'DeletePayload',
  args: { id: nonNull(idArg({ description: "The webhook's id." })), ...idempotencyKeyArg },
  async perform({ id }, { tx }) {
    await store.deleteWebhook(tx, id);
    return { deletedId: id };
  },
});

export const WebhookDeliveryPayload = payloadType(
  'WebhookDeliveryPayload',
  'The result of resending a delivery.',
  (t) =>
    t.field('delivery', {
      type: 'WebhookDelivery',
      description: 'The delivery. Null where there are errors.',
      resolve: ({ deliveryId }, _, { db }) =>
        deliveryId ? db.webhookDelivery.findUnique({ where: { id: deliveryId } }) : null,
    }),
  '{ deliveryId: string }',
);

export const resendWebhookDelivery = mutation('resendWebhookDelivery', {
  description: 'Sends a delivery again at once, with the same id, and with a fresh series of retries.',
  payload: 'WebhookDeliveryPayload',
  args: { id: nonNull(idArg({ description: "The delivery's id." })), ...idempotencyKeyArg },
  async perform({ id }, { tx }) {
    await resend(tx, id);
    return { deliveryId: id };
  },
});
