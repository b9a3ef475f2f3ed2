/**
 * The Lagrangian dual function. With the assignment rows priced by λ, the DCs come apart:
 *
 *   L(λ) = Σ λ_k + Σ over the best choice of DCs of  min over its sets S of [cost(S) − λ(S)]
 *
 * Only the pricer's lower bounds enter it, so it is a true bound however roughly the subproblems are solved.
 */
import type { Monitor } from '../run/monitor.js';
import type { Pricer, PricingRequest } from '../subproblem/pricer.js';
import { CLOSED, OPEN, type Domain } from '../tree/domain.js';
import { TUNE } from '../tune.js';
import type { Bundle } from './bundle.js';
import { selectDcs, type Selection } from './dc-selection.js';

export interface DualValue {
  multipliers: Float64Array;
  bound: number;
  /** By DC: a lower bound on its subproblem. */
  values: Float64Array;
  selection: Selection;
}

export interface Accuracy {
  /** For each DC. */
  tolerance: number;
  /** How far above the point where it would open a DC's value is still wanted. */
  reach: number;
}

export class DualFunction {
  constructor(
    readonly pricer: Pricer,
    private readonly monitor: Monitor,
  ) {}

  /** Adds the columns that it finds to the bundle. `known` holds bounds already proved at these multipliers. */
  evaluate(
    domain: Domain,
    bundle: Bundle,
    multipliers: Float64Array,
    accuracy: Accuracy,
    known?: Float64Array,
  ): DualValue {
    const countPrice = multipliers[multipliers.length - 1];
    const values = new Float64Array(domain.dcs.length);
    this.monitor.during('subproblems', () => {
      for (const [dc, state] of domain.dcs.entries()) {
        if (state === CLOSED) continue;
        this.monitor.checkpoint();
        const request = this.request(domain, bundle, multipliers, dc, accuracy.tolerance);
        if (state !== OPEN) request.cutoff = Math.min(request.cutoff, countPrice + accuracy.reach);
        const { bound, column } = this.pricer.price(request);
        values[dc] = Math.max(bound, known?.[dc] ?? -Infinity);
        if (column) bundle.add(dc, column);
      }
    });
    const selection = selectDcs(values, domain);
    const bound = multipliers.subarray(0, -1).reduce((sum, value) => sum + value, selection.total);
    return { multipliers: multipliers.slice(), bound, values, selection };
  }

  /** Asks for a set that beats the bundle's best. */
  request(
    domain: Domain,
    bundle: Bundle,
    multipliers: Float64Array,
    dc: number,
    tolerance: number,
  ): PricingRequest {
    const { column, value } = bundle.bestColumn(dc, multipliers);
    const { lanes, soleDc } = domain;
    return {
      dc,
      lanes: lanes[dc],
      soleDc,
      multipliers,
      guess: column,
      cutoff: value,
      tolerance,
      effort: TUNE.effort ?? 1000,
    };
  }
}
