/**
 * The climb of the Lagrangian dual at one node, by a proximal bundle method.
 *
 * A step only needs good columns, so its subproblems get little effort. That makes the bundle's value at the centre
 * an estimate. `prove` turns it into a bound, and may find columns that show the estimate to have been too high.
 */
import type { SearchContext } from '../run/context.js';
import type { Pricer, PricingRequest } from '../subproblem/pricer.js';
import { CLOSED, OPEN, type Domain } from '../tree/domain.js';
import { Bundle } from './bundle.js';
import { selectDcs } from './dc-selection.js';
import { fixByReducedCost, type DualValue } from './fixing.js';
import type { WeightedColumn } from './mix.js';
import { suitColumns, type DualStart } from './start.js';

const STEP_EFFORT = 40;
/** A step's subproblems may be off by this share of what it is expected to gain. */
const STEP_ACCURACY = 0.6;
/** The step grows after one that gained a `good` share of what was expected, and decays after a `bad` one. */
const STEP = { good: 0.3, bad: -0.5, growth: 1.5, decay: 0.85, shortest: 1e-6, longest: 1e3 };
/** Where a proof takes back more than this share of what the steps claimed, the next steps take more care. */
const FALSE_GAIN = 0.4;
const CARE_GROWTH = 3;
const MOST_CARE = 30;
/** As a share of the cost to beat. */
const LEAST_TOLERANCE = 1e-12;

export class Ascent {
  readonly bundle: Bundle;
  /** The bundle's value at the centre. */
  estimate: number;
  /** The best true bound, once the subproblems have been looked at. */
  best: DualValue | null = null;
  private centre: Float64Array;
  private stepSize: number;
  /** How much more carefully than usual the steps solve their subproblems. */
  private care = 1;
  private lastProof: { estimate: number; stepSize: number };

  constructor(
    private readonly context: SearchContext,
    private readonly pricer: Pricer,
    public domain: Domain,
    private readonly start: DualStart,
  ) {
    this.bundle = new Bundle(start.scale, domain, this.suit(start.columns), context.monitor);
    this.centre = start.multipliers.slice();
    this.stepSize = start.stepSize;
    this.estimate = this.valueAtCentre();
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

  /** Returns the gain that the bundle expected of the step. */
  step(): number {
    const { bundle } = this;
    const expected = this.context.monitor.during('multipliers', () =>
      bundle.solve(this.centre, this.estimate, this.stepSize),
    );
    const tolerance = (STEP_ACCURACY / this.care) * Math.max(expected, 0.02 * this.gap);
    this.evaluate(bundle.multipliers.slice(), { tolerance, reach: 0, effort: STEP_EFFORT * this.care });
    const reached = bundle.modelValue(bundle.multipliers);
    this.estimate = Math.min(this.estimate, bundle.modelValue(this.centre));

    const success = (reached - this.estimate) / expected;
    if (reached > this.estimate) {
      this.centre = bundle.multipliers.slice();
      this.estimate = reached;
    }
    const factor = success > STEP.good ? STEP.growth : success < STEP.bad ? STEP.decay : 1;
    this.stepSize = Math.min(STEP.longest, Math.max(STEP.shortest, factor * this.stepSize));
    return expected;
  }

  /** Bounds the dual at the centre, to this share of the gap, and far enough to tell which DCs can go. */
  prove(accuracy: number, effort: number): void {
    const reach = Math.max(0, this.context.goal.cutoff - this.estimate) * 1.1;
    const claimed = this.estimate;
    this.evaluate(this.centre, { tolerance: accuracy * this.gap, reach, effort });
    this.estimate = Math.min(claimed, this.bundle.modelValue(this.centre));
    // Steps that only seem to gain would otherwise grow longer, and rougher, without end.
    if (claimed - this.estimate > FALSE_GAIN * Math.max(claimed - this.lastProof.estimate, 0.1 * this.gap)) {
      this.care = Math.min(MOST_CARE, CARE_GROWTH * this.care);
      this.stepSize = Math.min(this.stepSize, this.lastProof.stepSize);
    }
    if (this.best && this.best.bound > this.estimate && this.best.multipliers !== this.centre) {
      this.centre = this.best.multipliers;
      this.estimate = this.valueAtCentre();
    }
    this.lastProof = { estimate: this.estimate, stepSize: this.stepSize };
  }

  /** False where that leaves no plan. */
  fix(): boolean {
    const { best, context } = this;
    if (!best) return true;
    const domain = context.monitor.during('fixing', () =>
      fixByReducedCost(this.domain, best, context.goal, this.pricer),
    );
    if (!domain) return false;
    this.domain = domain;
    this.bundle.reset(domain, this.suit(this.bundle.columns()));
    this.estimate = this.valueAtCentre();
    return true;
  }

  end(): DualStart {
    return {
      scale: this.start.scale,
      multipliers: this.centre,
      stepSize: this.stepSize,
      columns: this.bundle.columns(),
    };
  }

  /**
   * L(λ) = Σλ + the best choice of DCs, each at  min over its sets S of [cost(S) − λ(S)].
   * Only the pricer's lower bounds enter it, so it is true however roughly the subproblems are solved.
   */
  private evaluate(
    multipliers: Float64Array,
    { tolerance, reach, effort }: { tolerance: number; reach: number; effort: number },
  ): void {
    const { domain, bundle } = this;
    const { monitor } = this.context;
    const known = this.best?.multipliers === multipliers ? this.best.values : null;
    const opensBelow = multipliers[multipliers.length - 1];
    const values = new Float64Array(domain.dcs.length);
    const perDc = tolerance / Math.max(1, bundle.openCount);

    monitor.during('subproblems', () => {
      for (const [dc, state] of domain.dcs.entries()) {
        if (state === CLOSED) continue;
        monitor.checkpoint();
        const { column: guess, value } = bundle.bestColumn(dc, multipliers);
        const cutoff = state === OPEN ? value : Math.min(value, opensBelow + reach);
        const request: PricingRequest = {
          dc,
          lanes: domain.lanes[dc],
          soleDc: domain.soleDc,
          multipliers,
          guess,
          cutoff,
          tolerance: perDc,
          effort,
        };
        const { bound, column } = this.pricer.price(request);
        values[dc] = Math.max(bound, known?.[dc] ?? -Infinity);
        if (column) bundle.add(dc, column);
      }
    });

    const selection = selectDcs(values, domain);
    const bound = multipliers.subarray(0, -1).reduce((sum, value) => sum + value, selection.total);
    if (bound >= this.bound) this.best = { multipliers, bound, values, selection };
  }

  private valueAtCentre(): number {
    if (!this.bundle.isCounting) this.centre[this.centre.length - 1] = 0;
    return this.bundle.modelValue(this.centre);
  }

  private suit(columns: WeightedColumn[][]): WeightedColumn[][] {
    return suitColumns(columns, this.domain, this.pricer, 2 * this.context.goal.upper);
  }
}
