import { idempotencyStep } from './idempotency.js';
import type { MutationStep } from './mutation.js';
import { queueLimitStep } from './queue-limit.js';

/** What every mutation passes through inside its transaction, outermost first. */
export const MUTATION_STEPS: MutationStep[] = [idempotencyStep, queueLimitStep];
