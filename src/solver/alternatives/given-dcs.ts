/** The best assignments and stock for DCs that have been chosen already. Each is paid for, even if it stays idle. */
import type { Model } from '../../model/model.js';
import type { Network } from '../../model/plan.js';
import { buildProblem, type Problem } from '../problem/problem.js';
import { pointOfNetwork } from '../problem/solution.js';
import { allowsDcs, CLOSED, OPEN, restrict, rootDomain, type Domain } from '../tree/domain.js';
import type { SolveHooks, SolveOptions } from '../types.js';
import { searchRegion, type Refuter, type RegionResult } from './region.js';

export class GivenDcs {
  private readonly problem: Problem;
  private readonly rules: Domain | null;

  constructor(
    model: Model,
    private readonly isRefuted: Refuter,
  ) {
    this.problem = buildProblem(model, () => {});
    this.rules = rootDomain(this.problem);
  }

  /** Exactly the network's DCs open. Its assignments are only a start. */
  async search(network: Network, options: SolveOptions, hooks: SolveHooks): Promise<RegionResult> {
    const { problem, rules, isRefuted } = this;
    const near = pointOfNetwork(problem, network);
    const open = Uint8Array.from(near.open);
    const domain =
      rules &&
      allowsDcs(rules, open) &&
      restrict(rules, { dcs: open.map((isOpen) => (isOpen ? OPEN : CLOSED)) });
    if (!domain) return { best: null, bound: 0, stoppedBy: null };
    return searchRegion(
      problem,
      { domain, bound: 0 },
      { ceiling: Infinity, known: [], near, options, hooks, isRefuted },
    );
  }
}
