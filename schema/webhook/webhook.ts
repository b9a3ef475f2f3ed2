import { arg, enumType, idArg, nonNull, objectType, queryField } from 'nexus';
import { connectionType, pageArgs, pageById } from '../core/connection.js';
import { source } from '../core/source.js';
import { loadDeliveryCount, loadDeliveryPage, loadWebhook } from './loaders.js';

export const WebhookEvent = enumType({
  name: 'WebhookEvent',
  description: 'What a webhook can be told of.',
  members: [
    {
      name: 'RUN_ENDED',
      value: 'run.ended',
      description: 'A run that is not part of a study has ended. Its type is run.ended.',
    },
    { name: 'STUDY_ENDED', value: 'study.ended', description: 'A study has ended. Its type is study.ended.' },
  ],
});

export const Webhook = objectType({
  name: 'Webhook',
  description: 'A URL that is sent events, signed as the Standard Webhooks specification says.',
  sourceType: source('src/store/generated/client', 'Webhook'),
  definition(t) {
    t.nonNull.id('id', { description: "The webhook's id." });
    t.nonNull.string('url', { description: 'Where events are posted.' });
    t.string('description', { description: 'What it is for.' });
    t.nonNull.list.nonNull.field('events', { type: 'WebhookEvent', description: 'What it is told of.' });
    t.nonNull.boolean('enabled', {
      description: 'Whether it is sent anything. A receiver that answers 410 turns this off.',
    });
    t.nonNull.field('createdAt', { type: 'DateTime', description: 'When it was made.' });
    t.nonNull.field('deliveries', {
      type: 'WebhookDeliveryConnection',
      description: 'Its log, latest first.',
      args: {
        ...pageArgs,
        status: arg({ type: 'WebhookDeliveryStatus', description: 'Only those with this status.' }),
      },
      resolve({ id: webhookId }, { status = null, ...page }, context) {
        return pageById(page, context, {
          async read(before, limit) {
            const deliveries = await loadDeliveryPage(context, {
              webhookId,
              status,
              before: before ?? null,
              limit,
            });
            return deliveries.map((delivery) => [delivery.id, delivery]);
          },
          count: () => loadDeliveryCount(context, { webhookId, status }),
        });
      },
    });
  },
});

export const WebhookConnection = connectionType('Webhook');

export const webhook = queryField('webhook', {
  type: 'Webhook',
  description: 'One webhook. Null where there is no such webhook.',
  args: { id: nonNull(idArg({ description: "The webhook's id." })) },
  resolve: (_, { id }, context) => loadWebhook(context, id),
});

export const webhooks = queryField('webhooks', {
  type: nonNull('WebhookConnection'),
  description: 'All webhooks, in the order in which they were made.',
  args: pageArgs,
  resolve: (_, args, context) =>
    pageById(args, context, {
      async read(after, take) {
        const page = await context.db.webhook.findMany({
          where: { id: { gt: after } },
          orderBy: { id: 'asc' },
          take,
        });
        return page.map((each) => [each.id, each]);
      },
      count: () => context.db.webhook.count(),
    }),
});
