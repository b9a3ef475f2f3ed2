import type { Estimate } from './estimate.js';

/** Cost may pass the model's by this share, service fall short by this much, and a room be over for this share of time. */
export const TOLERANCES = { COST: 0.03, SERVICE: 0.02, ROOM: 0.05 } as const;

export function isShortOfService({ high, model }: Estimate): boolean {
  return high !== null && high < model - TOLERANCES.SERVICE;
}
