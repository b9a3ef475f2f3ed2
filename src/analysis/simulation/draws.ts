import { randomGamma, randomLcg, randomNormal } from 'd3-random';

/** All the randomness of one simulation, from one seed. */
export class Draws {
  readonly uniform: () => number;
  private readonly normal: () => number;

  constructor(seed: number) {
    this.uniform = randomLcg(seed);
    this.normal = randomNormal.source(this.uniform)();
  }

  /** A seed for draws that are independent of these. Unscrambled, it would only carry on this sequence. */
  nextSeed(): number {
    return ((this.uniform() * 2 ** 32) ^ 0x9e3779b9) >>> 0;
  }

  /**
   * The rate of demand in each step. Demand is normal, with a mean and variance in proportion to the step.
   * A negative draw is no demand and is taken off the next ones, since cutting it off would raise the mean.
   */
  demandRates(dailyMean: number, dailyVariance: number, stepDays: number): () => number {
    const spread = Math.sqrt(dailyVariance / stepDays);
    let credit = 0;
    return () => {
      const rate = dailyMean + spread * this.normal() - credit;
      credit = Math.max(0, -rate);
      return Math.max(0, rate);
    };
  }

  /** Gamma, which has the given mean and variance and is never negative. The orders of one day share a draw. */
  leadTimes(mean: number, variance: number): (day: number) => number {
    if (mean === 0 || variance <= (1e-9 * mean) ** 2) return () => mean;
    const draw = randomGamma.source(this.uniform)((mean * mean) / variance, variance / mean);
    let [lastDay, leadTime] = [-1, mean];
    return (day) => {
      if (day !== lastDay) [lastDay, leadTime] = [day, draw()];
      return leadTime;
    };
  }
}
