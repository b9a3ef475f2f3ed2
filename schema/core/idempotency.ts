import { once } from '../../src/store/idempotency.js';
import type { MutationStep } from './mutation.js';

export const idempotencyStep: MutationStep = ({ name, args, idempotencyKey, tx, context }, next) =>
  once(tx, { key: idempotencyKey, keyId: context.keyId, request: { name, args } }, next);
