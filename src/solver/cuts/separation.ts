/** Runs every separator at every DC that the LP uses. */
import type { Formulation } from '../lp/formulation.js';
import { capacityCuts } from './capacity.js';
import { coverCuts } from './cover.js';
import { linkCuts } from './link.js';
import { polymatroidCuts } from './polymatroid.js';
import { safetyStockCuts } from './safety-stock.js';
import { ZERO_SHARE, type Cut, type Separator, type SeparatorFactory } from './separator.js';

/** Relative to the cut's largest term, in the columns' units. */
const LEAST_VIOLATION = 1e-7;

export class Separation {
  private readonly separators: Separator[];
  private readonly shares: Float64Array;

  constructor(
    private readonly formulation: Formulation,
    withCovers: boolean,
  ) {
    const factories: SeparatorFactory[] = [linkCuts, polymatroidCuts, safetyStockCuts, capacityCuts];
    this.separators = [...factories, ...(withCovers ? [coverCuts] : [])].map((factory) =>
      factory(formulation),
    );
    this.shares = new Float64Array(formulation.problem.itemCount);
  }

  /** The cuts that these column values break. */
  brokenCuts(values: Float64Array, checkpoint: () => void): Cut[] {
    const { formulation, shares } = this;
    return formulation.base.lanes.flatMap((lanes, dc) => {
      checkpoint();
      for (const item of lanes) shares[item] = Math.max(0, values[formulation.lane(dc, item)]);
      const used = lanes
        .filter((item) => shares[item] > ZERO_SHARE)
        .sort((a, b) => shares[b] - shares[a] || a - b);
      if (used.length === 0) return [];
      const items = new Int32Array(lanes.length);
      items.set(used);
      items.set(
        lanes.filter((item) => shares[item] <= ZERO_SHARE),
        used.length,
      );
      return this.separators
        .flatMap((separate) => separate({ dc, items, shares, values }))
        .filter((cut) => this.isBroken(cut, values));
    });
  }

  private isBroken(cut: Cut, values: Float64Array): boolean {
    const { unit } = this.formulation.columns;
    let slack = 0;
    let largest = 0;
    cut.columns.forEach((column, n) => {
      slack += cut.values[n] * values[column];
      largest = Math.max(largest, Math.abs(cut.values[n]) * unit[column]);
    });
    return slack < -LEAST_VIOLATION * largest;
  }
}
