import type { Problem } from '../problem/problem.js';
import type { Scope } from '../problem/serving-cost.js';
import type { Tangent } from './tangent.js';

/** A node of the subset search. Items before `chosenEnd` in its order are in, those from `freeEnd` on are out. */
export class SubsetNode {
  chosenEnd = 0;
  freeEnd = 0;
  /** How many relaxed sets the tangent's point is the mean of. */
  tangentAge = 0;
  /** By limit. */
  readonly prices: Float64Array;
  /** By term, and last for the set's size: the range of its sum. */
  readonly low: Float64Array;
  readonly high: Float64Array;
  /** By product: the longest lane takes at least this long. */
  readonly transit: Float64Array;

  constructor(
    { productCount, limitCount }: Problem,
    public tangent: Tangent,
  ) {
    this.prices = new Float64Array(limitCount);
    this.low = new Float64Array(2 * productCount + 1);
    this.high = new Float64Array(2 * productCount + 1);
    this.transit = new Float64Array(productCount);
  }

  copy(other: SubsetNode, { firstProduct, endProduct }: Scope): void {
    const { low, high, prices } = this;
    this.chosenEnd = other.chosenEnd;
    this.freeEnd = other.freeEnd;
    this.tangent = other.tangent;
    this.tangentAge = other.tangentAge;
    for (let limit = 0; limit < prices.length; limit++) prices[limit] = other.prices[limit];
    for (let l = firstProduct; l < endProduct; l++) this.transit[l] = other.transit[l];
    for (let term = 2 * firstProduct; term < 2 * endProduct; term++) {
      low[term] = other.low[term];
      high[term] = other.high[term];
    }
    low[low.length - 1] = other.low[low.length - 1];
    high[low.length - 1] = other.high[low.length - 1];
  }
}
