import { describe, expect, it } from 'vitest';
import { generateScenario } from '../../../bench/generate/generate-scenario.js';
import { CORRELATION_KINDS, nameOf, SHAPES } from '../../../bench/generate/spec.js';
import { SUITES } from '../../../bench/generate/suites.js';
import { checkScenario } from '../../../src/scenario/check.js';
import { solve } from '../../../src/solve.js';

describe('generateScenario', () => {
  it.each(SHAPES)('gives valid %s scenarios of the size asked for', (shape) => {
    for (const correlation of CORRELATION_KINDS) {
      for (const [retailers, dcs] of [
        [1, 1],
        [2, 5],
        [40, 7],
      ]) {
        const scenario = checkScenario(
          generateScenario({ seed: 3, shape, retailers, dcs, products: 7, correlation }),
        );
        const products = shape === 'perishable' ? 7 : 1;
        expect([scenario.dcs.length, scenario.demand.length]).toEqual([dcs, retailers * products]);
      }
    }
  });

  it('depends on the seed and on nothing else', () => {
    const withSeed = (seed) => generateScenario({ seed, retailers: 10, correlation: 'signed' });
    expect(withSeed(1)).toEqual(withSeed(1));
    expect(withSeed(1).demand).not.toEqual(withSeed(2).demand);
  });

  it('keeps the demand when only the DCs, correlation or capacity change', () => {
    const spec = { seed: 1, retailers: 40 };
    const other = generateScenario({ ...spec, dcs: 5, correlation: 'singular', capacity: 'tight' });
    expect(other.demand).toEqual(generateScenario(spec).demand);
  });

  it('gives less room from loose to tight to edge', () => {
    const [loose, tight, edge] = ['loose', 'tight', 'edge'].map(
      (capacity) => generateScenario({ seed: 1, retailers: 80, capacity }).dcs[0].capacity,
    );
    expect(loose).toBeGreaterThan(tight);
    expect(tight).toBeGreaterThan(edge);
  });

  it.each(CORRELATION_KINDS)(
    'is feasible at the edge of capacity with correlation %s',
    async (correlation) => {
      for (const sourcing of ['PER_PRODUCT', 'SINGLE_DC']) {
        const spec = { seed: 2, retailers: 5, dcs: 3, products: 2, correlation, sourcing, capacity: 'edge' };
        expect((await solve(generateScenario(spec))).outcome).toBe('OPTIMAL');
      }
    },
  );

  it('names the shapes of each suite apart, since the names become files', () => {
    for (const shapes of Object.values(SUITES)) {
      expect(new Set(shapes.map((shape) => nameOf({ ...shape, seed: 1 }))).size).toBe(shapes.length);
    }
  });
});
