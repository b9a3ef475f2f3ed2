/** Branch-and-bound over any relaxation: the least bound first, with short dives. */
import FlatQueue from 'flatqueue';
import type { Goal } from '../run/goal.js';
import type { Incumbent } from '../run/incumbent.js';
import type { Monitor } from '../run/monitor.js';
import { TUNE } from '../tune.js';
import type { Branch, Brancher } from './branching.js';
import { onlySolution } from './domain.js';
import type { Relaxation, RelaxedNode, TreeNode } from './node.js';

type OpenNode = TreeNode & Pick<Branch, 'learn'>;

export class Tree {
  private readonly queue = new FlatQueue<OpenNode>();
  private dive: OpenNode | null = null;

  constructor(
    private readonly relaxation: Relaxation,
    private readonly brancher: Brancher,
    private readonly goal: Goal,
    private readonly incumbent: Incumbent,
    private readonly monitor: Monitor,
  ) {}

  get isDone(): boolean {
    return this.dive === null && this.queue.length === 0;
  }

  branch(node: RelaxedNode): void {
    const solution = onlySolution(node.domain);
    if (solution) this.incumbent.offer(solution);
    else {
      const least = Math.min(node.bound, this.queue.peekValue() ?? Infinity);
      const dives = node.bound - least <= (TUNE.dive ?? 0.3) * (this.goal.cutoff - least);
      for (const { domain, learn } of this.brancher.split(node.domain, node.point)) {
        if (!domain) continue;
        const child = { domain, learn, bound: node.bound, depth: node.depth + 1, start: node.start };
        if (dives && !this.dive) this.dive = child;
        else this.queue.push(child, child.bound);
      }
    }
    this.report(Infinity);
  }

  step(): void {
    const { goal, monitor } = this;
    const node = this.dive ?? (this.queue.pop() as OpenNode);
    this.dive = null;
    if (goal.discards(node.bound)) return this.report(Infinity);
    monitor.countNode();
    const relaxed = onlySolution(node.domain)
      ? { ...node, point: { open: new Float64Array(0), lanes: [] } }
      : this.relaxation.relax(node, (bound) => this.report(bound));
    node.learn(Math.max(0, (relaxed?.bound ?? goal.cutoff) - node.bound));
    if (TUNE.tlog)
      console.log(
        'node',
        monitor.nodes,
        'd',
        node.depth,
        node.bound.toFixed(0),
        relaxed?.bound.toFixed(0),
        'ub',
        goal.upper.toFixed(0),
        node.domain.minOpen,
        node.domain.maxOpen,
        node.domain.dcs.join(''),
        node.domain.lanes.reduce((s, l) => s + l.length, 0),
        monitor.seconds.toFixed(3),
      );
    if (relaxed) this.branch(relaxed);
    else this.report(Infinity);
  }

  private report(boundInHand: number): void {
    this.monitor.openNodes = this.queue.length + Number(this.dive !== null);
    this.goal.reportOpenBound(
      Math.min(boundInHand, this.dive?.bound ?? Infinity, this.queue.peekValue() ?? Infinity),
    );
  }
}
