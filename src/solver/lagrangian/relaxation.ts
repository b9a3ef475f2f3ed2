/** Climbs the Lagrangian dual at one node with a proximal bundle method, and fixes what its bound rules out. */
import type { FractionalPoint } from '../problem/solution.js';
import type { Goal } from '../run/goal.js';
import type { Monitor } from '../run/monitor.js';
import type { Domain } from '../tree/domain.js';
import type { Relaxation, RelaxedNode, TreeNode } from '../tree/node.js';
import { TUNE } from '../tune.js';
import { Bundle, type WeightedColumn } from './bundle.js';
import type { DualFunction, DualValue } from './dual-function.js';
import { fixByReducedCost } from './fixing.js';
import { suitColumns, type DualStart } from './start.js';

export class LagrangianRelaxation implements Relaxation {
  rounds = 0;
  bundleWork = 0;

  constructor(
    private readonly dual: DualFunction,
    private readonly goal: Goal,
    private readonly monitor: Monitor,
    private readonly round: (point: FractionalPoint) => void,
  ) {}

  relax(node: TreeNode, onBound: (bound: number) => void): RelaxedNode | null {
    const { goal, dual, monitor } = this;
    const isRoot = node.depth === 0;
    let { domain, bound } = node;
    let { stepSize } = node.start;
    const bundle = new Bundle(node.start.scale, domain, this.suit(node.start.columns, domain));
    let centre: Float64Array = node.start.multipliers.slice();
    if (!bundle.isCounting) centre[centre.length - 1] = 0;
    const openCount = (): number =>
      Math.max(
        1,
        bundle.point().open.reduce((sum, share) => sum + share, 0),
      );
    let dcs = openCount();
    let best: DualValue | null = null;
    const evaluate = (
      multipliers: Float64Array,
      tolerance: number,
      reach = 0,
      known?: Float64Array,
    ): DualValue => {
      this.rounds++;
      const value = dual.evaluate(domain, bundle, multipliers, { tolerance: tolerance / dcs, reach }, known);
      if (!best || value.bound >= best.bound) best = value;
      if (value.bound > bound) onBound((bound = value.bound));
      return value;
    };
    const fix = (probe: boolean): boolean => {
      const { multipliers, values, bound: reached } = best as DualValue;
      const gap = goal.cutoff - reached;
      const value = evaluate(multipliers, 0.02 * gap, gap, values);
      if (goal.discards(bound)) return false;
      const fixed = monitor.during('fixing', () =>
        fixByReducedCost(domain, value, goal, dual, bundle, probe),
      );
      if (!fixed) return false;
      domain = fixed;
      bundle.reset(domain, this.suit(bundle.columns(), domain));
      if (!bundle.isCounting) centre[centre.length - 1] = 0;
      return true;
    };

    if (isRoot) evaluate(centre, 0.01 * goal.upper);
    let centreValue = bundle.modelValue(centre);
    let stalled = 0;
    let fixedAtGap = 0.04 * goal.upper;
    let nextRounding = 5;
    const history: number[] = [];
    for (let round = 1; round <= (isRoot ? 3000 : (TUNE.maxr ?? 200)); round++) {
      if (goal.discards(bound)) return null;
      const gain = monitor.during('multipliers', () => bundle.solve(centre, centreValue, stepSize));
      const gap = goal.cutoff - centreValue;
      const leastTolerance = 1e-12 * goal.upper;
      const tolerance = Math.max(leastTolerance, (TUNE.tol ?? 0.2) * Math.max(gain, 0.02 * gap, -gap));
      evaluate(bundle.multipliers, tolerance);
      const value = bundle.modelValue(bundle.multipliers);
      centreValue = Math.min(centreValue, bundle.modelValue(centre));
      const ratio = (value - centreValue) / gain;
      if (TUNE.log && node.depth <= TUNE.log - 1)
        console.log(
          round,
          'b',
          bound.toFixed(0),
          'c',
          centreValue.toFixed(0),
          'gain',
          gain.toFixed(0),
          'r',
          ratio.toFixed(2),
          't',
          stepSize.toPrecision(2),
          'ub',
          goal.upper.toFixed(0),
          'lanes',
          domain.lanes.reduce((s, l) => s + l.length, 0),
          monitor.seconds.toFixed(3),
        );
      if (value > centreValue) {
        centre = bundle.multipliers.slice();
        centreValue = value;
      }
      if (ratio > (TUNE.good ?? 0.3)) stepSize = Math.min(1e3, stepSize * (TUNE.up ?? 1.5));
      else if (ratio < (TUNE.bad ?? -0.5)) stepSize = Math.max(1e-6, stepSize * (TUNE.down ?? 0.85));

      if (isRoot && round >= nextRounding) {
        this.round(bundle.point());
        dcs = openCount();
        nextRounding = Math.ceil(round * 1.3) + 2;
      }
      if (isRoot && !goal.discards(bound) && goal.cutoff - bound < fixedAtGap / 2) {
        fixedAtGap = goal.cutoff - bound;
        if (!fix(false)) return null;
        centreValue = bundle.modelValue(centre);
      }
      history.push(Math.max(centreValue, history[history.length - 1] ?? -Infinity));
      const small = Math.max(
        leastTolerance,
        (isRoot ? (TUNE.rstop ?? 0.02) : (TUNE.stop ?? 0.1)) * Math.abs(goal.cutoff - centreValue),
      );
      stalled = gain < small ? stalled + 1 : 0;
      if (stalled >= (TUNE.stalled ?? 2)) break;
      if (round > 40 && history[round - 1] - history[round - 40] < small) break;
    }
    this.bundleWork += bundle.work;
    if (goal.discards(bound)) return null;
    const point = bundle.point();
    this.round(point);
    if (goal.discards(bound) || !fix(Boolean(TUNE.probe))) return null;
    return {
      domain,
      bound,
      depth: node.depth,
      point,
      start: {
        ...node.start,
        multipliers: centre,
        stepSize: Math.max(stepSize, TUNE.mint ?? 0),
        columns: bundle.columns(),
      },
    };
  }

  private suit(columns: WeightedColumn[][], domain: Domain): WeightedColumn[][] {
    return suitColumns(columns, domain, this.dual.pricer, 2 * this.goal.upper);
  }
}
