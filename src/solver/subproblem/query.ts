/** What the solvers of a subproblem are asked, and what they answer. */
import type { Scope } from '../problem/serving-cost.js';

export interface SubsetQuery extends Scope {
  /** The first `count` are the candidates, and the first `forced` of them must be served. */
  items: Int32Array;
  forced: number;
  count: number;
  /** Only sets below this value are of interest. */
  cutoff: number;
  tolerance: number;
  /** Nodes before the tolerance starts to widen. */
  effort: number;
  /** A good set to start from. It need not be allowed. */
  guess: Int32Array | null;
  /** By product: the highest score of expiry that counts. See candidates.ts. */
  scoreLimits: Float64Array;
}

export interface SubsetAnswer {
  /** No set has a lower value. At most the cutoff. */
  bound: number;
  /** The best set below the cutoff, if one was found. */
  items: Int32Array | null;
}
