/** The open nodes of a branch-and-bound search: the least bound first, with short dives. */
import FlatQueue from 'flatqueue';
import type { SearchContext } from '../run/context.js';
import type { Incumbent } from '../run/incumbent.js';
import { TREE } from '../tuning.js';
import type { Branch, Brancher } from './branching.js';
import { onlySolution } from './domain.js';
import type { RelaxedNode, TreeNode } from './node.js';

export class Tree {
  private readonly queue = new FlatQueue<TreeNode>();
  private dive: TreeNode | null = null;
  /** Nodes that have been taken and not settled, with their bounds so far. */
  private readonly inHand = new Map<TreeNode, number>();
  private readonly learners = new WeakMap<TreeNode, Branch['learn']>();

  constructor(
    private readonly context: SearchContext,
    private readonly brancher: Brancher,
    private readonly incumbent: Incumbent,
    root: TreeNode,
  ) {
    this.dive = root;
    this.report();
  }

  get waiting(): number {
    return this.queue.length + Number(this.dive !== null);
  }

  get isDone(): boolean {
    return this.waiting + this.inHand.size === 0;
  }

  /** The next node that is worth bounding, which must then be settled. */
  take(): TreeNode | undefined {
    const { goal, monitor } = this.context;
    let node: TreeNode | undefined;
    do {
      node = this.dive ?? this.queue.pop();
      this.dive = null;
    } while (node && goal.discards(node.bound));
    if (node) this.inHand.set(node, node.bound);
    this.report();
    if (node && node.depth > 0) monitor.countNode();
    return node;
  }

  raiseBound(node: TreeNode, bound: number): void {
    this.inHand.set(node, bound);
    this.report();
  }

  /** `relaxed` is null where the node has been discarded. */
  settle(node: TreeNode, relaxed: RelaxedNode | null): void {
    this.learners.get(node)?.(Math.max(0, (relaxed?.bound ?? this.context.goal.cutoff) - node.bound));
    if (relaxed) this.branch(relaxed);
    this.inHand.delete(node);
    this.report();
  }

  private branch({ domain: parent, point, bound, depth, start }: RelaxedNode): void {
    const least = Math.min(bound, this.queue.peekValue() ?? Infinity);
    const dives = bound - least <= TREE.diveDepth * (this.context.goal.cutoff - least);
    const branches = onlySolution(parent)
      ? [{ domain: parent, learn: null }]
      : this.brancher.split(parent, point);
    for (const { domain, learn } of branches) {
      if (!domain) continue;
      // The evaluator settles a single plan exactly, whatever a relaxation's rounding would make of it.
      const solution = onlySolution(domain);
      if (solution) {
        this.incumbent.offer(solution);
        continue;
      }
      const child = { domain, bound, depth: depth + 1, start };
      if (learn) this.learners.set(child, learn);
      if (dives && !this.dive) this.dive = child;
      else this.queue.push(child, bound);
    }
  }

  private report(): void {
    const { goal, monitor } = this.context;
    monitor.openNodes = this.waiting;
    goal.reportOpenBound(
      Math.min(...this.inHand.values(), this.dive?.bound ?? Infinity, this.queue.peekValue() ?? Infinity),
    );
  }
}
