import { describe, expect, it } from 'vitest';
import { generateScenario } from '../../bench/generate/generate-scenario.js';
import { buildModel } from '../../src/model/model.js';
import { checkScenario } from '../../src/scenario/check.js';
import { search } from '../../src/solver/search.js';
import { tune } from './tiny-cases.js';

function modelOf(spec, settings = {}) {
  const document = generateScenario(spec);
  return buildModel(checkScenario({ ...document, settings: { ...document.settings, ...settings } }));
}

/** Each bound must lie below every plan, and the proofs must be close enough for that to say something. */
function expectAgreement(results, gap) {
  const cheapest = Math.min(...results.map(({ progress }) => progress.incumbent));
  for (const { outcome, progress } of results) {
    expect(outcome).toBe('OPTIMAL');
    expect(progress.bound).toBeLessThanOrEqual(cheapest * (1 + 1e-12));
    expect(progress.bound).toBeGreaterThanOrEqual(cheapest * (1 - gap));
  }
}

describe('beyond what can be enumerated', () => {
  it.each([
    ['demands', { retailers: 17, dcs: 5, products: 6, capacity: 0.7, correlation: 'near' }],
    ['whole retailers', { retailers: 20, dcs: 6, products: 6, capacity: 0.6, sourcing: 'SINGLE_DC' }],
    ['a packing', { shape: 'packing', retailers: 30, dcs: 8, capacity: 'tight' }],
  ])('the dual agrees with the LP on %s', async (_, spec) => {
    const model = modelOf({ ...spec, seed: 3 });
    const options = { relativeGap: 1e-3 };
    expectAgreement(
      [await search(model, options), await search(model, { ...options, method: 'CONIC' })],
      1e-3,
    );
  });

  it.each([1, 2])('priced rooms agree with whole DCs under priced freshness, for seed %i', async (seed) => {
    const model = modelOf(
      { retailers: 30, dcs: 6, products: 3, capacity: 0.8, seed },
      { freshness: 'PRICED' },
    );
    const whole = await search(model);
    tune({ DECOMPOSITION: { productsToSplit: 1, itemsToSplit: 0 } });
    expectAgreement([whole, await search(model)], 1e-4);
  });

  it('cuts the root of a packing, and ends with the same plan as without cuts', async () => {
    const model = modelOf({ shape: 'packing', retailers: 40, dcs: 20, capacity: 'tight', seed: 2 });
    const [cut, uncut] = [await search(model), await search(model, { coverCuts: false })];
    expectAgreement([cut, uncut], 1e-4);
    expect(cut.progress.cuts.COVER + cut.progress.cuts.EXTENDED_COVER).toBeGreaterThan(0);
    expect(uncut.progress.cuts.COVER + uncut.progress.cuts.EXTENDED_COVER).toBe(0);
  });
});
