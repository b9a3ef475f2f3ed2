/** The Lagrangian bound of a node: when to step, to prove, to cut, to look for plans, and to give up. */
import { liftedCovers } from '../cuts/lifted-cover.js';
import type { SearchContext } from '../run/context.js';
import { HEURISTIC, type Pricer } from '../subproblem/pricer.js';
import type { Relaxation, RelaxedNode, TreeNode } from '../tree/node.js';
import { DUAL, PROOF } from '../tuning.js';
import { Ascent } from './ascent.js';
import { Scaling } from './scaling.js';

export class LagrangianRelaxation implements Relaxation {
  private scaling: Scaling | null = null;

  constructor(
    private readonly context: SearchContext,
    private readonly pricer: Pricer,
    private readonly withCuts: boolean,
  ) {}

  relax(node: TreeNode, onBound: (bound: number) => void): RelaxedNode | null {
    const { problem, goal, round, monitor } = this.context;
    const isRoot = node.depth === 0;
    const { mostSteps, leastGain, cutRounds } = isRoot ? DUAL.root : DUAL.node;
    if (isRoot) monitor.phase = 'LAGRANGIAN_ROOT';
    this.scaling ??= new Scaling(problem, node.start.scale);
    const ascent = new Ascent(this.context, this.pricer, this.scaling, node.domain, node.start);
    const isDiscarded = (): boolean => {
      const bound = Math.max(node.bound, ascent.bound);
      onBound(bound);
      return goal.discards(bound);
    };

    // What the last proof took back of local search's claims, and how far below them its bound lay.
    let overrating = 0;
    let loss = 0;
    const worthwhile = (): number =>
      Math.max(
        Math.min(overrating, DUAL.node.leastGain * ascent.gap),
        DUAL.root.leastGain * Math.max(ascent.gap, isRoot ? 0 : goal.cutoff - (monitor.bound ?? Infinity)),
        Math.min(leastGain * ascent.gap, DUAL.ofBranchingGain * node.start.branchingGain),
      );

    // The root's first columns are too few for its estimate to mean anything.
    if (isRoot) ascent.prove(0.1, problem.hasManyProducts ? HEURISTIC : 10);
    const estimates: number[] = [];
    let nextRounding = 5;
    let nextProof = DUAL.stepsBetweenProofs / (isRoot && problem.hasManyProducts ? 3 : 1);
    let gapAtFixing = DUAL.firstFixingGap * goal.upper;
    for (let step = 1, smallSteps = 0, rounds = 0; !isDiscarded(); step++) {
      smallSteps = ascent.step() < worthwhile() ? smallSteps + 1 : 0;
      if (isRoot && step >= nextRounding) {
        round(() => ascent.bundle.point(), ascent.domain);
        nextRounding = Math.ceil(1.3 * step) + 2;
      }
      if (isDiscarded()) return null;
      const isStuck =
        step >= mostSteps || ascent.estimate - (estimates.at(-DUAL.patience) ?? -Infinity) < worthwhile();
      const isOver = isStuck || smallSteps >= DUAL.smallSteps;
      const isBelowCutoff = ascent.estimate - loss < goal.cutoff;
      estimates.push(ascent.estimate);
      if (isOver && isBelowCutoff && rounds++ < cutRounds && this.addCuts(ascent, isRoot)) {
        smallSteps = estimates.length = 0;
        continue;
      }
      const canFix = isRoot && ascent.gap < gapAtFixing;
      if (!isOver && !canFix && step < nextProof && isBelowCutoff) continue;

      const claimed = ascent.estimate;
      this.prove(
        ascent,
        isBelowCutoff ? PROOF.accuracy : 0.5,
        isOver || !(isBelowCutoff || ascent.isHeuristic),
      );
      nextProof = step + DUAL.stepsBetweenProofs;
      if (isDiscarded()) return null;
      overrating = ascent.isHeuristic ? claimed - ascent.estimate : 0;
      loss = ascent.isHeuristic ? claimed - ascent.bound : 0;
      const isConfirmed = claimed - ascent.estimate <= worthwhile();
      if (step >= mostSteps || (isConfirmed && (isOver || ascent.estimate - loss >= goal.cutoff))) break;
      if (!isConfirmed) estimates.length = 0;
      gapAtFixing = Math.min(gapAtFixing, ascent.gap / 3);
      if (!isRoot) continue;
      if (!ascent.fix()) return null;
      ascent.resume();
    }
    if (isDiscarded()) return null;
    const point = ascent.bundle.point();
    round(() => point, ascent.domain);
    if (isDiscarded() || !ascent.fix()) return null;
    const bound = Math.max(node.bound, ascent.bound);
    const branchingGain = isRoot ? ascent.gap / 2 : (node.start.branchingGain + bound - node.bound) / 2;
    return { domain: ascent.domain, bound, depth: node.depth, start: ascent.end(branchingGain), point };
  }

  /** False where the bundle's point breaks none. */
  private addCuts(ascent: Ascent, isRoot: boolean): boolean {
    const { monitor } = this.context;
    if (!this.withCuts) return false;
    const cuts = monitor.during('cuts', () =>
      ascent.domain.capacityRows.flatMap((row) => liftedCovers(row, ascent.domain, ascent.bundle.open)),
    );
    if (cuts.length === 0) return false;
    if (isRoot) monitor.phase = 'ROOT_CUTS';
    for (const { coefficients } of cuts)
      monitor.cuts[coefficients.some((value) => value > 1) ? 'EXTENDED_COVER' : 'COVER']++;
    ascent.resume(cuts);
    return true;
  }

  /** After a proof that was cut short the next gets more effort: at once, if it may be the node's last and that helps. */
  private prove(ascent: Ascent, accuracy: number, mayBeLast: boolean): void {
    const { goal } = this.context;
    for (let lastShortfall = Infinity; ;) {
      const shortfall = goal.cutoff - ascent.prove(accuracy, ascent.proofEffort);
      const isCutShort = ascent.estimate - ascent.bound > PROOF.cutShort * (goal.cutoff - ascent.bound);
      if (ascent.bound >= goal.cutoff || !isCutShort || ascent.proofEffort >= PROOF.mostEffort) return;
      if (shortfall > 0.9 * lastShortfall) return;
      ascent.proofEffort *= PROOF.effortGrowth;
      if (!mayBeLast) return;
      lastShortfall = shortfall;
    }
  }
}
