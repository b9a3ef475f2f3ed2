/**
 * The multipliers that the bundle's mix implies:  centre + T·residual, and no less than 0 for an inequality.
 * T is diagonal: the step size times a scale for each row.
 */
import type { DcRow } from '../problem/dc-rows.js';
import { copyOf, type Multipliers } from './multipliers.js';

export class ProximalTerm {
  readonly multipliers: Multipliers;
  private stepSize = NaN;
  /** Before they are held at 0. */
  private readonly rawLimits: Float64Array;
  private readonly rawRows: Float64Array;

  constructor(
    readonly scales: Multipliers,
    private readonly rows: DcRow[],
  ) {
    this.multipliers = copyOf(scales);
    this.rawLimits = scales.limits.slice();
    this.rawRows = scales.rows.slice();
  }

  /** For a mix that opens nothing. */
  reset(centre: Multipliers, stepSize: number): void {
    const { multipliers, scales, rows } = this;
    this.stepSize = stepSize;
    for (let item = 0; item < centre.items.length; item++)
      multipliers.items[item] = centre.items[item] + stepSize * scales.items[item];
    this.rawLimits.set(centre.limits);
    multipliers.limits.set(centre.limits);
    for (let row = 0; row < rows.length; row++) {
      this.rawRows[row] = centre.rows[row] + stepSize * scales.rows[row] * rows[row].least;
      multipliers.rows[row] = Math.max(0, this.rawRows[row]);
    }
  }

  serve(items: Int32Array, weight: number): void {
    const earnings = this.multipliers.items;
    const scale = this.scales.items;
    const amount = weight * this.stepSize;
    for (let n = 0; n < items.length; n++) earnings[items[n]] -= amount * scale[items[n]];
  }

  use(limit: number, amount: number): void {
    this.rawLimits[limit] += this.stepSize * this.scales.limits[limit] * amount;
    this.multipliers.limits[limit] = Math.max(0, this.rawLimits[limit]);
  }

  open(dc: number, weight: number): void {
    const { rows, rawRows } = this;
    for (let row = 0; row < rows.length; row++) {
      rawRows[row] -= this.stepSize * this.scales.rows[row] * rows[row].coefficients[dc] * weight;
      this.multipliers.rows[row] = Math.max(0, rawRows[row]);
    }
  }

  /** What the rows add to the curvature of opening a DC by this weight: those that then have a price, or have one now. */
  rowCurvature(dc: number, weight: number): number {
    const { rows, rawRows } = this;
    let curvature = 0;
    for (let row = 0; row < rows.length; row++) {
      const slope = this.scales.rows[row] * rows[row].coefficients[dc];
      if (rawRows[row] > 0 || rawRows[row] > this.stepSize * slope * weight)
        curvature += slope * rows[row].coefficients[dc];
    }
    return curvature;
  }
}
