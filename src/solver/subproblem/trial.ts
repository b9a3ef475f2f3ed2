import type { Problem } from '../problem/problem.js';

/** Of a set of items. Product l's terms are numbered 2l (mean) and 2l + 1 (own variance). */
export class Sums {
  laneCost = 0;
  readonly terms: Float64Array;
  /** By product: the linear part of the spread. */
  readonly linear: Float64Array;

  constructor(productCount: number) {
    this.terms = new Float64Array(2 * productCount);
    this.linear = new Float64Array(productCount);
  }

  clear(): void {
    this.laneCost = 0;
    for (let l = 0; l < this.linear.length; l++)
      this.terms[2 * l] = this.terms[2 * l + 1] = this.linear[l] = 0;
  }

  copy(other: Sums): void {
    this.laneCost = other.laneCost;
    for (let l = 0; l < this.linear.length; l++) {
      this.terms[2 * l] = other.terms[2 * l];
      this.terms[2 * l + 1] = other.terms[2 * l + 1];
      this.linear[l] = other.linear[l];
    }
  }
}

/** The best set at one price. */
export class Trial {
  price = 0;
  value = 0;
  /** Stock beyond the capacity, which is the slope of the value in the price. */
  excess = 0;
  readonly sums: Sums;
  /** By item. */
  readonly reducedCost: Float64Array;

  constructor({ productCount, itemCount }: Problem) {
    this.sums = new Sums(productCount);
    this.reducedCost = new Float64Array(itemCount);
  }
}
