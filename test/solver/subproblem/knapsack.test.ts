import { expect, it } from 'vitest';
import { seededRandom } from '../../../bench/generate/random.js';
import { Knapsack } from '../../../src/solver/subproblem/knapsack.js';

/** By whole weights, one capacity at a time. */
function leastCost(weights, costs, capacity) {
  const least = new Float64Array(capacity + 1);
  weights.forEach((weight, item) => {
    for (let room = capacity; room >= weight; room--)
      least[room] = Math.min(least[room], least[room - weight] + costs[item]);
  });
  return least[capacity];
}

it('agrees with plain dynamic programming, and keeps its bound true when it is cut short', () => {
  let cutShort = 0;
  for (let seed = 1; seed <= 300; seed++) {
    const random = seededRandom(seed, 'knapsack');
    const count = random.whole(1, 80);
    const weights = Float64Array.from({ length: count }, () => random.whole(0, 200));
    // Costs that follow the weights closely make the hardest cases.
    const noise = [0.01, 20, 400][seed % 3];
    const costs = weights.map((weight) => random.between(-noise, noise) - weight - 10);
    const capacity = random.whole(0, 50 * count);
    const knapsack = new Knapsack(count, costs, { work: 0 });
    const query = { items: Int32Array.from(weights.keys()), forced: 0, count, cutoff: 1, tolerance: 1e-9 };
    const least = leastCost(weights, costs, capacity);

    const { bound, items } = knapsack.solve({ ...query, effort: 1e6 }, { weights, capacity });
    expect(bound, `seed ${seed}`).toBeCloseTo(least, 6);
    expect(items.reduce((sum, item) => sum + costs[item], 0)).toBeCloseTo(least, 6);
    expect(items.reduce((sum, item) => sum + weights[item], 0)).toBeLessThanOrEqual(capacity);

    const rough = knapsack.solve({ ...query, effort: 0 }, { weights, capacity }).bound;
    expect(rough).toBeLessThanOrEqual(least + 1e-6);
    cutShort += Number(rough < least - 1e-3);
  }
  expect(cutShort).toBeGreaterThan(10);
});
