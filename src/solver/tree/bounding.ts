/**
 * Which relaxations bound a node, by method.
 *
 * The default takes the Lagrangian bound first. With its subproblems solved exactly, that is never below the LP's,
 * and it is far cheaper. The LP gains where those subproblems were cut short, or the climb stopped just below the
 * cutoff. So it runs on a budget: a small share of the work, and all that it spent on a node where it did gain.
 */
import { LagrangianRelaxation } from '../lagrangian/relaxation.js';
import { loadHighs } from '../lp/highs.js';
import { LpRelaxation } from '../lp/relaxation.js';
import type { SearchContext } from '../run/context.js';
import type { Pricer } from '../subproblem/pricer.js';
import type { SolveOptions } from '../types.js';
import type { Domain } from './domain.js';
import type { RelaxedNode, TreeNode } from './node.js';

const LP_SHARE = 0.05;
/** What loading HiGHS and a first round of cuts take, in units of work: so much, and more for each lane. */
const LP_START = { work: 3e5, perLane: 1000 };
/** The share of the gap that the LP must close for its work to count as well spent. */
const WORTHWHILE_GAIN = 0.2;

export class Bounding {
  private readonly lagrangian: LagrangianRelaxation;
  private lp: LpRelaxation | null = null;
  private lpWork = 0;

  /** `base` holds every node that is still to come. It may be narrowed until the LP has been built. */
  constructor(
    private readonly context: SearchContext,
    pricer: Pricer,
    private readonly options: SolveOptions,
    public base: Domain,
  ) {
    this.lagrangian = new LagrangianRelaxation(context, pricer);
  }

  async relax(node: TreeNode, onBound: (bound: number) => void): Promise<RelaxedNode | null> {
    const { monitor, goal } = this.context;
    if (this.options.method === 'CONIC') return this.relaxByLp(node, onBound);
    if (node.depth === 0) monitor.phase = 'LAGRANGIAN_ROOT';
    const relaxed = this.lagrangian.relax(node, onBound);
    if (relaxed && node.depth === 0) this.base = relaxed.domain;
    if (!relaxed || this.options.method === 'LAGRANGIAN' || !this.canAffordLp) return relaxed;

    const before = monitor.work;
    const cut = await this.relaxByLp(relaxed, onBound);
    if (!cut || cut.bound - relaxed.bound >= WORTHWHILE_GAIN * (goal.cutoff - relaxed.bound)) return cut;
    this.lpWork += monitor.work - before;
    return { ...cut, point: relaxed.point };
  }

  dispose(): void {
    this.lp?.dispose();
  }

  private get canAffordLp(): boolean {
    const lanes = this.base.lanes.reduce((count, items) => count + items.length, 0);
    return LP_SHARE * this.context.monitor.work >= this.lpWork + LP_START.work + LP_START.perLane * lanes;
  }

  private async relaxByLp(node: TreeNode, onBound: (bound: number) => void): Promise<RelaxedNode | null> {
    if (node.depth === 0) this.context.monitor.phase = 'ROOT_CUTS';
    this.lp ??= new LpRelaxation(await loadHighs(), this.context, this.base, this.options.coverCuts ?? true);
    return this.lp.relax(node, onBound);
  }
}
