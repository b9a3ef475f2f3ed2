/** A simulated figure with its 95% confidence interval, beside what the model expects. */
export interface Estimate {
  /** Null, like the interval, where nothing was observed: no delivery or no demand in the time simulated. */
  mean: number | null;
  low: number | null;
  high: number | null;
  model: number;
}

export const REPLICATIONS = 20;
/** Student's t at 97.5%, with REPLICATIONS − 1 degrees of freedom. */
const T_QUANTILE = 2.093;

/** The ratio of two sums over independent replications. Its error comes from the residuals of each. */
export function estimateRatio(
  samples: readonly [amount: number, per: number][],
  model: number,
  most = Infinity,
): Estimate {
  const total = samples.reduce((sum, [, per]) => sum + per, 0);
  if (total === 0) return { mean: null, low: null, high: null, model };
  const mean = Math.min(most, samples.reduce((sum, [amount]) => sum + amount, 0) / total);
  const squares = samples.reduce((sum, [amount, per]) => sum + (amount - mean * per) ** 2, 0);
  const halfWidth = (T_QUANTILE * Math.sqrt((squares * REPLICATIONS) / (REPLICATIONS - 1))) / total;
  return { mean, low: Math.max(0, mean - halfWidth), high: Math.min(most, mean + halfWidth), model };
}

/** The mean of one figure from each replication. */
export function estimateMean(samples: readonly number[], model: number, most?: number): Estimate {
  return estimateRatio(
    samples.map((sample) => [sample, 1]),
    model,
    most,
  );
}

/** A figure that chance does not touch. */
export function certain(model: number): Estimate {
  return { mean: model, low: model, high: model, model };
}
