import type { Problem } from '../problem/problem.js';

/** A fit of problem/deviation-tangent.ts for each product. */
export class Tangent {
  /** By item: where it was fitted. */
  readonly point: Float64Array;
  /** By part. */
  readonly linear: Float64Array;
  /** By product: the coefficient of √(d·y), and the demand and variance at the point. */
  readonly ownWeight: Float64Array;
  readonly demand: Float64Array;
  readonly variance: Float64Array;

  constructor({ itemCount, width, productCount }: Problem) {
    this.point = new Float64Array(itemCount);
    this.linear = new Float64Array(itemCount * width);
    this.ownWeight = new Float64Array(productCount);
    this.demand = new Float64Array(productCount);
    this.variance = new Float64Array(productCount);
  }
}
