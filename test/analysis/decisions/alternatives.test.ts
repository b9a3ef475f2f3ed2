import { describe, expect, test } from 'vitest';
import { generateScenario } from '../../../bench/generate/generate-scenario.js';
import { evaluate } from '../../../src/model/evaluate.js';
import { buildModel } from '../../../src/model/model.js';
import { solve } from '../../../src/index.js';
import { tune } from '../../solver/tiny-cases.js';
import { exampleDocument, hardDocument } from '../../support/scenarios.js';
import { everySet, setNamed, tinyScenarios } from './every-set.js';

const cases = tinyScenarios(100).map((tiny) => ({ ...tiny, sets: everySet(tiny.scenario) }));
const codesOf = ({ openDcs }) => openDcs.map(({ dc }) => dc);
const TIE = 1e-7;

describe('alternatives against enumeration', () => {
  test('are tried where sets are passed over, and where there are more and fewer than are asked for', () => {
    const count = (has) => cases.filter(({ sets }) => has(sets)).length;
    expect(count((sets) => sets.slice(1, 4).some(({ idle, busy }) => idle < busy))).toBeGreaterThan(12);
    expect(count((sets) => sets.length > 8)).toBeGreaterThan(12);
    expect(count((sets) => sets.length > 0 && sets.length < 3)).toBeGreaterThan(3);
  });

  test.each([
    ['three', { alternatives: 3, relativeGap: 0 }],
    ['twenty', { alternatives: 20, relativeGap: 0 }],
    [
      'three, with priced rooms',
      { alternatives: 3, relativeGap: 0 },
      { DECOMPOSITION: { productsToSplit: 1 } },
    ],
    ['three, within a wide gap', { alternatives: 3, relativeGap: 0.2 }],
  ])('%s', async (_, options, tuning = {}) => {
    tune(tuning);
    const slack = 1 - options.relativeGap - TIE;
    for (const { seed, scenario, sets } of cases) {
      const { plan, alternatives, withoutEachDc, alternativesProved } = await solve(scenario, options);
      const where = `seed ${seed}`;
      expect([plan !== null, alternativesProved], where).toEqual([sets.length > 0, true]);
      if (!plan) {
        expect([alternatives, withoutEachDc]).toEqual([[], []]);
        continue;
      }

      const listed = alternatives.map(({ openDcs }) => setNamed(sets, openDcs));
      const first = setNamed(sets, codesOf(plan));
      expect(new Set([first, ...listed]).size, where).toBe(alternatives.length + 1);
      for (const [at, { total, bound, extraCost, openDcs, plan: own }] of alternatives.entries()) {
        const checked = evaluate(buildModel(scenario), own);
        expect([checked.violations, checked.plan.costs.total, codesOf(own)], where).toEqual([
          [],
          total,
          openDcs,
        ]);
        expect(listed[at].idle, where).toBeGreaterThanOrEqual(total * slack);
        expect(extraCost).toBe(total - plan.costs.total);
        expect(total, where).toBeGreaterThanOrEqual(
          Math.max(listed[at].busy * (1 - TIE), alternatives[at - 1]?.total ?? 0),
        );
        expect(bound, where).toBeLessThanOrEqual(listed[at].total * (1 + 1e-12));
        expect(bound, where).toBeGreaterThanOrEqual(total * slack);
      }
      const last = alternatives[options.alternatives - 1]?.total ?? Infinity;
      const missed = sets.filter(
        (set) => set !== first && !listed.includes(set) && set.busy < Math.min(set.idle, last) * slack,
      );
      expect(missed, where).toEqual([]);

      expect(withoutEachDc.map(({ dc }) => dc)).toEqual(codesOf(plan));
      for (const { dc, total, bound, reason } of withoutEachDc) {
        const best = sets.find(({ openDcs }) => !openDcs.includes(dc));
        expect([total === null, reason === null], where).toEqual([!best, Boolean(best)]);
        if (!best) continue;
        expect(bound, where).toBeLessThanOrEqual(best.total * (1 + 1e-12));
        expect(bound, where).toBeGreaterThanOrEqual(total * slack);
      }
    }
  });
});

test('a DC is worth its extra cost: a rent just below that keeps it, and one just above closes it', async () => {
  const document = exampleDocument();
  const [{ dc, extraCost }] = (await solve(document, { alternatives: 1 })).withoutEachDc;
  async function staysAt(rise) {
    const dcs = document.dcs.map((row) =>
      row.code === dc ? { ...row, fixedCost: row.fixedCost + rise } : row,
    );
    return codesOf((await solve({ ...document, dcs }, { relativeGap: 0 })).plan).includes(dc);
  }
  expect([await staysAt(extraCost - 5), await staysAt(extraCost + 5)]).toEqual([true, false]);
});

test('thirty useless DCs that cost nothing are not tried set by set', async () => {
  const scenario = generateScenario({ seed: 1, retailers: 10, dcs: 2, products: 1, capacity: 'loose' });
  const far = Array.from({ length: 30 }, (_, n) => ({ code: `far${n}`, latitude: -60, longitude: n }));
  const dcs = [...scenario.dcs.map((dc) => ({ ...dc, capacity: null, status: 'OPEN' })), ...far];
  const products = scenario.products.map((product) => ({ ...product, shelfLifeDays: null }));
  const result = await solve({ ...scenario, products, dcs }, { alternatives: 5 });
  expect(result).toMatchObject({ alternatives: [], alternativesProved: true });
  expect(result.withoutEachDc[0]).toMatchObject({
    total: null,
    reason: 'The scenario requires it to be open.',
  });
});

test('a search that is stopped keeps the plan, and says that the list is not proved', async () => {
  const steps = [];
  const result = await solve(
    hardDocument(),
    { alternatives: 5, relativeGap: 0.5 },
    { onStep: (step) => steps.push(step), shouldStop: () => steps.length > 0 },
  );
  expect(result).toMatchObject({ alternativesProved: false, alternativesStoppedBy: 'CANCELLED' });
  expect(result.withoutEachDc).toHaveLength(result.plan.openDcs.length);
  expect(result.withoutEachDc[0]).toMatchObject({
    total: null,
    reason: expect.stringMatching(/one may exist/),
  });
  expect(steps.at(-1).done).toBe(steps.at(-1).total - 1);
});

test('a result has no alternatives unless they are asked for, and there is a limit', async () => {
  expect(await solve(exampleDocument())).not.toHaveProperty('alternatives');
  await expect(solve(exampleDocument(), { alternatives: 21 })).rejects.toThrow(/options.alternatives: .*20/);
});
