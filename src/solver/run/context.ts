import type { Problem } from '../problem/problem.js';
import type { FractionalPoint } from '../problem/solution.js';
import type { Priced, PricingRequest } from '../subproblem/pricer.js';
import type { Domain } from '../tree/domain.js';
import type { Goal } from './goal.js';
import type { Monitor } from './monitor.js';

/** What every part of one tree search shares. */
export interface SearchContext {
  problem: Problem;
  goal: Goal;
  monitor: Monitor;
  /** Looks for plans near a relaxation's answer in this domain, as far as its budget goes. */
  round: (point: () => FractionalPoint, domain: Domain) => void;
  /** Solves the DCs' subproblems, on as many threads as are free. */
  priceAll: (requests: PricingRequest[]) => Priced[];
}
