/** What a tree search is trying to beat, and the account of what it has thrown away. */
import { GOAL } from '../tuning.js';
import { DEFAULT_RELATIVE_GAP, type SolveOptions } from '../types.js';
import type { Incumbent } from './incumbent.js';
import type { Monitor } from './monitor.js';

export interface Goal {
  /** The cost to beat. */
  readonly upper: number;
  /** A part of the search space with a bound of this or more need not be searched. */
  readonly cutoff: number;
  /** Whether a part with this bound can go. The caller must then drop it. NaN never can. */
  discards(bound: number): boolean;
  /** Takes the least bound of all that is still to be searched. */
  reportOpenBound(bound: number): void;
}

/** Rounding error in a bound stays well below this share of it. */
const ROUNDING = 1e-11;
/** The narrowest gap that the arithmetic can vouch for. A narrower one is taken as this. */
const LEAST_GAP = 1e-9;

export function gapOf({ relativeGap = DEFAULT_RELATIVE_GAP }: SolveOptions): number {
  return Math.max(LEAST_GAP, relativeGap);
}

export class BestPlanGoal implements Goal {
  /** What was discarded within the gap may hold a better plan, and so limits the bound. */
  leastDiscarded = Infinity;

  constructor(
    private readonly incumbent: Incumbent,
    private readonly monitor: Monitor,
    private readonly options: SolveOptions,
  ) {}

  get upper(): number {
    return this.incumbent.cost;
  }

  get cutoff(): number {
    const asked = gapOf(this.options);
    const aimsHigher = asked <= DEFAULT_RELATIVE_GAP && this.monitor.work < GOAL.firstWork;
    return this.upper * (1 - (aimsHigher ? Math.min(asked, GOAL.firstGap) : asked) + 4 * ROUNDING);
  }

  discards(bound: number): boolean {
    if (!(bound >= this.cutoff)) return false;
    if (bound < this.leastDiscarded) this.leastDiscarded = bound;
    return true;
  }

  reportOpenBound(bound: number): void {
    const proved = Math.min(bound, this.leastDiscarded);
    this.monitor.raiseBound(proved === Infinity ? this.upper : Math.min(proved, this.upper) * (1 - ROUNDING));
  }
}

/** For a problem whose plans all cost next to nothing: see costless.ts. The first plan ends the search. */
export class AnyPlanGoal implements Goal {
  readonly upper = 1;

  constructor(private readonly incumbent: Incumbent) {}

  get cutoff(): number {
    return this.incumbent.solution ? -Infinity : this.upper / 2;
  }

  discards(bound: number): boolean {
    return bound >= this.cutoff;
  }

  reportOpenBound(): void {
    // These bounds say nothing about the real costs.
  }
}
