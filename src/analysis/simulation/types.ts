import type { SimulatedCosts } from './costs.js';
import type { Estimate } from './estimate.js';
import type { PolicyFigures } from './figures.js';
import type { ServiceAdvice } from './service.js';

export interface SimulatedPolicy extends PolicyFigures, ServiceAdvice {
  product: string;
  /** The plan's. */
  reorderPoint: number;
}

export interface SimulatedRoom {
  /** Null for the shared room. */
  zone: string | null;
  /** The share of time when stock on hand and in the pipeline exceeds the capacity. */
  timeOverCapacity: Estimate;
  /** The space that it would lack, by the rule for room, with each reorder point for service. */
  spaceShortForService: number;
}

export interface SimulatedDc {
  dc: string;
  /** The share of time when any of its rooms is over its capacity. */
  timeOverCapacity: Estimate;
  rooms: SimulatedRoom[];
  policies: SimulatedPolicy[];
}

export const FAILURES = ['COST', 'SERVICE', 'ROOM'] as const;

export interface Verdict {
  holds: boolean;
  failures: (typeof FAILURES)[number][];
  /** Whether the plan holds, where it fails most, and what keeping the service would take. */
  lines: string[];
}

export interface Simulation {
  seed: number;
  days: number;
  replications: number;
  verdict: Verdict;
  costs: SimulatedCosts;
  dcs: SimulatedDc[];
}
