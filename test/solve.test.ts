import fc from 'fast-check';
import { expect, test } from 'vitest';
import { generateScenario } from '../bench/generate/generate-scenario.js';
import { applyChanges } from '../src/scenario/changes/apply.js';
import { solve, solveScenario } from '../src/solve.js';
import { change, smallDocument } from './scenario/fixtures.js';

test('the problems of the document and of the options come together', async () => {
  await expect(solve(smallDocument({ lanes: 1 }), { relativeGap: -1 })).rejects.toMatchObject({
    problems: [{ path: ['lanes'] }, { path: ['options', 'relativeGap'] }],
  });
});

test('an empty scenario has a plan that costs nothing', async () => {
  const result = await solve({ products: [], dcs: [], retailers: [], demand: [] });
  expect(result).toMatchObject({ outcome: 'OPTIMAL', plan: { costs: { total: 0 } }, reasons: [] });
});

test.each([
  ['correlations.uniform', 'SET', -0.1, 1],
  ['supply.leadTimeStdDev', 'ADD', 0, 2],
  ['products.transportWeight', 'MULTIPLY', 0, 10],
  ['products.inventoryWeight', 'MULTIPLY', 0.1, 10],
])('the optimum cannot fall as %s rises', async (target, operation, min, max) => {
  const spec = fc.record({
    seed: fc.nat(1000),
    products: fc.integer({ min: 1, max: 2 }),
    capacity: fc.constantFrom('none', 'loose', 'tight'),
    sourcing: fc.constantFrom('PER_PRODUCT', 'SINGLE_DC'),
  });
  const steps = fc.uniqueArray(fc.nat(20), { minLength: 3, maxLength: 3 });
  let rises = 0;
  await fc.assert(
    fc.asyncProperty(spec, steps, async (spec, steps) => {
      const base = generateScenario({ ...spec, retailers: 7, dcs: 4, correlation: 'uniform' });
      let before = 0;
      for (const step of steps.toSorted((a, b) => a - b)) {
        const scenario = applyChanges(base, [
          change(target, operation, Math.min(max, min + ((max - min) * step) / 20)),
        ]);
        const { plan } = await solveScenario(scenario, { relativeGap: 1e-7 });
        const cost = plan?.costs.total ?? Infinity;
        expect(cost).toBeGreaterThanOrEqual(before * (1 - 1e-6));
        if (before > 0 && cost > before) rises++;
        before = cost;
      }
    }),
    { seed: 3, numRuns: 12 },
  );
  expect(rises).toBeGreaterThan(12);
});
