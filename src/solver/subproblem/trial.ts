import type { Problem } from '../problem/problem.js';
import type { Scope } from '../problem/serving-cost.js';

/** Of a set of items. Product l's terms are numbered 2l (mean) and 2l + 1 (own variance). */
export class Sums {
  laneCost = NaN;
  size = NaN;
  readonly terms: Float64Array;
  /** By product: the linear part of √v. */
  readonly linear: Float64Array;

  constructor(productCount: number) {
    this.terms = new Float64Array(2 * productCount);
    this.linear = new Float64Array(productCount);
  }

  clear({ firstProduct, endProduct }: Scope): void {
    this.laneCost = this.size = 0;
    for (let l = firstProduct; l < endProduct; l++)
      this.terms[2 * l] = this.terms[2 * l + 1] = this.linear[l] = 0;
  }

  copy(other: Sums, { firstProduct, endProduct }: Scope): void {
    this.laneCost = other.laneCost;
    this.size = other.size;
    for (let l = firstProduct; l < endProduct; l++) {
      this.terms[2 * l] = other.terms[2 * l];
      this.terms[2 * l + 1] = other.terms[2 * l + 1];
      this.linear[l] = other.linear[l];
    }
  }
}

/** The best set of the linear bound at some prices. */
export class Trial {
  value = NaN;
  /** By limit. */
  readonly prices: Float64Array;
  /** By limit: the use beyond the capacity, which is the slope of the value in the price. */
  readonly excess: Float64Array;
  readonly sums: Sums;
  /** By item. */
  readonly reducedCost: Float64Array;

  constructor({ productCount, itemCount, limitCount }: Problem) {
    this.prices = new Float64Array(limitCount);
    this.excess = new Float64Array(limitCount);
    this.sums = new Sums(productCount);
    this.reducedCost = new Float64Array(itemCount);
  }
}
