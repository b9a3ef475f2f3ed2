/** Splits a node: on the number of open DCs, else on a DC, else on a lane. Pseudo-costs choose within each kind. */
import type { FractionalPoint } from '../problem/solution.js';
import { TREE } from '../tuning.js';
import { CLOSED, FREE, OPEN, countDcs, keepItems, restrict, type Domain } from './domain.js';

export interface Branch {
  /** Null where this side holds no plan. */
  domain: Domain | null;
  /** Takes what the bound gained on this side. */
  learn: (gain: number) => void;
}

/** The mean gain in the bound for each unit that a variable was pushed down or up. */
class PseudoCosts {
  private readonly gains: Float64Array;
  private readonly distances: Float64Array;
  private readonly totalGain = [0, 0];
  private readonly totalDistance = [0, 0];

  /** `sizes` says how the variables compare before anything is known of them. */
  constructor(private readonly sizes: Float64Array) {
    this.gains = new Float64Array(2 * sizes.length);
    this.distances = new Float64Array(2 * sizes.length);
  }

  score(variable: number, share: number): number {
    return this.estimate(variable, 0) * share * this.estimate(variable, 1) * (1 - share);
  }

  learner(variable: number, side: 0 | 1, share: number): Branch['learn'] {
    const distance = Math.max(TREE.fractional, side ? 1 - share : share);
    return (gain) => {
      this.gains[2 * variable + side] += gain;
      this.distances[2 * variable + side] += distance;
      this.totalGain[side] += gain;
      this.totalDistance[side] += distance * this.sizes[variable];
    };
  }

  private estimate(variable: number, side: 0 | 1): number {
    const typical = this.totalGain[side] > 0 ? this.totalGain[side] / this.totalDistance[side] : 1;

    return (
      (this.gains[2 * variable + side] + TREE.priorWeight * typical * this.sizes[variable]) /
      (this.distances[2 * variable + side] + TREE.priorWeight)
    );
  }
}

export class Brancher {
  private readonly dcCosts: PseudoCosts;
  private readonly itemCosts: PseudoCosts;

  constructor(dcCount: number, itemSizes: Float64Array) {
    this.dcCosts = new PseudoCosts(new Float64Array(dcCount).fill(1));
    this.itemCosts = new PseudoCosts(itemSizes);
  }

  /** The side that the point leans to comes first. The domain must have a choice left. */
  split(domain: Domain, point: FractionalPoint): Branch[] {
    const branches =
      this.onCount(domain, point) ??
      this.onDc(domain, point, TREE.fractional) ??
      this.onLane(domain, point, TREE.fractional) ??
      this.onDc(domain, point, -1) ??
      this.onLane(domain, point, -1);
    if (branches) return branches;
    const item = domain.soleDc.indexOf(-1);
    return this.laneBranches(
      domain,
      domain.lanes.findIndex((items) => items.includes(item)),
      item,
      0,
    );
  }

  private onCount(domain: Domain, { open }: FractionalPoint): Branch[] | null {
    const count = open.reduce((sum, share) => sum + share, 0);
    const below = Math.floor(count);
    const fixed = countDcs(domain.dcs, OPEN);
    const splits =
      below >= Math.max(fixed, domain.minOpen) &&
      below < Math.min(fixed + countDcs(domain.dcs, FREE), domain.maxOpen);
    if (!splits || Math.min(count - below, below + 1 - count) < TREE.fractionalCount) return null;
    const learn = (): void => {};
    const down = { domain: restrict(domain, { maxOpen: below }), learn };
    const up = { domain: restrict(domain, { minOpen: below + 1 }), learn };
    return count - below < 0.5 ? [down, up] : [up, down];
  }

  private onDc(domain: Domain, { open }: FractionalPoint, least: number): Branch[] | null {
    const candidates = [...open.keys()].filter(
      (dc) => domain.dcs[dc] === FREE && Math.min(open[dc], 1 - open[dc]) > least,
    );
    const dc = highest(candidates, (candidate) => this.dcCosts.score(candidate, open[candidate]));
    if (dc === undefined) return null;
    const down = {
      domain: restrict(domain, { dcs: domain.dcs.with(dc, CLOSED) }),
      learn: this.dcCosts.learner(dc, 0, open[dc]),
    };
    const up = {
      domain: restrict(domain, { dcs: domain.dcs.with(dc, OPEN) }),
      learn: this.dcCosts.learner(dc, 1, open[dc]),
    };
    return open[dc] < 0.5 ? [down, up] : [up, down];
  }

  private onLane(domain: Domain, { lanes }: FractionalPoint, least: number): Branch[] | null {
    const candidates = lanes.filter(
      ({ dc, item, share }) =>
        domain.soleDc[item] < 0 && Math.min(share, 1 - share) > least && domain.lanes[dc].includes(item),
    );
    const lane = highest(candidates, ({ item, share }) => this.itemCosts.score(item, share));
    return lane ? this.laneBranches(domain, lane.dc, lane.item, lane.share) : null;
  }

  private laneBranches(domain: Domain, dc: number, item: number, share: number): Branch[] {
    const without = (items: Int32Array): Int32Array => keepItems(items, (other) => other !== item);
    const down = {
      domain: restrict(domain, { lanes: domain.lanes.with(dc, without(domain.lanes[dc])) }),
      learn: this.itemCosts.learner(item, 0, share),
    };
    const up = {
      domain: restrict(domain, {
        lanes: domain.lanes.map((items, other) => (other === dc ? items : without(items))),
      }),
      learn: this.itemCosts.learner(item, 1, share),
    };
    return share < 0.5 ? [down, up] : [up, down];
  }
}

function highest<Candidate>(
  candidates: Candidate[],
  score: (candidate: Candidate) => number,
): Candidate | undefined {
  const scores = candidates.map(score);
  return candidates[scores.reduce((best, value, index) => (value > scores[best] ? index : best), 0)];
}
