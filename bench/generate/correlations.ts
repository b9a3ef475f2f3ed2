import type { Correlation, Demand } from '../../src/scenario/types.js';
import { seededRandom, type Random } from './random.js';
import type { FullSpec } from './spec.js';

/** `demand` holds the rows of one product. */
export function correlationOf(spec: FullSpec, product: string, demand: Demand[]): Correlation[] {
  const random = seededRandom(spec.seed, `correlation of ${product}`);
  switch (spec.correlation) {
    case 'none':
      return [];
    case 'uniform':
      return [{ product, uniform: 0.3 }];
    case 'near':
      return [{ product, uniform: 0.8, decayDistance: 400 }];
    case 'negative':
      // No uniform correlation can lie below −1/(n − 1).
      return [{ product, uniform: -0.9 / Math.max(1, demand.length - 1) }];
    case 'signed':
      return [{ product, ...factorModel(random, demand, 4, 0.55) }];
    case 'singular':
      return [{ product, ...factorModel(random, demand, Math.min(12, Math.ceil(demand.length / 3)), 0) }];
  }
}

/** Demands that follow a few common factors, with or against, but for a share of the variance that is their own. */
function factorModel(
  random: Random,
  demand: Demand[],
  factors: number,
  ownShare: number,
): Pick<Correlation, 'retailers' | 'covariance'> {
  const loadings = demand.map(({ stdDev = 0 }) => {
    const direction = Array.from({ length: factors }, () => random.normal());
    const scale = (stdDev * Math.sqrt(1 - ownShare)) / Math.hypot(...direction);
    return direction.map((part) => part * scale);
  });
  const covariance = loadings.map((a, row) =>
    loadings.map((b, column) =>
      row === column ? (demand[row].stdDev ?? 0) ** 2 : a.reduce((sum, part, k) => sum + part * b[k], 0),
    ),
  );
  return { retailers: demand.map(({ retailer }) => retailer), covariance };
}
