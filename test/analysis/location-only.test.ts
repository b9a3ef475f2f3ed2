import { expect, test } from 'vitest';
import { checkScenario, locationOnlyPlan } from '../../src/index.js';
import { lane } from './today.js';

test('under PRICED it is blind to expiry, and keeps off the lanes that a late delivery closes', async () => {
  // A late delivery takes 2 + 2·0.5 days. Safety stock expires at `slow`, and `late` would need a longer shelf life.
  const { costed } = await locationOnlyPlan(
    checkScenario({
      settings: { freshness: 'PRICED' },
      products: [
        {
          code: 'milk',
          leadTimeDays: 2,
          leadTimeStdDev: 0.5,
          safetyFactor: 2,
          shelfLifeDays: 6,
          replacementCost: 100,
        },
      ],
      dcs: [{ code: 'quick' }, { code: 'slow' }, { code: 'late' }],
      retailers: [{ code: 'x' }],
      demand: [{ retailer: 'x', product: 'milk', mean: 10, stdDev: 5 }],
      lanes: [
        lane('quick', 'x', 3, { transitDays: 0 }),
        lane('slow', 'x', 2, { transitDays: 2.9 }),
        lane('late', 'x', 1, { transitDays: 3.5 }),
      ],
    }),
  );
  expect(costed).toMatchObject({ violations: [], plan: { openDcs: [{ dc: 'slow' }] } });
  expect(costed.plan.costs.expiry).toBeGreaterThan(costed.plan.costs.transport);
});
