/**
 * The ascent of the Lagrangian dual at one node, by a proximal bundle method.
 *
 * A step only needs good columns, so its subproblems get little effort. That makes the bundle's value at the centre
 * an estimate. `prove` turns it into a bound, and may find columns that show the estimate to have been too high.
 */
import { countRows, type DcRow } from '../problem/dc-rows.js';
import type { SearchContext } from '../run/context.js';
import { HEURISTIC, type Pricer, type PricingRequest } from '../subproblem/pricer.js';
import { CLOSED, OPEN, type Domain } from '../tree/domain.js';
import { PROOF, STEP } from '../tuning.js';
import { Bundle } from './bundle.js';
import { fixByReducedCost, type DualValue } from './fixing.js';
import type { Entry } from './mix.js';
import { constantOf, copyOf, pricesAt, type Multipliers } from './multipliers.js';
import type { Scaling } from './scaling.js';
import { suitColumns, type DualStart } from './start.js';

/** As a share of the cost to beat. */
const LEAST_TOLERANCE = 1e-12;

interface Precision {
  tolerance: number;
  /** How far above 0 a DC's value is still of interest. */
  reach: number;
  effort: number;
}

export class Ascent {
  bundle!: Bundle;
  /** The bundle's value at the centre. */
  estimate = NaN;
  /** The best true bound, once the subproblems have been looked at. */
  best: DualValue | null = null;
  private centre: Multipliers;
  private rows: DcRow[];
  private cutCount: number;
  private stepSize: number;
  private precision: number;
  proofEffort: number;
  private lastProof: { estimate: number; stepSize: number };

  constructor(
    private readonly context: SearchContext,
    private readonly pricer: Pricer,
    private readonly scaling: Scaling,
    public domain: Domain,
    private readonly start: DualStart,
  ) {
    this.centre = start.multipliers;
    this.rows = [...countRows(domain.dcs.length, domain.minOpen, domain.maxOpen), ...start.rows.slice(2)];
    this.cutCount = start.cutCount;
    this.stepSize = start.stepSize;
    this.precision = start.precision;
    this.proofEffort = start.proofEffort;
    this.rebuild(start);
    this.lastProof = { estimate: this.estimate, stepSize: this.stepSize };
  }

  get bound(): number {
    return this.best?.bound ?? -Infinity;
  }

  /** How far the estimate is from the cutoff, on either side. */
  get gap(): number {
    const { goal } = this.context;
    return Math.max(LEAST_TOLERANCE * goal.upper, Math.abs(goal.cutoff - this.estimate));
  }

  /** Whether the steps find their columns by local search. */
  get isHeuristic(): boolean {
    return this.context.problem.hasManyProducts && this.precision < STEP.exactFrom;
  }

  /** Returns the gain that the bundle expected of the step. */
  step(): number {
    const { bundle, precision } = this;
    const { monitor } = this.context;
    const before = this.estimate;
    const expected = monitor.during('multipliers', () =>
      bundle.solve(this.centre, this.estimate, this.stepSize),
    );
    const trial = copyOf(bundle.multipliers);
    const tolerance =
      (STEP.accuracy / Math.min(precision, STEP.mostAccuracy)) * Math.max(expected, 0.02 * this.gap);
    const effort = this.isHeuristic ? HEURISTIC : STEP.effort * precision;
    this.evaluate(trial, { tolerance: effort === HEURISTIC ? tolerance / 10 : tolerance, reach: 0, effort });
    const reached = bundle.modelValue(trial);
    this.estimate = Math.min(this.estimate, bundle.modelValue(this.centre));

    const success = (reached - this.estimate) / expected;
    const wasMisled = this.isHeuristic && before - this.estimate > STEP.misled * expected;
    if (reached > this.estimate) {
      this.centre = trial;
      this.estimate = reached;
    }
    const factor = wasMisled
      ? 1 / STEP.growth
      : success > STEP.good
        ? STEP.growth
        : success < STEP.bad
          ? STEP.decay
          : 1;
    this.stepSize = Math.min(STEP.longest, Math.max(STEP.shortest, factor * this.stepSize));
    return expected;
  }

  /** Bounds the dual at the centre, to this share of the gap, and far enough to tell which DCs can go. Returns that bound. */
  prove(accuracy: number, effort: number): number {
    const { upper, cutoff } = this.context.goal;
    const reach = Math.max(0, cutoff - this.estimate) * 1.1;
    const claimed = this.estimate;
    const tolerance = Math.max(accuracy * this.gap, PROOF.ofAllowedGap * (upper - cutoff));
    const bound = this.evaluate(this.centre, { tolerance, reach, effort });
    this.estimate = Math.min(claimed, this.bundle.modelValue(this.centre));
    // Steps that only seem to gain would otherwise grow longer, and rougher, without end.
    const seeming = Math.max(
      claimed - this.lastProof.estimate,
      this.isHeuristic ? 0.4 * Math.max(this.gap, upper - cutoff) : 0.1 * this.gap,
    );
    if (effort !== HEURISTIC && claimed - this.estimate > STEP.falseGain * seeming) {
      this.precision = Math.min(STEP.mostPrecision, STEP.precisionGrowth * this.precision);
      this.stepSize = Math.min(this.stepSize, this.lastProof.stepSize);
    }
    if (this.best && this.best.bound > this.estimate && this.best.multipliers !== this.centre) {
      this.centre = this.best.multipliers;
      this.estimate = this.bundle.modelValue(this.centre);
    }
    this.lastProof = { estimate: this.estimate, stepSize: this.stepSize };
    return bound;
  }

  /** False where that leaves no plan. */
  fix(): boolean {
    const { best, context } = this;
    if (!best) return true;
    const domain = context.monitor.during('fixing', () =>
      fixByReducedCost(context, this.domain, best, this.pricer),
    );
    if (domain) this.domain = domain;
    return domain !== null;
  }

  /** Goes on within the domain as it now is, with these further cuts. */
  resume(cuts: DcRow[] = []): void {
    const widened = (multipliers: Multipliers): Multipliers =>
      cuts.length === 0
        ? multipliers
        : { ...multipliers, rows: Float64Array.of(...multipliers.rows, ...cuts.map(() => 0)) };
    const isAtBest = this.best?.multipliers === this.centre;
    this.rows = [...this.rows, ...cuts];
    this.cutCount += cuts.length;
    this.centre = widened(this.centre);
    this.best &&= { ...this.best, multipliers: isAtBest ? this.centre : widened(this.best.multipliers) };
    this.rebuild({ open: this.bundle.open, columns: this.bundle.columns() });
  }

  /** Cuts that have no price are not passed on. */
  end(branchingGain: number): DualStart {
    const { centre, rows, stepSize, bundle } = this;
    const isKept = (_: unknown, row: number): boolean =>
      row < rows.length - this.cutCount || centre.rows[row] > 0;
    const kept = rows.filter(isKept);
    return {
      multipliers: { ...centre, rows: centre.rows.filter(isKept) },
      rows: kept,
      cutCount: this.cutCount - (rows.length - kept.length),
      scale: this.start.scale,
      stepSize,
      precision: Math.max(1, this.precision / STEP.precisionGrowth),
      proofEffort: this.proofEffort,
      branchingGain,
      open: bundle.open,
      columns: bundle.columns(),
    };
  }

  private rebuild({ open, columns }: Pick<DualStart, 'open' | 'columns'>): void {
    const { problem, goal, monitor } = this.context;
    const { domain, centre } = this;
    const suited = suitColumns(
      problem,
      { columns, multipliers: centre },
      domain,
      this.pricer,
      2 * goal.upper,
    );
    this.bundle = new Bundle(problem, domain, this.rows, this.scaling, { open, columns: suited }, monitor);
    this.estimate = this.bundle.modelValue(centre);
  }

  /**
   * L = the constant + Σ over the DCs that must or had best open of [opening value + min over sets (cost − λ·y)].
   * Only the pricer's lower bounds enter it, so it is true however roughly the subproblems are solved.
   */
  private evaluate(multipliers: Multipliers, precision: Precision): number {
    const { domain, bundle } = this;
    const { monitor } = this.context;
    const known = this.best?.multipliers === multipliers ? this.best.subproblems : null;
    const subproblems = new Float64Array(domain.dcs.length);
    const values = new Float64Array(domain.dcs.length);
    let bound = constantOf(multipliers, this.rows);
    monitor.during('subproblems', () => {
      const tolerance =
        precision.tolerance /
        Math.max(
          1,
          bundle.open.reduce((sum, weight) => sum + weight, 0),
        );
      const requests: PricingRequest[] = [];
      for (let dc = 0; dc < domain.dcs.length; dc++)
        if (domain.dcs[dc] !== CLOSED) requests.push(this.requestFor(dc, multipliers, precision, tolerance));
      this.context.priceAll(requests).forEach((priced, n) => {
        const { dc } = requests[n];
        for (let block = 0; block < priced.columns.length; block++) {
          const column = priced.columns[block];
          if (column) bundle.add(dc, block, column);
        }
        subproblems[dc] = known ? Math.max(priced.bound, known[dc]) : priced.bound;
        values[dc] = bundle.openingValue(dc, multipliers) + subproblems[dc];
        bound += domain.dcs[dc] === OPEN ? values[dc] : Math.min(0, values[dc]);
      });
    });
    if (bound > -Infinity && bound >= this.bound) this.best = { multipliers, bound, subproblems, values };
    return bound;
  }

  private requestFor(
    dc: number,
    multipliers: Multipliers,
    { reach, effort }: Precision,
    tolerance: number,
  ): PricingRequest {
    const { domain, bundle } = this;
    const prices = pricesAt(this.context.problem, multipliers, dc);
    const guesses: (Int32Array | null)[] = [];
    const cutoffs: number[] = [];
    let surplus = bundle.openingValue(dc, multipliers) - reach;
    for (const block of bundle.blocks[dc]) {
      const { value } = block.revalue(multipliers);
      let guess: Entry | null = null;
      for (let n = 0; n < block.entries.length; n++) {
        const entry = block.entries[n];
        if (entry.column.items.length > 0 && (guess === null || entry.value < guess.value)) guess = entry;
      }
      guesses.push(guess && guess.column.items);
      cutoffs.push(value);
      surplus += value;
    }
    // A DC that is far from paying needs only to be shown so.
    if (domain.dcs[dc] !== OPEN && surplus > 0) {
      if (prices) tolerance += surplus / 2;
      else cutoffs[0] -= Math.max(0, surplus - tolerance);
    }
    const { lanes, soleDc } = domain;
    return {
      dc,
      lanes: lanes[dc],
      soleDc,
      multipliers: multipliers.items,
      prices,
      guesses,
      cutoffs,
      tolerance,
      effort,
    };
  }
}
