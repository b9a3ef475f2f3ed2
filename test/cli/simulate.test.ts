import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { smallDocument } from '../scenario/fixtures.js';
import { runLarder, temporaryFolder } from '../support/larder.js';

function simulate(overrides, ...flags) {
  const file = join(temporaryFolder(), 'scenario.json');
  writeFileSync(file, JSON.stringify(smallDocument(overrides)));
  return runLarder(['simulate', file, ...flags]);
}

test('prints the plan and its simulation as JSON, or the simulation as a table', async () => {
  const [json, text] = await Promise.all([
    simulate({}, '--json', '--seed', '7'),
    simulate({}, '--seed', '7'),
  ]);
  const { outcome, plan, simulation } = JSON.parse(json.stdout);
  expect([json.status, outcome, simulation.seed]).toEqual([0, 'OPTIMAL', 7]);
  expect(simulation.dcs.map(({ dc }) => dc)).toEqual(plan.openDcs.map(({ dc }) => dc));
  const { mean } = simulation.dcs[0].policies[0].cycleServiceLevel;
  expect(text.stdout).toMatch(new RegExp(`cycle service level +95.00% +${(100 * mean).toFixed(2)}%`));
  expect(simulation.costs.total.model).toBe(plan.costs.total);
  expect(text.stdout.split('\n\n')[0]).toBe(simulation.verdict.lines.join('\n'));
});

test('exits with 3 and the reasons where there is no plan, and with 2 on a bad seed', async () => {
  const [infeasible, bad] = await Promise.all([
    simulate({ settings: { minOpenDcs: 3 } }),
    simulate({}, '--seed', '1.5'),
  ]);
  expect(infeasible).toMatchObject({ status: 3, stdout: expect.stringContaining('minOpenDcs is 3') });
  expect(bad).toMatchObject({ status: 2, stderr: expect.stringContaining('whole number') });
});
