/**
 * t ≥ a·(α·π + w)·y + b·μ·y, where t ≥ a·√v + b·D is a tangent, √v ≥ α·√(d·y) + w·y is the bound of
 * deviation-tangent.ts, and π is the polymatroid cut for √(d·y). It holds for every covariance matrix, and is exact
 * where the point is binary.
 */
import { spreadTangent } from '../../model/stock/room.js';
import type { Formulation } from '../lp/formulation.js';
import { partOf, type Problem } from '../problem/problem.js';
import { DeviationTangent } from '../problem/deviation-tangent.js';
import { rootIncrements } from './polymatroid.js';
import { withLanes, type DcPoint, type Separator } from './separator.js';

export class LinearSpread {
  private readonly tangent: DeviationTangent;
  private readonly coefficients: Float64Array;
  private readonly linear: Float64Array;

  constructor(private readonly problem: Problem) {
    this.tangent = new DeviationTangent(problem);
    this.coefficients = new Float64Array(problem.itemCount);
    this.linear = new Float64Array(problem.mean.length);
  }

  /** By item. The next call overwrites them. */
  at(point: Omit<DcPoint, 'values'>, l: number): Float64Array {
    const { problem, coefficients, linear } = this;
    const { dc, items, shares } = point;
    const ownDeviation = rootIncrements(problem, point, l, problem.ownVariance, coefficients);
    const weight = this.tangent.fit(l, items, items.length, shares, linear, Math.max(0, ownDeviation));
    const [perDeviation, perDemand] = spreadTangent(
      problem.stock[dc][l],
      this.tangent.demand,
      this.tangent.variance,
    );
    for (const item of items) {
      const part = partOf(problem, item, l);
      if (part >= 0)
        coefficients[item] =
          perDeviation * (weight * coefficients[item] + linear[part]) + perDemand * problem.mean[part];
    }
    return coefficients;
  }
}

export function safetyStockCuts(formulation: Formulation): Separator {
  const { problem } = formulation;
  const spread = new LinearSpread(problem);
  return (point) =>
    problem.stock[point.dc].flatMap(({ safetyFactor }, l) => {
      if (safetyFactor === 0) return [];
      const coefficients = spread.at(point, l);
      const columns = [formulation.spread(point.dc, l)];
      return withLanes(
        { family: 'SAFETY_STOCK', columns, values: [1] },
        formulation,
        point.dc,
        point.items,
        (item) => -coefficients[item],
      );
    });
}
