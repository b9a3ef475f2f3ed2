import { idempotencyStep } from './idempotency.js';
import type { MutationStep } from './mutation.js';

/** What every mutation passes through inside its transaction, outermost first. */
export const MUTATION_STEPS: MutationStep[] = [idempotencyStep];
