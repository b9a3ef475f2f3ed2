/** How far each multiplier may be expected to move. All follow from the items', so that units do not matter. */
import { withTolerance } from '../../model/stock/room.js';
import type { DcRow } from '../problem/dc-rows.js';
import type { Problem } from '../problem/problem.js';
import { BUNDLE } from '../tuning.js';
import type { Multipliers } from './multipliers.js';

export interface Scale {
  /** By item. */
  items: Float64Array;
  /** The sum of money that one DC is about. */
  dc: number;
}

export class Scaling {
  /** By DC, then limit, where limits are priced. One with no capacity has 0 here, and a price that stays 0. */
  readonly capacities: Float64Array;
  /** By item, and all 0 between uses. */
  readonly scratch: Float64Array;
  private readonly limits: Float64Array;

  constructor(
    problem: Problem,
    private readonly scale: Scale,
  ) {
    const all = problem.splitsByProduct ? problem.capacities.flatMap((limits) => [...limits]) : [];
    const largest = all.reduce(
      (most, capacity) => (capacity < Infinity ? Math.max(most, capacity) : most),
      0,
    );
    this.capacities = Float64Array.from(all, (capacity) =>
      capacity < Infinity ? withTolerance(capacity) : 0,
    );
    this.limits = Float64Array.from(
      all,
      (capacity) => (BUNDLE.limitScale * scale.dc) / (capacity || largest || 1) ** 2,
    );
    this.scratch = new Float64Array(problem.itemCount);
  }

  scalesFor(rows: DcRow[]): Multipliers {
    return {
      items: this.scale.items,
      limits: this.limits,
      rows: Float64Array.from(rows, ({ coefficients }) => {
        let count = 0;
        let squares = 0;
        for (let dc = 0; dc < coefficients.length; dc++) {
          if (coefficients[dc] !== 0) count++;
          squares += coefficients[dc] * coefficients[dc];
        }
        return squares > 0 ? (this.scale.dc * count) / squares : this.scale.dc;
      }),
    };
  }
}
