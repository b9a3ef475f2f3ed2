import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { solve } from '../../src/index.js';

const example = (name) =>
  JSON.parse(readFileSync(new URL(`../../examples/${name}.json`, import.meta.url), 'utf8'));

test("the grocer's plan is proved, has no warnings, and pays back against a network that breaks no rule", async () => {
  const { outcome, plan, baseline } = await solve(example('grocer'));
  expect([outcome, plan.warnings, baseline.brokenRules]).toEqual(['OPTIMAL', [], []]);
  expect(baseline).toMatchObject({ openedDcs: ['LIV'], closedDcs: ['ENF', 'BOL'], oneOffCost: 1_300_000 });
  expect(baseline.paybackPeriods).toBeCloseTo(1.46, 2);
});

test('the priced cities-18 differs from the unpriced one in that setting alone', () => {
  const unpriced = example('cities-18');
  expect(example('cities-18-priced')).toEqual({
    ...unpriced,
    name: 'cities-18-priced',
    settings: { ...unpriced.settings, freshness: 'PRICED' },
  });
});
