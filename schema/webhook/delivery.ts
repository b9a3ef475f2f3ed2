import { enumType, objectType } from 'nexus';
import { connectionType } from '../core/connection.js';
import { source } from '../core/source.js';
import { loadAttempts } from './loaders.js';

export const WebhookDeliveryStatus = enumType({
  name: 'WebhookDeliveryStatus',
  description: 'How far a delivery has come.',
  members: [
    { name: 'PENDING', description: 'It waits for its first attempt, or for the next.' },
    { name: 'DELIVERED', description: 'The receiver answered with a 2xx status.' },
    { name: 'FAILED', description: 'Every attempt failed, or the webhook was disabled. It can be resent.' },
  ],
});

export const WebhookAttempt = objectType({
  name: 'WebhookAttempt',
  description: 'One request to a receiver.',
  sourceType: source('src/store/generated/client', 'WebhookAttempt'),
  definition(t) {
    t.nonNull.field('startedAt', { type: 'DateTime', description: 'When it began.' });
    t.nonNull.float('seconds', { description: 'How long it took.' });
    t.int('statusCode', { description: 'The HTTP status of the answer. Null where none came.' });
    t.string('error', { description: 'Why it failed. Null where it succeeded.' });
  },
});

export const WebhookDelivery = objectType({
  name: 'WebhookDelivery',
  description: 'One event on its way to one webhook.',
  sourceType: source('src/store/generated/client', 'WebhookDelivery'),
  definition(t) {
    t.nonNull.id('id', { description: 'Sent as the header webhook-id, the same in every attempt.' });
    t.nonNull.field('event', { type: 'WebhookEvent', description: 'What it announces.' });
    t.nonNull.field('payload', {
      type: 'JSON',
      description: 'The body that is sent.',
      resolve: ({ body }) => JSON.parse(body),
    });
    t.nonNull.field('status', { type: 'WebhookDeliveryStatus', description: 'How far it has come.' });
    t.nonNull.field('createdAt', { type: 'DateTime', description: 'When the event happened.' });
    t.field('nextAttemptAt', { type: 'DateTime', description: 'When it is due. Null unless it is pending.' });
    t.nonNull.list.nonNull.field('attempts', {
      type: 'WebhookAttempt',
      description: 'Its attempts so far, oldest first.',
      resolve: ({ id }, _, context) => loadAttempts(context, id),
    });
  },
});

export const WebhookDeliveryConnection = connectionType('WebhookDelivery');
