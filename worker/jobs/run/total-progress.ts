import type { Plan } from '../../../src/model/plan.js';
import type { Progress, SolveOptions } from '../../../src/solver/types.js';

/**
 * A run's progress over all its attempts. A search that takes over starts again from nothing, so its figures
 * are laid over the earlier ones: counts add up, the bound never falls and the incumbent never rises.
 */
export class TotalProgress {
  /** The best plan, until it has been stored. */
  unsavedPlan: Plan | undefined;
  private latest: Progress;
  private readonly startedAt = performance.now();

  constructor(private readonly earlier: Progress) {
    this.latest = { ...earlier, phase: 'PREPARING', openNodes: 0 };
  }

  get progress(): Progress {
    return { ...this.latest, seconds: this.earlier.seconds + (performance.now() - this.startedAt) / 1000 };
  }

  add(progress: Progress, plan?: Plan | null): void {
    let { incumbent, bound } = this.latest;
    // The incumbent is always the cost of a plan that can be shown.
    if (plan && plan.costs.total < (incumbent ?? Infinity)) {
      incumbent = plan.costs.total;
      this.unsavedPlan = plan;
    }
    if (progress.bound !== null) {
      bound = Math.max(bound ?? -Infinity, Math.min(progress.bound, incumbent ?? Infinity));
    }
    const cuts = { ...progress.cuts };
    for (const family of Object.keys(cuts) as (keyof typeof cuts)[])
      cuts[family] += this.earlier.cuts[family] ?? 0;
    const nodes = this.earlier.nodes + progress.nodes;
    this.latest = { ...progress, incumbent, bound, gap: gapBetween(incumbent, bound), nodes, cuts };
  }

  /** The options, with what is left of their limits. */
  remaining(options: SolveOptions, maxSeconds: number): SolveOptions & { timeLimitSeconds: number } {
    const { timeLimitSeconds = Infinity, nodeLimit } = options;
    return {
      ...options,
      timeLimitSeconds: Math.max(0.001, Math.min(timeLimitSeconds, maxSeconds) - this.earlier.seconds),
      nodeLimit: nodeLimit && Math.max(0, nodeLimit - this.earlier.nodes),
    };
  }
}

function gapBetween(incumbent: number | null, bound: number | null): number | null {
  if (incumbent === null || bound === null) return null;
  return incumbent > 0 ? Math.max(0, (incumbent - bound) / incumbent) : 0;
}
