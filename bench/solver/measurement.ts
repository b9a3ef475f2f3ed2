import { evaluate } from '../../src/model/evaluate.js';
import type { Model } from '../../src/model/model.js';
import type { Network } from '../../src/model/plan.js';
import type { CutFamily, Outcome } from '../../src/solver/types.js';

export interface Limits {
  relativeGap: number;
  timeLimitSeconds: number;
}

/** One solve by one solver. A figure that it does not give is absent. */
export interface Measurement {
  /** FAILED: it crashed, or refused the scenario. */
  outcome: Outcome | 'FAILED';
  failure?: string;
  /** Wall time. */
  seconds: number;
  cpuSeconds?: number;
  firstPlanSeconds?: number;
  peakMegabytes?: number;
  /** What the solver says that its plan costs. */
  incumbent?: number;
  bound?: number;
  /** What the evaluator makes of that plan. */
  audit?: Audit;
  nodes?: number;
  cuts?: Record<CutFamily, number>;
  lpSolves?: number;
  secondsIn?: Record<string, number>;
}

export interface Audit {
  cost: number;
  openDcs: number;
  brokenRules: string[];
}

export function auditOf(model: Model, network: Network): Audit {
  const { plan, violations } = evaluate(model, network);
  return {
    cost: plan.costs.total,
    openDcs: plan.openDcs.length,
    brokenRules: violations.map(({ message }) => message),
  };
}

/** The cost of a plan that the evaluator accepts. */
export function provenCost({ audit }: Measurement): number | undefined {
  return audit?.brokenRules.length === 0 ? audit.cost : undefined;
}

export function isFinished({ outcome }: Measurement): boolean {
  return outcome === 'OPTIMAL' || outcome === 'INFEASIBLE';
}

export function gapOf({ incumbent, bound }: Pick<Measurement, 'incumbent' | 'bound'>): number | undefined {
  if (incumbent === undefined || bound === undefined) return undefined;
  return incumbent > bound ? (incumbent - bound) / incumbent : 0;
}
