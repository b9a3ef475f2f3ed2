/** The Lagrangian bound of a node: when to step, when to prove, when to look for plans, and when to give up. */
import type { SearchContext } from '../run/context.js';
import type { Pricer } from '../subproblem/pricer.js';
import type { Relaxation, RelaxedNode, TreeNode } from '../tree/node.js';
import { Ascent } from './ascent.js';

/** A step that is expected to close less than `leastGain` of the gap is not worth taking. */
const ROOT = { mostSteps: 2000, leastGain: 0.02 };
const NODE = { mostSteps: 200, leastGain: 0.15 };
/** The climb also ends when so many steps together have gained that little. */
const PATIENCE = 40;
/** The climb ends after so many such steps in a row. */
const SMALL_STEPS = 2;
/** As a share of the gap. */
const PROOF_ACCURACY = 0.05;
/** Nodes for each subproblem. A proof that is cut short gets more, since branching would not mend that. */
const PROOF_EFFORT = { first: 3000, growth: 4, most: 1e6 };
/** A proof was cut short if this share of what its bound lacks lies below the estimate. */
const CUT_SHORT = 0.6;
/** However well the steps seem to go, a proof checks them this often. */
const STEPS_BETWEEN_PROOFS = 30;

export class LagrangianRelaxation implements Relaxation {
  constructor(
    private readonly context: SearchContext,
    private readonly pricer: Pricer,
  ) {}

  relax(node: TreeNode, onBound: (bound: number) => void): RelaxedNode | null {
    const { goal, round } = this.context;
    const isRoot = node.depth === 0;
    const { mostSteps, leastGain } = isRoot ? ROOT : NODE;
    const ascent = new Ascent(this.context, this.pricer, node.domain, node.start);
    const isDiscarded = (): boolean => {
      const bound = Math.max(node.bound, ascent.bound);
      onBound(bound);
      return goal.discards(bound);
    };

    // The root's first columns are too few for its estimate to mean anything.
    if (isRoot) ascent.prove(0.1, 10);
    const estimates: number[] = [];
    let nextRounding = 5;
    let nextProof = STEPS_BETWEEN_PROOFS;
    let gapAtFixing = 0.02 * goal.upper;
    for (let step = 1, smallSteps = 0; !isDiscarded(); step++) {
      smallSteps = ascent.step() < leastGain * ascent.gap ? smallSteps + 1 : 0;
      if (isRoot && step >= nextRounding) {
        round(ascent.bundle.point(), ascent.domain);
        nextRounding = Math.ceil(1.3 * step) + 2;
      }
      if (isDiscarded()) return null;
      const isStuck =
        step >= mostSteps ||
        ascent.estimate - (estimates.at(-PATIENCE) ?? -Infinity) < leastGain * ascent.gap;
      const isOver = isStuck || smallSteps >= SMALL_STEPS;
      const canFix = isRoot && ascent.gap < gapAtFixing;
      estimates.push(ascent.estimate);
      if (!isOver && !canFix && step < nextProof && ascent.estimate < goal.cutoff) continue;

      const claimed = ascent.estimate;
      this.prove(ascent, claimed >= goal.cutoff ? 0.5 : PROOF_ACCURACY, isOver || claimed >= goal.cutoff);
      nextProof = step + STEPS_BETWEEN_PROOFS;
      if (isDiscarded()) return null;
      const isConfirmed = claimed - ascent.estimate <= leastGain * ascent.gap;
      if (isStuck || (isConfirmed && (isOver || ascent.estimate >= goal.cutoff))) break;
      gapAtFixing = Math.min(gapAtFixing, ascent.gap / 3);
      if (isRoot && !ascent.fix()) return null;
    }
    if (isDiscarded()) return null;
    const point = ascent.bundle.point();
    round(point, ascent.domain);
    if (isDiscarded() || !ascent.fix()) return null;
    return {
      domain: ascent.domain,
      bound: Math.max(node.bound, ascent.bound),
      depth: node.depth,
      start: ascent.end(),
      point,
    };
  }

  /** A proof that may be the node's last is repeated with more effort while it is cut short and that helps. */
  private prove(ascent: Ascent, accuracy: number, mayBeLast: boolean): void {
    const { goal } = this.context;
    let lastLack = Infinity;
    for (let effort = PROOF_EFFORT.first; effort <= PROOF_EFFORT.most; effort *= PROOF_EFFORT.growth) {
      ascent.prove(accuracy, effort);
      const lack = goal.cutoff - ascent.bound;
      if (!mayBeLast || lack <= 0 || ascent.estimate - ascent.bound <= CUT_SHORT * lack) return;
      if (lack > 0.9 * lastLack) return;
      lastLack = lack;
    }
  }
}
