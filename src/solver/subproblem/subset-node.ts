import type { Tangent } from './tangents.js';

/** A node of the subset search. Items before `chosenEnd` in its order are in, those from `freeEnd` on are out. */
export class SubsetNode {
  chosenEnd = 0;
  freeEnd = 0;
  price = 0;
  /** By term: the range of its sum. */
  readonly low: Float64Array;
  readonly high: Float64Array;

  constructor(
    productCount: number,
    public tangent: Tangent,
  ) {
    this.low = new Float64Array(2 * productCount);
    this.high = new Float64Array(2 * productCount);
  }

  copy(other: SubsetNode): void {
    this.chosenEnd = other.chosenEnd;
    this.freeEnd = other.freeEnd;
    this.price = other.price;
    this.tangent = other.tangent;
    for (let term = 0; term < this.low.length; term++) {
      this.low[term] = other.low[term];
      this.high[term] = other.high[term];
    }
  }
}
