import { faultOfValue } from '../../scenario/checks/values.js';
import { invalid, refuseIfAny } from '../../scenario/messages/problems.js';
import type { NumberRange } from '../../scenario/tables/description.js';

export interface SimulationOptions {
  /** The same seed gives the same result. */
  seed?: number | null;
  /** The length of each replication, after its warm-up. */
  days?: number | null;
}

export const DEFAULT_SEED = 1;
export const DEFAULT_DAYS = 730;
export const MOST_DAYS = 36_500;

const RANGES: Record<keyof SimulationOptions, NumberRange> = {
  seed: { min: 0 },
  days: { min: 1, max: MOST_DAYS },
};

export function checkSimulationOptions({ seed, days }: SimulationOptions): { seed: number; days: number } {
  const options = { seed: seed ?? DEFAULT_SEED, days: days ?? DEFAULT_DAYS };
  refuseIfAny(
    (['seed', 'days'] as const).flatMap((name) => {
      const fault = faultOfValue({ type: 'integer', range: RANGES[name] }, options[name]);
      return fault ? [invalid([name], `${name} ${fault}`)] : [];
    }),
  );
  return options;
}
