/**
 * A short depth-first search of a small part of the tree, in the manner of RENS: one set of open DCs, and only the
 * lanes that the relaxation uses with those. Where DCs are full it finds plans that local search does not.
 */
import type { SearchContext } from '../run/context.js';
import type { Incumbent } from '../run/incumbent.js';
import { Brancher } from '../tree/branching.js';
import { CLOSED, OPEN, keepItems, onlySolution, restrict, type Domain } from '../tree/domain.js';
import type { Relaxation, RelaxedNode, TreeNode } from '../tree/node.js';
import { RESTRICTED_SEARCH, TREE } from '../tuning.js';

export class RestrictedSearch {
  /** The sets of DCs that have had a search of the present size. */
  private readonly tried = new Set<string>();
  private budget = RESTRICTED_SEARCH.firstBudget;
  private spent = 0;

  /** `rules` is the root's domain before any fixing. */
  constructor(
    private readonly context: SearchContext,
    private readonly relaxation: Relaxation,
    private readonly incumbent: Incumbent,
    private readonly rules: Domain,
  ) {}

  /** Searches the DCs of the node's point, if it is sure of them, or else the incumbent's; as far as its share of the work goes. */
  consider(node: RelaxedNode): void {
    const { monitor, problem } = this.context;
    // With wide items one proof takes longer than all of a local search.
    if (problem.hasManyProducts && !problem.splitsByProduct) return;
    const allowance = RESTRICTED_SEARCH.share * monitor.work - this.spent;
    if (allowance < 0 || monitor.work < RESTRICTED_SEARCH.leastWork) return;
    const isSure = node.point.open.every((weight) => Math.min(weight, 1 - weight) < RESTRICTED_SEARCH.sure);
    const sets = [
      ...(isSure ? [node.point.open] : []),
      ...(this.incumbent.solution ? [this.incumbent.solution.open] : []),
    ];
    const dcs = sets
      .map((open) => Uint8Array.from(open, (weight) => (weight > 0.5 ? OPEN : CLOSED)))
      .find((states) => !this.tried.has(states.join('')));
    if (!dcs) {
      if (allowance < 2 * this.budget) return;
      this.budget *= 2;
      return this.tried.clear();
    }
    this.tried.add(dcs.join(''));
    const domain = restrict(this.rules, { dcs });
    const before = monitor.work;
    if (domain) this.search({ ...node, domain, bound: 0, depth: 1 });
    this.spent += monitor.work - before;
  }

  private search(root: TreeNode): void {
    const { monitor, goal, problem } = this.context;
    const relax = (node: TreeNode): RelaxedNode | null => this.relaxation.relax(node, () => {});
    // With no branching gain to compare with, the dual is solved as closely as at a root.
    const relaxed = relax({ ...root, start: { ...root.start, branchingGain: 0 } });
    const domain = relaxed && this.usedLanes(relaxed);
    if (!relaxed || !domain || problem.splitsByProduct) return;
    const brancher = new Brancher(problem.dcCount, root.start.scale.items);
    const stack: TreeNode[] = [{ ...relaxed, domain }];
    for (const end = monitor.work + this.budget; stack.length > 0 && monitor.work < end;) {
      const node = stack.pop() as TreeNode;
      const parent = goal.discards(node.bound) ? null : onlySolution(node.domain) ? node : relax(node);
      const solution = parent && onlySolution(parent.domain);
      if (solution) this.incumbent.offer(solution);
      if (!parent || solution) continue;
      for (const branch of brancher.split(parent.domain, (parent as RelaxedNode).point).reverse())
        if (branch.domain) stack.push({ ...parent, domain: branch.domain });
    }
  }

  private usedLanes({ domain, point }: RelaxedNode): Domain | null {
    const used = domain.lanes.map(() => new Set<number>());
    for (const { dc, item, share } of point.lanes) if (share > TREE.fractional) used[dc].add(item);
    const dcOf = this.incumbent.solution?.dcOf;
    const lanes = domain.lanes.map((items, dc) =>
      keepItems(items, (item) => used[dc].has(item) || dcOf?.[item] === dc),
    );
    return restrict(domain, { lanes });
  }
}
